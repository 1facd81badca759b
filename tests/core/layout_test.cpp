#include "core/base/text.hpp"
#include "tests/support/support.hpp"

#include <algorithm>
#include <map>

namespace pb::test {
namespace {

/// As docs/architecture.md lists them: each may include only those before it.
const std::vector<std::string> layers{
    "core/include", "core/base",     "core/tree",      "core/pictures", "core/rules",   "core/model",   "core/links",
    "core/faults",  "core/patterns", "core/diagnosis", "core/photo",    "core/capture", "core/optical", "core/board",
    "core/paste",   "core/live",     "core/checks",    "core/store",    "core/imports", "core/library", "core/report",
    "core/exports", "core/sheet",    "core/draft",     "core/api",      "app/cli",      "ui/look",      "ui/state",
    "ui/widgets",   "ui/plots",      "ui/editor",      "ui/pages",      "ui/window",    "app/gui"};

std::string firstParts(const std::string& path, std::size_t count) {
    std::vector<std::string> parts = split(path, '/');
    parts.resize(std::min(count, parts.size() - 1));
    return join(parts, "/");
}

std::size_t layerOf(const std::string& path) {
    return std::find(layers.begin(), layers.end(), firstParts(path, 2)) - layers.begin();
}

/// By path from the top of the tree.
std::map<std::string, std::string> productSources() {
    std::map<std::string, std::string> texts;
    for (const char* top : {"core", "ui", "app"})
        for (const auto& entry : std::filesystem::recursive_directory_iterator(sourceFolder() / top))
            if (entry.is_regular_file() && entry.path().filename() != "CMakeLists.txt")
                texts[entry.path().lexically_relative(sourceFolder()).generic_string()] =
                    contentOf(toUtf8(entry.path()));
    return texts;
}

} // namespace

TEST(Layout, IncludesRunOneWayAndLeaveEachLinkTypeAndPageToItself) {
    int includes = 0;
    for (const auto& [path, text] : productSources()) {
        ASSERT_LT(layerOf(path), layers.size()) << path << " is in no known folder";
        for (const std::string& line : split(text, '\n')) {
            if (!line.starts_with("#include \""))
                continue;
            ++includes;
            const std::string header = split(line, '"')[1];
            EXPECT_LE(layerOf(header), layerOf(path)) << path << " includes " << header;
            const std::string room = firstParts(header, 3);
            const bool foreign = room != firstParts(header, 2) && room != firstParts(path, 3);
            EXPECT_FALSE(foreign && header.starts_with("core/links/") && path != "core/links/link_types.cpp")
                << path << " knows of " << room;
            EXPECT_FALSE(foreign && header.starts_with("ui/pages/") && path.starts_with("ui/pages/"))
                << path << " knows of " << room;
        }
    }
    EXPECT_GT(includes, 400);
}

TEST(Layout, NoFolderHoldsMoreThanAFifthOfCore) {
    std::map<std::string, std::size_t> lines;
    std::size_t all = 0;
    for (const auto& [path, text] : productSources()) {
        const std::size_t count = path.starts_with("core/") ? lineAt(text, text.size()) : 0;
        lines[firstParts(path, 2)] += count;
        all += count;
    }
    for (const auto& [folder, count] : lines)
        EXPECT_LE(5 * count, all) << folder;
}

} // namespace pb::test
