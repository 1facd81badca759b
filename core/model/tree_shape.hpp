#pragma once

#include "core/base/rational.hpp"

#include <optional>
#include <string>
#include <vector>

namespace pb {

/// How a source stands in a device tree: the `[tree]` of its profile, which docs/device-tree.md describes.
struct TreeShape {
    /// Where the second link of two leaves.
    enum SecondLink {
        NextPort,
        Internal,  ///< Nowhere in the graph; a property says that there are two.
        Companion, ///< Another device of the same kind.
        Channel,   ///< The device's next channel.
    };

    std::vector<std::string> compatibles;
    std::string channel;     ///< If its outputs are nodes below it, their name.
    bool barePorts = false;  ///< Its ports must not stand in a `ports` node.
    bool eitherPort = false; ///< One link may also leave by the second port.
    SecondLink secondLink = NextPort;
    std::string companion; ///< The property that points at the second link's node.
    /// Properties as "name" or "name=text": for one link, for two, and for the node of the second link.
    std::vector<std::string> single, dual, second;
    bool mappingOnOutput = false;     ///< As fsl,data-mapping and fsl,data-width.
    bool mappingOnPanel = false;      ///< The driver reads data-mapping itself, whichever driver the panel has.
    bool genericPanel = false;        ///< It takes only a panel-lvds for an LVDS panel.
    bool controller = false;          ///< The pixels start in it, so it has no input, and one port without a number.
    bool busFormat = false;           ///< Its maker's kernel reads bus-format from a panel-dpi.
    bool dsi = false;                 ///< A DSI host feeds it.
    std::vector<std::string> feeder;  ///< Compatibles of what feeds it, for a tree that leaves its input open.
    std::vector<std::string> enables; ///< Compatibles of nodes that it needs, but has no link to.
    std::vector<std::string> needs;   ///< Properties that only the board's designer can give.
    std::string pins;                 ///< The function that its pins must be switched to, or the name of their group.
    std::optional<int> pllClock;      ///< The number of the video PLL at its clock controller.
    std::optional<int> pllOutput;     ///< That of the gate after it, which hands a rate on to it.
    std::vector<int> fromPll;         ///< Clocks that must have that gate as their parent, where a tree gives them one.
    std::vector<std::pair<int, int>> muxes; ///< Clocks, and the parents that they need for any rate to be made.
    std::string outline; ///< Source of the nodes that a board's tree usually has, for an overlay without a tree.
};

/// What a source's driver adds to the power sequence, in seconds.
struct SourceDelays {
    Rational start;         ///< From the panel being prepared to valid data, at least.
    Rational stop;          ///< From data off to the panel being unprepared.
    bool dataFirst = false; ///< It sends before the panel is prepared.
    bool dataLast = false;  ///< It goes on sending after the panel is unprepared.
};

} // namespace pb
