

#include "core/rules/report.hpp"

#include "core/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace pb {

std::size_t Report::count(Status status) const {
    return std::count_if(findings.begin(), findings.end(), [&](const Finding& f) { return f.status == status; });
}

bool Report::setupPasses() const {
    return std::none_of(findings.begin(), findings.end(),
                        [](const Finding& f) { return f.status == Status::Fail && !f.measured(); });
}

const Finding* Report::find(std::string_view key) const {
    const auto found = std::find_if(findings.begin(), findings.end(), [&](const Finding& f) {
        return f.besidePlan ? f.key() == key : f.rule->key == key;
    });
    return found == findings.end() ? nullptr : &*found;
}

const Finding* Report::findCaptured(const Rule& rule) const {
    const auto found = std::find_if(findings.begin(), findings.end(),
                                    [&](const Finding& f) { return f.origin == Origin::Capture && f.rule == rule; });
    return found == findings.end() ? nullptr : &*found;
}

std::optional<Status> Report::worst(const std::function<bool(const Finding&)>& among) const {
    std::optional<Status> result;
    for (const Finding& f : findings)
        if (f.status != Status::Unchecked && (!among || among(f)))
            result = std::min(result.value_or(Status::Pass), f.status);
    return result;
}

std::optional<Status> Report::worstAt(std::string_view settingKey) const {
    return worst(
        [&](const Finding& f) { return !f.besidePlan && (f.rule->key == settingKey || f.field == settingKey); });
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

std::string Report::verdict() const {
    if (!passes())
        return counted(count(Status::Fail), "limit") + " broken";
    const std::size_t waived = count(Status::Waived);
    const std::size_t warnings = count(Status::Warn);
    const std::string head = waived > 0 ? counted(waived, "limit") + " waived" : "Within limits";
    const bool unconfirmed = hasUnconfirmed();
    if (warnings > 0 || unconfirmed)
        return head + (warnings > 0 ? ", " + counted(warnings, "warning") : "") + (unconfirmed ? ", unconfirmed" : "");
    return assumedPasses() > 0 && waived == 0 ? fmt::format("{}, {} assumed", head, assumedPasses()) : head;
}

std::string Report::leastMargin() const {
    std::string text;
    std::optional<Rational> least;
    for (const Finding& f : findings) {
        // A count may sit on its bound for good, so only physical values compete.
        if (f.status != Status::Pass || !f.margin || isCount(f.dimension))
            continue;
        const bool nearMax = f.max && *f.max - *f.value == *f.margin;
        const Rational bound = (nearMax ? *f.max : *f.min).abs();
        if (bound == 0 || (least && *f.margin / bound >= *least))
            continue;
        least = *f.margin / bound;
        text = fmt::format("Least margin: {}, {} % {} its {}{}", midSentence(f.title()), formatNumber(*least * 100, 1),
                           nearMax ? "below" : "above", f.basis == Basis::Assumed ? "assumed " : "",
                           nearMax ? "maximum" : "minimum");
    }
    return text;
}

} // namespace pb
