#pragma once

#include "core/board/survey.hpp"

#include <array>

namespace pb {

/// The intervals that are no ramp.
inline constexpr std::array predictedIntervals{Interval::VccToData, Interval::DataToBacklight,
                                               Interval::BacklightToDataOff, Interval::DataOffToVcc, Interval::OffTime};

/// An interval as the drivers will give it, at the earliest.
struct PredictedInterval {
    enum Kind {
        Timed,
        Unknown,  ///< Software does not decide it, or how is not known.
        Reversed, ///< Its events come in the wrong order.
    };

    Interval interval;
    Kind kind = Timed;
    Rational time = {};     ///< If it is timed.
    std::string cause = {}; ///< What it is made of, as a sentence.
    std::string mend = {};  ///< What would change it.
    std::string doubt = {}; ///< Why it may not always be so.
};

/// For the panel that a survey has found. The ramps are taken from the plan.
std::vector<PredictedInterval> predictSequence(const Project& project, const Survey& survey);
/// Puts the planned delays into the properties that produce them, in the survey's own tree.
void writeSequence(DeviceTree& tree, const Project& project, const Survey& survey);
const Rule& predictedRuleOf(Interval interval);

} // namespace pb
