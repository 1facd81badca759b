#pragma once

#include "core/draft/sheet_rows.hpp"

#include <optional>

namespace pb {

/// One interval of a sheet's power sequence.
struct IntervalRow {
    LimitText text;
    const HeadedLine* line = nullptr;
    std::string description; ///< Words.
    std::string name;        ///< Its symbol as `intervalName` gives it, or "".
    int number = 0;          ///< Of T1; 0 if its symbol has none.
    std::string doubt = {};  ///< Why it can only be a candidate.

    /// 0 if it has no minimum.
    double leastSeconds() const;
    /// Whether its limits are usual for the interval with this rule key.
    bool hasShapeOf(const std::string& key) const;
};

/// From the tables and the inequalities under a heading about the power sequence.
std::vector<IntervalRow> intervalRows(const Datasheet& sheet, const std::vector<SheetRow>& rows);

/// "t3" for "T3", "t 3" or "Tp3"; "" for what is no such symbol.
std::string intervalName(std::string_view symbol);

/// "supply", "data", "backlight", "hpd" or "other", as the words name it; or "".
std::string eventIn(const std::string& words);

/// By rule key, from figures of power-on and power-off that print a limit, such as ">200ms", between two traces.
std::map<std::string, IntervalRow> intervalsInLabels(const Datasheet& sheet);

/// For each of the seven intervals, the rows that the figure allows it, by the places of their labels from the left;
/// null stands for "none". Empty if there is no figure with labels that can be read.
std::vector<std::vector<const IntervalRow*>> intervalsByFigure(const Datasheet& sheet,
                                                               const std::vector<IntervalRow>& rows);

} // namespace pb
