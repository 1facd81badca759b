#pragma once

#include "core/model/settings.hpp"

#include <array>

namespace pb {

/// Values that are measured on the bench and entered. None has a starting value.

/// The electrical and environmental readings that this module has a limit for.
std::vector<Setting> electricalReadings(const Panel& panel);

/// "optical.white.POINT", ".black", ".backlight", ".gray.CODE", ".gtg.FROM.TO", or the key of an entered optical rule.
std::optional<Setting> opticalReading(const Panel& panel, std::string_view key);

/// The codes of the gray-to-gray matrix, on the 8-bit scale that the sheets use.
inline constexpr std::array grayToGrayLevels{0, 31, 63, 95, 127, 159, 191, 223, 255};

/// A setting that is kept in `Setup::values`.
Setting keyedSetting(std::string key, std::string title, Dimension dimension, Rational lowest, Rational highest);

} // namespace pb
