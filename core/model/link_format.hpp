#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace pb {

class LinkType;

/// How colour bits are laid on the lanes. Each link type declares its own.
struct Mapping {
    std::string_view name; ///< As in panel files and `--set`.
    int depth = 8;         ///< Bits per colour.
    const LinkType& (*type)() = nullptr;
    std::string_view family = {};       ///< What tells it from another of its depth: "VESA".
    std::string_view busFormat = {};    ///< The end of its MEDIA_BUS_FMT_ name in Linux, if it has one.
    int width = 0;                      ///< Bits that are sent for each pixel, where that is not three times the depth.
    std::string_view driverFormat = {}; ///< The name that a panel's driver gives it, where that is not the bus format.

    int bitsPerPixel() const { return width > 0 ? width : 3 * depth; }
    friend bool operator==(const Mapping& a, const Mapping& b) { return a.name == b.name; }
};

/// What one end of a cable sends or expects. The methods ask its type.
struct LinkFormat {
    static constexpr int maxLanes = 20;

    Mapping mapping;
    int links = 1;       ///< Pixels in each clock; each goes on lanes of its own.
    int sections = 1;    ///< Side-by-side parts of the picture, each on its own links.
    int byteMode = 4;    ///< Bytes for each pixel, on a link that packs them.
    bool mirror = false; ///< The slots of every data lane are reversed.
    int packetLanes = 0; ///< The lanes of a link that sends packets; 0 if they are not known.

    const LinkType& type() const { return mapping.type(); }
    int lanesPerLink() const;
    /// Data lanes in all, ordered by link.
    int lanes() const { return links * lanesPerLink(); }
    /// What a lane carries in a clock, before any line coding.
    int bitsPerClock() const;
    /// Storage for those bits. Fewer than eight lie in the low end of a byte, the first sent highest.
    int bytesPerClock() const { return (bitsPerClock() + 7) / 8; }
    /// "link" or "lane": what the datasheet counts clocks by.
    std::string_view linkNoun() const;
    std::string linkName(int link) const;
    std::string laneName(int lane) const;
    std::vector<std::string> laneNames() const;
    /// The pair that carries a link's clock; "" if it has none.
    std::string clockName(int link) const;
    /// "2 × LVDS", "8 × V-by-One", "4-lane eDP".
    std::string summary() const;

    friend bool operator==(const LinkFormat&, const LinkFormat&) = default;
};

} // namespace pb
