#pragma once

#include "core/links/fault.hpp"
#include "core/pictures/frame.hpp"

namespace pb {

struct Cause {
    Faults faults;    ///< None for a healthy link.
    double match = 0; ///< The share of red, green and blue values that these faults predict exactly.
};

struct Diagnosis {
    std::vector<Cause> causes; ///< Best first; of equal ones, those with fewer faults first.
    std::size_t tied = 1;      ///< How many causes share the best match.
    std::string betterPattern; ///< The pattern that tells most of those apart; "" if none does.
    std::string summary;
};

/// Ranks no fault, every single fault and every pair by how well they turn `sent` into `seen`.
/// Faults count from a link that suits the module, whatever the setup sends.
Diagnosis diagnose(Project project, const Frame& sent, const Frame& seen, const Job& job = {});

/// "Links swapped and lane O3 open", or "No fault".
std::string titleOf(const Project& project, const Faults& faults);

} // namespace pb
