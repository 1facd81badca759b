#pragma once

#include "core/base/worker_pool.hpp"

#include <chrono>
#include <memory>
#include <string>

namespace pb {

/// The way to a board's shell.
struct BoardAccess {
    enum Kind { Ssh, Adb, Serial };
    Kind kind = Ssh;
    std::string address; ///< A host, adb's serial number or "", or PORT[:BAUD].
    bool mayAsk = false; ///< There is a terminal, on which ssh can ask for a password or about a new host key.

    /// "ssh root@board".
    std::string title() const;
};

/// A shell on a board. Whatever goes wrong throws InputError, within the times below.
class BoardShell {
public:
    static constexpr std::chrono::seconds longestSilence{15};
    static constexpr std::chrono::seconds longestCommand{60};

    virtual ~BoardShell() = default;
    /// Runs commands of one line each, and returns what they print. With `last`, no more will follow.
    virtual std::string run(const std::vector<std::string>& commands, const Job& job, bool last) = 0;
    /// Has the board run a command if the connection is lost, where that is possible.
    virtual void runIfLost(const std::string& /*command*/) {}
    /// The most text that is worth sending.
    virtual std::size_t capacity() const = 0;
};

std::unique_ptr<BoardShell> openShell(const BoardAccess& access, const Job& job);
/// The output of the script of board_script.hpp.
std::string askBoard(BoardShell& shell, const Job& job, bool last);

} // namespace pb
