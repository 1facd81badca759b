#include "core/store/measurement_json.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace pb {

/// A rule that this version does not know makes the capture unreadable, since dropping it could hide a failure.
void to_json(nlohmann::json& json, const RuleRef& rule) {
    json = rule->key;
}

void from_json(const nlohmann::json& json, RuleRef& rule) {
    const std::string key = json.get<std::string>();
    if (!findRule(key))
        throw InputError("its capture has a value for " + inQuotes(key) +
                         ", which is no rule. Update PanelBench to open it.");
    rule = *findRule(key);
}

// A member that an older file lacks takes its default.
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Measured, rule, value, uncertainty, from, to, cycle, clipped, atLeast)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(MeasuredEdge, event, time, level, cycle, moved)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Caveat, text, rules, undermines)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(ReducedTrace, role, name, unit, factor, times, values)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Measurement, name, values, edges, traces, notes, doubts, caveats, spare)

std::string serializeMeasurement(const Measurement& measurement) {
    return nlohmann::json(measurement).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

Measurement parseMeasurement(const std::string& text) {
    const auto damaged = [] { return InputError("its capture is damaged. Restore the file from a copy."); };
    const auto usable = [](double number) { return std::abs(number) < Measured::largest; };
    Measurement measurement;
    try {
        nlohmann::json::parse(text).get_to(measurement);
    } catch (const nlohmann::json::exception&) {
        throw damaged();
    }
    for (const auto* traces : {&measurement.traces, &measurement.spare})
        for (const ReducedTrace& trace : *traces)
            if (static_cast<std::size_t>(trace.role) >= roles.size() || trace.times.size() != trace.values.size() ||
                trace.times.size() < 2 || !std::is_sorted(trace.times.begin(), trace.times.end()) ||
                !std::all_of(trace.times.begin(), trace.times.end(), usable))
                throw damaged();
    for (const MeasuredEdge& edge : measurement.edges)
        if (edge.event < Rise10 || edge.event >= PowerEventCount)
            throw damaged();
    for (const Measured& value : measurement.values)
        if (value.rule->key.empty() || !usable(value.value) || !usable(value.uncertainty) || value.uncertainty < 0)
            throw damaged();
    return measurement;
}

} // namespace pb
