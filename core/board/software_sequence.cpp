#include "core/board/software_sequence.hpp"

#include "core/base/text.hpp"
#include "core/board/panel_node.hpp"
#include "core/board/probing.hpp"
#include "core/model/link_type.hpp"
#include "core/tree/graph.hpp"

#include <fmt/format.h>

namespace pb {

namespace {

using enum Interval;

std::string timeText(Rational time) {
    return formatRounded(time, Dimension::Time);
}

/// A property that holds a delay; without a node if the board has none that would work.
struct Knob {
    TreeNode node;
    std::string property;
    Rational unit = 1;

    Rational time() const { return unit * node.number(property).value_or(0); }
    std::string title() const { return fmt::format("{} of {}", property, node.shown()); }
};

/// A gpio-delay on its enable line makes its driver wait there too.
SourceDelays delaysOf(const Transmitter& transmitter) {
    SourceDelays delays = transmitter.source->delays;
    for (const char* property : {"enable-gpios", "reset-gpios", "powerdown-gpios"}) {
        for (const Specifier& line : specifiersOf(transmitter.device, property, "#gpio-cells")) {
            if (line.provider.isCompatible({"gpio-delay"}) && line.arguments.size() == 3) {
                delays.start = delays.start + Rational(line.arguments[1], 1'000'000);
                delays.stop = delays.stop + Rational(line.arguments[2], 1'000'000);
            }
        }
    }
    return delays;
}

/// The waits of panel-simple, regulator and backlight, from their drivers in Linux 6.12.
class SequenceModel {
public:
    SequenceModel(const Project& project, const Survey& survey)
        : m_project(project), m_survey(survey), m_delays(delaysOf(survey.transmitter)),
          m_simple(survey.panel && !survey.panel.isCompatible({"panel-lvds"})),
          m_linux(project.panel->link.type().inLinux(project.panel->link)), m_driver(m_linux.driver) {
        findSupplyKnobs();
        const TreeNode light = survey.backlight;
        if (light.isCompatible({"pwm-backlight"}) && light.has("enable-gpios")) {
            m_lightOn = {light, "post-pwm-on-delay-ms", {1, 1000}};
            m_lightOff = {light, "pwm-off-delay-ms", {1, 1000}};
        }
    }

    std::vector<PredictedInterval> predict() const {
        std::vector<PredictedInterval> all{vccToData(), lightInterval(DataToBacklight, m_lightOn, "enable"),
                                           lightInterval(BacklightToDataOff, m_lightOff, "disable"), dataOffToVcc(),
                                           offTime()};
        for (PredictedInterval& each : all) {
            const bool ofSupply = each.interval != DataToBacklight && each.interval != BacklightToDataOff;
            if (ofSupply && !m_unswitched.empty() && !m_survey.panel.has("enable-gpios"))
                each = {
                    each.interval, PredictedInterval::Unknown, 0,
                    fmt::format("Software does not switch Vcc: {}.", m_unswitched),
                    "It takes a load switch on a GPIO, as a regulator-fixed that only the panel uses, or a sequencer."};
            else if (m_simple && !knowsDriver() && !m_survey.panel.isCompatible({std::string(m_linux.binding)}) &&
                     each.interval != DataOffToVcc)
                each = {each.interval, PredictedInterval::Unknown, 0,
                        fmt::format("The delays in the driver of {} are not known.",
                                    inQuotes(m_survey.panel.text("compatible"))),
                        fmt::format("They stand in its entry in {}.c.", m_driver)};
            else if (ofSupply && !m_unswitched.empty())
                each.doubt =
                    fmt::format("That holds only if the panel's enable-gpios switches Vcc, since {}.", m_unswitched);
        }
        return all;
    }

    void write(DeviceTree& tree) const {
        const auto put = [&](const Knob& knob, Rational time) {
            if (knob.node && (time > 0 || knob.node.has(knob.property)))
                tree.setNumber(knob.node, knob.property, std::max<std::int64_t>((time / knob.unit).ceil(), 0));
        };
        const auto wanted = [this](const RampAndRest& sum) {
            const Limit* least = m_project.panel->limit(sum.rule);
            return std::max(planned(sum.ramp) + planned(sum.rest), least && least->min ? least->min->value : 0) -
                   driverDelay(sum.rule);
        };
        put(m_startUp, wanted(rampsAndRests[0]) - m_delays.start - hotPlugWait());
        put(m_offOn, wanted(rampsAndRests[1]));
        put(m_lightOn, planned(DataToBacklight) - driverDelay(rules::powerDataToBacklight));
        put(m_lightOff, planned(BacklightToDataOff) - driverDelay(rules::powerBacklightToDataOff));
        // Both wait from the moment of switching off, so they do not add up.
        if (m_offOn.time() > 0)
            put(m_offOn, m_offOn.time() + driverDelay(rules::powerUnprepare));
    }

private:
    Rational planned(Interval interval) const { return m_project.setup.power[interval].si(); }
    const std::string& sourceName() const { return m_survey.transmitter.source->name; }
    bool knowsDriver() const { return m_survey.panel.isCompatible({m_project.panel->compatible}); }

