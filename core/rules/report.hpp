#pragma once

#include "core/rules/finding.hpp"
#include "core/rules/rule.hpp"

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pb {

/// Every rule's finding, in the order of the rules.
struct Report {
    std::vector<Finding> findings;

    std::size_t count(Status status) const;
    bool passes() const { return count(Status::Fail) == 0; }
    /// The same without what was measured: a faulty board must not stop the export of its remedy.
    bool setupPasses() const;
    /// By `Finding::key`; null for a rule that was not run.
    const Finding* find(std::string_view key) const;
    const Finding* find(const Rule& rule) const { return find(rule.key); }
    /// The finding on a rule that a capture gave.
    const Finding* findCaptured(const Rule& rule) const;
    /// The gravest status among some findings, or all, unchecked ones aside.
    std::optional<Status> worst(const std::function<bool(const Finding&)>& among = {}) const;
    /// The same among those that are about a setting, or are mended at it.
    std::optional<Status> worstAt(std::string_view settingKey) const;
    /// The findings, gravest first.
    std::vector<const Finding*> byGravity() const;
    /// How many passes rest on an assumed limit.
    std::size_t assumedPasses() const;
    bool hasUnconfirmed() const;
    /// "2 limits broken", "Within limits, 1 warning".
    std::string verdict() const;
    /// "Least margin: frame rate, 1.6 % below its maximum", among the passes; "" if none has one.
    std::string leastMargin() const;

    friend bool operator==(const Report&, const Report&) = default;
};

} // namespace pb
