
#include "app/cli/findings_text.hpp"

#include "core/base/text.hpp"

#include <fmt/format.h>

namespace pb::cli {
namespace {

/// Where a plan has evidence beside it, each gets its line, under one that no reader can take for more than both allow.
std::string headlines(const std::string& title, const Report& report) {
    if (report.ofBench || report.pieces.empty() || report.essential != report.vital(false))
        return fmt::format("{}: {}\n", title, report.verdict().headline());
    const Verdict plan = report.plan();
    const Verdict bench = report.bench();
    const std::string top =
        report.passes() ? fmt::format("plan: {}; bench: {}", plan.brief(), bench.brief()) : report.verdict().outcome();
    return fmt::format("{}: {}\n  Plan: {}\n  Bench: {}\n", title, top, plan.headline(), bench.headline());
}

std::string linesOf(const Finding& finding, bool severalPieces) {
    const std::string from = severalPieces && !finding.besidePlan && !finding.evidence.empty()
                                 ? " From " + inQuotes(finding.evidence) + "."
                                 : "";
    std::string text =
        fmt::format("  {:<9} {}: {}{}\n", uppered(nameOf(finding.status)), finding.key(), finding.message(), from);
    if (finding.margin && finding.status != Status::Unchecked)
        text += fmt::format("{:12}Margin: {}\n", "", formatRounded(*finding.margin, finding.dimension));
    for (const Finding::Instance& each : finding.instances)
        if (finding.instances.size() > 1 && each.cycle > 0 && finding.rule->topic == Topic::Power)
            text +=
                fmt::format("{:12}Cycle {}{}: {} ± {}, {}\n", "", each.cycle,
                            severalPieces ? " of " + each.evidence : "", formatQuantity(each.value, finding.dimension),
                            formatQuantity(each.uncertainty, finding.dimension), nameOf(each.status));
    for (const auto& fix : {finding.fix, finding.alternative}) {
        if (!fix)
            continue;
        text += fmt::format("{:12}{}: {}, with", "", fix == finding.fix ? "Fix" : "Or", fix->label);
        for (const Assignment& change : fix->changes)
            text += fmt::format(" --set {}={}", change.key, replaced(change.value, " ", ""));
        text += '\n';
    }
    return text;
}

} // namespace

std::string findingsText(const std::string& title, const Report& report, bool withPasses) {
    std::string text = headlines(title, report);
    std::size_t unmeasured = 0;
    for (const Finding* finding : report.byGravity()) {
        const bool notMeasured = finding->status == Status::Unchecked && finding->measured() && !finding->value;
        unmeasured += notMeasured && !withPasses ? 1 : 0;
        if (withPasses || (finding->status != Status::Pass && !notMeasured))
            text += linesOf(*finding, report.pieces.size() > 1);
    }
    if (unmeasured > 0)
        text += fmt::format("  UNCHECKED {} for want of a measured value; --all lists them.\n",
                            counted(unmeasured, "more rule"));
    const std::string least = report.leastMargin();
    return text + fmt::format("  {} passed. Proof: {}.{}\n", counted(report.count(Status::Pass), "rule"),
                              nameOf(report.verdict().level()), least.empty() ? "" : " " + least + ".");
}

std::string notesText(const std::vector<std::string>& notes) {
    std::string text;
    for (const std::string& note : notes)
        text += "  " + note + "\n";
    return text;
}

} // namespace pb::cli