    Rational driverDelay(const Rule& rule) const {
        const Limit* limit = m_project.panel->limit(rule);
        return m_simple && knowsDriver() && limit && limit->min && limit->min->basis == Basis::Driver
                   ? limit->min->value
                   : 0;
    }

    void findSupplyKnobs() {
        const TreeNode supply = m_survey.supply;
        const bool fixed = supply.isCompatible({"regulator-fixed"});
        const bool byGpio = fixed || supply.isCompatible({"regulator-gpio"});
        std::vector<TreeNode> others = supply ? usersOf(supply) : std::vector<TreeNode>();
        // The backlight holds it on only while the panel does.
        std::erase_if(others, [this](TreeNode user) { return user == m_survey.panel || user == m_survey.backlight; });
        if (!supply)
            m_unswitched = "the tree has no power-supply for the panel";
        else if (supply.has("regulator-always-on"))
            m_unswitched = supply.shown() + " is always on (regulator-always-on)";
        else if (byGpio && !hasSwitchGpio(supply))
            m_unswitched = supply.shown() + " has no GPIO";
        else if (!others.empty())
            m_unswitched = fmt::format("{} is shared with {}", supply.shown(), others.front().shown());
        if (!m_unswitched.empty())
            return;
        const Rational microsecond(1, 1'000'000);
        m_startUp = {supply,
                     byGpio && supply.number("regulator-enable-ramp-delay").value_or(0) == 0
                         ? "startup-delay-us"
                         : "regulator-enable-ramp-delay",
                     microsecond};
        if (fixed)
            m_offOn = {supply, "off-on-delay-us", microsecond};
    }

    /// "Made of a, b and c." of the parts that take any time.
    static std::string madeOf(const std::vector<std::pair<std::string, Rational>>& parts) {
        std::vector<std::string> texts;
        for (const auto& [name, time] : parts)
            if (time != 0)
                texts.push_back(fmt::format("{} ({})", name, timeText(time)));
        return texts.empty() ? "Nothing waits between them." : "It comes from " + listed(texts) + ".";
    }

    /// With HPD wired the driver goes on as soon as it rises, which is taken to be at its limit.
    Rational hotPlugWait() const {
        const TreeNode panel = m_survey.panel;
        const auto given = [&](const char* name) { return Rational(panel.number(name).value_or(0), 1000); };
        const Rational latest = latestHotPlug(*m_project.panel).value_or(0);
        if (!m_linux.onAuxBus)
            return 0;
        if (knowsDriver())
            return std::max(latest, driverDelay({.key = hotPlugWaitKey}));
        return std::max(given("hpd-reliable-delay-ms"), panel.has("no-hpd") ? given("hpd-absent-delay-ms") : latest);
    }

    Rational preparing() const { return m_startUp.time() + driverDelay(rules::powerPrepare) + hotPlugWait(); }

    PredictedInterval vccToData() const {
        if (m_delays.dataFirst)
            return {VccToData, PredictedInterval::Reversed, 0,
                    fmt::format("{} sends data before its driver switches the panel on.", sourceName()),
                    "No property changes that; it takes a change to the driver, or Vcc on before the display starts."};
        const Rational rise = planned(VccRise);
        PredictedInterval result{
            VccToData, PredictedInterval::Timed, preparing() + m_delays.start - rise,
            madeOf({{m_startUp.title(), m_startUp.time()},
                    {m_driver + "'s prepare", driverDelay(rules::powerPrepare)},
                    {"the wait for HPD", hotPlugWait()},
                    {"the start-up of " + sourceName() +
                         (m_delays.start > m_survey.transmitter.source->delays.start ? " with its gpio-delay" : ""),
                     m_delays.start},
                    {"the planned rise", -rise}})};
        const Limit* limit = m_project.panel->limit(ruleOf(VccToData));
        if (limit && limit->tooHigh(m_delays.start - rise))
            result.mend = fmt::format("No property shortens the start-up of {}; Vcc would have to be switched after "
                                      "it, by a sequencer or a changed driver.",
                                      sourceName());
        else
            result.mend = m_startUp.node ? "It is set by " + m_startUp.title() + "."
                                         : "To set it, make that GPIO a regulator-fixed with startup-delay-us.";
        if (m_startUp.node.has("regulator-boot-on") && limit && limit->max)
            result.doubt = fmt::format("{} has regulator-boot-on, so at boot Vcc is on long before the data.",
                                       m_startUp.node.shown());
        return result;
    }

