#pragma once

#include "core/model/evidence.hpp"
#include "core/model/panel.hpp"
#include "core/model/source.hpp"
#include "core/model/timing.hpp"

#include <array>
#include <map>
#include <memory>
#include <optional>

namespace pb {

class DeviceTree;

/// The board's own device tree, and what was chosen in it.
struct BoardTree {
    std::shared_ptr<const DeviceTree> tree; ///< Null if none was given.
    /// A label, a path or "none"; empty to have it found.
    std::string transmitter, backlight, supply;
    bool keepEnable = false; ///< The module takes over the enable GPIO of the tree's present panel.
    bool asWritten = false;  ///< The tree is judged as it stands, and not with the overlay.

    friend bool operator==(const BoardTree&, const BoardTree&) = default;
};

/// What the engineer chose. A value that was not given leaves its rule unchecked.
struct Setup {
    Timing timing;
    PowerSequence power;
    std::optional<Microvolts> supply;
    std::optional<Microvolts> ripple;
    std::optional<Microamps> backlightCurrent; ///< Per LED string or lamp.
    Mapping mapping;                           ///< What the source sends.
    bool syncLow = false;                      ///< The source holds the HS and VS bits low.
    bool strapHigh = true;
    std::optional<Ppm> spread; ///< Each way from the centre.
    std::optional<Hertz> spreadRate;
    bool linksSwapped = false; ///< The source's first output carries the even pixels.

    std::shared_ptr<const Source> source; ///< Null for an ideal one.
    std::optional<Hertz> sourcePll;       ///< Replaces the PLL frequency of the source's profile.
    int dsiLanes = 4;
    BoardTree board = {};

    /// By setting key: the delays of extra signals, and a link type's own settings.
    std::map<std::string, Rational, std::less<>> values;
    std::map<std::string, std::string> waivers; ///< Reasons by rule.

    /// The highest clock over its mean.
    Rational spreadPeak() const { return 1 + spread.value_or(Ppm{}).si(); }
    bool deLow() const { return value(rules::linkDePolarity) == Rational(1); }
    /// The edge of the pixel clock on which the controller drives its data, if that was given.
    std::optional<bool> risingEdge() const {
        return value(clockEdgeKey) ? std::optional(value(clockEdgeKey) == Rational(1)) : std::nullopt;
    }

    std::optional<Rational> value(std::string_view key) const;
    std::optional<Rational> value(const Rule& rule) const { return value(rule.key); }
    friend bool operator==(const Setup&, const Setup&) = default;
};

/// Text for the report.
struct Details {
    std::string board;
    std::string serial;
    std::string engineer;
    std::string date;
    std::string notes;

    friend bool operator==(const Details&, const Details&) = default;
};

struct DetailField {
    std::string_view key;
    std::string_view title;
    std::string Details::*text;
};

inline constexpr std::array detailFields{DetailField{"project.board", "Board", &Details::board},
                                         DetailField{"project.serial", "Serial number", &Details::serial},
                                         DetailField{"project.engineer", "Engineer", &Details::engineer},
                                         DetailField{"project.date", "Date", &Details::date},
                                         DetailField{"project.notes", "Notes", &Details::notes}};

/// In any letter case; null for another key.
const DetailField* findDetail(std::string_view key);

/// A module, the plan for it, and what the bench showed. Cheap to copy, so a job can take a snapshot.
struct Project {
    std::shared_ptr<const Panel> panel;
    Setup setup;
    std::vector<Evidence> evidence = {}; ///< Oldest first.
    Details details = {};

    /// What was measured on another module is kept, but does not count.
    bool counts(const Evidence& piece) const;
    /// Null if there is none of that name.
    const Evidence* piece(std::string_view name) const;
    /// The latest value of each reading that counts.
    Readings readings() const;

    /// The link as the source drives it.
    LinkFormat sent() const;
    /// The link as the module reads it, given the strap.
    LinkFormat expected() const;
    /// The timing with the clock that the source really makes.
    Timing achieved() const;
    /// How long after its anchor an extra signal comes on, or before it goes off, through any signals between.
    Rational delayOf(const ExtraSignal& signal, bool on) const;
    /// From an extra signal's coming on to valid data.
    Rational timeToData(const ExtraSignal& signal) const;
    /// A rule's limit, with bounds in Tc, UI or frames worked out for the achieved timing.
    std::vector<Limit> bands(const Rule& rule) const;
    friend bool operator==(const Project&, const Project&) = default;
};

/// In seconds.
Rational periodOf(Per per, const LinkFormat& link, const Timing& timing);

} // namespace pb
