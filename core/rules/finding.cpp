
#include "core/rules/finding.hpp"

#include <array>

namespace pb {

std::string measuredKey(const Rule& rule) {
    return "measured." + std::string(rule.key);
}

std::string_view nameOf(Status status) {
    constexpr std::array names{"fail", "warn", "waived", "unchecked", "pass"};
    return names.at(static_cast<std::size_t>(status));
}

std::string Finding::key() const {
    return besidePlan ? waiverKey() : std::string(rule->key);
}

std::string Finding::waiverKey() const {
    const bool alsoPlanned = origin == Origin::Capture || (origin == Origin::Board && rule->topic != Topic::Board);
    return alsoPlanned || besidePlan ? measuredKey(*rule) : std::string(rule->key);
}

std::optional<Gap> Finding::gap() const {
    if (excused)
        return std::nullopt;
    if (!basis)
        return Gap::NoLimit;
    if (*basis >= Basis::Unconfirmed)
        return basis == Basis::Assumed ? Gap::Assumed : Gap::Unconfirmed;
    if (!flaw && status == Status::Unchecked)
        return Gap::NoValue;
    return flaw;
}

void Finding::conclude(bool holds) {
    status = passIf(holds, basis == Basis::Assumed ? Status::Warn : Status::Fail);
    consequence = holds ? "" : rule->ifLow;
}

Finding findingOn(const RuleRef& rule) {
    return {.rule = rule, .field = std::string(rule->field), .dimension = rule->dimension, .absolute = rule->absolute};
}

Finding derivedFinding(const Rule& rule, Status status, std::string statement) {
    Finding finding = findingOn(rule);
    finding.status = status;
    finding.basis = Basis::Derived;
    finding.statement = std::move(statement);
    return finding;
}

} // namespace pb
