

#include "core/rules/report.hpp"

#include "core/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace pb {

namespace {

/// Rules that together prove another, where a sheet limits them instead.
std::vector<std::vector<RuleRef>> standInsFor(const Rule& rule) {
    if (rule == rules::timingClock)
        return {{rules::timingPeriod}};
    for (const AxisRules& axis : {axisRules(true), axisRules(false)})
        if (rule == axis.total)
            return {{axis.blank}, {axis.front, axis.sync, axis.back}};
    return {};
}

std::optional<Gap> gapOf(const Report& report, const Rule& rule, bool measured) {
    const Finding* own = report.find(rule, measured);
    const auto isProven = [&](const RuleRef& other) {
        const Finding* finding = report.find(*other, measured);
        return finding && !finding->excused && !finding->gap();
    };
    for (const std::vector<RuleRef>& others : standInsFor(rule))
        if (std::all_of(others.begin(), others.end(), isProven))
            return std::nullopt;
    if (own)
        return own->gap();
    // What the plan has no sure limit for, no measurement can prove.
    const Finding* planned = report.find(rule, false);
    const std::optional<Gap> ofLimit = planned ? planned->gap() : std::nullopt;
    return ofLimit && *ofLimit < Gap::NoValue ? *ofLimit : (measured ? Gap::NoValue : Gap::NoLimit);
}

} // namespace

std::size_t Report::count(Status status) const {
    return std::count_if(findings.begin(), findings.end(), [&](const Finding& f) { return f.status == status; });
}

bool Report::judgedAnything() const {
    return std::any_of(findings.begin(), findings.end(), [](const Finding& f) {
        return f.status != Status::Unchecked && (f.value || !f.choice.empty());
    });
}

std::vector<RuleRef> Report::vital(bool measured) const {
    std::vector<RuleRef> all = essentialRules();
    for (const RuleRef& rule : alsoEssential)
        if (!measured || rule->field == rule->key)
            all.push_back(rule);
    return all;
}

Verdict Report::plan() const {
    return verdictOn(vital(false), false, [](const Finding& f) { return !f.measured(); });
}

Verdict Report::bench() const {
    return verdictOn(vital(true), true, &Finding::measured);
}

Verdict Report::verdictOn(const std::vector<RuleRef>& wanted, bool measured, const Choice& among) const {
    Verdict verdict{.measured = measured};
    for (const Finding& f : findings) {
        if (among && !among(f))
            continue;
        verdict.failures += f.status == Status::Fail ? 1 : 0;
        verdict.warnings += f.status == Status::Warn ? 1 : 0;
        verdict.waivers += f.status == Status::Waived ? 1 : 0;
    }
    for (const RuleRef& rule : wanted) {
        if (std::any_of(findings.begin(), findings.end(),
                        [&](const Finding& f) { return f.excused && f.rule == rule; }))
            continue;
        if (const auto gap = gapOf(*this, *rule, measured))
            verdict.missing.push_back({rule, *gap});
        else
            ++verdict.proven;
    }
    return verdict;
}

const Finding* Report::find(std::string_view key) const {
    const auto found = std::find_if(findings.begin(), findings.end(), [&](const Finding& f) {
        return f.besidePlan ? f.key() == key : f.rule->key == key;
    });
    return found == findings.end() ? nullptr : &*found;
}

const Report::Piece* Report::piece(std::string_view name) const {
    const auto found = std::find_if(pieces.begin(), pieces.end(), [&](const Piece& each) { return each.name == name; });
    return found == pieces.end() ? nullptr : &*found;
}

const Finding* Report::find(const Rule& rule, bool measured) const {
    const auto found = std::find_if(findings.begin(), findings.end(),
                                    [&](const Finding& f) { return f.measured() == measured && f.rule == rule; });
    return found == findings.end() ? nullptr : &*found;
}

std::optional<Status> Report::worst(const Choice& among) const {
    std::optional<Status> result;
    for (const Finding& f : findings)
        if (f.status != Status::Unchecked && (!among || among(f)))
            result = std::min(result.value_or(Status::Pass), f.status);
    return result;
}

std::optional<Status> Report::worstAt(std::string_view settingKey) const {
    return worst(
        [&](const Finding& f) { return f.field == settingKey || (!f.besidePlan && f.rule->key == settingKey); });
}

std::vector<const Finding*> Report::byGravity() const {
    std::vector<const Finding*> sorted;
    for (const Finding& f : findings)
        sorted.push_back(&f);
    const auto rank = [](const Finding* f) { return std::pair(f->status, !(f->absolute && f->broken())); };
    std::stable_sort(sorted.begin(), sorted.end(),
                     [&](const Finding* a, const Finding* b) { return rank(a) < rank(b); });
    return sorted;
}

std::size_t Report::assumedPasses() const {
    return std::count_if(findings.begin(), findings.end(),
                         [](const Finding& f) { return f.status == Status::Pass && f.basis == Basis::Assumed; });
}

bool Report::hasUnconfirmed() const {
    return std::any_of(findings.begin(), findings.end(),
                       [](const Finding& f) { return f.basis == Basis::Unconfirmed; });
}

std::string Report::leastMargin() const {
    std::string text;
    std::optional<Rational> least;
    for (const Finding& f : findings) {
        // A link rate is chosen from a few, and is often the highest.
        if (f.status != Status::Pass || !f.margin || f.min == f.max || f.field == linkRateKey ||
            f.field == hotPlugWaitKey)
            continue;
        const bool nearMax = f.max && *f.max - *f.value == *f.margin;
        const Rational bound = (nearMax ? *f.max : *f.min).abs();
        if (bound == 0 || (least && *f.margin / bound >= *least))
            continue;
        least = *f.margin / bound;
        const std::string distance =
            *least == 0 ? "on"
                        : fmt::format("{} % {}", formatNumber(*least * 100, *least < Rational(1, 1000) ? 4 : 1),
                                      nearMax ? "below" : "above");
        text = fmt::format("Least margin: {}{}, {} its {}{}", f.besidePlan ? "measured " : "", midSentence(f.title()),
                           distance, f.basis == Basis::Assumed ? "assumed " : "", nearMax ? "maximum" : "minimum");
    }
    return text;
}

std::optional<Status> markOf(const std::vector<Finding>& findings, const Report::Choice& among) {
    std::optional<Status> mark;
    bool open = false;
    for (const Finding& f : findings) {
        if (among && !among(f))
            continue;
        if (f.status != Status::Unchecked)
            mark = std::min(mark.value_or(Status::Pass), f.status);
        const bool limitedReading = f.origin == Origin::Reading && (f.min || f.max);
        open = open || (f.gap() && (f.rule->essential || limitedReading));
    }
    return mark == Status::Pass && open ? Status::Unchecked : mark;
}

} // namespace pb
