#include "core/base/text.hpp"
#include "core/checks/groups.hpp"
#include "core/model/judge.hpp"
#include "core/model/link_type.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

namespace pb {

namespace {

/// A clock that is further from the request than this warns.
const Rational clockTolerance(1, 1000);

class SourceChecks {
public:
    SourceChecks(const Project& project, Report& report)
        : m_project(project), m_source(*project.setup.source), m_links(project.panel->link.links), m_report(report) {}

    void checkLinks() {
        Finding links = start(rules::sourceLinks);
        links.value = m_links;
        links.max = m_source.links;
        const bool speaks = m_source.speaks(m_project.panel->link.type());
        const std::string outputs = m_source.links == 1 ? "one link" : counted(m_source.links, "link");
        links.statement = fmt::format("The module needs {}; {} has {} ({}).", m_project.panel->link.summary(),
                                      m_source.name, speaks ? outputs : "no such output", authority());
        add(links, speaks && m_links <= m_source.links);
        // Even a profile of assumed figures stands for a source with just these outputs.
        if (!speaks)
            m_report.findings.back().status = Status::Fail;

        Finding mapping = start(rules::sourceMapping);
        mapping.choice = m_project.setup.mapping.name;
        std::vector<std::string> names;
        names.reserve(m_source.mappings.size());
        for (const Mapping& each : m_source.mappings)
            names.emplace_back(each.name);
        mapping.statement = fmt::format("The setup sends {}; {} can send {} ({}).", mapping.choice, m_source.name,
                                        join(names), authority());
        add(mapping, std::find(names.begin(), names.end(), mapping.choice) != names.end());
        if (m_project.setup.linksSwapped)
            checkOrder();
    }

    /// Of a parallel bus.
    void checkSignals() {
        const Setup& setup = m_project.setup;
        if (const auto edge = setup.value(syncEdgeKey); m_source.oneEdge && edge && edge != setup.value(clockEdgeKey)) {
            Finding finding = start(rules::sourceSyncEdge);
            finding.statement =
                fmt::format("HS and VS are planned on another edge than the data; {} has one for all ({}).",
                            m_source.name, authority());
            add(finding, false);
        }
        if (!m_source.logic)
            return;
        Finding level = judge(m_project, rules::logicAbsolute, *m_source.logic);
        if (const Finding high = judge(m_project, rules::logicHigh, *m_source.logic);
            level.status == Status::Unchecked || (high.broken() && high.status < level.status))
            level = high;
        // An input seldom bears more than its supply and a diode's drop.
        if (const Limit* supply = m_project.panel->limit(rules::supplyVoltage);
            !level.max && !level.broken() && supply && supply->tooHigh(*m_source.logic - Rational(3, 10))) {
            level.status = Status::Warn;
            level.remarks.emplace_back("That is above the module's logic supply. Enter its logic limits.");
        }
        if (level.status == Status::Pass && !level.max) {
            level.status = Status::Unchecked;
            level.remarks.emplace_back("The most that the module's inputs bear is not known.");
        }
        level.rule = rules::sourceLogic;
        level.field.clear();
        level.consequence = level.broken() && !(level.value < level.min) ? rules::sourceLogic.ifLow : level.consequence;
        m_report.findings.push_back(level);
    }

    void checkClocks() {
        const Timing made = m_project.achieved();
        checkAchieved(made);
        if (m_source.clock.separate)
            checkSerialClock(made);
        Limit range = m_source.clockLimit(m_links) ? *m_source.clockLimit(m_links)
                                                   : Limit{.basis = m_source.basis, .section = m_source.driver};
        const auto& lowest = m_source.clock.lowest;
        const bool unreachable = lowest && m_project.setup.timing.clock.count < lowest->count;
        if (lowest && !range.tooLow(lowest->si()))
            range.min = Bound{lowest->si(), m_source.basis};
        addLimit(rules::sourceClock, range, (unreachable ? m_project.setup.timing : made).clock.si());
        if (const auto rate = m_project.setup.value(linkRateKey); rate && m_source.limit("link_rate"))
            addLimit(rules::sourceLinkRate, *m_source.limit("link_rate"), *rate);
        if (const Limit* dsi = m_source.limit("dsi_clock");
            dsi && m_project.panel->link.type().facts().carrier != Carrier::Packets)
            addLimit(rules::sourceDsiClock, *dsi, made.clock.si() * dsiClockRatio(m_project.setup.dsiLanes));
    }

