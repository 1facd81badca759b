#pragma once

#include "core/patterns/patterns.hpp"

namespace pb {

/// The pattern that a photograph is diagnosed by: what is where on it, and why. docs/photo.md has the idea.
struct PhotoCard {
    /// Two inks that are compared, each tile a checker of two by two cells with the first at the top left.
    struct Probe {
        Ink first, second;
        std::vector<Box> tiles = {};
    };

    /// `box` is on the glass. With `sections`, it is drawn in pieces that only a source with so many joins.
    struct Marker {
        int id = 0;
        Box box;
        int sections = 0;
    };

    /// Stripes of one link's pixels between two rows of stripes of all. Their phase shows, to a fraction of a pixel,
    /// where that link's pixels land.
    struct Vernier {
        Box box;
        int link = 0;
    };

    /// Throws InputError unless it `suits`.
    explicit PhotoCard(PatternTarget forTarget);
    static bool suits(const PatternTarget& target);

    Picture picture() const;

    PatternTarget target;
    int cell = 0;   ///< In pixels; a tile has two to a side.
    int period = 0; ///< Of the verniers.
    /// Low bits that are set everywhere, because under some fault the module takes them for DE.
    Pixel alive = 0;
    std::vector<Probe> probes;
    std::vector<Box> blanks; ///< Tiles of one gray, which show the photo's noise.
    std::vector<Marker> markers;
    std::vector<Vernier> verniers;
    /// From edge to edge, in three rows: a tick on every other cell, black, white. They show what is cut off.
    std::array<Box, 2> rulers{};
};

} // namespace pb
