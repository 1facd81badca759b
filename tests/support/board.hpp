#pragma once

#include <array>
#include <functional>
#include <string>
#include <vector>

namespace pb::test {

/// A made-up board with known intervals, for captures whose right answer is known.
struct Board {
    double volts = 12;
    /// In seconds: the seven intervals of each cycle.
    std::vector<std::array<double, 7>> cycles{{0.002, 0.030, 0.250, 0.250, 0.020, 0.020, 1.050}};
    double noise = 0.002; ///< Deviation, as a share of each signal's level.
    bool eightBits = false;
    double interval = 1e-4;
    double until = 100; ///< The capture ends here, if that is before the board is done.
    /// Changes Vcc, data and backlight at a time. Vcc first passes 10 % at 0.
    std::function<void(double, std::array<double, 3>&)> disturb;

    /// Time, Vcc, a common mode of 1.2 V and an enable of 3.3 V.
    std::vector<std::array<double, 4>> samples(unsigned seed = 1) const;
    std::string csv(const std::string& heading = "Time (s),CH1 (V),CH2 (V),CH3 (V)", unsigned seed = 1) const;
};

} // namespace pb::test
