#include "core/store/measurement_json.hpp"

#include "core/base/error.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace pb {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Measured, rule, value, uncertainty, from, to, cycle, clipped, atLeast)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(MeasuredEdge, event, time, level, cycle)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ReducedTrace, role, name, unit, factor, times, values)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Measurement, name, values, edges, traces, notes, doubts)

std::string serializeMeasurement(const Measurement& measurement) {
    return nlohmann::json(measurement).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

Measurement parseMeasurement(const std::string& text) {
    const auto damaged = [] { return InputError("its capture is damaged. Restore the file from a copy."); };
    const auto usable = [](double number) { return std::abs(number) < 1e13; };
    Measurement measurement;
    try {
        nlohmann::json::parse(text).get_to(measurement);
    } catch (const nlohmann::json::exception&) {
        throw damaged();
    }
    for (const ReducedTrace& trace : measurement.traces)
        if (static_cast<std::size_t>(trace.role) >= roles.size() || trace.times.size() != trace.values.size() ||
            trace.times.size() < 2 || !std::is_sorted(trace.times.begin(), trace.times.end()) ||
            !std::all_of(trace.times.begin(), trace.times.end(), usable))
            throw damaged();
    for (const MeasuredEdge& edge : measurement.edges)
        if (edge.event < Rise10 || edge.event >= PowerEventCount)
            throw damaged();
    for (const Measured& value : measurement.values)
        if (!usable(value.value) || !usable(value.uncertainty) || value.uncertainty < 0)
            throw damaged();
    return measurement;
}

} // namespace pb
