#pragma once

#include <string>
#include <vector>

namespace pb {

/// What a photograph of the photo card showed.
struct PhotoResult {
    /// Doubt: no fault was found, but a grave one could not be ruled out, or something else is amiss.
    enum Outcome { Healthy, Doubt, Faulty };
    struct Cause {
        std::vector<std::string> faults; ///< As `--fault` takes them; none for a healthy link.
        double match = 0;                ///< The share of the card's comparisons that agree with it.
    };

    Outcome outcome = Doubt;
    std::vector<Cause> causes; ///< Best first; none if nothing explains the photo.
    std::size_t tied = 1;      ///< How many of the first the photo cannot tell apart.
    std::string betterPattern; ///< Tells those apart when seen close up; may be "".
    std::string summary;
    std::string fix;
    std::string jpeg; ///< The glass, straightened.
};

} // namespace pb
