#include "core/checks/measured_checks.hpp"

#include "core/base/text.hpp"
#include "core/checks/groups.hpp"
#include "core/model/judge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace pb {

namespace {

constexpr std::string_view wrongSize = "The module shows a shifted or torn picture, or none.";

/// Rules that only a capture can answer, and whose limits follow from others.
constexpr std::array captureRules{
    Rule{"power.data_unpowered", "Data while Vcc is off", Dimension::Time, {}, "This can destroy the module."},
    Rule{.key = "supply.undershoot",
         .title = "Lowest supply voltage",
         .dimension = Dimension::Voltage,
         .ifLow = "This exceeds an absolute maximum rating and can destroy the module.",
         .absolute = true},
    Rule{.key = "timing.hactive",
         .title = "Active width",
         .dimension = Dimension::Pixels,
         .ifLow = wrongSize,
         .ifHigh = wrongSize,
         .perLink = true},
    Rule{"timing.vactive", "Active height", Dimension::Lines, wrongSize, wrongSize},
    Rule{"timing.line_jitter", "Line-to-line variation", Dimension::Pixels}};

const Rule& ruleForCapture(std::string_view key) {
    const auto own =
        std::find_if(captureRules.begin(), captureRules.end(), [&](const Rule& rule) { return rule.key == key; });
    return own != captureRules.end() ? *own : *findRule(key);
}

std::vector<Limit> limitsForCapture(const Panel& panel, std::string_view key) {
    const auto lowerEnd = [&](const char* rule) {
        const Limit* limit = panel.limit(rule);
        return limit && limit->min
                   ? std::vector{Limit{.min = limit->min, .basis = limit->min->basis, .section = limit->section}}
                   : std::vector<Limit>();
    };
    if (key == "power.data_unpowered")
        return {{.max = Bound{0, Basis::Derived}, .basis = Basis::Derived, .section = "the order of events"}};
    if (key == "supply.undershoot")
        return lowerEnd("supply.absolute");
    if (key == "supply.dip_level" && !panel.limit(key))
        return lowerEnd("supply.voltage");
    if (const Bound size{key == "timing.hactive" ? panel.width : panel.height, panel.displayBasis};
        key.ends_with("active"))
        return {{.min = size, .max = size, .basis = size.basis, .section = panel.displaySection}};
    return {panel.bands(key).begin(), panel.bands(key).end()};
}

Finding judgeCaptured(const Project& project, std::string_view key, std::optional<Rational> value) {
    for (const Interval interval : intervals)
        if (keyOf(interval) == key)
            return judgeInterval(project, interval, value);
    return judge(*project.panel, ruleForCapture(key), limitsForCapture(*project.panel, key), value);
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
    const Rational step = isCount(ruleForCapture(measured.rule).dimension)
                              ? 1
                              : decimalStep(std::max(measured.uncertainty / 5, std::abs(measured.value) * 1e-7));
    const Rational value = roundTo(measured.value, step);
    const Rational blur =
        measured.uncertainty > 0 ? step * (roundTo(measured.uncertainty, step / 100) / step).ceil() : 0;
    Finding finding = judgeCaptured(project, measured.rule, value);
    const std::string shown = formatQuantity(blur, finding.dimension);
    const bool cannotBeNegative = measured.rule == "power.vcc_rise" || measured.rule == "power.vcc_fall";
    const Status low =
        judgeCaptured(project, measured.rule, cannotBeNegative ? std::max<Rational>(value - blur, 0) : value - blur)
            .status;
    const Status high = judgeCaptured(project, measured.rule, value + blur).status;
    if (blur > 0)
        finding.message.insert(finding.message.find(';'), " ± " + shown);
    if (measured.atLeast)
        finding.message += " One of its edges is not in the capture, so it is longer still.";
    if (low != finding.status || high != finding.status) {
        finding.status = Status::Warn;
        finding.message +=
            " The uncertainty straddles the limit; measure again with a faster sample rate or less noise.";
    } else if (measured.clipped && finding.status == Status::Pass) {
        finding.status = Status::Warn;
        finding.message += " The instrument was over range here, so the true value is not known.";
    }
    finding.field.clear();
    finding.measured = true;
    finding.instances = {{finding.status, value, blur, measured.from, measured.to, measured.cycle}};
    return finding;
}

Report checkMeasurement(const Project& project, const Measurement& measurement) {
    std::vector<std::string_view> keys;
    keys.reserve(24);
    for (const Interval interval : intervals)
        keys.push_back(keyOf(interval));
    keys.insert(keys.end(), {"power.data_unpowered", "supply.voltage", "supply.ripple", "supply.absolute",
                             "supply.undershoot", "supply.dip_level", "supply.dip", "supply.rebound", "supply.inrush",
                             "timing.clock", "timing.rate", "timing.htotal", "timing.vtotal", "timing.hactive",
                             "timing.vactive", "timing.line_jitter", "timing.frame_jitter"});
    Report report;
    for (const std::string_view key : keys) {
        std::vector<Finding> all;
        for (const Measured& measured : measurement.values)
            if (measured.rule == key && (!measured.atLeast || exceedsItsMaximum(project, measured)))
                all.push_back(judgeMeasured(project, measured));
        std::stable_sort(all.begin(), all.end(), isWorse);
        Finding worst = all.empty() ? judgeCaptured(project, key, std::nullopt) : all.front();
        for (std::size_t i = 1; i < all.size(); ++i)
            worst.instances.push_back(all[i].instances.front());
        if (all.size() > 1 && worst.instances.front().cycle > 0 && worst.status != Status::Unchecked)
            worst.message +=
                fmt::format(" This is cycle {}, the worst of {}.", worst.instances.front().cycle, all.size());
        worst.message = replaced(worst.message, " is not given", " is not in the capture");
        worst.field.clear();
        worst.measured = true;
        report.findings.push_back(worst);
    }
    if (!measurement.doubts.empty())
        report.findings.push_back({.rule = "capture.doubts",
                                   .title = "Doubts about the capture",
                                   .status = Status::Warn,
                                   .message = join(measurement.doubts, " "),
                                   .measured = true});
    return report;
}

void checkCapture(const Project& project, Report& report) {
    if (!project.setup.measurement)
        return;
    for (Finding& finding : checkMeasurement(project, *project.setup.measurement).findings) {
        finding.rule.insert(0, measuredPrefix);
        finding.field = finding.rule;
        finding.message.insert(0, "Measured: ");
        report.findings.push_back(std::move(finding));
    }
}

} // namespace pb
