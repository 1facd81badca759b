#pragma once

#include "core/model/setup.hpp"

#include <array>

namespace pb {

/// One step of the guided measurement.
struct OpticalStep {
    std::string name; ///< Also the first word of its rows in a file.
    std::string title;
    std::string instruction;
    std::array<int, 3> colour{}; ///< What to show, in the module's codes.
    bool allPoints = false;
    std::vector<std::string> keys; ///< Its readings, in the order in which a pasted column fills them.
    bool chromatic = false;        ///< Its readings are the x and y of a colour.

    /// Whether a finding's field is one of its readings, or stands for them all.
    bool answers(std::string_view field) const;
};

/// The steps that this module's sheet has a use for.
std::vector<OpticalStep> opticalSteps(const Panel& panel);

/// Reads rows such as "white,5,300,0.313,0.329", as Yxy or XYZ by their heading; docs/files.md has the forms. Rows of
/// bare numbers belong to `step`. Throws InputError naming the cell, and then leaves the project as it was.
/// Returns how many readings were taken.
std::size_t takeOpticalReadings(Project& project, const std::string& text, const std::string& file,
                                const OpticalStep* step = nullptr);

/// Whether a table is one of those, and not a scope's.
bool looksLikeOpticalReadings(const std::string& text);

/// What a bare number is taken to be in: cd/m², ms or degrees.
const char* unitOfReading(Dimension dimension);

} // namespace pb
