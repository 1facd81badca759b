#pragma once

#include "core/model/link_format.hpp"
#include "core/model/panel_parts.hpp"
#include "core/rules/limit.hpp"

#include <array>
#include <map>
#include <span>
#include <string>
#include <vector>

namespace pb {

/// A connector pin that selects the mapping.
struct Strap {
    std::string name;
    Mapping high;
    Mapping low;
    bool openIsHigh = true;

    /// Of its setting.
    std::string key() const { return "strap." + name; }
    friend bool operator==(const Strap&, const Strap&) = default;
};

/// What a panel file says of a `Need`.
struct Needed {
    std::optional<int> choice; ///< Its index; empty if any will do.
    Basis basis = Basis::Datasheet;

    friend bool operator==(const Needed&, const Needed&) = default;
};

/// The note on the rows of a drafted power sequence that were given to no interval.
inline constexpr std::string_view unassignedNote = "power.unassigned";

/// What a module's datasheet allows. Immutable once read, and shared between threads.
struct Panel {
    std::string id;
    std::string maker;
    std::string vendor;     ///< Device tree vendor prefix.
    std::string compatible; ///< If Linux's panel-simple or panel-edp knows the module, by this.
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
    Basis countBasis = Basis::Datasheet; ///< Of the number of links.
    Basis lanesBasis = Basis::Datasheet; ///< Of `LinkFormat::packetLanes`.
    Basis mappingBasis = Basis::Datasheet;
    bool mappingKnown = true; ///< If not, `link` has its type's usual one, which proves nothing.
    std::map<std::string, Needed, std::less<>> needs; ///< By rule key.

    Connector connector;
    std::vector<std::pair<Rational, Rational>> eyeMask; ///< Corners, in unit intervals and volts.
    Backlight backlight;
    std::vector<ExtraSignal> extraSignals;
    OpticalMethod optical{.points = {{0.5, 0.5}}};
    std::vector<LabelCode> labels;
    std::array<Rational, 3> outline; ///< Width, height and depth in metres; 0 if not known.

    std::map<std::string, std::vector<Limit>, std::less<>> limits; ///< Bands by rule key.
    std::map<std::string, std::string> defaults;                   ///< Starting values by setting key.
    std::vector<Remark> figures;
    std::vector<Remark> mechanics; ///< Dimensions and weight.
    std::vector<Remark> tests;     ///< Conditions of the reliability and strength tests.
    std::vector<Remark> errata;
    std::vector<Remark> notes; ///< Requirements that cannot be checked; the name is a rule key.

    std::string definition; ///< The TOML text that all this was read from.

    int bits() const { return link.mapping.depth; }
    std::span<const Limit> bands(const Rule& rule) const;
    /// The first band of a rule, or null.
    const Limit* limit(const Rule& rule) const;
    /// Null if the file does not say.
    const Needed* needed(const Rule& rule) const;
    /// For a rule on a total, the active part of it.
    std::optional<int> activeOf(const Rule& rule) const;
    /// The sheet's symbol for a rule, or "".
    std::string symbol(const Rule& rule) const;
    /// "1, 2": the pins of a pair such as O0 or OCLK, negative first, or of a name such as VCC; "" if unknown.
    std::string pinsOf(std::string_view pair) const;
    /// "28″ · 1920×1080 · 2 × LVDS · 8 bit · 12 V".
    std::string summary() const;
};

/// The rules that its file can limit: the common ones, its link type's, then those of its extra signals.
std::vector<RuleRef> rulesOf(const Panel& panel);

/// What its proof covers beyond `essentialRules`: its link type's own, and its further rails.
std::vector<RuleRef> essentialsOf(const Panel& panel);

/// How long after Vcc its HPD line has risen at the latest, if it has one and that is known.
std::optional<Rational> latestHotPlug(const Panel& panel);

/// What differs between two definitions of a module, one line each. Comments and layout do not count.
std::vector<std::string> differences(const Panel& copy, const Panel& library);

} // namespace pb
