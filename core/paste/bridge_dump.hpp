#pragma once

#include "core/paste/imported_timing.hpp"

#include <map>

namespace pb {

/// The registers of an SN65DSI83 or SN65DSI84, as far as a text gives them.
struct BridgeDump {
    std::map<int, int> registers;
    std::map<int, std::size_t> lines; ///< Where each stands, from 1.
    bool silent = false;              ///< i2cdump got no answer from the chip.

    /// From i2cdump, the regmap file, i2cset commands or pairs of numbers. Empty unless they look like this chip's.
    static BridgeDump in(const std::vector<std::string>& text);

    bool has(int address) const { return registers.contains(address); }
    bool bit(int address, int number) const { return has(address) && (registers.at(address) >> number & 1) != 0; }
    /// These need register 0x18.
    int links() const { return bit(0x18, 4) ? 1 : 2; }
    Mapping mapping() const;
    /// The DSI clock that it was told to expect, at least; it may be up to 5 MHz more. Needs register 0x12.
    Rational dsiClock() const { return std::int64_t{5'000'000} * registers.at(0x12); }
    int dsiLanes() const { return has(0x10) ? 4 - (registers.at(0x10) >> 3 & 3) : 4; }
};

} // namespace pb
