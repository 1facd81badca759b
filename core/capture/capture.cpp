#include "core/capture/capture.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <limits>

namespace pb {

namespace {

constexpr std::size_t pyramidFan = 32;

int busWidth(const Channel& channel) {
    const Extremes range = channel.extremes();
    return channel.unit.empty() && range.low >= 0 && range.high > 1 && range.high < 65536
               ? std::bit_width(static_cast<unsigned>(range.high))
               : 0;
}

void widen(Extremes& range, Extremes by) {
    range = {std::min(range.low, by.low), std::max(range.high, by.high)};
}

/// In four lanes side by side, which a compiler makes vector instructions of.
Extremes extremesOfBlock(const float* values) {
    constexpr std::size_t lanes = 4;
    std::array<float, lanes> low{values[0], values[1], values[2], values[3]};
    std::array<float, lanes> high = low;
    for (std::size_t i = lanes; i < pyramidFan; i += lanes) {
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            low[lane] = values[i + lane] < low[lane] ? values[i + lane] : low[lane];
            high[lane] = values[i + lane] > high[lane] ? values[i + lane] : high[lane];
        }
    }
    return {std::min({low[0], low[1], low[2], low[3]}), std::max({high[0], high[1], high[2], high[3]})};
}

} // namespace

std::size_t TimeBase::indexAt(double time) const {
    if (!times.empty())
        return std::max<std::size_t>(std::upper_bound(times.begin(), times.end(), time) - times.begin(), 1) - 1;
    return interval > 0
               ? static_cast<std::size_t>(std::clamp((time - start) / interval, 0.0, static_cast<double>(count - 1)))
               : 0;
}

Channel::Channel(std::string title, std::string unitName, std::shared_ptr<const TimeBase> base,
                 std::vector<float> samples)
    : name(std::move(title)), unit(std::move(unitName)), time(std::move(base)), values(std::move(samples)) {
    for (std::size_t size = values.size() / pyramidFan; size > 0; size /= pyramidFan) {
        std::vector<Extremes> level(size);
        for (std::size_t i = 0; i < size; ++i) {
            level[i] = m_pyramid.empty() ? extremesOfBlock(&values[i * pyramidFan]) : m_pyramid.back()[i * pyramidFan];
            for (std::size_t j = i * pyramidFan + 1; !m_pyramid.empty() && j < (i + 1) * pyramidFan; ++j)
                widen(level[i], m_pyramid.back()[j]);
        }
        m_pyramid.push_back(std::move(level));
    }
}

Extremes Channel::extremes(std::size_t first, std::size_t last) const {
    Extremes range{values[first], values[first]};
    // On each level the ragged ends are taken singly, and the whole blocks between them from the level above.
    for (std::size_t level = 0, end = last + 1; first < end; ++level, first /= pyramidFan, end /= pyramidFan) {
        const auto take = [&](std::size_t i) {
            widen(range, level == 0 ? Extremes{values[i], values[i]} : m_pyramid[level - 1][i]);
        };
        while (first < end && first % pyramidFan != 0)
            take(first++);
        while (first < end && end % pyramidFan != 0)
            take(--end);
    }
    return range;
}

std::vector<std::pair<double, float>> Channel::outline(double from, double to, int columns) const {
    std::vector<std::pair<double, float>> points;
    const std::size_t last = std::min(time->indexAt(to) + 1, values.size() - 1);
    const auto add = [&](double at, float value) {
        if (unit.empty() && !points.empty() && points.back().second != value && points.back().first != at)
            points.emplace_back(at, points.back().second);
        points.emplace_back(at, value);
    };
    std::size_t i = time->indexAt(from);
    for (int column = 1; column <= columns; ++column) {
        const std::size_t end =
            column == columns
                ? last
                : std::min(time->indexAt(std::lerp(from, to, static_cast<double>(column) / columns)), last);
        if (end < i + 2) {
            for (; i <= end; ++i)
                add(time->at(i), values[i]);
            continue;
        }
        const Extremes range = extremes(i, end);
        const bool rising = values[end] - range.low >= range.high - values[end];
        add(time->at(i), rising ? range.low : range.high);
        points.emplace_back(time->at(held() ? i : end), rising ? range.high : range.low);
        i = end + 1;
    }
    return points;
}

std::vector<std::string> Capture::choices() const {
    std::vector<std::string> names;
    names.reserve(channels.size());
    for (const auto& channel : channels)
        names.push_back(channel->name);
    for (const auto& channel : channels)
        for (int bit = 0; bit < busWidth(*channel); ++bit)
            names.push_back(fmt::format("{}[{}]", channel->name, bit));
    return names;
}

std::shared_ptr<const Channel> Capture::find(std::string_view wanted) const {
    for (const bool exactly : {true, false})
        for (const auto& channel : channels)
            if (exactly ? channel->name == wanted : sameIgnoringCase(channel->name, trimmed(wanted)))
                return channel;
    for (const auto& channel : channels) {
        for (int bit = 0; bit < busWidth(*channel); ++bit) {
            if (!sameIgnoringCase(fmt::format("{}[{}]", channel->name, bit), wanted))
                continue;
            std::vector<float> levels = channel->values;
            for (float& level : levels)
                level = static_cast<float>(static_cast<unsigned>(level) >> bit & 1);
            return std::make_shared<Channel>(std::string(wanted), "", channel->time, std::move(levels));
        }
    }
    if (const int number = parseInt(wanted).value_or(0); number >= 1 && number <= std::ssize(channels))
        return channels[number - 1];
    std::vector<std::string> names = choices();
    names.resize(std::min<std::size_t>(names.size(), 40));
    throw InputError(name, 0, fmt::format("there is no channel {}. {}", inQuotes(wanted), suggestion(wanted, names)));
}

} // namespace pb
