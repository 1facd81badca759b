#pragma once

#include <stdexcept>
#include <string>

namespace pb {

/// Input that cannot be used. The text names the place, the cause and the fix, ready to show.
class InputError : public std::runtime_error {
public:
    explicit InputError(const std::string& cause) : std::runtime_error(cause) {}

    /// Reads "file:line: cause"; a line of 0 is left out.
    InputError(const std::string& file, std::size_t line, const std::string& cause)
        : std::runtime_error(file + (line > 0 ? ":" + std::to_string(line) : std::string()) + ": " + cause) {}
};

} // namespace pb
