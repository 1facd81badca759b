#pragma once

#include "core/base/quantity.hpp"

#include <span>
#include <string_view>

namespace pb {

/// A quantity that a panel file can limit, and how findings speak of it.
struct Rule {
    std::string_view key;
    std::string_view title;
    Dimension dimension = Dimension::Count;
    std::string_view ifLow;       ///< What may happen below the minimum.
    std::string_view ifHigh;      ///< And above the maximum.
    std::string_view field = {};  ///< The setting to edit, if it is not `key`.
    std::string_view events = {}; ///< For a power interval: "from … to …".
    bool perLink = false;         ///< Datasheets print it divided by the number of links.
    bool absolute = false;        ///< An absolute maximum rating.
    /// Where its value comes from: the setup, a reading of the same key, or readings from `field` on.
    enum Use { Planned, Entered, Computed } use = Planned;
};

/// All rules, those of the bench last.
std::span<const Rule> limitRules();
/// The rules on what is measured: electrical, environmental and optical.
std::span<const Rule> benchRules();

/// Null for an unknown key.
const Rule* findRule(std::string_view key);

} // namespace pb
