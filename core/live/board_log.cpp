#include "core/live/board_log.hpp"

#include "core/base/text.hpp"
#include "core/paste/plain_text.hpp"

#include <algorithm>

namespace pb {
namespace {

struct LogPhrase {
    std::string_view text;
    LogEvent::Kind kind;
    bool anyDevice; ///< Otherwise it counts only on a line that names a part of the display.
    std::string_view remedy = {};
};

constexpr std::string_view waitsRemedy = "It waits for something that it names in the tree. See "
                                         "/sys/kernel/debug/devices_deferred, and enable that node and its driver.";
constexpr std::string_view lockRemedy = "The bridge's PLL needs a steady DSI clock in the range of register 0x12. Set "
                                        "the DSI host's rate and lanes to suit the pixel clock.";
constexpr std::string_view framesRemedy = "The controller finishes no frame, most often for want of its pixel clock. "
                                          "Check the clock's parent and the power domain.";
constexpr std::string_view starvedRemedy =
    "The controller runs out of pixels. Lower the clock, lengthen the blanking or raise the bus clock.";

constexpr LogPhrase logPhrases[] = {
    {"invalid or missing data-mapping", LogEvent::NotProbed, true,
     "Give the panel's node data-mapping: vesa-24, jeida-24 or jeida-18."},
    {"problems parsing panel-timing", LogEvent::NotProbed, true,
     "Give the panel a whole panel-timing node; the dts export has one."},
    {"failed to attach bridge", LogEvent::NotProbed, true,
     "The next bridge or the panel is missing. Check that both ends of each link are wired and enabled, and that the "
     "kernel has their drivers."},
    {"deferred probe pending", LogEvent::NotProbed, false, waitsRemedy},
    {"-517", LogEvent::NotProbed, false, waitsRemedy},
    {"eprobe_defer", LogEvent::NotProbed, false, waitsRemedy},
    {"failed with error", LogEvent::NotProbed, false,
     "Its driver gave up. The lines before this one in the log name the property or the resource."},
    {"cannot find any crtc or sizes", LogEvent::NoMode, true,
     "No connector has a mode that the controller takes. Check the panel's node, and the clock against the source's "
     "limits."},
    {"frame buffer device", LogEvent::FrameBuffer, true},
    {"[drm] initialized", LogEvent::Bound, true},
    {"does not match requested lvds clock", LogEvent::WrongSerialClock, true},
    {"% from requested", LogEvent::WrongClock, true},
    {"vblank wait timed out", LogEvent::NoFrames, true, framesRemedy},
    {"flip_done timed out", LogEvent::NoFrames, true, framesRemedy},
    {"sync lost", LogEvent::Starved, false, starvedRemedy},
    {"post_buf_empty", LogEvent::Starved, true, starvedRemedy},
    {"failed to lock pll", LogEvent::BridgeUnlocked, false, lockRemedy},
    {"unexpected link status", LogEvent::BridgeErrors, false, lockRemedy},
    {"supply power not found", LogEvent::NoSupply, false},
    {": disabling", LogEvent::SupplyDisabled, true},
    {"unsupported lvds bus format", LogEvent::VesaFallback, true},
};

bool holdsAny(std::string_view text, std::initializer_list<std::string_view> parts) {
    return std::any_of(parts.begin(), parts.end(), [&](std::string_view part) { return holds(text, part); });
}

/// False if the line turns out to say something else.
bool readDetails(const std::string& lower, LogEvent& event) {
    const Words words(lower, "():");
    switch (event.kind) {
    case LogEvent::Bound:
    case LogEvent::FrameBuffer:
        // These draw, or show what the firmware left; none drives a panel.
        return !holdsAny(lower, {"etnaviv", "vivante", "panfrost", "panthor", "lima", "vgem", "v3d", "pvr", "powervr",
                                 "rknpu", "simple", "efi", "vkms", "console:", ".gpu"});
    case LogEvent::WrongSerialClock:
    case LogEvent::WrongClock:
        for (std::size_t i = 1; i < words.size(); ++i)
            if (words[i - 1] == "clock" || words[i - 1] == "rate" || words[i - 1] == "requested")
                if (const auto number = wholeNumber(words[i]))
                    (event.got == 0 ? event.got : event.asked) = *number;
        return event.got > 0 && event.asked > 0;
    case LogEvent::BridgeErrors:
        event.got = words.numberAfter("status").value_or(0);
        event.kind = event.got % 2 == 1 ? LogEvent::BridgeUnlocked : event.kind;
        return true;
    case LogEvent::NoSupply:
        return holds(lower, "panel") && !holds(lower, "backlight");
    case LogEvent::SupplyDisabled:
        event.subject = words[words.size() - 2];
        return words[words.size() - 1] == "disabling";
    default:
        return true;
    }
}

} // namespace

bool isDisplayName(std::string_view name) {
    return holdsAny(name, {"panel", "lvds", "ldb", "dsi", "lcd", "display", "backlight", "tidss", ".dss", "vop", "tcon",
                           "ltdc", "drm", "oldi", "lt9211", "tc35877", "bridge@"}) &&
           !holdsAny(name, {"hdmi", "sound", "audio", "touch", "-csi", ".csi", "front-panel"});
}

void readLogLine(const std::string& line, const std::string& quote, std::vector<LogEvent>& log) {
    const std::string lower = lowered(line);
    if (holdsAny(lower, {"booting linux on", "] linux version "}))
        log.clear();
    for (const LogPhrase& phrase : logPhrases) {
        if (!holds(lower, phrase.text) || (phrase.anyDevice ? holds(lower, "hdmi") : !isDisplayName(lower)))
            continue;
        LogEvent event{phrase.kind, quote, phrase.remedy};
        if (!readDetails(lower, event))
            return;
        // A flood of one kind keeps its first and its last.
        constexpr std::size_t most = 2000;
        if (log.size() >= most && log.back().kind == event.kind)
            log.pop_back();
        return log.push_back(std::move(event));
    }
}

} // namespace pb
