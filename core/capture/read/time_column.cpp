#include "core/capture/read/time_column.hpp"

#include "core/base/memory.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace pb {
namespace {

/// Of a step. Within a run and between runs together, it stays below what makes a time base uneven.
constexpr double evenShare = 0.008;
/// Fewer rows at a time are a small table, whose times are kept as they are.
constexpr std::size_t fewestForARun = 1000;

} // namespace

bool TimeColumn::isEven(std::span<const double> times) {
    if (times.size() < 2)
        return true;
    const double step = (times.back() - times.front()) / static_cast<double>(times.size() - 1);
    double furthest = 0;
    for (int i = 0; i < std::ssize(times); ++i)
        furthest = std::max(furthest, std::abs(times[i] - times[0] - step * i));
    return step > 0 && furthest < step * evenShare;
}

void TimeColumn::append(std::span<const double> times, bool even) {
    if (times.empty())
        return;
    if (m_times.empty() && even && (!m_runs.empty() || times.size() >= fewestForARun))
        return m_runs.push_back({times.front(), times.back(), times.size()});
    spellOut();
    m_times.insert(m_times.end(), times.begin(), times.end());
}

bool TimeColumn::isEven() const {
    if (m_runs.empty())
        return false;
    std::size_t count = 0;
    for (const Run& run : m_runs)
        count += run.count;
    const double start = m_runs.front().first;
    const double step = (m_runs.back().last - start) / static_cast<double>(count - 1);
    const auto fits = [&](double time, std::size_t row) {
        return std::abs(time - start - step * static_cast<double>(row)) < step * evenShare;
    };
    count = 0;
    for (const Run& run : m_runs) {
        if (!fits(run.first, count) || !fits(run.last, count + run.count - 1))
            return false;
        count += run.count;
    }
    return true;
}

std::vector<double> TimeColumn::take() {
    if (isEven())
        return {m_runs.front().first, m_runs.back().last};
    if (!m_runs.empty())
        spellOut();
    return std::move(m_times);
}

void TimeColumn::spellOut() {
    if (m_times.empty())
        reserveLarge(m_times, expected);
    for (const Run& run : std::exchange(m_runs, {}))
        for (std::size_t i = 0; i < run.count; ++i)
            m_times.push_back(
                std::lerp(run.first, run.last,
                          static_cast<double>(i) / static_cast<double>(std::max<std::size_t>(run.count - 1, 1))));
}

} // namespace pb
