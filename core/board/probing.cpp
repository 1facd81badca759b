#include "core/board/probing.hpp"

#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/tree/graph.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace pb {
namespace {

constexpr const char* burstClock = "samsung,burst-clock-frequency";
constexpr auto escapeClock = "samsung,esc-clock-frequency";

bool lacksEscapeClock(TreeNode host) {
    return host.isCompatible({"*-mipi-dsim"}) && !host.has(escapeClock);
}

struct GpioClaim {
    TreeNode node;
    std::string property;
    Specifier line;
};

std::vector<GpioClaim> gpiosOf(TreeNode node) {
    std::vector<GpioClaim> claims;
    if (node.has("gpio-hog")) {
        const TreeCells cells = node.cells("gpios");
        const std::size_t size = std::max(node.parent().number("#gpio-cells").value_or(2), 1U);
        for (std::size_t at = 0; at + size <= cells.size(); at += size)
            claims.push_back({node, "gpio-hog", {node.parent(), {cells.begin() + at, cells.begin() + at + size}}});
        return claims;
    }
    for (const TreeProperty& property : node.properties()) {
        const std::string name = "-" + property.name;
        if ((name.ends_with("-gpios") || name.ends_with("-gpio")) && !name.ends_with("nr-gpios"))
            for (const Specifier& line : specifiersOf(node, property.name, "#gpio-cells"))
                if (line.provider)
                    claims.push_back({node, property.name, line});
    }
    return claims;
}

/// The last cell holds flags; a gpio-delay has its number first.
bool isSameLine(const Specifier& a, const Specifier& b) {
    if (a.provider != b.provider || a.arguments.empty() || a.arguments.size() != b.arguments.size())
        return false;
    const std::size_t cells =
        a.provider.isCompatible({"gpio-delay"}) ? 1 : std::max<std::size_t>(a.arguments.size() - 1, 1);
    return std::equal(a.arguments.begin(), a.arguments.begin() + cells, b.arguments.begin());
}

void findGpioFaults(const Survey& survey, ProbeFaults& found) {
    const std::vector<TreeNode> own{survey.panel, survey.backlight, survey.supply, survey.transmitter.device};
    std::vector<GpioClaim> mine;
    for (const TreeNode node : own)
        for (const GpioClaim& claim : gpiosOf(node))
            if (mine.size() < limits::nesting)
                mine.push_back(claim);
    for (const GpioClaim& claim : mine)
        if (const auto cells = claim.line.provider.number("#gpio-cells"); claim.line.arguments.size() < cells)
            found.faults.push_back(fmt::format("{} of {} is cut short: {} takes {} after it.", claim.property,
                                               claim.node.shown(), claim.line.provider.shown(),
                                               counted(*cells, "number")));
    for (const TreeNode node : survey.transmitter.device.tree().nodes()) {
        const bool ours = std::count(own.begin(), own.end(), node) > 0;
        for (const GpioClaim& other : node.live() ? gpiosOf(node) : std::vector<GpioClaim>()) {
            for (const GpioClaim& claim : mine) {
                // Fixed regulators may share their line.
                if (!isSameLine(claim.line, other.line) || (ours && node.index() <= claim.node.index()) ||
                    (node.isCompatible({"regulator-fixed"}) && claim.node.isCompatible({"regulator-fixed"})))
                    continue;
                (ours || node.has("gpio-hog") ? found.faults : found.doubts)
                    .push_back(fmt::format(
                        "{} of {} and {} of {} are the same line. Only the driver that starts first gets it.",
                        claim.property, claim.node.shown(), other.property, node.shown()));
            }
        }
    }
}

/// The bridge's own end of the DSI link.
TreeNode dsiInputOf(const Survey& survey) {
    return survey.transmitter.shape().dsi && survey.links.size() >= 2 ? survey.links.back() : TreeNode();
}

/// The bit rate on each lane.
std::int64_t laneRateFor(Hertz pixelClock, TreeNode input) {
    return Rational(pixelClock.count * 24, std::max<std::int64_t>(std::ssize(input.cells("data-lanes")), 1)).ceil();
}

void findDsiFaults(const Survey& survey, Hertz pixelClock, ProbeFaults& found) {
    const TreeNode input = dsiInputOf(survey);
    if (!input)
        return;
    const TreeNode host = ownerOf(remoteOf(input));
    const auto text = [](std::int64_t rate) { return formatQuantity(rate, Dimension::Frequency); };
    if (input.cells("data-lanes").empty())
        found.faults.push_back(
            fmt::format("{} has no data-lanes, which the bridge's driver reads there.", input.shown()));
    else if (const std::int64_t rate = host.number(burstClock).value_or(0);
             rate > 0 && rate < laneRateFor(pixelClock, input))
        found.faults.push_back(fmt::format("{} of {} is {}, but the pixels need {} on each lane.", burstClock,
                                           host.shown(), text(rate), text(laneRateFor(pixelClock, input))));
    if (lacksEscapeClock(host))
        found.faults.push_back(
            fmt::format("{} does not probe without {}; boards have 10 or 20 MHz there.", host.shown(), escapeClock));
}

} // namespace

