#pragma once

#include "core/model/link_format.hpp"
#include "core/model/timing.hpp"
#include "core/model/tree_shape.hpp"
#include "core/rules/limit.hpp"

#include <map>
#include <string>
#include <vector>

namespace pb {

/// How a video source gets its pixel clock. All frequencies are whole-pixel hertz.
struct ClockTree {
    enum Kind {
        Unknown, ///< The requested clock is taken to be made.
        Divided, ///< `pll` over a multiple of `step`.
        Forced,  ///< The driver picks from `forced`.
        Pll,     ///< One of `outputs`.
    };
    /// A request above `above` gives `clock`; of several that apply, the last wins.
    struct ForcedClock {
        int links = 1;
        Hertz above;
        Hertz clock;
    };

    Kind kind = Unknown;
    Hertz pll;
    int step = 1;
    /// The serial clock is `step` times a link's, and has a divider of its own. Each is rounded by itself.
    bool separate = false;
    std::vector<ForcedClock> forced;
    std::vector<double> outputs; ///< Ascending.
    bool outputPerLink = false;
    std::optional<Hertz> lowest; ///< A slower request comes out as this.
};

/// What a video source can send. Immutable once read, and shared between threads.
struct Source {
    std::string id;
    std::string name;
    std::string driver; ///< Where the limits were read.
    Basis basis = Basis::Driver;

    int links = 1;
    std::vector<Mapping> mappings;
    std::optional<bool> swapsLinks;
    std::optional<Rational> logic; ///< The voltage of a parallel bus, where it cannot be chosen.
    bool oneEdge = false;          ///< HS and VS change on the same edge as the data.
    int widthStep = 1;
    bool perLinkRegisters = false; ///< Horizontal porches and sync are divided by the number of links.
    int firstPort = 1;             ///< Of its outputs, in a device tree.
    std::string registers;         ///< The register export that fits it, if any.

    std::map<std::string, Limit, std::less<>> limits; ///< By the keys of a profile's `[limits]`.
    ClockTree clock;
    TreeShape tree;
    SourceDelays delays;
    std::vector<std::string> notes;
    std::string definition; ///< The TOML text that all this was read from.

    /// Whether it has an output of that type at all.
    bool speaks(const LinkType& type) const;
    const Limit* limit(std::string_view key) const;
    const Limit* clockLimit(int linksInUse) const;
    /// In whole pixels.
    std::optional<Limit> porchLimit(const Porch& porch, int linksInUse) const;
    /// What horizontal porches must be multiples of.
    int porchStep(int linksInUse) const { return perLinkRegisters ? linksInUse : 1; }
    /// "Up to 2 links · 25 – 154 MHz".
    std::string summary() const;

    /// The clock that comes out. `pll` replaces the profile's own.
    Hertz achieve(Hertz requested, int linksInUse, std::optional<Hertz> pll) const;
    /// With `ClockTree::separate`, the serial clock that comes out.
    Rational serialClock(Hertz requested, int linksInUse, std::optional<Hertz> pll) const;
    /// The clocks that come out as requested, ascending; no list if every clock does.
    std::optional<std::vector<std::int64_t>> exactClocks(int linksInUse, std::optional<Hertz> pll) const;
};

/// The DSI clock that feeds a bridge with 24-bit pixels, for each hertz of pixel clock.
inline Rational dsiClockRatio(int lanes) {
    return {24, std::int64_t{2} * lanes};
}

} // namespace pb
