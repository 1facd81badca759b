#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pb {

/// How colour bits are laid on the lanes. The LVDS names are those of Linux's `data-mapping`.
enum class Mapping { Jeida18, Vesa24, Jeida24, Vesa30, Jeida30, VByOne24, VByOne30 };

std::string_view nameOf(Mapping mapping);
std::optional<Mapping> mappingNamed(std::string_view name);
bool isLvds(Mapping mapping);
/// The end of an LVDS mapping's MEDIA_BUS_FMT_ name in Linux.
const char* busFormatOf(Mapping mapping);
/// Bits per colour.
int depthOf(Mapping mapping);
/// Every mapping of the same interface as `mapping`.
std::vector<Mapping> mappingsLike(Mapping mapping);

/// What one end of a cable sends or expects.
struct LinkFormat {
    static constexpr int maxLanes = 20;

    Mapping mapping = Mapping::Vesa24;
    int links = 1;       ///< Pixels per clock: LVDS links (1, 2, 4) or V-by-One lanes (1 to 16).
    int sections = 1;    ///< V-by-One: side-by-side parts of the picture, each on its own lanes.
    int byteMode = 4;    ///< V-by-One: bytes per pixel (3 to 5).
    bool mirror = false; ///< LVDS: the slots of every data lane are reversed.

    bool lvds() const { return isLvds(mapping); }
    int lanesPerLink() const;
    /// Data lanes in all, ordered by link.
    int lanes() const { return links * lanesPerLink(); }
    /// Storage per lane and clock. An LVDS lane's seven slots fill one byte, slot 0 in bit 6.
    int bytesPerClock() const { return lvds() ? 1 : byteMode; }
    /// Bits on the wire per lane and clock; V-by-One sends ten for each byte.
    int wireBitsPerClock() const { return lvds() ? 7 : byteMode * 10; }
    /// "link" or "lane": what the datasheet counts clocks by.
    std::string_view linkNoun() const { return lvds() ? "link" : "lane"; }
    /// O and E for one or two LVDS links, A to D for four, L0… for V-by-One.
    std::string linkName(int link) const;
    /// O0…, E0…, A0… or L0….
    std::string laneName(int lane) const;
    std::vector<std::string> laneNames() const;
    /// "2 × LVDS", "8 × V-by-One".
    std::string summary() const;
    friend bool operator==(const LinkFormat&, const LinkFormat&) = default;
};

} // namespace pb
