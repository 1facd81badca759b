#include "core/checks/measured_checks.hpp"

#include "core/base/text.hpp"
#include "core/checks/groups.hpp"
#include "core/model/judge.hpp"
#include "core/model/link_type.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace pb {

namespace {

/// For the rules whose limit follows from others; empty for one that has its own.
std::optional<std::vector<Limit>> borrowedLimit(const Project& project, const Rule& rule) {
    const Panel& panel = *project.panel;
    const auto sumOfMinima = [&](const Rule& first, const Rule& second) {
        Limit sum{.min = Bound{0, Basis::Derived}, .basis = Basis::Derived, .section = "the order of events"};
        for (const Rule* part : {&first, &second}) {
            if (const auto bands = project.bands(*part); !bands.empty() && bands[0].min && bands[0].min->value > 0) {
                sum.min = Bound{sum.min->value + bands[0].min->value, std::max(sum.basis, bands[0].min->basis)};
                sum.basis = sum.min->basis;
                sum.section = bands[0].section;
            }
        }
        return std::vector{sum};
    };
    const auto lowerEnd = [&](const Rule& other) {
        const Limit* limit = panel.limit(other);
        return limit && limit->min
                   ? std::vector{Limit{.min = limit->min, .basis = limit->min->basis, .section = limit->section}}
                   : std::vector<Limit>();
    };
    const auto exactly = [&](int pixels) {
        const Bound size{pixels, panel.displayBasis};
        return std::vector{Limit{.min = size, .max = size, .basis = size.basis, .section = panel.displaySection}};
    };
    if (rule == rules::powerVccToLight)
        return sumOfMinima(rules::powerVccToData, rules::powerDataToBacklight);
    if (rule == rules::powerLightToVcc)
        return sumOfMinima(rules::powerBacklightToDataOff, rules::powerDataOffToVcc);
    if (rule == rules::powerDataUnpowered || rule == rules::powerLightUnpowered || rule == rules::powerLightUndriven)
        return std::vector{
            Limit{.max = Bound{0, Basis::Derived}, .basis = Basis::Derived, .section = "the order of events"}};
    if (rule == rules::supplyUndershoot)
        return lowerEnd(rules::supplyAbsolute);
    if (rule == rules::supplyDipLevel && !panel.limit(rule))
        return lowerEnd(rules::supplyVoltage);
    if (rule == rules::timingHactive)
        return exactly(panel.width);
    if (rule == rules::timingVactive)
        return exactly(panel.height);
    return std::nullopt;
}

Finding judgeCaptured(const Project& project, const RuleRef& rule, std::optional<Rational> value) {
    const auto borrowed = borrowedLimit(project, *rule);
    Finding finding = borrowed ? judge(*project.panel, rule, *borrowed, value) : judge(project, rule, value);
    finding.origin = Origin::Capture;
    finding.field.clear();
    return finding;
}

/// Those that a capture is expected to answer, then any other that it has a value for.
std::vector<RuleRef> rulesToJudge(const Measurement& measurement) {
    std::vector<RuleRef> all = allRules();
    std::erase_if(all, [](const RuleRef& rule) { return rule->capturePlace == 0; });
    std::sort(all.begin(), all.end(),
              [](const RuleRef& a, const RuleRef& b) { return a->capturePlace < b->capturePlace; });
    for (const Measured& measured : measurement.values)
        if (std::find(all.begin(), all.end(), measured.rule) == all.end())
            all.push_back(measured.rule);
    return all;
}

bool exceedsItsMaximum(const Project& project, const Measured& measured) {
    const auto most = judgeCaptured(project, measured.rule, std::nullopt).max;
    return most && measured.value - measured.uncertainty > most->toDouble();
}

void doubtFinding(Finding& finding, const Caveat& caveat) {
    finding.flaw = Gap::Doubt;
    if (!caveat.undermines || finding.status != Status::Fail)
        return;
    finding.status = finding.instances.front().status = Status::Warn;
    finding.remarks.emplace_back("The fault may be the capture's own; see the doubts about it.");
}

/// Lanes that carry packets come alive before the video and outlast it, and a probe cannot tell one from the other.
void doubtStartOfVideo(const Project& project, Finding& finding) {
    const auto interval = intervalOf(*finding.rule);
    if (project.panel->link.type().facts().carrier != Carrier::Packets || finding.status != Status::Pass ||
        (interval != Interval::DataToBacklight && interval != Interval::BacklightToDataOff) ||
        finding.min <= Rational(0))
        return;
    finding.status = Status::Warn;
    finding.flaw = Gap::Doubt;
    finding.remarks.push_back(fmt::format(
        "The lanes are active before and after valid video, so it may be shorter. If you know it, type it as {}.",
        measuredKey(*finding.rule)));
}

/// Of two values of one rule.
bool isWorse(const Finding& a, const Finding& b) {
    if (a.status != b.status)
        return a.status < b.status;
    return a.margin && b.margin ? *a.margin < *b.margin : *a.value > *b.value;
}

} // namespace

