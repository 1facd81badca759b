#include "tests/support/board.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <random>

namespace pb::test {

std::vector<std::array<double, 4>> Board::samples(unsigned seed) const {
    std::mt19937 random(seed);
    std::normal_distribution<double> gauss;
    const std::array levels{volts, 1.2, 3.3};
    const auto signalsAt = [&](double t) {
        std::array<double, 3> on{};
        for (const auto& [rise, toData, toLight, toDataOff, toVcc, fall, off] : cycles) {
            const double light = rise + toData + toLight;
            const double fall90 = light + 0.2 + toDataOff + toVcc;
            on[0] += std::clamp(std::min(0.1 + 0.8 * t / rise, 0.9 - 0.8 * (t - fall90) / fall), 0.0, 1.0);
            on[1] += t >= rise + toData && t < fall90 - toVcc ? 1 : 0;
            on[2] += t >= light && t < light + 0.2 ? 1 : 0;
            t -= fall90 + fall + off;
        }
        return std::array{on[0] * levels[0], on[1] * levels[1], on[2] * levels[2]};
    };
    double end = 0.1 - cycles.back()[6];
    for (const auto& cycle : cycles)
        end += std::accumulate(cycle.begin(), cycle.end(), 0.2);
    std::vector<std::array<double, 4>> rows;
    for (int i = 0; - 0.1 + i * interval < std::min(end, until); ++i) {
        const double t = -0.1 + (i + 0.37) * interval;
        std::array<double, 3> values = signalsAt(t);
        if (disturb)
            disturb(t, values);
        for (std::size_t c = 0; c < 3; ++c) {
            values.at(c) += gauss(random) * noise * levels.at(c);
            if (const double step = levels.at(c) / 160; eightBits)
                values.at(c) = std::round(values.at(c) / step) * step;
        }
        rows.push_back({t, values[0], values[1], values[2]});
    }
    return rows;
}

std::string Board::csv(const std::string& heading, unsigned seed) const {
    std::string text = heading + "\n";
    for (const auto& row : samples(seed))
        text += fmt::format("{:.7f},{:.4f},{:.4f},{:.4f}\n", row[0], row[1], row[2], row[3]);
    return text;
}

} // namespace pb::test
