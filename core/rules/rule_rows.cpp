
#include "core/rules/rule_rows.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {
namespace {

std::string valueText(const Finding& finding) {
    if (!finding.choice.empty())
        return finding.choice;
    if (!finding.value)
        return finding.status == Status::Pass ? "holds" : "does not hold";
    // Rounding must not carry a value onto the limit that it breaks.
    const std::string text = formatRounded(*finding.value, finding.dimension, finding.broken() ? 6 : 3);
    const Rational blur = finding.instances.empty() ? 0 : finding.instances.front().uncertainty;
    return blur > 0 ? text + " ± " + formatQuantity(blur, finding.dimension) : text;
}

bool hasValue(const Finding* finding) {
    return finding && (finding->value || !finding->choice.empty() || finding->status != Status::Unchecked);
}

} // namespace

const Finding& RuleRow::gravest() const {
    if (!planned || !measured)
        return planned ? *planned : *measured;
    return planned->broken() && planned->status < measured->status ? *planned : *measured;
}

std::string RuleRow::title() const {
    const auto& yardstick = gravest().yardstick;
    const std::string symbol =
        rule->topic == Topic::Power && yardstick && !yardstick->bands.empty() ? yardstick->bands[0].symbol : "";
    const std::string name = gravest().title();
    if (rule->topic == Topic::Source && name.find("ource") == std::string::npos)
        return name + " (source)";
    return symbol.empty() ? name : symbol + "  " + name;
}

std::string RuleRow::limitText() const {
    const Finding& finding = planned ? *planned : *measured;
    if (finding.excused)
        return "none is set";
    std::string text = finding.wanted;
    Basis basis = finding.basis.value_or(Basis::Datasheet);
    if (finding.yardstick) {
        const std::vector<Limit>& bands = finding.yardstick->bands;
        if (bands.empty() || !bands[0].bounded())
            return bands.empty() || !bands[0].typ
                       ? "unknown"
                       : "unknown; typical " + formatRounded(*bands[0].typ, finding.dimension);
        text = describe(bands, finding.dimension);
        basis = std::max(basis, bands[0].basis);
    }
    if (text.empty())
        return "–";
    return basis >= Basis::Unconfirmed ? fmt::format("{}, {}", text, nameOf(basis)) : text;
}

std::string RuleRow::plannedText() const {
    if (!planned)
        return "–";
    return hasValue(planned) ? valueText(*planned) : "not given";
}

std::string RuleRow::measuredText() const {
    if (hasValue(measured))
        return valueText(*measured);
    return measured || (rule->essential && (!rule->ofSomeModules || rule->field == rule->key)) ? "not seen" : "–";
}

std::vector<RuleRow> ruleRows(const Report& report) {
    std::vector<RuleRow> rows;
    for (const RuleRef& rule : report.vital(false))
        rows.push_back({rule});
    for (const Finding& finding : report.findings) {
        if (!finding.rule->essential && (finding.rule->topic == Topic::Other || finding.rule->topic == Topic::Capture ||
                                         !(finding.basis || finding.value)))
            continue;
        auto row =
            std::find_if(rows.begin(), rows.end(), [&](const RuleRow& each) { return each.rule == finding.rule; });
        if (row == rows.end())
            row = rows.insert(row, {finding.rule});
        // A rule can be both typed and captured.
        const Finding*& side = finding.measured() ? row->measured : row->planned;
        if (!hasValue(side) || (hasValue(&finding) && finding.status < side->status))
            side = &finding;
    }
    std::erase_if(rows, [](const RuleRow& row) { return !row.planned && !row.measured; });
    std::stable_sort(rows.begin(), rows.end(), [](const RuleRow& a, const RuleRow& b) {
        return std::min(a.gravest().status, Status::Unchecked) < std::min(b.gravest().status, Status::Unchecked);
    });
    return rows;
}

} // namespace pb
