// The last two steps of the chain: supply and backlight.
#include "core/base/text.hpp"
#include "core/board/probing.hpp"
#include "core/live/chain.hpp"
#include "core/model/judge.hpp"
#include "core/paste/plain_text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {
namespace {

bool isLightName(const std::string& name) {
    const Words words(name, "-_|()");
    return holds(lowered(name), "backl") || words.has("bl") || words.has("bklt") || words.has("blen") ||
           words.has("wled");
}

bool isPanelSupplyName(const std::string& name) {
    const std::string lower = lowered(name);
    return (holds(lower, "lcd") || holds(lower, "panel") || holds(lower, "lvds") || holds(lower, "disp")) &&
           !isLightName(name) && !holds(lower, "touch") && !holds(lower, "1v8");
}

/// As the kernel lists it.
std::string regulatorNameOf(TreeNode node) {
    return !node ? "" : node.has("regulator-name") ? node.text("regulator-name") : node.name();
}

template <typename Item, typename Fits>
std::vector<const Item*> allThat(const std::vector<Item>& items, Fits fits) {
    std::vector<const Item*> found;
    for (const Item& item : items)
        if (fits(item))
            found.push_back(&item);
    return found;
}

/// The kernel lists a node's enable-gpios as "enable". Banks start at a multiple of 16 or more, or count from 0.
const BoardState::Gpio* idleEnableOf(TreeNode node, const BoardState& state) {
    const TreeProperty* property = node ? node.find("enable-gpios") : nullptr;
    const TreeCells cells = property ? property->cells() : TreeCells();
    for (const BoardState::Gpio& gpio : state.gpios)
        if (const auto number = wholeNumber(Words(gpio.name, "-(")[1]); cells.size() >= 3 && number && !gpio.active &&
                                                                        gpio.name.ends_with("|enable") &&
                                                                        *number % 16 == cells[cells.size() - 2] % 16)
            return &gpio;
    return nullptr;
}

/// A regulator's voltage is what the tree or the chip says, so it can break a limit but proves none.
ChainStep judgeRegulator(const Project& project, const BoardState::Regulator& regulator, bool on) {
    const Rule& rule = rules::boardSupply;
    const Rational volts(regulator.millivolts, 1000);
    const std::string voltage = formatQuantity(volts, Dimension::Voltage);
    for (const Rule* limit : {&rules::supplyAbsolute, &rules::supplyVoltage})
        if (const Finding finding = judge(project, *limit, volts); finding.broken() && volts > 0)
            return {
                rule, finding.status,
                fmt::format("{} is set to {}, which is outside the module's {}.", regulator.name, voltage,
                            limit->absolute ? "absolute rating" : "supply range"),
                regulator.quote,
                "Switch the board off, and measure the rail before going on. Either the board or its tree is wrong."};
    if (!on)
        return {rule, Status::Fail, fmt::format("{} is off: no driver holds it on.", regulator.name), regulator.quote,
                "The panel's driver switches it on with a mode, if it is the panel's power-supply in the tree."};
    return {rule, Status::Pass,
            fmt::format("{} is on{}.", regulator.name,
                        volts <= 0 ? ", at a voltage that the board does not know"
                        : judge(project, rules::supplyVoltage, volts).status == Status::Unchecked
                            ? ". Its " + voltage + " are not judged, since the module's supply range is not known"
                            : ", and set to " + voltage),
            regulator.quote};
}

} // namespace

ChainStep supplyStep(const Project& project, const BoardState& state, const BoardOutput& output) {
    const Rule& rule = rules::boardSupply;
    const TreeNode node = output.panel.target("power-supply");
    const auto claims = allThat(state.consumers, [](const BoardState::Consumer& each) {
        return holds(each.name, "panel") && !isLightName(each.name) && !holds(each.name, "touch") &&
               each.regulator != "regulator-dummy";
    });
    const std::string name = node ? regulatorNameOf(node) : claims.size() == 1 ? claims[0]->regulator : "";
    const auto regulators = allThat(state.regulators, [&](const BoardState::Regulator& each) {
        return name.empty() ? isPanelSupplyName(each.name) : each.name == name;
    });
    if (regulators.size() == 1) {
        const bool unswitched =
            node.has("regulator-always-on") || (node.isCompatible({"regulator-fixed"}) && !hasSwitchGpio(node));
        ChainStep step = judgeRegulator(project, *regulators[0], regulators[0]->used || unswitched);
        // The list of GPIOs cuts a name at 20 letters.
        for (const BoardState::Gpio& gpio : state.gpios)
            if (step.status == Status::Pass && !gpio.active &&
                (gpio.name.ends_with("|" + lowered(regulators[0]->name.substr(0, 20))) ||
                 (node && gpio.name.ends_with("|" + lowered(node.name().substr(0, 20))))))
                return {rule, Status::Warn,
                        fmt::format("{} counts as on, but its GPIO reads as inactive.", regulators[0]->name),
                        gpio.quote,
                        "Measure the rail. Check enable-active-high in the tree, and the pin's multiplexer."};
        if (const BoardState::Gpio* idle = idleEnableOf(output.panel, state); idle && step.status == Status::Pass)
            return {rule, Status::Warn, "The supply is on, but what seems to be the panel's enable line is inactive.",
                    idle->quote, "Check its polarity in enable-gpios, and measure it."};
        if (name.empty()) {
            step.statement += " Only its name suggests that it is the panel's.";
            step.status = step.status == Status::Pass ? Status::Unchecked : Status::Warn;
        }
        return step;
    }
    for (const LogEvent& event : state.log)
        if (event.kind == LogEvent::SupplyDisabled &&
            (name.empty() ? isPanelSupplyName(event.subject) : event.subject == lowered(name)))
            return {rule, Status::Fail,
                    fmt::format("The kernel switched {} off, since no driver had claimed it.", event.subject),
                    event.quote,
                    "Make it the panel's power-supply in the tree, and see that the panel's driver starts."};
    for (const LogEvent& event : state.log)
        if (event.kind == LogEvent::NoSupply)
            return {rule, Status::Unchecked,
                    "The panel has no power-supply in the tree, so no driver switches it, and its rail was not seen.",
                    event.quote,
                    "Measure the rail. If the board can switch it, name that regulator in the panel's node."};
    if (state.regulators.empty())
        return unseenStep(rule, "The panel's supply was not seen.", BoardPart::Regulators);
    return {rule,
            Status::Unchecked,
            "It cannot be told which regulator is the panel's, if any.",
            {},
            state.tree ? "Measure the rail."
                       : fmt::format("Measure the rail, or add the booted tree: {}", commandFor(BoardPart::Tree))};
}

