#pragma once

#include "core/live/board_log.hpp"
#include "core/paste/bridge_dump.hpp"
#include "core/paste/imported_timing.hpp"
#include "core/tree/device_tree.hpp"

namespace pb {

/// What a running board has said of itself. Each `quote` is the line that says it. Where a text says something twice,
/// the later stands.
struct BoardState {
    struct Clock {
        std::string name;
        bool enabled = false;
        std::int64_t rate = 0;
        std::string quote;
    };
    struct Regulator {
        std::string name;
        bool used = false;
        std::int64_t millivolts = 0;
        std::string quote;
    };
    /// A device's claim on a regulator.
    struct Consumer {
        std::string name;
        std::string regulator;
        std::optional<bool> enabled; ///< Old kernels do not say.
        std::string quote;
    };
    struct Gpio {
        std::string name; ///< The line's own and its user's, in lower case.
        bool active = false;
        std::string quote;
    };
    struct Pwm {
        std::string user;
        bool running = false; ///< Enabled, with a duty above 0.
        std::string quote;
    };
    /// Something that is so or is not.
    struct Fact {
        std::optional<bool> holds;
        std::string quote;
    };
    struct Connector {
        Fact connected, enabled;
    };
    struct Light {
        Fact bright, powered;
    };
    struct Deferred {
        std::string device;
        std::string reason;
        std::string quote;
    };
    struct Mode {
        ImportedTiming imported;
        std::string quote;
        std::optional<int> videoPort; ///< Rockchip's.
    };

    std::string text;        ///< All of it, as it came.
    std::vector<Mode> modes; ///< The live ones first.
    std::vector<Clock> clocks;
    std::vector<Regulator> regulators;
    std::vector<Consumer> consumers;
    std::vector<Gpio> gpios; ///< Outputs only.
    std::vector<Pwm> pwms;
    std::map<std::string, Connector> connectors;
    std::map<std::string, Light> lights;
    std::vector<Deferred> deferred;
    std::vector<LogEvent> log; ///< Of the last boot.
    BridgeDump bridge;
    std::vector<std::string> bridgeQuotes; ///< By register.
    std::shared_ptr<const DeviceTree> tree;
    bool listsAllConnectors = false;
    bool interlaced = false;        ///< The foremost mode is, and so is not among `modes`.
    std::vector<std::string> notes; ///< What kept something from being read.
    bool cutShort = false;          ///< The script began and did not end.

    /// Nothing in the text was known.
    bool empty() const;
};

/// The script's output or any pieces of it, told by content. Throws InputError past the limit.
std::shared_ptr<const BoardState> parseBoardState(std::string text, const std::string& file);
/// A file as a piece of such a text, under a heading with its name. It may be the booted tree.
std::string boardPiece(std::string_view bytes, const std::string& file);
/// Whether a text has more of a running board than a mode, which an import reads as well.
bool isBoardText(std::string_view bytes);

} // namespace pb
