#pragma once

#include "core/model/panel.hpp"

namespace pb {

/// What a module draws on one of its sheet's test patterns. A figure that the sheet does not give is empty.
struct BudgetRow {
    struct Range {
        std::optional<Rational> typical;
        std::optional<Rational> worst;
    };
    std::string pattern;
    Range current; ///< Amperes, from Vcc.
    Range cell;    ///< Watts.
    Range backlight;
    Range total;
};

/// Cell power is the printed figure or current × typical Vcc, whichever is more. Backlight power is the printed
/// figure, else count × current × voltage. Converter losses come on top.
std::vector<BudgetRow> powerBudget(const Panel& panel);

/// "650 mA / 730 mA", with a dash for what is empty.
std::string describe(const BudgetRow::Range& range, Dimension dimension);

} // namespace pb
