#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace pb {

inline constexpr std::string_view scriptOpening = "== panelbench board";
inline constexpr std::string_view scriptClosing = "== end";

/// The parts of what a board can show.
enum class BoardPart { Connectors, Mode, Clocks, Regulators, Gpios, Pwms, Backlights, Deferred, Log, Bridge, Tree };

/// What to type on the board to see one of them.
std::string_view commandFor(BoardPart part);
/// Commands for any POSIX shell that only read. Each is one line that a serial console takes, and stands by itself.
std::vector<std::string> scriptCommands();
/// The same as a file.
std::string boardScript();

} // namespace pb
