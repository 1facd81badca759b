#pragma once

#include <span>
#include <vector>

namespace pb {

/// The times of a table's rows. While they are evenly spaced, as a scope's are, they take no memory.
class TimeColumn {
public:
    /// Whether some times rise in even steps, to a small part of one.
    static bool isEven(std::span<const double> times);

    void append(std::span<const double> times, bool even);
    /// Whether all of them do.
    bool isEven() const;
    /// All of them, or if they are even only the first and the last.
    std::vector<double> take();

    std::size_t expected = 0; ///< How many there may be.

private:
    struct Run {
        double first;
        double last;
        std::size_t count;
    };

    void spellOut();

    std::vector<Run> m_runs;
    std::vector<double> m_times;
};

} // namespace pb
