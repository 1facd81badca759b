#include "core/base/text.hpp"
#include "core/draft/interval_rows.hpp"
#include "core/rules/rules.hpp"

#include <regex>

namespace pb {

namespace {

/// The rule for the time between a trace and the next one down; "" is the top of the figure.
const Rule* ruleBetween(const std::string& upper, const std::string& lower, bool up) {
    if (upper.empty() && lower == "supply")
        return up ? &rules::powerVccRise : nullptr;
    if (upper == "supply" && lower == "data")
        return up ? &rules::powerVccToData : &rules::powerDataOffToVcc;
    if (upper == "data" && lower == "backlight")
        return up ? &rules::powerDataToBacklight : &rules::powerBacklightToDataOff;
    return nullptr;
}

/// What a trace shows, by the name at its left.
std::string traceNamed(const HeadedLine& line) {
    const std::string name = wordText(line.cells.front().text);
    if (vocabulary().has(name, "trace_backlight"))
        return "backlight";
    const std::string event = eventIn(name);
    return event.empty() ? "other" : event;
}

} // namespace

std::map<std::string, IntervalRow> intervalsInLabels(const Datasheet& sheet) {
    static const std::regex label(R"((<|>|≤|≥) ?(\d{1,4}(?:\.\d+)?) ?(ms|s))");
    std::map<std::string, IntervalRow> found;
    bool inFigure = false;
    bool up = false;
    std::string upper;
    std::vector<IntervalRow> between;
    for (const HeadedLine& line : sheet.lines) {
        const bool on = line.words.find(" power on ") != std::string::npos;
        const bool off = line.words.find(" off ") != std::string::npos;
        std::smatch match;
        if (line.topic != "sequence" || line.place.page == 0 || line.recognised || on || off || line.heading) {
            inFigure = line.topic == "sequence" && on != off && line.words.size() < 32;
            up = on;
            upper.clear();
            between.clear();
        } else if (inFigure && std::regex_match(line.text, match, label)) {
            IntervalRow row{{.basis = Basis::Unconfirmed, .section = line.section, .quote = line.quote()}, &line};
            const std::string sign = match.str(1);
            (sign == "<" || sign == "≤" ? row.text.max : row.text.min) =
                (sign.size() == 1 ? sign + " " : "") + match.str(2) + " " + match.str(3);
            between.push_back(row);
        } else if (inFigure) {
            const std::string lower = traceNamed(line);
            if (const Rule* rule = ruleBetween(upper, lower, up);
                rule && between.size() == 1 && between.front().hasShapeOf(std::string(rule->key)))
                found.try_emplace(std::string(rule->key), between.front());
            upper = lower;
            between.clear();
        }
    }
    return found;
}

} // namespace pb
