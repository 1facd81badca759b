#pragma once

#include "core/rules/limit.hpp"

#include <string>
#include <vector>

namespace pb {

/// A line of the kernel's log that bears on the display.
struct LogEvent {
    enum Kind {
        Bound,     ///< A display driver has come up.
        NotProbed, ///< Harmless if one comes up later.
        NoMode,    ///< So is this, if a frame buffer follows.
        FrameBuffer,
        WrongClock,       ///< With `got` and `asked`.
        WrongSerialClock, ///< Likewise.
        NoFrames,
        Starved,
        BridgeUnlocked,
        BridgeErrors,
        NoSupply,
        SupplyDisabled, ///< Of `subject`.
        VesaFallback,
    };
    Kind kind = Bound;
    std::string quote;
    std::string_view remedy = {};
    std::string subject = {};
    std::int64_t got = 0;
    std::int64_t asked = 0;
};

/// Adds the event that a line tells of, if any. A line that starts a boot drops the earlier ones.
void readLogLine(const std::string& line, const std::string& quote, std::vector<LogEvent>& log);
/// By a device's or a driver's name, in lower case: a panel, or something on the way to one.
bool isDisplayName(std::string_view name);

} // namespace pb