bool hasSwitchGpio(TreeNode regulator) {
    return regulator.isCompatible({"regulator-fixed"}) ? regulator.has("gpio") || regulator.has("gpios")
                                                       : regulator.has("enable-gpios") || regulator.has("enable-gpio");
}

std::vector<std::string> supplyFaults(TreeNode regulator) {
    std::vector<std::string> found;
    if (!regulator.isCompatible({"regulator-fixed"}))
        return found;
    if (regulator.number("regulator-min-microvolt").value_or(0) !=
        regulator.number("regulator-max-microvolt").value_or(0))
        found.push_back(fmt::format("{} does not probe: a regulator-fixed needs the same minimum and maximum voltage.",
                                    regulator.shown()));
    if (!hasSwitchGpio(regulator) && (regulator.has("enable-gpios") || regulator.has("enable-gpio")))
        found.push_back(fmt::format("{} has enable-gpios, which a regulator-fixed does not read. Name it gpio.",
                                    regulator.shown()));
    return found;
}

std::vector<std::string> backlightFaults(TreeNode light) {
    if (!light.isCompatible({"pwm-backlight"}))
        return {};
    const std::vector<Specifier> pwms = specifiersOf(light, "pwms", "#pwm-cells");
    const std::size_t levels = light.cells("brightness-levels").size();
    std::string cause;
    if (pwms.empty() || !pwms[0].provider)
        cause = "has no pwms";
    else if (pwms[0].arguments.size() < pwms[0].provider.number("#pwm-cells"))
        cause = fmt::format("has too few numbers in pwms for {}", pwms[0].provider.shown());
    else if (pwms[0].arguments.size() > 1 && pwms[0].arguments[1] == 0)
        cause = "has a period of 0 in pwms";
    else if (levels > 0 && !light.has("default-brightness-level"))
        cause = "has brightness-levels without default-brightness-level";
    if (cause.empty())
        return {};
    return {fmt::format("{} {}, so it does not work, and the panel stays dark.", light.shown(), cause)};
}

ProbeFaults pathFaults(const Survey& survey, Hertz pixelClock) {
    ProbeFaults found;
    findGpioFaults(survey, found);
    findDsiFaults(survey, pixelClock, found);
    return found;
}

std::vector<std::string> completeDsiLink(DeviceTree& tree, const Survey& survey, const Setup& setup) {
    const TreeNode input = dsiInputOf(survey);
    std::vector<std::string> notes;
    if (input && input.cells("data-lanes").empty()) {
        TreeCells lanes(setup.dsiLanes);
        std::iota(lanes.begin(), lanes.end(), 1);
        tree.set(input, TreeProperty::ofCells("data-lanes", lanes));
        notes.push_back(fmt::format("The bridge's input had no data-lanes, so this gives it {} ({}).", setup.dsiLanes,
                                    dsiLanesKey));
    }
    const TreeNode host = ownerOf(remoteOf(input));
    if (lacksEscapeClock(host)) {
        tree.setNumber(host, escapeClock, 10'000'000);
        notes.push_back(
            fmt::format("The DSI host does not probe without {}, so this gives it 10 MHz. The D-PHY allows up to 20.",
                        escapeClock));
    }
    if (const std::int64_t needed = laneRateFor(setup.timing.clock, input);
        host.number(burstClock).value_or(0) > 0 && *host.number(burstClock) < needed) {
        tree.setNumber(host, burstClock, needed);
        notes.push_back(fmt::format("This raises {} to {}, which the pixels need.", burstClock,
                                    formatQuantity(needed, Dimension::Frequency)));
    }
    return notes;
}

} // namespace pb
