#pragma once

#include "core/model/link_type.hpp"

#include <optional>
#include <string>
#include <vector>

namespace pb {

/// What links that send packets share: a number of lanes that may be unknown, and a rate of their own on each.
class PacketLink : public LinkType {
public:
    int lanesPerLink(const LinkFormat& format) const override { return format.packetLanes; }
    int bitsPerClock(const LinkFormat& format) const override;
    Rational wireBitsPerClock(const LinkFormat& format) const override { return bitsPerClock(format); }
    std::string linkName(const LinkFormat& /*format*/, int /*link*/) const override {
        return std::string(facts().title);
    }
    void start(Project& project) const override;

protected:
    static Setting lanesSetting();
    /// In steps of a bit per second.
    static Setting rateSetting(const Rule& rule);
    /// Those of the setup.
    static std::optional<int> lanesOf(const Project& project);
    /// The pixel clock times the bits that are sent for each pixel.
    static Rational videoRate(const Project& project);
    static std::string rateText(std::optional<Rational> rate);
    /// With `fewer`, the module also works on fewer lanes than it has.
    static Finding judgeLanes(const Project& project, bool fewer);
    /// Holds the video's rate against `capacity`, which `link` puts into words.
    static Finding judgeBandwidth(const Project& project, Rational capacity, const std::string& link);
    /// In its place, where `lacking` is not given.
    static Finding openBandwidth(const Project& project, const std::string& lacking);
};

} // namespace pb
