#pragma once

#include "core/base/worker_pool.hpp"
#include "core/model/setup.hpp"

#include <map>
#include <span>

namespace pb {

enum class Goal { Nearest, LowestClock, MostMargin };

struct TimingRequest {
    static constexpr int mostSolutions = 1000;
    static constexpr int fastestRate = 1000;
    /// Met to the hertz of the clock. Where the clock is fixed or the source makes only some, met within 1 %.
    std::optional<Rational> rate;
    std::optional<Hertz> clock;
    Goal goal = Goal::Nearest; ///< Ranks what meets the two above equally well.
    std::size_t count = 8;
    bool keepClear = false; ///< "Nearest" gives way a little to stay off the limits themselves.
};

struct Solution {
    Timing timing;
    double centring =
        0; ///< Of clock, rate and totals, the one nearest to a limit: 0 on it, 1 in the middle of its range.
};

struct Solutions {
    std::vector<Solution> best;          ///< Best first, each with other totals.
    std::vector<std::string> collisions; ///< If there are none: the limits that collide.
    std::optional<Solution> nearest;     ///< And the legal timing that comes closest, if any is legal.
};

/// Tries every pair of totals, so nothing legal is missed. The timings suit all of `projects` and their sources;
/// "nearest" counts from the first.
Solutions solve(std::span<const Project> projects, const TimingRequest& request, const Job& job = {});

/// For clock, rate and totals, by setting key: the least and greatest value that any legal timing has.
using Reach = std::map<std::string_view, std::pair<Rational, Rational>>;
Reach reachOf(const Project& project, const Job& job = {});

/// "2200 × 1125 at 148.5 MHz, 60 Hz".
std::string describe(const Timing& timing);

} // namespace pb
