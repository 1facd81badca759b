#pragma once

#include "core/model/limit.hpp"
#include "core/model/link_format.hpp"

#include <map>
#include <span>
#include <string>
#include <vector>

namespace pb {

/// A statement about a module, with where it comes from.
struct Remark {
    std::string name;
    std::string text;
    std::string section;
    Basis basis = Basis::Datasheet;
    friend bool operator==(const Remark&, const Remark&) = default;
};

/// A connector pin that selects the mapping.
struct Strap {
    std::string name;
    Mapping high = Mapping::Vesa24;
    Mapping low = Mapping::Jeida24;
    bool openIsHigh = true;
    friend bool operator==(const Strap&, const Strap&) = default;
};

/// What a module's datasheet allows. Immutable once read, and shared between threads.
struct Panel {
    std::string id;
    std::string maker;
    std::string vendor; ///< Device tree vendor prefix.
    std::string datasheet;
    bool example = false; ///< The window opens on it.

    int width = 0;
    int height = 0;
    Rational activeWidth; ///< Metres.
    Rational activeHeight;
    std::string diagonal; ///< Inches, as printed.
    bool horizontalPowerStripes = false;
    std::string displaySection;
    Basis displayBasis = Basis::Datasheet;

    LinkFormat link; ///< With a strap, the mapping is the one that an open pin selects.
    std::optional<Strap> strap;
    bool needsSyncLow = false; ///< The HS and VS bits must stay low.
    std::string linkSection;
    Basis linkBasis = Basis::Datasheet;

    std::vector<std::string> pins; ///< The signal connector, from pin 1: "O0-", "OCLK+", "GND"…
    std::string pinSection;

    std::map<std::string, std::vector<Limit>, std::less<>> limits; ///< Bands by rule key.
    std::map<std::string, std::string> defaults;                   ///< Starting values by setting key.
    std::vector<Remark> figures;
    std::vector<Remark> errata;
    std::vector<Remark> notes; ///< Requirements that cannot be checked; the name is a rule key.

    std::string definition; ///< The TOML text that all this was read from.

    int bits() const { return depthOf(link.mapping); }
    std::span<const Limit> bands(std::string_view rule) const;
    /// The first band of a rule, or null.
    const Limit* limit(std::string_view rule) const;
    /// The sheet's symbol for a rule, or "".
    std::string symbol(std::string_view rule) const;
    /// "1, 2": the pins of a pair such as O0 or OCLK, negative first; "" if unknown.
    std::string pinsOf(std::string_view pair) const;
    /// "28″ · 1920×1080 · 2 × LVDS · 8 bit · 12 V".
    std::string summary() const;
};

/// What differs between two definitions of a module, one line each. Comments and layout do not count.
std::vector<std::string> differences(const Panel& copy, const Panel& library);

} // namespace pb
