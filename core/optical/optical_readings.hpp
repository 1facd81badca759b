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

struct OpticalTable {
    Readings readings;
    std::vector<std::string> notes; ///< The columns, rows and cells that were not used.
};

/// Reads rows such as "white,5,300,0.313,0.329", as Yxy, Yu'v' or XYZ by their heading; docs/files.md has the forms.
/// Rows of bare numbers belong to `step`. What the project has already read may complete a set of points. Throws
/// InputError naming the cell.
OpticalTable readOpticalTable(const Project& project, const std::string& text, const std::string& file,
                              const OpticalStep* step = nullptr);

/// Whether a table is one of those, and not a scope's.
bool looksLikeOpticalReadings(const std::string& text);

/// What a bare number is taken to be in: cd/m², ms or degrees.
const char* unitOfReading(Dimension dimension);

} // namespace pb
