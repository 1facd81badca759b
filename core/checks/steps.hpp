#pragma once

#include "core/model/setup.hpp"
#include "core/rules/report.hpp"

namespace pb {

/// One step of a bring-up, and how it stands.
struct Step {
    enum Kind { Module, Timing, Power, Tree, PowerCapture, VideoOnBench, HandOver };

    Kind kind = Module;
    std::string title;
    Status status = Status::Unchecked; ///< A pass only if it is proven.
    std::string state;                 ///< In a few words.
    std::string advice;                ///< What would finish it; "" once it is done.
};

std::vector<Step> stepsOf(const Project& project, const Report& report);

/// The one thing to do next.
struct NextStep {
    std::string text;
    const Finding* finding = nullptr; ///< If it is to mend this,
    Step::Kind step = Step::HandOver; ///< or else to go on with this.
};

NextStep nextStep(const Report& report, const std::vector<Step>& steps);

} // namespace pb