    PredictedInterval lightInterval(Interval interval, const Knob& knob, const std::string& delay) const {
        const TreeNode light = m_survey.backlight;
        const bool on = interval == DataToBacklight;
        if (!light)
            return {interval, PredictedInterval::Unknown, 0,
                    "The panel has no backlight node, so its driver does not switch the backlight.",
                    "It takes a pwm-backlight with enable-gpios."};
        const Rational own = driverDelay(ruleOf(interval));
        const Rational powering = on && m_delays.dataFirst ? preparing() : 0;
        PredictedInterval result{
            interval, PredictedInterval::Timed, knob.time() + own + powering,
            madeOf({{knob.title(), knob.time()}, {m_driver + "'s " + delay, own}, {"the wait for Vcc", powering}})};
        const char* property = on ? "post-pwm-on-delay-ms" : "pwm-off-delay-ms";
        result.mend =
            knob.node ? "It is set by " + knob.title() + "."
                      : fmt::format("{} delays only the enable-gpios of a pwm-backlight, and {} {}. Wire that GPIO, or "
                                    "use the {} export, whose {} delay gives it.",
                                    property, light.shown(),
                                    light.isCompatible({"pwm-backlight"}) ? "has none" : "is of another kind", m_driver,
                                    delay);
        return result;
    }

    PredictedInterval dataOffToVcc() const {
        const bool late = m_simple && !m_linux.onAuxBus;
        if (m_delays.dataLast && !late)
            return {
                DataOffToVcc, PredictedInterval::Reversed, 0,
                fmt::format("{} still sends data when its driver switches the panel off.", sourceName()),
                "No property changes that; it takes a change to the driver, or a supply that holds up for a frame."};
        const Rational autosuspend = late ? 1 : 0;
        return {
            DataOffToVcc, PredictedInterval::Timed, m_delays.stop + autosuspend,
            madeOf({{"the shut-down of " + sourceName(), m_delays.stop}, {"panel-simple's autosuspend", autosuspend}}),
            late ? fmt::format("panel-simple cuts the supply a second late. Write a shorter time to the panel's "
                               "power/autosuspend_delay_ms in sysfs{}.",
                               m_linux.namesMapping ? ", or use panel-lvds, which cuts it at once" : "")
                 : fmt::format(
                       "No property sets it: {} cuts the supply at once. A longer time takes a slower load switch.",
                       m_simple ? m_driver : "panel-lvds")};
    }

    PredictedInterval offTime() const {
        const Rational own = driverDelay(rules::powerUnprepare);
        const Rational wait = std::max(m_offOn.time(), own);
        const Rational fall = std::min(planned(VccFall), wait);
        return {
            OffTime, PredictedInterval::Timed, wait - fall,
            madeOf({{own == wait ? m_driver + "'s unprepare" : m_offOn.title(), wait}, {"the planned fall", -fall}}),
            m_offOn.node
                ? "It is set by " + m_offOn.title() + "."
                : fmt::format(
                      "Only a regulator-fixed has off-on-delay-us. The {} export gives it by its unprepare delay.",
                      m_driver)};
    }

    const Project& m_project;
    const Survey& m_survey;
    SourceDelays m_delays;
    bool m_simple; ///< panel-simple or panel-edp drives the panel, and not panel-lvds.
    LinuxLink m_linux;
    std::string m_driver;
    std::string m_unswitched; ///< Why the regulator does not switch Vcc; "" if it does.
    Knob m_startUp, m_offOn, m_lightOn, m_lightOff;
};

} // namespace

std::vector<PredictedInterval> predictSequence(const Project& project, const Survey& survey) {
    return SequenceModel(project, survey).predict();
}

void writeSequence(DeviceTree& tree, const Project& project, const Survey& survey) {
    SequenceModel(project, survey).write(tree);
}

const Rule& predictedRuleOf(Interval interval) {
    switch (interval) {
    case VccToData:
        return rules::predictedVccToData;
    case DataToBacklight:
        return rules::predictedDataToBacklight;
    case BacklightToDataOff:
        return rules::predictedBacklightToDataOff;
    case DataOffToVcc:
        return rules::predictedDataOffToVcc;
    default:
        return rules::predictedOffTime;
    }
}

} // namespace pb