Finding judgeMeasured(const Project& project, const Measured& measured) {
    // Digits far below the uncertainty would only look exact.
    const Rational step = isCount(measured.rule->dimension)
                              ? 1
                              : decimalStep(std::max(measured.uncertainty / 5, std::abs(measured.value) * 1e-7));
    const Rational value = roundTo(measured.value, step);
    const Rational blur =
        measured.uncertainty > 0 ? step * (roundTo(measured.uncertainty, step / 100) / step).ceil() : 0;
    Finding finding = judgeCaptured(project, measured.rule, value);

    const bool cannotBeNegative = measured.rule == rules::powerVccRise || measured.rule == rules::powerVccFall;
    const Status low =
        judgeCaptured(project, measured.rule, cannotBeNegative ? std::max<Rational>(value - blur, 0) : value - blur)
            .status;
    const Status high = judgeCaptured(project, measured.rule, value + blur).status;

    if (measured.atLeast)
        finding.remarks.emplace_back("One of its edges is not in the capture, so it is longer still.");
    if (low != finding.status || high != finding.status) {
        finding.status = Status::Warn;
        finding.flaw = Gap::Doubt;
        finding.remarks.emplace_back(
            "The uncertainty straddles the limit; measure again with a faster sample rate or less noise.");
    } else if (measured.clipped &&
               (finding.status == Status::Pass || (measured.value > 0 && finding.min && value < *finding.min))) {
        finding.status = Status::Warn;
        finding.flaw = Gap::Doubt;
        finding.margin.reset();
        finding.remarks.emplace_back("The instrument was over range here, so the true value is not known.");
    }

    doubtStartOfVideo(project, finding);
    finding.instances = {{finding.status, value, blur, measured.from, measured.to, measured.cycle}};
    return finding;
}

Report checkMeasurement(const Project& project, const Measurement& measurement) {
    Report report;
    const std::vector<Caveat> caveats = measurement.allCaveats();
    for (const RuleRef& rule : rulesToJudge(measurement)) {
        std::vector<Finding> all;
        for (const Measured& measured : measurement.values)
            if (measured.rule == rule && (!measured.atLeast || exceedsItsMaximum(project, measured)))
                all.push_back(judgeMeasured(project, measured));
        for (const Caveat& caveat : caveats)
            if (std::find(caveat.rules.begin(), caveat.rules.end(), rule) != caveat.rules.end())
                for (Finding& finding : all)
                    doubtFinding(finding, caveat);
        std::stable_sort(all.begin(), all.end(), isWorse);
        Finding worst = all.empty() ? judgeCaptured(project, rule, std::nullopt) : all.front();
        for (std::size_t i = 1; i < all.size(); ++i)
            worst.instances.push_back(all[i].instances.front());
        if (all.size() > 1 && worst.instances.front().cycle > 0 && worst.status != Status::Unchecked)
            worst.remarks.push_back(
                fmt::format("This is cycle {}, the worst of {}{}.", worst.instances.front().cycle, all.size(),
                            std::cmp_greater(worst.instances.front().cycle, all.size()) ? " values" : ""));

        report.findings.push_back(worst);
    }
    std::vector<std::string> causes(caveats.size());
    std::transform(caveats.begin(), caveats.end(), causes.begin(), std::mem_fn(&Caveat::text));
    if (!causes.empty())
        report.findings.push_back({.rule = rules::captureDoubts,
                                   .origin = Origin::Capture,
                                   .status = Status::Warn,
                                   .statement = join(causes, " ")});
    return report;
}

} // namespace pb
