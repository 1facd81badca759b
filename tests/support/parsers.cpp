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
#include "core/store/panel_file.hpp"
#include "core/store/project_file.hpp"
#include "core/store/source_file.hpp"
#include "core/tree/tree_file.hpp"

#include <map>
#include <numeric>

namespace pb::test {

namespace {

const Library& shipped() {
    static const Library loaded = Library::load(installedDataFolder() / "panels", {});
    return loaded;
}

/// A project must check, export and come back from its file unchanged.
void use(const Project& project, std::size_t choice) {
    check(project);
    const std::string saved = serializeProject(project);
    try {
        if (serializeProject(parseProject(saved, "saved.pbench")) != saved)
            throw std::logic_error("a project changed in its file");
    } catch (const InputError& error) {
        throw std::logic_error(error.what());
    }
    if (const ExportFormat& format = exportFormats()[choice % exportFormats().size()]; format.suits(*project.panel))
        exportProject(project, format, true);
}

void feedSettings(const std::string& bytes) {
    Project project = startingProject(shipped().entries().at(bytes.size() % 6).panel);
    for (const std::string& line : split(decodeText(bytes), '\n')) {
        try {
            shipped().apply(project, parseAssignment(line));
        } catch (const InputError&) {
            continue;
        }
    }
    use(project, bytes.size());
}

void feedQuantity(const std::string& bytes) {
    const auto dimension =
        static_cast<Dimension>(static_cast<unsigned char>(bytes[0]) % (static_cast<int>(Dimension::Angle) + 1));
    formatQuantity(parseQuantity(bytes.substr(bytes.empty() ? 0 : 1), dimension), dimension);
}

void feedImport(const std::string& bytes) {
    const Import found = parseImport(bytes, "input");
    reviewImport(shipped().example(), found.timings.front());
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
    Project project = shipped().example();
    addEvidence(project, evidenceOf(std::make_shared<Measurement>(
                             measure(capture, *project.panel, suggestRoles(capture, *project.panel)))));
    use(project, 0);
}

void feedSource(const std::string& bytes) {
    Project project = shipped().example();
    project.setup.source = parseSource(decodeText(bytes), "input");
    use(project, bytes.size());
}

void feedTree(const std::string& bytes) {
    Project project = shipped().example();
    attachTree(project, std::make_shared<DeviceTree>(parseTree(bytes, "input")), shipped());
    if (bytes.size() % 2 == 0)
        adoptTree(project);
    use(project, bytes.size() % 3);
}

void feedBoard(const std::string& bytes) {
    Project project = shipped().example();
    addEvidence(project, evidenceOf(parseBoardState(bytes, "input"), "input"));
    use(project, bytes.size());
}

void feedOptical(const std::string& bytes) {
    Project project = shipped().example();
    addEvidence(project, {.name = "input", .readings = readOpticalTable(project, decodeText(bytes), "input").readings});
    use(project, 0);
}

} // namespace

const std::map<std::string, std::function<void(const std::string&)>>& parsers() {
    static const std::map<std::string, std::function<void(const std::string&)>> all{
        {"project", [](const std::string& bytes) { check(parseProject(decodeText(bytes), "input")); }},
        {"settings", feedSettings},
        {"panel",
         [](const std::string& bytes) { use(startingProject(parsePanel(decodeText(bytes), "input")), bytes.size()); }},
        {"source", feedSource},
        {"quantity", feedQuantity},
        {"tree", feedTree},
        {"board", feedBoard},
        {"edid", feedEdid},
        {"devicetree", feedImport},
        {"modeline", feedImport},
        {"csv", feedCapture},
        {"vcd", feedCapture},
        {"optical", feedOptical},
        {"datasheet", [](const std::string& bytes) { reviewDraft(draftFromText(decodeText(bytes), "input").draft); }},
        {"label", [](const std::string& bytes) { decodeLabel(shipped(), bytes, 2026).dateText(); }}};
    return all;
}

} // namespace pb::test