    void checkRegisters() {
        if (const Limit* width = m_source.limit("width"))
            addLimit(rules::sourceWidth, *width, m_project.panel->width);
        if (m_source.widthStep > 1)
            addMultiple(rules::sourceAlignment, rules::sourceAlignment, m_project.panel->width, m_source.widthStep);
        for (const Porch& porch : porches) {
            const auto limit = m_source.porchLimit(porch, m_links);
            if (!limit)
                continue;
            const int value = porch.of(m_project.setup.timing);
            addLimit(porch.sourceRule, *limit, value);
            const auto most =
                static_cast<std::uint64_t>(m_source.limit(porch.rule.name())->max.value_or(Bound{}).value.floor());
            if (limit->tooHigh(value) && most > 0 && std::has_single_bit(most + 1))
                m_report.findings.back().consequence = fmt::format(
                    "It does not fit the source's {}-bit register, so another value is sent.", std::bit_width(most));
        }
        if (const int step = m_source.porchStep(m_links); step > 1) {
            const auto odd = std::find_if(porches.begin(), porches.begin() + 2, [&](const Porch& porch) {
                return porch.of(m_project.setup.timing) % step != 0;
            });
            addMultiple(rules::sourcePorchAlignment, odd->rule, odd->of(m_project.setup.timing), step);
        }
    }

private:
    std::string authority() const { return m_source.basis == Basis::Assumed ? "assumed" : m_source.driver; }

    Finding start(const Rule& rule) const {
        Finding finding = findingOn(rule);
        finding.basis = m_source.basis;
        finding.reference = m_source.driver;
        return finding;
    }

    void add(Finding finding, bool holds) {
        finding.conclude(holds);
        m_report.findings.push_back(std::move(finding));
    }

    void addLimit(const Rule& rule, const Limit& limit, Rational value) {
        m_report.findings.push_back(judge(*m_project.panel, rule, {limit}, value));
    }

    /// `subject` is what must be a multiple.
    void addMultiple(const Rule& rule, const Rule& subject, int value, int step) {
        Finding finding = start(rule);
        finding.field = subject.field;
        finding.value = value;
        finding.statement = fmt::format("{} is {}; {} needs a multiple of {} ({}).", subject.title, value,
                                        m_source.name, step, authority());
        add(finding, value % step == 0);
    }

    void checkSerialClock(const Timing& made) {
        const Setup& setup = m_project.setup;
        const Rational ratio(m_source.clock.step, m_links);
        Finding finding = start(rules::sourceSerialClock);
        finding.value = m_source.serialClock(setup.timing.clock, m_links, setup.sourcePll);
        finding.statement = fmt::format(
            "{} rounds its two clocks separately: the pixel clock to {}, and the serial clock to {} × {} ({}).",
            m_source.name, formatRounded(made.clock.si(), Dimension::Frequency), formatNumber(ratio),
            formatRounded(*finding.value / ratio, Dimension::Frequency), authority());
        add(finding, (*finding.value / ratio - made.clock.si()).abs() < 1);
    }

    void checkOrder() {
        Finding order = start(rules::sourceLinkOrder);
        order.choice = "swapped";
        std::string_view stance = "is not known to allow that";
        if (m_source.swapsLinks) {
            stance = *m_source.swapsLinks ? "allows that" : "refuses that";
            order.conclude(*m_source.swapsLinks);
        }
        order.statement = fmt::format("The board swaps the links; {} {} ({}).", m_source.name, stance, authority());
        m_report.findings.push_back(order);
    }

    /// Another clock is no fault in itself, as every other rule judges the one that is made. It only warns.
    void checkAchieved(const Timing& made) {
        const Timing& asked = m_project.setup.timing;
        Finding finding = start(rules::sourceAchieved);

        finding.value = made.clock.si();
        const std::string clock = formatQuantity(made.clock.si(), Dimension::Frequency);
        if (made == asked && m_source.clock.kind == ClockTree::Unknown) {
            finding.statement =
                fmt::format("The profile of {} does not describe the board's clock tree. The checks take "
                            "{} to be made exactly; measure it.",
                            m_source.name, clock);
        } else if (made == asked) {
            finding.status = Status::Pass;
            finding.statement = fmt::format("{} makes {} exactly ({}).", m_source.name, clock, authority());
        } else {
            finding.status = passIf((made.clock.si() / asked.clock.si() - 1).abs() <= clockTolerance, Status::Warn);
            finding.consequence = rules::sourceAchieved.ifLow;
            finding.statement =
                fmt::format("Asked for {}, {} makes {}, which gives {} ({}).",
                            formatQuantity(asked.clock.si(), Dimension::Frequency), m_source.name, clock,
                            formatRounded(made.frameRate(), Dimension::Frequency, 2), authority());
        }
        m_report.findings.push_back(finding);
    }

    const Project& m_project;
    const Source& m_source;
    int m_links;
    Report& m_report;
};

} // namespace

void checkSource(const Project& project, Report& report) {
    if (!project.setup.source)
        return;
    SourceChecks checks(project, report);
    checks.checkLinks();
    // The limits of another kind of output say nothing of this module.
    if (!project.setup.source->speaks(project.panel->link.type()))
        return;
    checks.checkSignals();
    checks.checkClocks();
    checks.checkRegisters();
}

} // namespace pb
