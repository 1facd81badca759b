#include "core/board/tree_clocks.hpp"

#include "core/base/error.hpp"
#include "core/tree/graph.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {

namespace {

std::vector<Specifier> clocksIn(TreeNode node, std::string_view property) {
    return specifiersOf(node, property, "#clock-cells");
}

Specifier clockNumbered(const Transmitter& transmitter, int number) {
    return {transmitter.device.target("clocks"), {static_cast<std::uint32_t>(number)}};
}

/// Its place in a node's assigned-clocks, or the end of those.
std::size_t placeOfClock(TreeNode node, const Specifier& clock) {
    const std::vector<Specifier> assigned = clocksIn(node, "assigned-clocks");
    return std::find(assigned.begin(), assigned.end(), clock) - assigned.begin();
}

std::size_t assignClock(DeviceTree& tree, TreeNode node, const Specifier& clock) {
    std::vector<Specifier> assigned = clocksIn(node, "assigned-clocks");
    const std::size_t place = placeOfClock(node, clock);
    if (place == assigned.size()) {
        assigned.push_back(clock);
        setSpecifiers(tree, node, "assigned-clocks", assigned);
    }
    return place;
}

std::uint32_t rateFrom(TreeNode node, const Specifier& clock) {
    const TreeCells rates = node.cells("assigned-clock-rates");
    const std::size_t place = rates.empty() ? 0 : placeOfClock(node, clock);
    return place < rates.size() && place < clocksIn(node, "assigned-clocks").size() ? rates[place] : 0;
}

/// The PLL or its output, whichever a node gives a rate; the output is set after the PLL.
Specifier pllAt(TreeNode node, const Transmitter& transmitter) {
    const TreeShape& shape = transmitter.shape();
    const bool output = shape.pllOutput && rateFrom(node, clockNumbered(transmitter, *shape.pllOutput)) != 0;
    return clockNumbered(transmitter, output ? *shape.pllOutput : *shape.pllClock);
}

/// A device probes after the nodes around it, so the transmitter has the last word.
std::vector<TreeNode> clockSetters(const Transmitter& transmitter) {
    std::vector<TreeNode> setters = transmitter.device.tree().nodes();
    std::erase_if(setters, [&](TreeNode node) {
        return !node.has("assigned-clocks") || !(node.live() || transmitter.device.within(node));
    });
    std::stable_partition(setters.begin(), setters.end(),
                          [&](TreeNode node) { return !transmitter.device.within(node); });
    return setters;
}

std::vector<TreeNode> settersOfPll(const Transmitter& transmitter) {
    std::vector<TreeNode> setters = clockSetters(transmitter);
    std::erase_if(setters, [&](TreeNode node) {
        return !transmitter.shape().pllClock || rateFrom(node, pllAt(node, transmitter)) == 0;
    });
    return setters;
}

/// Each node, and place in its assigned-clocks, that takes a clock off the video PLL.
std::vector<std::pair<TreeNode, std::size_t>> strayParents(const Transmitter& transmitter) {
    const TreeShape& shape = transmitter.shape();
    std::vector<std::pair<TreeNode, std::size_t>> stray;
    for (const TreeNode node : shape.pllOutput ? clockSetters(transmitter) : std::vector<TreeNode>()) {
        const std::vector<Specifier> parents = clocksIn(node, "assigned-clock-parents");
        for (const int clock : shape.fromPll)
            if (const std::size_t place = placeOfClock(node, clockNumbered(transmitter, clock));
                place < std::min(parents.size(), clocksIn(node, "assigned-clocks").size()) && parents[place].provider &&
                parents[place] != clockNumbered(transmitter, *shape.pllOutput))
                stray.emplace_back(node, place);
    }
    return stray;
}

} // namespace

TreeNode pllSetterOf(const Transmitter& transmitter) {
    const std::vector<TreeNode> setters = settersOfPll(transmitter);
    return setters.empty() ? TreeNode() : setters.back();
}

std::optional<Hertz> pllInTree(const Transmitter& transmitter) {
    const TreeNode setter = pllSetterOf(transmitter);
    return setter ? std::optional(Hertz{rateFrom(setter, pllAt(setter, transmitter))}) : std::nullopt;
}

bool hasFreeClock(const Transmitter& transmitter) {
    const TreeNode controller = transmitter.device.target("clocks");
    const std::vector<Specifier> parents = clocksIn(controller, "assigned-clock-parents");
    const auto& muxes = transmitter.shape().muxes;
    return strayParents(transmitter).empty() &&
           std::all_of(muxes.begin(), muxes.end(), [&](const std::pair<int, int>& mux) {
               const std::size_t place = placeOfClock(controller, clockNumbered(transmitter, mux.first));
               return place < parents.size() && parents[place] == clockNumbered(transmitter, mux.second);
           });
}

std::vector<std::string> setTreeClocks(DeviceTree& tree, const Transmitter& transmitter, Hertz pll) {
    const TreeShape& shape = transmitter.shape();
    const TreeNode controller = transmitter.device.target("clocks");
    if (controller.number("#clock-cells") != 1U)
        return {};
    std::vector<std::string> notes;
    if (shape.pllClock && pllInTree(transmitter) != pll) {
        if (pll.count > std::numeric_limits<std::uint32_t>::max())
            throw InputError("the video PLL's rate does not fit a 32-bit device tree cell.");
        const std::vector<TreeNode> setters = settersOfPll(transmitter);
        for (const TreeNode node : setters.empty() ? std::vector{transmitter.device} : setters) {
            const std::size_t place = assignClock(tree, node, pllAt(node, transmitter));
            TreeCells rates = node.cells("assigned-clock-rates");
            rates.resize(std::max(rates.size(), place + 1));
            rates[place] = static_cast<std::uint32_t>(pll.count);
            tree.set(node, TreeProperty::ofCells("assigned-clock-rates", rates));
        }
        notes.push_back(fmt::format("This sets the video PLL to {}. Any other display on that PLL changes with it.",
                                    formatQuantity(pll.si(), Dimension::Frequency)));
    }
    if (hasFreeClock(transmitter))
        return notes;
    const auto setParent = [&](TreeNode node, std::size_t place, int parent) {
        std::vector<Specifier> parents = clocksIn(node, "assigned-clock-parents");
        parents.resize(std::max(parents.size(), place + 1));
        parents[place] = clockNumbered(transmitter, parent);
        setSpecifiers(tree, node, "assigned-clock-parents", parents);
    };
    for (const auto& [mux, parent] : shape.muxes)
        setParent(controller, assignClock(tree, controller, clockNumbered(transmitter, mux)), parent);
    for (const auto& [node, place] : strayParents(transmitter))
        setParent(node, place, *shape.pllOutput);
    notes.emplace_back("This feeds the transmitter from the video PLL, so that it can make the clock. Another display "
                       "on that PLL, such as HDMI, cannot run at another rate beside it.");
    return notes;
}

} // namespace pb
