#include "core/checks/groups.hpp"
#include "core/links/reference_codec.hpp"
#include "core/model/judge.hpp"
#include "core/model/link_type.hpp"
#include "core/rules/sentence.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {
namespace {

/// What the module makes of two gray levels, worked out by the codec itself.
std::string mappingDamage(const LinkFormat& sent, const LinkFormat& expected) {
    if (!expected.type().codec())
        return "Colours come out wrong.";
    const int bits = expected.mapping.depth;
    const auto seen = [&](int code) {
        const Pixel pixel = convertDepth(grayPixel(code), bits, sent.mapping.depth);
        return channelOf(decodePixel(expected, encodePixel(sent, pixel, {.de = true})), 0);
    };
    const int middle = 1 << (bits - 1);
    return fmt::format("Colours come out wrong: gray {} shows as {}, and white as {}.", middle, seen(middle),
                       seen(maxCode(bits)));
}

/// Spreading swings the clock both ways. The sheets limit depth and rate, so leaving the clock range only warns.
Finding checkSpreadExcursion(const Project& project) {
    const Panel& panel = *project.panel;

    std::optional<Rational> extreme;
    if (project.setup.spread) {
        const Rational clock = project.achieved().clock.si();
        const Rational swing = clock * project.setup.spread->si();
        const Limit* limit = panel.limit(rules::timingClock);
        const bool lowIsWorse =
            limit && limit->bounded() && limit->margin(clock - swing) < limit->margin(clock + swing);
        extreme = lowIsWorse ? clock - swing : clock + swing;
    }
    Finding finding = judge(panel, rules::linkSpreadClock, project.bands(rules::timingClock), extreme);
    if (project.setup.spread == Ppm{0}) {
        finding.status = Status::Unchecked;
        finding.margin = finding.value = std::nullopt;
        finding.consequence.clear();
        finding.yardstick.reset();
        finding.statement = "The clock is not spread, so it has no excursion to check.";
    }
    if (finding.status == Status::Fail)
        finding.status = Status::Warn;
    return finding;
}

} // namespace

Finding judgeMapping(const Project& project, Mapping sent) {
    const Panel& panel = *project.panel;
    const LinkFormat expected = project.expected();
    Finding finding = linkFinding(panel, rules::linkMapping, sent.name);
    if (!panel.mappingKnown) {
        finding.basis.reset();
        finding.wanted = "unknown";
        finding.statement = fmt::format("The source sends {}; the module's colour depth is not known.", sent.name);
        return finding;
    }
    finding.basis = panel.mappingBasis;
    finding.wanted = expected.mapping.name;
    const std::string strap =
        panel.strap ? fmt::format("with {} {}, ", panel.strap->name, project.setup.strapHigh ? "high" : "low") : "";
    finding.statement = fmt::format("The source sends {}; {}the module reads {} ({}).", sent.name, strap,
                                    expected.mapping.name, authorityOf(finding));
    finding.conclude(sent == expected.mapping);
    if (finding.broken())
        finding.consequence = mappingDamage(panel.link.type().carrying(panel.link, sent), expected);
    return finding;
}

void checkLink(const Project& project, Report& report) {
    const LinkFacts& facts = project.panel->link.type().facts();
    for (const Need& need : facts.needs) {
        if (project.panel->needed(*need.rule) ||
            std::count(report.alsoEssential.begin(), report.alsoEssential.end(), need.rule) > 0) {
            report.findings.push_back(judgeNeed(project, need));
        } else if (need.rule == rules::linkDePolarity && project.setup.deLow() && facts.carrier == Carrier::Pairs) {
            Finding finding = linkFinding(*project.panel, rules::linkDePolarity, "negative");
            finding.statement =
                "DE is inverted: the source sends it active low, and on this kind of link it is active high.";
            finding.conclude(false);
            report.findings.push_back(finding);
        }
    }
    report.findings.push_back(judgeLinkCount(*project.panel, project.sent().links));
    report.findings.push_back(judgeMapping(project, project.setup.mapping));
    project.panel->link.type().check(project, report);
    if (!facts.unmodelled.empty())
        report.findings.push_back({.rule = rules::linkUnmodelled, .statement = std::string(facts.unmodelled)});
    report.findings.push_back(judge(project, rules::linkSpread, siOf(project.setup.spread)));
    report.findings.push_back(judge(project, rules::linkSpreadRate, siOf(project.setup.spreadRate)));
    report.findings.push_back(checkSpreadExcursion(project));
}

} // namespace pb
