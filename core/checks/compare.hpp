#pragma once

#include "core/checks/solver.hpp"
#include "core/rules/report.hpp"

namespace pb {

/// One topic of two modules, side by side.
struct Difference {
    std::string topic;
    std::string board; ///< What the board was built for.
    std::string module;
    Status status = Status::Unchecked;
    bool destructive = false;
};

struct Comparison {
    Report report;                       ///< `byGravity` puts what is destructive first.
    std::vector<Difference> differences; ///< Gravest first.
    std::vector<std::string> notes;

    /// Something is broken that no timing and no power sequence can mend.
    bool needsOtherHardware() const;
};

/// `module` plugged into a board that was set up as `board`.
Comparison compare(const Project& board, const std::shared_ptr<const Panel>& module);

struct CommonSetup {
    Solutions timing;
    std::optional<PowerSequence> power;
    std::vector<std::string> powerCollisions;
};

/// One timing and one power sequence for all, each as near to the first project's as can be.
CommonSetup commonSetup(std::span<const Project> projects, const TimingRequest& request = {}, const Job& job = {});

} // namespace pb
