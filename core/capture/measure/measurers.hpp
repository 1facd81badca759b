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
};

std::vector<PowerCycle> findCycles(const Signal& vcc, const MeasureOptions& options);
void measureSequence(const std::vector<PowerCycle>& cycles, const Signal* vcc, const Signal* data, const Signal* light,
                     const MeasureOptions& options, Measurement& result);
void measureSupply(const std::vector<PowerCycle>& cycles, const Signal& vcc, const Signal* current, const Panel& panel,
                   Measurement& result);
void measureVideo(const Signal* de, const Signal* clock, const Panel& panel, Measurement& result);

} // namespace pb
