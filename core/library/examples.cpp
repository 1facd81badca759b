#include "core/library/examples.hpp"

#include "core/base/input_limits.hpp"
#include "core/base/places.hpp"
#include "core/base/toml_table.hpp"
#include "core/capture/measure/measure.hpp"
#include "core/capture/read/capture_file.hpp"
#include "core/checks/board_checks.hpp"
#include "core/library/board_choices.hpp"
#include "core/model/settings.hpp"
#include "core/photo/photo_diagnosis.hpp"
#include "core/tree/tree_file.hpp"

namespace pb {

Project Example::open(const Library& library) const {
    Project project = library.open(module);
    if (!tree.empty())
        attachTree(project, std::make_shared<DeviceTree>(readTree(tree)), library);
    for (const std::string& setting : settings)
        library.apply(project, parseAssignment(setting));
    if (!tree.empty())
        suitPllToTiming(project);
    if (const std::string name = toUtf8(board.filename()); !name.empty())
        addEvidence(project, evidenceOf(parseBoardState(readText(board, limits::boardBytes), name), name));
    if (!capture.empty()) {
        const Capture samples = readCapture({capture});
        addEvidence(project, evidenceOf(std::make_shared<Measurement>(
                                 measure(samples, *project.panel, suggestRoles(samples, *project.panel)))));
    }
    if (const std::string name = toUtf8(photo.filename()); !name.empty())
        addEvidence(project,
                    evidenceOf(diagnosePhoto(project, readBytes(photo, limits::imageBytes), name, true), name));
    stampEvidence(project);
    return project;
}

std::vector<Example> readExamples() {
    const Path file = exampleFolder() / "examples.toml";
    const toml::table document = parseToml(readText(file, limits::panelBytes), toUtf8(file));
    std::vector<Example> examples;
    for (TomlTable& entry : TomlTable(document, toUtf8(file)).tables("examples")) {
        const auto beside = [&](std::string_view key) {
            return entry.has(key) ? exampleFolder() / pathFromUtf8(entry.text(key)) : Path();
        };
        examples.push_back({entry.text("title"), entry.text("story"), entry.text("page"), entry.text("module"),
                            entry.text("visitor", ""),
                            entry.has("set") ? entry.texts("set") : std::vector<std::string>(), beside("tree"),
                            beside("board"), beside("capture"), beside("photo")});
        entry.finish();
    }
    return examples;
}

} // namespace pb
