#pragma once

#include "core/model/quantity.hpp"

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
};

std::span<const Rule> limitRules();

/// Null for an unknown key.
const Rule* findRule(std::string_view key);

} // namespace pb
