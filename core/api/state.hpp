#pragma once

#include "core/library/library.hpp"
#include "core/rules/report.hpp"

#include <panelbench/panelbench.hpp>

namespace panelbench {

/// Shared between copies, and replaced whole by every change.
struct Project::State {
    std::shared_ptr<const pb::Library> library;
    pb::Project project;

    std::shared_ptr<const State> with(pb::Project changed) const {
        pb::stampEvidence(changed);
        return std::make_shared<const State>(State{library, std::move(changed)});
    }
};

std::vector<Finding> findingsOf(const pb::Report& report);
Proof proofOf(const pb::Verdict& verdict);

} // namespace panelbench
