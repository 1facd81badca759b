#include "tests/support/seeds.hpp"

#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/draft/drafting.hpp"
#include "core/exports/export.hpp"
#include "core/library/board_choices.hpp"
#include "core/model/defaults.hpp"
#include "core/model/photo_result.hpp"
#include "core/model/settings.hpp"
#include "core/photo/photo_diagnosis.hpp"
#include "core/store/project_entries.hpp"
#include "core/store/project_file.hpp"
#include "core/tree/tree_file.hpp"
#include "tests/support/native_files.hpp"
#include "tests/support/parsers.hpp"
#include "tests/support/sheet_writer.hpp"
#include "tests/support/spellings.hpp"

#include <fmt/format.h>

#include <set>

namespace pb::test {

namespace {

using Seeds = std::vector<std::string>;

void addFiles(Seeds& seeds, const Path& folder, std::string_view start = {}, std::string_view end = {}) {
    for (const auto& entry : std::filesystem::directory_iterator(folder))
        if (const std::string name = toUtf8(entry.path().filename()); name.starts_with(start) && name.ends_with(end))
            seeds.push_back(readBytes(entry.path(), limits::megabyte));
}

void addExports(Seeds& seeds, std::initializer_list<const char*> formats) {
    for (const char* format : formats)
        seeds.push_back(exportProject(shipped().open("M260J3-L01"), exportFormatNamed(format), false).content);
}

/// Each by itself, so that the inputs stay short.
void addEntries(Seeds& seeds, const Path& fixtures) {
    Project project = readProjectFile(fixtures / "format-2.pbench");
    attachTree(project, std::make_shared<DeviceTree>(readTree(fixtures / "trees" / "kiosk.dts")), shipped());
    addEvidence(project,
                evidenceOf(PhotoResult{PhotoResult::Faulty, {{{"swap-links"}, 0.9}}, 1, "", "", "", "jpeg"}, "p"));
    for (const Assignment& entry : entriesOf(project))
        if (entry.value.size() > 20 || entry.key.ends_with("readings"))
            seeds.push_back(entry.key + '\n' + entry.value);
}

/// Every stored key, on the first module that has it.
void addSettings(Seeds& seeds) {
    std::set<std::string> seen;
    for (const Library::Entry& module : shipped().entries())
        for (const Assignment& setting : storedSettings(startingProject(module.panel)))
            if (seen.insert(setting.key).second)
                seeds.push_back(fmt::format("{}\n{}={}", module.panel->id, setting.key, setting.value));
}

void addPages(Seeds& seeds) {
    for (const SheetPage& page : readPdfSheet(lvdsSheet().bytes(), "seed", {}).pages) {
        std::string& text = seeds.emplace_back();
        for (const PageWord& word : page.words)
            text += fmt::format("{:.0f} {:.0f} {:.0f} {:.0f} {}\n", word.box.left, word.box.top, word.box.width(),
                                word.box.height(), word.text);
        for (const auto& [mark, strokes] : {std::pair{'-', page.ruling.across}, {'|', page.ruling.down}})
            for (const Ruling::Stroke& stroke : strokes)
                text += fmt::format("{:.0f} {:.0f} {:.0f} {}\n", stroke.at, stroke.from, stroke.to, mark);
    }
}

std::string everySixtiethRow(const Path& table) {
    std::string rows;
    int number = 0;
    for (const std::string& line : split(readText(table, limits::megabyte), '\n'))
        if (++number < 6 || number % 60 == 0)
            rows += line + '\n';
    return rows;
}

} // namespace

std::vector<std::string> seedsOf(const std::string& parser, const Path& root) {
    const Path fixtures = root / "tests" / "fixtures";
    Seeds seeds;
    addFiles(seeds, fixtures / "parsers", parser + "-seed");
    const std::map<std::string, std::function<void()>> more{
        {"project", [&] { addFiles(seeds, fixtures, "", ".pbench"); }},
        {"entry", [&] { addEntries(seeds, fixtures); }},
        {"settings", [&] { addSettings(seeds); }},
        {"panel",
         [&] {
             addFiles(seeds, fixtures, "", ".toml");
             addFiles(seeds, fixtures / "links", "", ".toml");
             addFiles(seeds, root / "panels", "M3");
         }},
        {"source", [&] { addFiles(seeds, root / "panels" / "sources"); }},
        {"blob", [&] { seeds.push_back(treeBlob(readTree(fixtures / "trees" / "kiosk.dts"))); }},
        {"board", [&] { addFiles(seeds, fixtures / "boards"); }},
        {"edid",
         [&] {
             addExports(seeds, {"edid"});
             addFiles(seeds, fixtures / "timings", "edid");
         }},
        {"paste",
         [&] {
             addExports(seeds, {"dts", "zephyr", "panel-simple", "uboot", "modeline", "kmstest", "json"});
             addFiles(seeds, fixtures / "timings");
             for (const auto& [kind, text] : spellings)
                 seeds.push_back(text);
         }},
        {"csv", [&] { seeds.push_back(everySixtiethRow(root / "resources/examples/synthetic-faulty-board.csv")); }},
        {"native",
         [&] {
             seeds = {keysightFile("AG10"), keysightFile("RG01"), isfFile(),     wfmFile(),
                      lecroyFile(),         saleaeFile(),         siglentFile(), sigrokFile()};
         }},
        {"image", [&] { addFiles(seeds, fixtures / "images"); }},
        {"datasheet",
         [&] {
             addFiles(seeds, fixtures / "sheets", "", ".txt");
             seeds.push_back(
                 draftFromText(readText(fixtures / "sheets" / "unit-below.txt", limits::megabyte), "seed").text());
         }},
        {"page", [&] { addPages(seeds); }}};
    if (const auto own = more.find(parser); own != more.end())
        own->second();
    return seeds;
}

} // namespace pb::test
