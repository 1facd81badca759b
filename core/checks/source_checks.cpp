#include "core/base/text.hpp"
#include "core/checks/groups.hpp"
#include "core/model/judge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

namespace pb {

namespace {

constexpr std::string_view sourceRefuses = "The driver rejects the mode, or the source sends something else.";

class SourceChecks {
public:
    SourceChecks(const Project& project, Report& report)
        : m_project(project), m_source(*project.setup.source), m_links(project.panel->link.links), m_report(report) {}

    void checkLinks() {
        Finding links = start("source.links", "Links of the source", "source");
        links.value = m_links;
        links.max = m_source.links;
        const bool lvds = m_project.panel->link.lvds();
        const bool speaks = std::any_of(m_source.mappings.begin(), m_source.mappings.end(),
                                        [&](Mapping mapping) { return isLvds(mapping) == lvds; });
        links.message =
            fmt::format("The module needs {}; {} has {} ({}).", m_project.panel->link.summary(), m_source.name,
                        !speaks               ? "no such output"
                        : m_source.links == 1 ? "one link"
                                              : counted(m_source.links, "link"),
                        authority());
        add(links, speaks && m_links <= m_source.links, "It cannot drive this module; choose another source.");

        Finding mapping = start("source.mapping", "Mappings of the source", "link.mapping");
        mapping.choice = nameOf(m_project.setup.mapping);
        std::vector<std::string> names;
        names.reserve(m_source.mappings.size());
        for (const Mapping each : m_source.mappings)
            names.emplace_back(nameOf(each));
        mapping.message = fmt::format("The setup sends {}; {} can send {} ({}).", mapping.choice, m_source.name,
                                      join(names), authority());
        add(mapping, std::find(names.begin(), names.end(), mapping.choice) != names.end(), sourceRefuses);
        if (m_project.setup.linksSwapped)
            checkOrder();
    }

    void checkClocks() {
        const Timing made = m_project.achieved();
        checkAchieved(made);
        Limit range = m_source.clockLimit(m_links) ? *m_source.clockLimit(m_links)
                                                   : Limit{.basis = m_source.basis, .section = m_source.driver};
        const auto& lowest = m_source.clock.lowest;
        const bool unreachable = lowest && m_project.setup.timing.clock.count < lowest->count;
        if (lowest && !range.tooLow(lowest->si()))
            range.min = Bound{lowest->si(), m_source.basis};
        addLimit({"source.clock", "Source clock", Dimension::Frequency, "This clock is not reachable.", sourceRefuses,
                  "timing.clock"},
                 range, (unreachable ? m_project.setup.timing : made).clock.si());
        if (const Limit* dsi = m_source.limit("dsi_clock"))
            addLimit({"source.dsi_clock", "DSI clock", Dimension::Frequency, sourceRefuses, sourceRefuses,
                      "source.dsi_lanes"},
                     *dsi, made.clock.si() * dsiClockRatio(m_project.setup.dsiLanes));
    }

    void checkRegisters() {
        if (const Limit* width = m_source.limit("width"))
            addLimit({"source.width", "Width", Dimension::Pixels, sourceRefuses, sourceRefuses, "source"}, *width,
                     m_project.panel->width);
        if (m_source.widthStep > 1)
            addMultiple("source.alignment", "Width", "source", m_project.panel->width, m_source.widthStep);
        for (const Porch& porch : porches) {
            const auto limit = m_source.porchLimit(porch.name, m_links);
            if (!limit)
                continue;
            const std::string key = "source." + std::string(porch.name);
            const std::string field = porch.key();
            const Rule& rule = *findRule(field);
            const auto most =
                static_cast<std::uint64_t>(m_source.limit(porch.name)->max.value_or(Bound{}).value.floor());
            const std::string overflow =
                most > 0 && std::has_single_bit(most + 1)
                    ? fmt::format("It does not fit the source's {}-bit register, so another value is sent.",
                                  std::bit_width(most))
                    : std::string(sourceRefuses);
            addLimit({key, rule.title, rule.dimension, sourceRefuses, overflow, field}, *limit,
                     porch.of(m_project.setup.timing));
        }
        if (const int step = m_source.porchStep(m_links); step > 1) {
            const auto odd = std::find_if(porches.begin(), porches.begin() + 2, [&](const Porch& porch) {
                return porch.of(m_project.setup.timing) % step != 0;
            });
            addMultiple("source.porch_alignment", findRule(odd->key())->title, odd->key(),
                        odd->of(m_project.setup.timing), step);
        }
    }

private:
    std::string authority() const { return m_source.basis == Basis::Assumed ? "assumed" : m_source.driver; }

    Finding start(const char* rule, std::string_view title, const std::string& field) const {
        return {.rule = rule,
                .title = std::string(title),
                .field = field,
                .basis = m_source.basis,
                .reference = m_source.driver};
    }

    void add(Finding finding, bool holds, std::string_view consequence) {
        conclude(finding, holds, consequence);
        m_report.findings.push_back(std::move(finding));
    }

    void addLimit(const Rule& rule, const Limit& limit, Rational value) {
        m_report.findings.push_back(judge(*m_project.panel, rule, {&limit, 1}, value));
    }

    void addMultiple(const char* rule, std::string_view title, const std::string& field, int value, int step) {
        Finding finding = start(rule, title, field);
        finding.dimension = Dimension::Pixels;
        finding.value = value;
        finding.message =
            fmt::format("{} is {}; {} needs a multiple of {} ({}).", title, value, m_source.name, step, authority());
        add(finding, value % step == 0, sourceRefuses);
    }

    void checkOrder() {
        Finding order = start("source.link_order", "Link order", "link.order");
        order.choice = "swapped";
        order.message = fmt::format("The board swaps the links; {} {} ({}).", m_source.name,
                                    !m_source.swapsLinks   ? "is not known to allow that"
                                    : *m_source.swapsLinks ? "allows that"
                                                           : "refuses that",
                                    authority());
        if (m_source.swapsLinks)
            conclude(order, *m_source.swapsLinks, sourceRefuses);
        m_report.findings.push_back(order);
    }

    /// Another clock is no fault in itself, as every other rule judges the one that is made. It only warns.
    void checkAchieved(const Timing& made) {
        const Timing& asked = m_project.setup.timing;
        Finding finding = start("source.achieved", "Achieved clock", "timing.clock");
        finding.dimension = Dimension::Frequency;
        finding.value = made.clock.si();
        const std::string clock = formatQuantity(made.clock.si(), Dimension::Frequency);
        if (made == asked && m_source.clock.kind == ClockTree::Unknown) {
            finding.message = fmt::format("The profile of {} does not describe the board's clock tree. The checks take "
                                          "{} to be made exactly; measure it.",
                                          m_source.name, clock);
        } else if (made == asked) {
            finding.status = Status::Pass;
            finding.message = fmt::format("{} makes {} exactly ({}).", m_source.name, clock, authority());
        } else {
            finding.status =
                (made.clock.si() / asked.clock.si() - 1).abs() > Rational(1, 1000) ? Status::Warn : Status::Pass;
            finding.consequence = "Every check uses that clock.";
            finding.message =
                fmt::format("Asked for {}, {} makes {}, which gives {} ({}). {}",
                            formatQuantity(asked.clock.si(), Dimension::Frequency), m_source.name, clock,
                            formatRounded(made.frameRate(), Dimension::Frequency, 2), authority(), finding.consequence);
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
    checks.checkClocks();
    checks.checkRegisters();
}

} // namespace pb
