#pragma once

#include "core/links/fault.hpp"
#include "core/pictures/frame.hpp"

namespace pb {

struct Cause {
    Faults faults;    ///< None for a healthy link.
    double match = 0; ///< The share of red, green and blue values that these faults predict exactly.
};

struct Diagnosis {
    std::vector<Cause>
        causes;           ///< Best first; of equal ones, those with fewer faults first. None if nothing explains it.
    std::size_t tied = 1; ///< How many causes share the best match.
    std::string betterPattern; ///< The pattern that tells most of those apart; "" if none does.
    std::string summary;
    std::string likelySent; ///< The pattern that arrived, if it is not the one that was given as sent.
};

/// Ranks no fault, every single fault and every pair by how well they turn `sent` into `seen`.
/// Faults count from a link that suits the module, whatever the setup sends.
Diagnosis diagnose(Project project, const Frame& sent, const Frame& seen, const Job& job = {});

/// Black where the two agree; each colour that differs is lit, the more the brighter.
Picture differenceOf(const Picture& one, const Picture& other);

/// What to do about all of a cause's faults.
std::string fixFor(const Project& project, const Faults& faults);

/// "Links swapped and lane O3 open", or "No fault".
std::string titleOf(const Project& project, const Faults& faults);

} // namespace pb
