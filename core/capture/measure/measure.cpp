#include "core/capture/measure/measure.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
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

ReducedTrace reduce(const Channel& channel, double factor, Role role, const Measurement& result) {
    const double start = channel.time->start;
    const double span = channel.time->end() - start;
    // Columns are even, but for short stretches around the first edges, which get their own.
    std::vector<double> cuts{start, start + span};
    for (std::size_t i = 0; i < std::min<std::size_t>(result.edges.size(), 18); ++i)
        for (const double side : {-span / 400, span / 400})
            cuts.push_back(std::clamp(result.edges[i].time + side, start, start + span));
    std::sort(cuts.begin(), cuts.end());
    ReducedTrace trace{role, channel.name, channel.unit, factor};
    for (std::size_t i = 1; i < cuts.size(); ++i) {
        const int columns = std::max(static_cast<int>((cuts[i] - cuts[i - 1]) / span * 600), 24);
        for (const auto& [time, value] : channel.outline(cuts[i - 1], cuts[i], columns)) {
            trace.times.push_back(std::max(time, trace.times.empty() ? time : trace.times.back()));
            trace.values.push_back(value);
        }
    }
    return trace;
}

/// Names the channels that have no role, and keeps the first few to be drawn.
void addSpare(const Capture& capture, const MeasureOptions& options, Measurement& result) {
    constexpr std::size_t mostDrawn = 4;
    constexpr std::size_t mostNamed = 16;
    std::vector<std::string> names;
    std::size_t count = 0;
    for (const auto& channel : capture.channels) {
        const auto isIt = [&](const ChannelUse& use) {
            return use.name == channel->name || use.name.starts_with(channel->name + "[");
        };
        if (std::any_of(options.uses.begin(), options.uses.end(), isIt))
            continue;
        if (++count > mostNamed)
            continue;
        names.push_back(channel->name + (Signal(channel, 1).isFlat() ? " (never switches)" : ""));
        if (result.spare.size() < mostDrawn)
            result.spare.push_back(reduce(*channel, 1, Role::Vcc, result));
    }
    if (!names.empty())
        result.notes.push_back(fmt::format("Not used: {}{}.", join(names),
                                           count > mostNamed ? fmt::format(" and {} more", count - mostNamed) : ""));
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
    result.doubts.insert(result.doubts.end(), capture.doubts.begin(), capture.doubts.end());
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
    std::vector<PowerCycle> cycles = vcc ? findCycles(*vcc, options) : std::vector<PowerCycle>();
    if (cycles.size() > limits::powerCycles) {
        result.doubts.push_back(fmt::format("{} switches more than {} times, so only its extremes were judged. If it "
                                            "is not Vcc, choose another channel.",
                                            vcc->channel->name, limits::powerCycles));
        cycles.clear();
    }
    job.step(0.4);
    if (vcc && vcc->isLogic()) {
        result.notes.emplace_back("Vcc is a logic line here, so its ramps and levels are not measured, and its edge "
                                  "stands for both thresholds.");
    } else if (vcc) {
        measureSupply(cycles, *vcc, of(Role::Current), panel, result);
        measureExtremes(*vcc, panel, !cycles.empty(), result);
        if (!judgeSupplyChannel(*vcc, panel, result)) {
            vcc = nullptr;
            cycles.clear();
        }
    }
    job.step(0.6);
    if (vcc)
        measureOffTimes(cycles, *vcc, options, result);
    if (of(Role::Data))
        judgeDataLevel(*of(Role::Data), panel, result);
    if (const Signal* first = vcc ? vcc : of(Role::Data))
        judgeSampling(*first, cycles, result);
    measureSequence(cycles, vcc, of(Role::Data), of(Role::Backlight), options, result);
    job.step(0.8);
    measureVideo(of(Role::De), of(Role::Clock), panel, result);
    std::erase_if(result.values,
                  [](const Measured& m) { return !(std::abs(m.value) + m.uncertainty < Measured::largest); });
    for (const Role role : roles)
        if (of(role))
            result.traces.push_back(reduce(*of(role)->channel, of(role)->factor, role, result));
    addSpare(capture, options, result);
    return result;
}

} // namespace pb
