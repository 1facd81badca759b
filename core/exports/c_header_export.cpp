#include "core/base/escaping.hpp"
#include "core/base/text.hpp"
#include "core/exports/export_context.hpp"
#include "core/model/settings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {
namespace {

struct PowerStep {
    std::string_view action;
    Rational time;
};

constexpr std::string_view stepTypes = R"(#ifndef PANEL_POWER_STEP_DEFINED
#define PANEL_POWER_STEP_DEFINED
enum panel_power_action {
	PANEL_VCC_ON,
	PANEL_DATA_ON,
	PANEL_BACKLIGHT_ON,
	PANEL_BACKLIGHT_OFF,
	PANEL_DATA_OFF,
	PANEL_VCC_OFF
};

/* Do the action, then wait. */
struct panel_power_step {
	enum panel_power_action action;
	uint32_t wait_us;
};
#endif
)";

/// A forced setup may have crossed edges, so the steps are put in the order in which they happen.
std::string stepTable(ExportContext& context, const std::string& name, std::vector<PowerStep> events, Rational end) {
    std::stable_sort(events.begin(), events.end(),
                     [](const PowerStep& a, const PowerStep& b) { return a.time < b.time; });
    std::string text = fmt::format("static const struct panel_power_step {}[] PANEL_MAYBE_UNUSED = {{\n", name);
    for (std::size_t i = 0; i < events.size(); ++i) {
        const Rational next = i + 1 < events.size() ? events[i + 1].time : std::max(end, events[i].time);
        const Rational wait = std::min(next - events[i].time, Rational(4294));
        if (wait != next - events[i].time)
            context.note("A wait longer than 4294 s does not fit the table, and was cut to that.");
        text += fmt::format(
            "\t{{ {}, {}u }},\n", events[i].action,
            context.wholeDelay(wait, Rational(1, 1'000'000), fmt::format("wait after {}", events[i].action)));
    }
    return text + "};\n";
}

} // namespace

std::string writeCHeader(ExportContext& context) {
    const Setup& setup = context.project.setup;
    const Timing& timing = context.timing();
    const std::string name = "panel_" + context.identifier('_');
    const std::string prefix = uppered(name);
    std::string body;
    const auto define = [&](std::string_view key, const auto& value) {
        body += fmt::format("#define {}_{} {}\n", prefix, key, value);
    };

    define("NAME", cString(context.panel().id));
    define("LINKS", context.panel().link.links);
    define("BITS_PER_COLOR", setup.mapping.depth);
    define("MAPPING", cString(setup.mapping.name));
    if (context.panel().link.type().facts().carrier == Carrier::Pairs) {
        define("SYNC_BITS_LOW", setup.syncLow ? 1 : 0);
        define("LINKS_SWAPPED", setup.linksSwapped ? 1 : 0);
    } else {
        define("INTERFACE", cString(context.panel().link.type().facts().id));
        define("BITS_PER_PIXEL", setup.mapping.bitsPerPixel());
        for (const Setting& setting : settingsOf(context.panel())) {
            const auto value = setup.value(setting.key);
            if (!value || setting.topic != Topic::Link)
                continue;
            const std::string key = uppered(setting.key.substr(setting.key.find('.') + 1));
            if (setting.dimension == Dimension::BitRate)
                define(key + "_BPS", fmt::format("{}ull", value->floor()));
            else
                define(key, setting.choices.empty() ? setting.format(value) : cString(setting.format(value)));
            context.carry(setting.key);
        }
    }
    for (const Setting& setting : settingsOf(context.panel()))
        if (setting.key == rules::linkMapping.key || setting.key == linkOrderKey ||
            setting.key == rules::supplyVoltage.key ||
            (context.panel().strap && setting.key == context.panel().strap->key()))
            context.carry(setting.key);
    context.carry(syncBitsKey);
    if (const auto& strap = context.panel().strap)
        body += fmt::format("#define {}_STRAP_HIGH {} /* {} */\n", prefix, setup.strapHigh ? 1 : 0,
                            commentSafe(strap->name));
    if (setup.supply)
        define("SUPPLY_UV", setup.supply->count);

    body += "\n/* Whole pixels, not per link. */\n";
    define("CLOCK_HZ", fmt::format("{}u", timing.clock.count));
    for (const auto& [letter, axis] : {std::pair<std::string, Axis>{"H", timing.h}, {"V", timing.v}}) {
        define(letter + "ACTIVE", axis.active);
        define(letter + "FRONT", axis.front);
        define(letter + "SYNC", axis.sync);
        define(letter + "BACK", axis.back);
        define(letter + "TOTAL", axis.total());
        define(letter + "SYNC_POSITIVE", axis.syncPositive ? 1 : 0);
    }

    using enum Interval;
    const Rational dataOn = context.time(VccRise, VccToData);
    const Rational vccOff = context.time(BacklightToDataOff, DataOffToVcc);
    body += fmt::format(
        "\n{}\n#ifndef PANEL_MAYBE_UNUSED\n#ifdef __GNUC__\n#define PANEL_MAYBE_UNUSED __attribute__((unused))\n"
        "#else\n#define PANEL_MAYBE_UNUSED\n#endif\n#endif\n\n",
        stepTypes);
    body += stepTable(context, name + "_power_on",
                      {{"PANEL_VCC_ON", 0},
                       {"PANEL_DATA_ON", dataOn},
                       {"PANEL_BACKLIGHT_ON", dataOn + context.time(DataToBacklight)}},
                      0);
    body += "\n" + stepTable(context, name + "_power_off",
                             {{"PANEL_BACKLIGHT_OFF", 0},
                              {"PANEL_DATA_OFF", context.time(BacklightToDataOff)},
                              {"PANEL_VCC_OFF", vccOff}},
                             vccOff + context.time(VccFall, OffTime));

    context.note(
        "The waits take Vcc to start moving when it is switched; its ramps are the hardware's. An interval may have a "
        "maximum, so do not wait much longer than the table says.");
    context.noteUnlimitedIntervals();
    return fmt::format("{0}\n#ifndef {1}_H\n#define {1}_H\n\n#include <stdint.h>\n\n{2}\n#endif /* {1}_H */\n",
                       context.blockComment(), prefix, body);
}

} // namespace pb
