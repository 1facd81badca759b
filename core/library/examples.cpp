#include "core/library/examples.hpp"

#include "core/base/input_limits.hpp"
#include "core/base/places.hpp"
#include "core/base/toml_table.hpp"
#include "core/model/settings.hpp"

namespace pb {

Project Example::open(const Library& library) const {
    Project project = library.open(module);
    for (const std::string& setting : settings)
        library.apply(project, parseAssignment(setting));
    return project;
}

std::vector<Example> readExamples() {
    const Path file = installedDataFolder() / "resources" / "examples" / "examples.toml";
    const toml::table document = parseToml(readText(file, limits::panelBytes), toUtf8(file));
    std::vector<Example> examples;
    for (TomlTable& entry : TomlTable(document, toUtf8(file)).tables("examples")) {
        examples.push_back({entry.text("title"), entry.text("story"), entry.text("page"), entry.text("module"),
                            entry.text("visitor", ""),
                            entry.has("set") ? entry.texts("set") : std::vector<std::string>()});
        entry.finish();
    }
    return examples;
}

} // namespace pb