ChainStep backlightStep(const BoardState& state, const BoardOutput& output) {
    const Rule& rule = rules::boardBacklight;
    const TreeNode node = output.panel.target("backlight");
    const auto isOurs = [&](const std::string& name) {
        return !node || name.starts_with(lowered(node.name().substr(0, 20)));
    };
    std::vector<ChainStep> seen;
    std::size_t devices = 0;
    for (const auto& [name, light] : state.lights) {
        // A backlight on I²C has a name of its driver's.
        if (node && (state.lights.contains(node.name()) ||
                     node.isCompatible({"pwm-backlight", "gpio-backlight", "led-backlight"}))
                ? name != node.name() && name != "backlight"
                : holds(name, "kbd"))
            continue;
        ++devices;
        if (light.powered.holds == false)
            seen.push_back({rule, Status::Fail, fmt::format("{} is powered down.", name), light.powered.quote,
                            "The panel's driver powers it up with a mode, if it is the panel's backlight in the tree. "
                            "To try it, write 0 to bl_power."});
        else if (light.bright.holds == false)
            seen.push_back({rule, Status::Fail, fmt::format("The brightness of {} is 0.", name), light.bright.quote,
                            "Write a higher number to its brightness, and set default-brightness-level in the tree."});
        else if (light.bright.holds && light.powered.holds)
            seen.push_back({rule, Status::Pass, fmt::format("{} is on.", name), light.bright.quote});
    }
    const auto pwms = allThat(
        state.pwms, [&](const BoardState::Pwm& pwm) { return node ? isOurs(pwm.user) : isLightName(pwm.user); });
    for (const BoardState::Pwm* pwm : pwms)
        seen.push_back(pwm->running
                           ? ChainStep{rule, Status::Unchecked,
                                       "The backlight's PWM runs, but its power state was not seen.", pwm->quote,
                                       fmt::format("To see it, run: {}", commandFor(BoardPart::Backlights))}
                           : ChainStep{rule, Status::Fail, "The backlight's PWM is off.", pwm->quote,
                                       "Raise the brightness, and check brightness-levels and the period in pwms."});
    const bool several =
        (devices > 1 || pwms.size() > 1) &&
        std::any_of(seen.begin(), seen.end(), [](const ChainStep& step) { return step.status > Status::Warn; });
    for (const BoardState::Consumer& each : state.consumers)
        if (isLightName(each.name) && isOurs(each.name) && each.enabled == false && each.regulator != "regulator-dummy")
            seen.push_back({rule, Status::Fail,
                            fmt::format("The backlight has not switched its supply, {}, on.", each.regulator),
                            each.quote, "Its driver does so once it is powered up with a brightness above 0."});
    for (const BoardState::Gpio& gpio : state.gpios)
        if ((isLightName(gpio.name) && !gpio.active && !holds(gpio.name, "pwm")) || &gpio == idleEnableOf(node, state))
            seen.push_back({rule, Status::Warn, "What seems to be the backlight's enable line is inactive.", gpio.quote,
                            "Check its polarity in enable-gpios, and measure it."});
    for (const LogEvent& event : state.log)
        if (devices == 0 && event.kind == LogEvent::NotProbed && holds(event.quote, "backlight") &&
            holds(event.quote, "failed with error") && !holds(event.quote, "-517"))
            seen.push_back({rule, Status::Fail, "The backlight's driver has not started.", event.quote,
                            std::string(event.remedy)});
    if (seen.empty())
        return unseenStep(rule, "The backlight was not seen.", BoardPart::Backlights);
    ChainStep worst = *std::min_element(seen.begin(), seen.end(), [](const ChainStep& a, const ChainStep& b) {
        return std::pair(a.status == Status::Unchecked, a.status) < std::pair(b.status == Status::Unchecked, b.status);
    });
    if (several && worst.status == Status::Fail) {
        worst.status = Status::Warn;
        worst.statement += " Another backlight is on, and it cannot be told which is the panel's.";
    }
    return worst;
}

} // namespace pb
