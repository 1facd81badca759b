#include "core/library/board_choices.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/board/panel_node.hpp"
#include "core/board/tree_checks.hpp"
#include "core/board/tree_clocks.hpp"
#include "core/links/link_types.hpp"
#include "core/model/defaults.hpp"
#include "core/model/settings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {

namespace {

/// Empty while there is a question, which the check then reports.
std::optional<Transmitter> settledTransmitter(const Project& project, Sources sources) {
    const BoardTree& board = project.setup.board;
    try {
        return board.tree && sources.front() ? std::optional(chooseTransmitter(*board.tree, sources, board.transmitter,
                                                                               project.panel->link.links))
                                             : std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

void takeSourceFromTree(Project& project, const Library& library) {
    const auto transmitter = settledTransmitter(project, library.sources());
    Setup& setup = project.setup;
    setup.source = transmitter ? transmitter->source : nullptr;
    setup.sourcePll.reset();
    for (const TreeNode endpoint : transmitter ? surveyOf(*transmitter).links : std::vector<TreeNode>())
        if (const std::size_t lanes = endpoint.cells("data-lanes").size(); lanes >= 1 && lanes <= 4)
            setup.dsiLanes = static_cast<int>(lanes);
    suitPllToTiming(project);
}

} // namespace

void attachTree(Project& project, std::shared_ptr<const DeviceTree> tree, const Library& library) {
    if (transmittersOf(*tree, library.sources()).empty())
        chooseTransmitter(*tree, library.sources(), "", 1);
    BoardTree& board = project.setup.board;
    for (std::string* choice : {&board.transmitter, &board.backlight, &board.supply})
        if (!board.tree || !tree->find(*choice) ||
            tree->root().text("compatible") != board.tree->root().text("compatible"))
            choice->clear();
    board.tree = std::move(tree);
    board.asWritten = false;
    takeSourceFromTree(project, library);
}

bool chooseInTree(Project& project, const Assignment& assignment, const Library& library) {
    const std::string key = lowered(assignment.key);
    if (!isTreeKey(key))
        return false;
    Project changed = project;
    BoardTree& board = changed.setup.board;
    if (!board.tree)
        throw InputError(fmt::format("{} is a choice in the board's device tree. Give that with --tree.", key));
    setTreeChoice(board, {key, assignment.value});
    if (key == treeTransmitterKey) {
        if (!assignment.value.empty())
            chooseTransmitter(*board.tree, library.sources(), board.transmitter, project.panel->link.links);
        takeSourceFromTree(changed, library);
    } else if (key == treeUseKey && board.asWritten) {
        adoptTree(changed);
    } else if (key == treeUseKey) {
        suitPllToTiming(changed);
    } else if (key != treeEnableKey && !assignment.value.empty() && !sameIgnoringCase(assignment.value, "none")) {
        nodeForSetting(*board.tree, key, assignment.value);
    }
    project = changed;
    return true;
}

void requireSettledTree(const Project& project, const Library& library) {
    const BoardTree& board = project.setup.board;
    const Transmitter transmitter =
        project.setup.source
            ? transmitterOf(project)
            : chooseTransmitter(*board.tree, library.sources(), board.transmitter, project.panel->link.links);
    if (!isJudgedAsWritten(project))
        surveyFor(transmitter, board);
}

void suitPllToTiming(Project& project) {
    Setup& setup = project.setup;
    const auto transmitter = settledTransmitter(project, {&setup.source, 1});
    if (!transmitter || !transmitter->shape().pllClock)
        return;
    // Linux counts a mode's clock in whole kilohertz.
    const std::int64_t least = Rational(setup.timing.clock.count, 1000).round() * 1000 * setup.source->clock.step;
    const auto own = pllInTree(*transmitter);
    setup.sourcePll =
        own && own->count % least == 0 ? *own : Hertz{std::clamp<std::int64_t>(least, 1'000'000, 4'000'000'000)};
}

void adoptTree(Project& project) {
    Setup& setup = project.setup;
    setup.board.asWritten = true;
    const auto transmitter = settledTransmitter(project, {&setup.source, 1});
    if (!transmitter || !describesModule(surveyOf(*transmitter), *project.panel))
        return;
    const TreeVideo video = videoOf(surveyOf(*transmitter));
    setup.sourcePll = pllInTree(*transmitter);
    if (setup.sourcePll && setup.sourcePll->count < 1'000'000)
        setup.sourcePll.reset();
    if (const auto mapping = mappingNamed(video.mapping); mapping && mapping->type() == project.panel->link.type())
        setup.mapping = *mapping;
    setup.linksSwapped = video.swapped && project.panel->link.links == 2;
    try {
        const Timing timing =
            video.timingNode ? timingInNode(video.timingNode) : startingProject(project.panel).setup.timing;
        if (timing.h.active == project.panel->width && timing.v.active == project.panel->height)
            setup.timing = timing;
    } catch (const InputError&) {
        // The check reports what is wrong with the node.
    }
}

} // namespace pb
