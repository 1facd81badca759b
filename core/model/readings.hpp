#pragma once

#include "core/model/setting.hpp"

#include <array>

namespace pb {

/// Values that are measured on the bench and entered. None has a starting value.

/// The electrical and environmental readings that this module has a limit for.
std::vector<Setting> electricalReadings(const Panel& panel);

/// "measured.RULE" for each essential rule: what the board really does, as read off an instrument or its registers.
std::vector<Setting> essentialReadings(const Panel& panel);

/// "optical.white.POINT", ".black", ".backlight", ".gray.CODE", ".gtg.FROM.TO", or the key of an entered optical rule.
std::optional<Setting> opticalReading(const Panel& panel, std::string_view key);

/// The codes of the gray-to-gray matrix, on the 8-bit scale that the sheets use.
inline constexpr std::array grayToGrayLevels{0, 31, 63, 95, 127, 159, 191, 223, 255};

/// The keys of the optical readings that are no rule's own.
inline constexpr std::string_view blackKey = "optical.black";
inline constexpr std::string_view bareBacklightKey = "optical.backlight";
std::string whiteKey(int point);
std::string grayKey(int code);
std::string transitionKey(int from, int to);

/// Those of all points of a module, and of all transitions.
std::vector<std::string> whiteKeys(const Panel& panel);
std::vector<std::string> transitionKeys();

} // namespace pb
