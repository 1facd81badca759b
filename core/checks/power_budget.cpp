#include "core/checks/power_budget.hpp"

#include "core/rules/rules.hpp"

#include <algorithm>
#include <tuple>

namespace pb {

namespace {

BudgetRow::Range budgetRange(const Panel& panel, const Rule& rule) {
    const Limit* limit = panel.limit(rule);
    return limit ? BudgetRow::Range{limit->typ, limit->max ? std::optional(limit->max->value) : std::nullopt}
                 : BudgetRow::Range{};
}

} // namespace

std::vector<BudgetRow> powerBudget(const Panel& panel) {
    std::vector<BudgetRow> rows;
    const auto volts = budgetRange(panel, rules::supplyVoltage).typical;
    const std::tuple<const char*, const Rule&, const Rule&> patterns[] = {
        {"white", rules::supplyCurrentWhite, rules::supplyPowerWhite},
        {"black", rules::supplyCurrentBlack, rules::supplyPowerBlack},
        {"stripes", rules::supplyCurrentStripes, rules::supplyPowerStripes}};
    for (const auto& [pattern, drawn, power] : patterns) {
        BudgetRow row{pattern, budgetRange(panel, drawn), budgetRange(panel, power),
                      budgetRange(panel, rules::backlightPower)};
        for (const auto side : {&BudgetRow::Range::typical, &BudgetRow::Range::worst}) {
            if (row.current.*side && volts)
                row.cell.*side = std::max((row.cell.*side).value_or(0), *(row.current.*side) * *volts);
            const auto current = budgetRange(panel, rules::backlightCurrent).*side;
            const auto voltage = budgetRange(panel, rules::backlightVoltage).*side;
            if (!(row.backlight.*side) && current && voltage)
                row.backlight.*side = *current * *voltage * panel.backlight.count;
            if (row.cell.*side && (row.backlight.*side || panel.backlight.kind == Backlight::None))
                row.total.*side = *(row.cell.*side) + (row.backlight.*side).value_or(0);
        }
        if (row.current.typical || row.current.worst || row.cell.worst)
            rows.push_back(row);
    }
    return rows;
}

std::string describe(const BudgetRow::Range& range, Dimension dimension) {
    const auto text = [&](std::optional<Rational> value) { return value ? formatRounded(*value, dimension, 2) : "–"; };
    return text(range.typical) + " / " + text(range.worst);
}

} // namespace pb
