#include "tests/support/parsers.hpp"

#include "core/base/places.hpp"
#include "core/base/text.hpp"
#include "core/capture/measure/measure.hpp"
#include "core/capture/read/capture_file.hpp"
#include "core/checks/board_checks.hpp"
#include "core/checks/check.hpp"
#include "core/draft/drafting.hpp"
#include "core/draft/editing.hpp"
#include "core/exports/export.hpp"
#include "core/imports/review.hpp"
#include "core/library/board_choices.hpp"
#include "core/library/label.hpp"
#include "core/library/library.hpp"
#include "core/live/board_state.hpp"
#include "core/model/defaults.hpp"
#include "core/model/settings.hpp"
#include "core/optical/optical_readings.hpp"
#include "core/pictures/image_file.hpp"
#include "core/store/panel_file.hpp"
#include "core/store/project_entries.hpp"
#include "core/store/project_file.hpp"
#include "core/store/source_file.hpp"
#include "core/tree/tree_file.hpp"
#include "tests/support/native_files.hpp"

#include <map>
#include <numeric>

namespace pb::test {

const Library& shipped() {
    static const Library loaded = Library::load(installedDataFolder() / "panels", {});
    return loaded;
}

namespace {

std::size_t sumOf(const std::string& bytes) {
    return std::accumulate(bytes.begin(), bytes.end(), std::size_t{0});
}

/// A project must check, export and come back from its file unchanged. Each takes many times as long as reading most
/// inputs, so one input in two is checked, and one in eight goes through the rest.
void use(const Project& project, const std::string& bytes) {
    const std::size_t choice = sumOf(bytes);
    if (choice % 2 == 0)
        check(project);
    if (choice % 8 != 0)
        return;
    const std::string saved = serializeProject(project);
    try {
        if (serializeProject(parseProject(saved, "saved.pbench")) != saved)
            throw std::logic_error("a project changed in its file");
    } catch (const InputError& error) {
        throw std::logic_error(error.what());
    }
    if (const ExportFormat& format = exportFormats()[choice / 8 % exportFormats().size()]; format.suits(*project.panel))
        exportProject(project, format, true);
}

const Project& example() {
    static const Project project = shipped().example();
    return project;
}

/// The first line names the module. Like the command line, it stops at the first setting that is refused.
void feedSettings(const std::string& bytes) {
    const std::vector<std::string> lines = split(trimmed(decodeText(bytes)), '\n');
    const Library::Entry* module = lines.empty() ? nullptr : shipped().find(lines[0]);
    if (!module)
        return;
    static std::map<const Library::Entry*, Project> starts;
    if (!starts.contains(module))
        starts.emplace(module, startingProject(module->panel));
    Project project = starts.at(module);
    for (std::size_t i = 1; i < lines.size(); ++i)
        shipped().apply(project, parseAssignment(lines[i]));
    use(project, bytes);
}

/// A key, and from the next line its value. A project's checksum keeps mutations of the whole file from getting here.
void feedEntry(const std::string& bytes) {
    const std::size_t end = std::min(bytes.find('\n'), bytes.size());
    const Assignment entry{bytes.substr(0, end), bytes.substr(std::min(end + 1, bytes.size()))};
    static const std::string definition = example().panel->definition;
    use(projectFrom(definition, {{"evidence.0001.name", "first"}, entry}, "input",
                    [](const std::string&) { return 0; }),
        bytes);
}

/// A line of "LEFT TOP WIDTH HEIGHT TEXT" for each word, and of "AT FROM TO -" or "AT FROM TO |" for each stroke. That
/// is what poppler hands us.
void feedPage(const std::string& bytes) {
    SheetPage page{1, {0, 0, 595, 842}};
    for (const std::string& line : split(decodeText(bytes), '\n')) {
        const std::vector<std::string> fields = split(line, ' ');
        const auto number = [&](std::size_t i) { return 1.0 * std::abs(parseInt(fields[i]).value_or(0) % 2000); };
        if (fields.size() == 4)
            (fields[3] == "-" ? page.ruling.across : page.ruling.down).push_back({number(0), number(1), number(2)});
        else if (const std::string text = fields.size() == 5 ? plainGlyphs(fields[4]) : ""; !text.empty())
            page.words.push_back({text, {number(0), number(1), number(0) + number(2), number(1) + number(3)}});
    }
    tidyWords(page.words);
    for (auto* strokes : {&page.ruling.across, &page.ruling.down})
        std::sort(strokes->begin(), strokes->end(), [](const auto& a, const auto& b) { return a.at < b.at; });
    draftFromSheet({withHeadings(pageLines(page)), nullptr, {page}}, "input").text();
}

void feedDatasheet(const std::string& bytes) {
    if (bytes.find("%PDF-") != std::string::npos)
        return;
    if (const Drafted drafted = draftFromBytes(bytes, "input"); sumOf(bytes) % 8 == 0)
        reviewDraft(drafted.draft);
}

void feedQuantity(const std::string& bytes) {
    const auto dimension =
        static_cast<Dimension>(static_cast<unsigned char>(bytes[0]) % (static_cast<int>(Dimension::Angle) + 1));
    formatQuantity(parseQuantity(bytes.substr(bytes.empty() ? 0 : 1), dimension), dimension);
}

void feedImport(const std::string& bytes) {
    const Import found = parseImport(bytes, "input");
    reviewImport(example(), found.timings.front());
}

/// Mends the checksums, which a mutation would seldom get past.
void feedEdid(std::string bytes) {
    for (std::size_t block = 0; block + 128 <= bytes.size(); block += 128)
        bytes[block + 127] = static_cast<char>(-std::accumulate(&bytes[block], &bytes[block + 127], 0));
    feedImport(bytes);
}

void feedCapture(const std::string& bytes) {
    const Capture capture =
        parseCapture(bytes, "input", {.interval = bytes.size() % 2 ? std::optional(1e-3) : std::nullopt});
    Project project = example();
    addEvidence(project, evidenceOf(std::make_shared<Measurement>(
                             measure(capture, *project.panel, suggestRoles(capture, *project.panel)))));
    use(project, bytes);
}

void feedSource(const std::string& bytes) {
    Project project = example();
    project.setup.source = parseSource(decodeText(bytes), "input");
    use(project, bytes);
}

void feedTree(const std::string& bytes) {
    Project project = example();
    attachTree(project, std::make_shared<DeviceTree>(parseTree(bytes, "input")), shipped());
    if (bytes.size() % 2 == 0)
        adoptTree(project);
    use(project, bytes);
}

void feedBoard(const std::string& bytes) {
    Project project = example();
    addEvidence(project, evidenceOf(parseBoardState(bytes, "input"), "input"));
    use(project, bytes);
}

void feedOptical(const std::string& bytes) {
    Project project = example();
    addEvidence(project, {.name = "input", .readings = readOpticalTable(project, decodeText(bytes), "input").readings});
    use(project, bytes);
}

} // namespace

const std::map<std::string, Parser>& parsers() {
    static const std::map<std::string, Parser> all{
        {"project", [](const std::string& bytes) { check(parseProject(decodeText(bytes), "input")); }},
        {"entry", feedEntry},
        {"settings", feedSettings},
        {"panel",
         [](const std::string& bytes) { use(startingProject(parsePanel(decodeText(bytes), "input")), bytes); }},
        {"source", feedSource},
        {"quantity", feedQuantity},
        {"tree", feedTree},
        {"blob", feedTree},
        {"board", feedBoard},
        {"edid", feedEdid},
        {"paste", feedImport},
        {"csv", feedCapture},
        {"vcd", feedCapture},
        {"native", feedCapture},
        // The archive's checksums keep mutations of the whole file from reaching its description.
        {"sigrok", [](const std::string& bytes) { feedCapture(sigrokFile(bytes)); }},
        {"image", [](const std::string& bytes) { decodePhoto(bytes, "input", 1000); }},
        {"optical", feedOptical},
        {"datasheet", feedDatasheet},
        {"page", feedPage},
        {"label", [](const std::string& bytes) { decodeLabel(shipped(), bytes, 2026).dateText(); }}};
    return all;
}

} // namespace pb::test
