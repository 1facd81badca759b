#pragma once

#include "core/rules/report.hpp"

namespace pb {

/// One rule with its limit, its planned value and what the bench showed. It points into a Report.
struct RuleRow {
    RuleRef rule;
    const Finding* planned = nullptr;
    const Finding* measured = nullptr;

    /// The graver of the two findings; of equal ones, the measured.
    const Finding& gravest() const;
    /// With the sheet's symbol for a power interval: "T3  Data to backlight".
    std::string title() const;
    /// "at least 200 ms, assumed"; "unknown".
    std::string limitText() const;
    /// A dash for a rule that has no planned value.
    std::string plannedText() const;
    /// "120 ms ± 0.3 ms"; "not seen".
    std::string measuredText() const;
};

/// A row for each rule that has a limit or a value, or is essential. Broken ones come first, then the essential ones.
std::vector<RuleRow> ruleRows(const Report& report);

} // namespace pb
