#pragma once

#include "core/model/setup.hpp"

#include <array>
#include <span>

namespace pb {

/// Whole numbers from `low` to `high`, and who sets each end.
struct WholeRange {
    std::int64_t low = 0;
    std::int64_t high = 0;
    std::string lowBy = {};
    std::string highBy = {};

    bool empty() const { return low > high; }
    /// Narrows to what `limit` admits of `value × scale − offset`.
    void narrow(const Limit* limit, const std::string& by, Rational scale = 1, int offset = 0);
};

/// The totals and porches that one direction may have.
struct AxisSpace {
    WholeRange total;
    std::array<WholeRange, 3> parts; ///< Front, sync and back.
    int totalStep = 1;
    int partStep = 1;

    /// `axis` with this total, changed as little as keeps every part in its range.
    Axis split(const Axis& axis, int wanted) const;
};

/// All timings that some modules and their sources accept. Assumed limits count too.
struct TimingSpace {
    /// Every project has the same active size as the first, or there is an obstacle.
    explicit TimingSpace(std::span<const Project> projects);

    AxisSpace h;
    AxisSpace v;
    WholeRange clock;
    std::optional<std::vector<std::int64_t>> clocks; ///< If the source makes only some: those within `clock`.
    std::vector<Limit> rates;
    std::string ratesBy;
    /// Limits that collide whatever is asked for, a sentence each.
    std::vector<std::string> obstacles;

    /// The clocks at which a frame of `area` pixels has a rate in `band`; empty if first > second.
    std::pair<std::int64_t, std::int64_t> clocksFor(const Limit& band, std::int64_t area) const;
};

} // namespace pb
