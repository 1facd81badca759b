#pragma once

#include "core/live/board_shell.hpp"

#include <map>
#include <optional>
#include <string_view>

namespace pb {

/// Bytes to and from a program or a serial port. Nothing blocks for longer than it is told to.
class ByteLine {
public:
    virtual ~ByteLine() = default;
    /// Queues them; they go out while `receive` waits.
    virtual void send(std::string_view bytes) = 0;
    /// Tells a program that no more will come.
    virtual void finishSending() {}
    /// What arrives within that time; empty once the other end has gone.
    virtual std::optional<std::string> receive(std::chrono::milliseconds patience) = 0;
    /// How many bytes have gone out.
    virtual std::size_t sent() const = 0;
    /// What a program has said on its standard error.
    virtual std::string complaints() { return {}; }
};

/// Both throw InputError. The program is looked for in PATH, and started without a shell.
std::unique_ptr<ByteLine> startProgram(const std::string& name, const std::vector<std::string>& arguments,
                                       const std::map<std::string, std::string>& variables = {});
std::unique_ptr<ByteLine> openSerialPort(const std::string& port, int baud);

} // namespace pb
