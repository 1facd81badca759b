#pragma once

#include "core/model/link_format.hpp"
#include "core/model/power_events.hpp"
#include "core/model/timing.hpp"
#include "core/rules/finding.hpp"

#include <array>
#include <map>
#include <utility>

namespace pb {

/// A timing as some text or EDID holds it, and what else that says about the panel.
struct ImportedTiming {
    /// How sure it is that this one is meant, the surest first.
    enum Standing { Live, Preferred, Listed, Disabled };

    std::string name;
    Timing timing; ///< Its clock is 0 if the text gives none.
    std::optional<Mapping> mapping;
    std::optional<int> links;
    std::optional<bool> linksSwapped;
    std::map<std::string, Rational> delays; ///< Linux's "prepare", "enable", "disable" and "unprepare", in seconds.
    std::map<std::string, std::pair<Rational, Rational>> ranges; ///< Minimum and maximum by setting key.
    Rational activeWidth;                                        ///< Metres; 0 if not given.
    Rational activeHeight;
    std::vector<std::string> notes;
    std::vector<std::string> unjudged; ///< What the text says of the signal that PanelBench cannot judge.
    bool mirrored = false;             ///< The slots of each lane are sent in reverse.
    bool deLow = false;
    std::optional<bool> risingEdge = {};    ///< The edge of the clock on which the pixels are driven.
    std::optional<Rational> realClock = {}; ///< What a driver says that it makes, if that is another.
    Standing standing = Listed;
    std::string connector = {}; ///< Such as "LVDS-1".
    std::size_t line = 0;
    std::optional<Mapping> busMapping = {}; ///< Of a parallel bus, which may also feed a transmitter of another link.
    std::vector<Assignment> dsi = {};       ///< What a panel driver sets for its DSI link, by our keys.
    bool syncsOpen = false;                 ///< A tree's timing lacks the polarity of HS or VS.
};

using Timings = std::vector<ImportedTiming>;

/// A delay of Linux's panels, and the interval that it sets; prepare and unprepare also span a ramp.
struct DelayMeaning {
    const char* name;
    Interval interval;
    std::optional<Interval> ramp;
};

inline constexpr std::array<DelayMeaning, 4> delayMeanings{{{"prepare", Interval::VccToData, Interval::VccRise},
                                                            {"enable", Interval::DataToBacklight, {}},
                                                            {"disable", Interval::BacklightToDataOff, {}},
                                                            {"unprepare", Interval::OffTime, Interval::VccFall}}};

/// A monitor's socket, and not a panel's.
bool isExternalConnector(std::string_view name);

/// Where a timing stands, and the checks that every reader needs.
struct Place {
    std::string file;
    std::size_t line = 0;

    [[noreturn]] void fail(const std::string& cause) const;
    Hertz clock(Rational hertz) const;
    /// From a decimal number with a point or a comma.
    Hertz megahertz(std::string_view number) const;
    Axis axis(std::int64_t active, std::int64_t front, std::int64_t sync, std::int64_t back) const;
    /// From the positions that a modeline gives.
    Axis axisFromEdges(std::int64_t active, std::int64_t syncStart, std::int64_t syncEnd, std::int64_t total) const;
    /// For a mode that is interlaced or double-scanned.
    void refuseScan(bool odd) const;
};

} // namespace pb
