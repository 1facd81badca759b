#include "core/capture/measure/measure.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/capture/measure/measurers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace pb {

namespace {

/// Thresholds nearer than this to a level would lie in its noise, and two nearer to each other make no ramp.
constexpr double leastShare = 0.02;
constexpr double leastShareApart = 0.2;
constexpr double largestFactor = 1e6;

ReducedTrace reduce(const Signal& signal, Role role, const Measurement& result) {
    const Channel& channel = *signal.channel;
    const double start = channel.time->start;
    const double span = channel.time->end() - start;
    // Columns are even, but for short stretches around the first edges, which get their own.
    std::vector<double> cuts{start, start + span};
    for (std::size_t i = 0; i < std::min<std::size_t>(result.edges.size(), 18); ++i)
        for (const double side : {-span / 400, span / 400})
            cuts.push_back(std::clamp(result.edges[i].time + side, start, start + span));
    std::sort(cuts.begin(), cuts.end());
    ReducedTrace trace{role, channel.name, channel.unit, signal.factor};
    for (std::size_t i = 1; i < cuts.size(); ++i) {
        const int columns = std::max(static_cast<int>((cuts[i] - cuts[i - 1]) / span * 600), 24);
        for (const auto& [time, value] : channel.outline(cuts[i - 1], cuts[i], columns)) {
            trace.times.push_back(std::max(time, trace.times.empty() ? time : trace.times.back()));
            trace.values.push_back(value);
        }
    }
    return trace;
}

} // namespace

void MeasureOptions::requireARole(const Capture& capture, const std::string& remedy) const {
    if (std::all_of(uses.begin(), uses.end(), [](const ChannelUse& use) { return use.name.empty(); }))
        throw InputError(capture.name, 0, "no channel looks like Vcc, data, backlight, DE or clock. " + remedy);
}

Measurement measure(const Capture& capture, const Panel& panel, const MeasureOptions& options, const Job& job) {
    if (options.lowShare < leastShare || options.highShare > 1 - leastShare ||
        options.highShare - options.lowShare < leastShareApart)
        throw InputError("the thresholds of Vcc lie between 2 % and 98 %, at least 20 % apart.");
    Measurement result{.name = capture.name, .notes = capture.notes, .doubts = options.doubts};
    result.notes.insert(result.notes.end(), options.notes.begin(), options.notes.end());
    if (options.lowShare != MeasureOptions::usualLowShare || options.highShare != MeasureOptions::usualHighShare)
        result.doubts.push_back(fmt::format("Vcc was measured at {:g} % and {:g} %; the limits are for 10 % and 90 %.",
                                            options.lowShare * 100, options.highShare * 100));
    std::array<std::optional<Signal>, roles.size()> signals;
    for (std::size_t i = 0; i < roles.size(); ++i) {
        const ChannelUse& use = options.uses.at(i);
        if (!(use.factor >= 1 / largestFactor && use.factor <= largestFactor))
            throw InputError("a probe factor lies between 0.000001 and 1000000.");
        if (!use.name.empty())
            signals.at(i).emplace(capture.find(use.name), use.inverted ? -use.factor : use.factor);
        job.step(0.05 * static_cast<double>(i));
    }
    const auto of = [&](Role role) {
        return signals.at(static_cast<std::size_t>(role)) ? &*signals.at(static_cast<std::size_t>(role)) : nullptr;
    };
    const Signal* vcc = of(Role::Vcc);
    const std::vector<PowerCycle> cycles = vcc ? findCycles(*vcc, options) : std::vector<PowerCycle>();
    if (cycles.size() > limits::powerCycles)
        throw InputError(capture.name, 0,
                         fmt::format("{} switches more than {} times, so it is hardly Vcc. Choose another channel.",
                                     vcc->channel->name, limits::powerCycles));
    job.step(0.4);
    measureSequence(cycles, vcc, of(Role::Data), of(Role::Backlight), options, result);
    job.step(0.6);
    if (vcc && !vcc->isLogic())
        measureSupply(cycles, *vcc, of(Role::Current), panel, result);
    else if (vcc)
        result.notes.emplace_back("Vcc is a logic line here, so its ramps and levels are not measured, and its edge "
                                  "stands for both thresholds.");
    job.step(0.8);
    measureVideo(of(Role::De), of(Role::Clock), panel, result);
    std::erase_if(result.values,
                  [](const Measured& m) { return !(std::abs(m.value) + m.uncertainty < Measured::largest); });
    for (const Role role : roles)
        if (of(role))
            result.traces.push_back(reduce(*of(role), role, result));
    return result;
}

} // namespace pb
