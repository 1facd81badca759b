
#include "core/rules/finding.hpp"

#include <array>

namespace pb {
namespace {

constexpr std::string_view measuredPrefix = "measured.";

} // namespace

std::string_view nameOf(Status status) {
    constexpr std::array names{"fail", "warn", "waived", "unchecked", "pass"};
    return names.at(static_cast<std::size_t>(status));
}

std::string Finding::key() const {
    return besidePlan ? waiverKey() : std::string(rule->key);
}

std::string Finding::waiverKey() const {
    return std::string(origin == Origin::Capture ? measuredPrefix : "").append(rule->key);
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
