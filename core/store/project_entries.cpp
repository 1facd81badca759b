#include "core/store/project_entries.hpp"

#include "core/base/error.hpp"
#include "core/base/escaping.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/packing.hpp"
#include "core/base/text.hpp"
#include "core/live/board_state.hpp"
#include "core/model/defaults.hpp"
#include "core/model/readings.hpp"
#include "core/model/settings.hpp"
#include "core/store/measurement_json.hpp"
#include "core/store/panel_file.hpp"
#include "core/store/source_file.hpp"
#include "core/tree/tree_file.hpp"

#include <fmt/format.h>

#include "core/model/photo_result.hpp"
#include "core/store/photo_text.hpp"
#include <algorithm>
#include <array>
#include <charconv>
#include <map>

namespace pb {
namespace {

constexpr std::string_view sourceEntry = "source.definition";
/// Its file's name, whether it was source, and the compiled tree, each from a new line.
constexpr std::string_view treeEntry = "tree.definition";
constexpr std::string_view evidenceEntry = "evidence";
/// Format 1 had room for one capture, under this key, and kept readings among the settings.
constexpr std::string_view onlyCaptureEntry = "capture";

constexpr std::pair<std::string_view, std::string Evidence::*> evidenceTexts[] = {
    {"name", &Evidence::name}, {"origin", &Evidence::origin}, {"time", &Evidence::time}, {"module", &Evidence::module}};

/// Its samples are gone, so what was not looked for then cannot be now.
std::shared_ptr<const Measurement> migratedCapture(const std::string& text) {
    const auto capture = std::make_shared<Measurement>(parseMeasurement(text));
    Caveat old{"Release 0.1 measured this, and did not look for clipping or for faults between whole power cycles. "
               "Measure the file again."};
    for (const Measured& measured : capture->values)
        if (measured.rule->topic == Topic::Supply || measured.rule->topic == Topic::Power)
            old.rules.push_back(measured.rule);
    if (!old.rules.empty())
        capture->caveats.push_back(old);
    return capture;
}

/// A line of KEY=NUMERATOR/DENOMINATOR for each. They need no module to be read, as they may be another's.
std::string serializeReadings(const Readings& readings) {
    std::string text;
    for (const auto& [key, value] : readings.values)
        text += fmt::format("{}={}/{}\n", key, value.num(), value.den());
    return text;
}

Readings parseReadings(const std::string& text) {
    Readings readings;
    for (const std::string& line : split(trimmed(text), '\n')) {
        const Assignment entry = parseAssignment(line);
        const std::vector<std::string> parts = split(entry.value, '/');
        std::array<std::int64_t, 2> numbers{};
        for (std::size_t i = 0; parts.size() == 2 && i < 2; ++i)
            std::from_chars(parts[i].data(), parts[i].data() + parts[i].size(), numbers.at(i));
        if (numbers[1] <= 0 || fmt::format("{}/{}", numbers[0], numbers[1]) != entry.value ||
            std::abs(static_cast<double>(numbers[0]) / numbers[1]) > Measured::largest)
            throw InputError(fmt::format("the reading {} is damaged. Restore the file from a copy.", inQuotes(line)));
        readings.values[entry.key] = {numbers[0], numbers[1]};
    }
    return readings;
}

std::string serializeTree(const DeviceTree& tree) {
    return fmt::format("{}\n{}\n{}", commentSafe(tree.file), tree.ownPhandles ? "source" : "compiled",
                       toBase64(gzipped(treeBlob(tree))));
}

std::shared_ptr<const DeviceTree> parseStoredTree(const std::string& text) {
    const std::vector<std::string> lines = split(text, '\n');
    const auto packed =
        lines.size() > 2 ? fromBase64(text.substr(lines[0].size() + lines[1].size() + 2)) : std::nullopt;
    const auto blob = packed ? gunzipped(*packed, 4 * limits::treeBytes) : std::nullopt;
    if (!blob)
        throw InputError("its device tree is damaged. Restore the file from a copy.");
    const auto tree = std::make_shared<DeviceTree>(parseTreeBlob(*blob, lines[0]));
    tree->ownPhandles = lines[1] == "source";
    return tree;
}

class Restorer {
public:
    explicit Restorer(Project& project) : m_project(project) {}

