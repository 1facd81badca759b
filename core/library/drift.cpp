// A project holds its own copies of a module and a source, which may come to differ from the library's.
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/library/board_choices.hpp"
#include "core/library/library.hpp"
#include "core/model/defaults.hpp"
#include "core/model/settings.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <array>

namespace pb {

std::shared_ptr<const Source> Library::ownVersionOf(const std::shared_ptr<const Source>& source) const {
    if (!source)
        return source;
    const auto same =
        std::find_if(sources().begin(), sources().end(), [&](const auto& each) { return each->id == source->id; });
    return same == sources().end() || (*same)->definition == source->definition ? source : *same;
}

Project Library::withoutRetiredSource(Project project) const {
    // The CRC-32 of each profile that release 0.1 shipped. Some have wrong clocks, and none has its tree's shape.
    constexpr std::array retired{0x49040823U, 0x9001C2F4U, 0x41A90C74U, 0xECA99A12U, 0xD869B1F2U, 0x92BB590FU,
                                 0x047B8ED5U, 0x5F5F08BEU, 0x63C73D6DU, 0xDBE63867U, 0x194BDFB5U};
    const std::string_view text = project.setup.source ? std::string_view(project.setup.source->definition) : "";
    if (std::count(retired.begin(), retired.end(),
                   crc32_z(0, reinterpret_cast<const Bytef*>(text.data()), text.size())) > 0)
        project.setup.source = ownVersionOf(project.setup.source);
    return project;
}

std::string Library::driftOf(const Project& project) const {
    const Entry* entry = find(project.panel->id);
    std::vector<std::string> sentences;
    if (const auto lines = entry ? differences(*project.panel, *entry->panel) : std::vector<std::string>();
        !lines.empty())
        sentences.push_back(fmt::format("This definition of {} differs from the library's, and is the one in use: {}.",
                                        project.panel->id, join(lines, "; ")));
    if (ownVersionOf(project.setup.source) != project.setup.source)
        sentences.push_back(
            fmt::format("This profile of the source {} differs from the library's, and is the one in use.",
                        project.setup.source->id));
    return join(sentences, " ");
}

Project Library::updated(const Project& project, std::vector<std::string>* dropped) const {
    Project result = project;
    result.setup.source = ownVersionOf(project.setup.source);
    const Entry* entry = find(project.panel->id);
    return entry ? rebased(result, entry->panel, dropped) : result;
}

Project restarted(const Project& earlier, std::shared_ptr<const Panel> panel) {
    Project result = startingProject(std::move(panel));
    result.setup.source = earlier.setup.source;
    result.setup.board = earlier.setup.board;
    if (earlier.setup.board.tree)
        result.setup.dsiLanes = earlier.setup.dsiLanes;
    suitPllToTiming(result);
    result.evidence = earlier.evidence;
    result.details = earlier.details;
    if (result.panel->id != earlier.panel->id)
        result.details.serial.clear();
    return result;
}

Project rebased(const Project& project, std::shared_ptr<const Panel> panel, std::vector<std::string>* dropped) {
    Project result = restarted(project, std::move(panel));
    result.setup.waivers = project.setup.waivers;
    for (const Assignment& assignment : storedSettings(project)) {
        try {
            assign(result, assignment);
        } catch (const InputError&) {
            if (dropped)
                dropped->push_back(
                    fmt::format("{} ({})", settingOf(*project.panel, assignment.key).title, assignment.value));
        }
    }
    return result;
}

} // namespace pb
