#include "core/checks/measured_checks.hpp"

#include "core/base/text.hpp"
#include "core/checks/groups.hpp"
#include "core/model/judge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace pb {

namespace {

/// For the rules whose limit follows from others; empty for one that has its own.
std::optional<std::vector<Limit>> borrowedLimit(const Panel& panel, const Rule& rule) {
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
    if (rule == rules::powerDataUnpowered)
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
    const auto borrowed = borrowedLimit(*project.panel, *rule);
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
    } else if (measured.clipped && finding.status == Status::Pass) {
        finding.status = Status::Warn;
        finding.flaw = Gap::Doubt;
        finding.remarks.emplace_back("The instrument was over range here, so the true value is not known.");
    }

    finding.instances = {{finding.status, value, blur, measured.from, measured.to, measured.cycle}};
    return finding;
}

Report checkMeasurement(const Project& project, const Measurement& measurement) {
    Report report;
    for (const RuleRef& rule : rulesToJudge(measurement)) {
        std::vector<Finding> all;
        for (const Measured& measured : measurement.values)
            if (measured.rule == rule && (!measured.atLeast || exceedsItsMaximum(project, measured)))
                all.push_back(judgeMeasured(project, measured));
        std::stable_sort(all.begin(), all.end(), isWorse);
        Finding worst = all.empty() ? judgeCaptured(project, rule, std::nullopt) : all.front();
        for (std::size_t i = 1; i < all.size(); ++i)
            worst.instances.push_back(all[i].instances.front());
        if (all.size() > 1 && worst.instances.front().cycle > 0 && worst.status != Status::Unchecked)
            worst.remarks.push_back(
                fmt::format("This is cycle {}, the worst of {}.", worst.instances.front().cycle, all.size()));
        if (worst.value && !measurement.doubts.empty())
            worst.flaw = Gap::Doubt;
        report.findings.push_back(worst);
    }
    if (!measurement.doubts.empty())
        report.findings.push_back({.rule = rules::captureDoubts,
                                   .origin = Origin::Capture,
                                   .status = Status::Warn,
                                   .statement = join(measurement.doubts, " ")});
    return report;
}

} // namespace pb