    void take(const Assignment& entry) {
        const std::vector<std::string> parts = split(entry.key, '.');
        if (entry.key == sourceEntry)
            m_project.setup.source = parseSource(entry.value, "its source profile");
        else if (entry.key == treeEntry)
            m_project.setup.board.tree = parseStoredTree(entry.value);
        else if (isTreeKey(entry.key))
            setTreeChoice(m_project.setup.board, entry);
        else if (entry.key == onlyCaptureEntry)
            addEvidence(m_project, evidenceOf(migratedCapture(entry.value)));
        else if (parts.size() == 3 && parts[0] == evidenceEntry)
            takeEvidence(m_pieces[parts[1]], parts[2], entry.value);
        else if (const DetailField* field = findDetail(entry.key))
            m_project.details.*field->text = entry.value;
        else if (const auto rule = waivedBy(entry.key))
            m_project.setup.waivers[*rule] = entry.value;
        else
            assign(m_project, entry);
    }

    void finish() {
        for (Evidence& migrated : m_project.evidence)
            migrated.time = Evidence::unknownTime;
        for (auto& [number, piece] : m_pieces) {
            if (m_project.counts(piece))
                requireKnown(piece.readings);
            addEvidence(m_project, std::move(piece));
        }
    }

private:
    static void takeEvidence(Evidence& piece, const std::string& member, const std::string& text) {
        const auto* known = std::find_if(std::begin(evidenceTexts), std::end(evidenceTexts),
                                         [&](const auto& each) { return each.first == member; });
        if (known != std::end(evidenceTexts))
            piece.*known->second = text;
        else if (member == "capture")
            piece.capture = std::make_shared<Measurement>(parseMeasurement(text));
        else if (member == "board")
            piece.board = parseBoardState(text, "its board's answer");
        else if (member == "photo")
            piece.photo = std::make_shared<PhotoResult>(parsePhoto(text));
        else if (member == "readings")
            piece.readings = parseReadings(text);
        else
            throw InputError(fmt::format(
                "its evidence has a part {}, which is not known. Update PanelBench to open it.", inQuotes(member)));
    }

    /// A reading that the module has lost its limit for is kept, but a choice must be one.
    void requireKnown(const Readings& readings) const {
        for (const Setting& setting : essentialReadings(*m_project.panel))
            if (const auto value = readings.value(setting.key);
                value &&
                (*value < setting.lowest || *value > setting.highest || !(*value / setting.resolution).isWhole()))
                throw InputError(fmt::format("the reading {} is damaged. Restore the file from a copy.", setting.key));
    }

    Project& m_project;
    std::map<std::string, Evidence> m_pieces; ///< By their numbers, which are of one length.
};

} // namespace

std::vector<Assignment> entriesOf(const Project& project) {
    std::vector<Assignment> entries = storedSettings(project);
    if (project.setup.source)
        entries.push_back({std::string(sourceEntry), project.setup.source->definition});
    if (const BoardTree& board = project.setup.board; board.tree) {
        entries.push_back({std::string(treeEntry), serializeTree(*board.tree)});
        for (const Assignment& choice : treeChoices(board))
            entries.push_back(choice);
    }
    for (const auto& [rule, reason] : project.setup.waivers)
        entries.push_back({waiverEntry(rule), reason});
    for (const DetailField& field : detailFields)
        if (const std::string& text = project.details.*field.text; !text.empty())
            entries.push_back({std::string(field.key), text});
    int number = 0;
    for (const Evidence& piece : project.evidence) {
        const std::string prefix = fmt::format("{}.{:04}.", evidenceEntry, ++number);
        for (const auto& [member, text] : evidenceTexts)
            entries.push_back({prefix + std::string(member), piece.*text});
        if (piece.capture)
            entries.push_back({prefix + "capture", serializeMeasurement(*piece.capture)});
        if (piece.board)
            entries.push_back({prefix + "board", piece.board->text});
        if (piece.photo)
            entries.push_back({prefix + "photo", serializePhoto(*piece.photo)});
        if (!piece.readings.values.empty())
            entries.push_back({prefix + "readings", serializeReadings(piece.readings)});
    }
    return entries;
}

Project projectFrom(const std::string& definition, const std::vector<Assignment>& entries, const std::string& file,
                    const LineOfEntry& lineOf) {
    Project project = startingProject(parsePanel(definition, file + " (its panel definition)"));
    // From no blanking, the porches can be set in any order without the total passing its bound on the way.
    project.setup.timing.h = {.active = project.panel->width};
    project.setup.timing.v = {.active = project.panel->height};
    project.evidence.clear();
    Restorer restorer(project);
    const Assignment* at = nullptr;
    try {
        for (const Assignment& entry : entries)
            restorer.take(*(at = &entry));
        at = nullptr;
        restorer.finish();
    } catch (const InputError& error) {
        throw InputError(file, at ? lineOf(at->key) : 0, error.what());
    }
    return project;
}

} // namespace pb
