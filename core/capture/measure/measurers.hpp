#pragma once

#include "core/capture/measure/measure.hpp"
#include "core/capture/measure/signal.hpp"

namespace pb {

/// The parts of `measure`.

/// One stretch of Vcc being on. A crossing that the capture does not hold is empty.
struct PowerCycle {
    std::optional<Instant> rise10, rise90, fall90, fall10;
    double from = 0; ///< When it is on at all: from rise10 to fall10, or the ends of the capture.
    double to = 0;
    bool tail = false; ///< The capture starts when Vcc is already falling.
    /// Where a ramp began that started above the lower threshold, and from which level.
    std::optional<Instant> liftOff = {};
    double bias = 0;
};

std::vector<PowerCycle> findCycles(const Signal& vcc, const MeasureOptions& options);
/// What Vcc does between its cycles: false starts, and a rail that never gets down.
void measureOffTimes(const std::vector<PowerCycle>& cycles, const Signal& vcc, const MeasureOptions& options,
                     Measurement& result);

/// What is wrong with the way that Vcc was captured. False if it shows no sequence at all.
bool judgeSupplyChannel(const Signal& vcc, const Panel& panel, Measurement& result);
/// The channel may stand in for the data, so a level beyond the inputs' rating is a doubt and no failure.
void judgeDataLevel(const Signal& data, const Panel& panel, Measurement& result);
void judgeSampling(const Signal& signal, const std::vector<PowerCycle>& cycles, Measurement& result);

/// When the data's line is driven at all.
Activity drivenOf(const Signal& data, const ChannelUse& use, std::size_t cycles);
/// When the data is valid, given when its line is driven at all.
Activity validDataOf(const Signal& data, const Activity& driven, const ChannelUse& use, Measurement& result);
/// When the backlight is on, from its enable of either polarity, its PWM or its string's voltage.
Activity lightOf(const Signal& light, const Signal* vcc, const std::vector<PowerCycle>& cycles, const ChannelUse& use,
                 Measurement& result);

void measureSequence(const std::vector<PowerCycle>& cycles, const Signal* vcc, const Signal* data, const Signal* light,
                     const MeasureOptions& options, Measurement& result);
void measureSupply(const std::vector<PowerCycle>& cycles, const Signal& vcc, const Signal* current, const Panel& panel,
                   Measurement& result);
/// The ratings and the operating range hold at every sample, whether or not there are cycles.
void measureExtremes(const Signal& vcc, const Panel& panel, bool hasCycles, Measurement& result);
void measureVideo(const Signal* de, const Signal* clock, const Panel& panel, Measurement& result);

} // namespace pb
