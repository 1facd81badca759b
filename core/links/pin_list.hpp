#pragma once

#include "core/model/panel.hpp"

namespace pb {

struct PinRow {
    bool backlight = false;
    int number = 0;
    std::string name;
    PinKind kind = PinKind::Open;
    std::string use;
    int lane = -1; ///< Among the link's data lanes.
    int link = -1; ///< Also for a clock pair.
};

/// A module's further rails are supplies too.
PinKind kindOfPin(const Panel& panel, std::string_view pin);

/// The signal connector, then the backlight's.
std::vector<PinRow> pinList(const Panel& panel);
std::string pinListCsv(const Panel& panel);

/// Pairs of the link that are missing, halved or doubled in the pin list, a sentence each.
std::vector<std::string> pinProblems(const Panel& panel);

} // namespace pb
