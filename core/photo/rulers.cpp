#include "core/photo/rulers.hpp"
#include <cmath>
#include <numeric>

namespace pb {
namespace {

double medianOf(std::vector<double> values) {
    std::nth_element(values.begin(), values.begin() + std::ssize(values) / 2, values.end());
    return values[values.size() / 2];
}

/// One ruler, read from one edge of the card inwards. Each row counts as its light above that of the black row, which
/// takes out the bezel and glare. The ticks next to its end show how far the view and the blur move such an edge.
class RulerEnd {
public:
    RulerEnd(const PhotoCard& card, const CardView& view, const Box& ruler, bool fromRight)
        : m_card(card), m_fromRight(fromRight), m_cell(card.cell),
          m_perClock(card.target.link.links * 40 / card.cell + 1),
          m_step(static_cast<double>(card.target.link.links) / m_perClock) {
        std::vector<std::array<Rgb, 2>> rows;
        Rgb tint = Rgb::Zero();
        for (double depth = -m_cell; depth < card.target.width * 0.45; depth = depthOf(rows.size())) {
            const double x = fromRight ? card.target.width - depth : depth;
            std::array<Rgb, 3> light{};
            for (int i = 0; i < 3; ++i) {
                // The black row is read away from the ticks, which would shine into it.
                const double y = ruler.y + ruler.height * (i == 1 ? 1.68 : i + 0.5) / 3, apart = ruler.height / 24.0;
                light.at(i) = (view.colourAt({x, y - apart}) + view.colourAt({x, y + apart}) + 20).square();
            }
            const bool seen =
                view.sees({x, ruler.y + ruler.height / 6.0}) && view.sees({x, ruler.y + ruler.height * 5 / 6.0});
            m_firstSeen = seen ? m_firstSeen : rows.size() + 1;
            rows.push_back({light[0] - light[1], light[2] - light[1]});
            tint += seen && depth > card.target.width * 0.3 ? rows.back()[1] : Rgb::Zero();
        }
        // Over one clock, since a sharp photo shows the pixels' grid, and a dead link its stripes.
        m_ticks.resize(rows.size());
        m_white.resize(rows.size());
        for (std::ptrdiff_t i = 0; i < std::ssize(rows); ++i) {
            for (std::ptrdiff_t k = i - m_perClock / 2; k < i - m_perClock / 2 + m_perClock; ++k) {
                const auto& [ticks, white] = rows[std::clamp<std::ptrdiff_t>(k, 0, std::ssize(rows) - 1)];
                m_ticks[i] += (ticks * tint).sum();
                m_white[i] += (white * tint).sum();
            }
        }
    }

    /// How many pixels are missing at this edge.
    std::optional<double> cut() {
        if (m_firstSeen >= m_white.size() * 2 / 3)
            return std::nullopt;
        const double usual = medianOf({m_white.begin() + std::ssize(m_white) * 2 / 3, m_white.end()});
        std::size_t start = m_firstSeen;
        for (std::size_t i = start; i < m_white.size() && depthOf(i) < depthOf(start) + 2 * m_cell; ++i)
            start = m_white[i] < 0.15 * usual ? i + 1 : start;
        // It runs on past the card's edge, as when a shifted picture wraps around.
        if (start == 0 && usual > 0)
            return 0;
        const auto end = crossing(m_white, depthOf(start), 0.5);
        if (usual <= 0 || !end || *end < depthOf(m_firstSeen) + 0.15 * m_cell)
            return std::nullopt;
        std::vector<double> offsets;
        for (const double edge : tickEdgesFrom(*end + 0.6 * m_cell)) {
            const auto low = crossing(m_ticks, edge, 0.25), middle = crossing(m_ticks, edge, 0.5),
                       high = crossing(m_ticks, edge, 0.75);
            if (low && middle && high) {
                offsets.push_back(*middle - edge);
                blurs.push_back((*high - *low) / 1.35);
            }
        }
        // The view's error grows towards the edge, so the nearest tick counts most.
        return offsets.size() < 2 ? std::nullopt : std::optional(*end - (0.75 * offsets[0] + 0.25 * offsets[1]));
    }

    std::vector<double> blurs;

private:
    double depthOf(std::size_t sample) const { return sample * m_step - m_cell; }

    /// Of the next three ticks, the edges that face outwards.
    std::vector<double> tickEdgesFrom(double depth) const {
        const double period = 2 * m_cell, first = m_fromRight ? std::fmod(m_card.target.width + m_cell, period) : 0;
        const double next = first + std::ceil((depth - first) / period) * period;
        return {next, next + period, next + 2 * period};
    }

    /// Where a row rises through a share of its step, within half a cell of a depth.
    std::optional<double> crossing(const std::vector<double>& row, double near, double share) const {
        const auto sampleAt = [&](double cells) {
            return static_cast<std::ptrdiff_t>(std::max((near + (cells + 1) * m_cell) / m_step, 0.0));
        };
        if (sampleAt(0.7) >= std::ssize(row))
            return std::nullopt;
        const auto mean = [&](double from, double to) {
            return std::accumulate(row.begin() + sampleAt(from), row.begin() + sampleAt(to) + 1, 0.0) /
                   (sampleAt(to) - sampleAt(from) + 1);
        };
        const double low = &row == &m_white ? 0 : mean(-0.6, -0.4), high = mean(0.4, 0.65),
                     level = low + share * (high - low);
        for (std::ptrdiff_t i = sampleAt(0.5); high > low && i > sampleAt(-0.5); --i)
            if (row[i] >= level && row[i - 1] < level)
                return depthOf(i) - m_step * (row[i] - level) / (row[i] - row[i - 1]);
        return std::nullopt;
    }

    const PhotoCard& m_card;
    bool m_fromRight;
    double m_cell;
    int m_perClock; ///< Samples.
    double m_step;
    std::vector<double> m_ticks, m_white;
    std::size_t m_firstSeen = 0;
};

} // namespace

RulerReading readRulers(const PhotoCard& card, const CardView& view) {
    const double photoPixel = 1 / view.scaleAt({card.target.width / 2.0, card.target.height / 2.0}).x();
    RulerReading reading;
    std::vector<double> blurs;
    std::array<std::vector<double>, 2> cuts;
    for (const Box& ruler : card.rulers) {
        for (const bool right : {false, true}) {
            RulerEnd end(card, view, ruler, right);
            if (const auto cut = end.cut())
                cuts.at(right).push_back(*cut);
            blurs.insert(blurs.end(), end.blurs.begin(), end.blurs.end());
        }
    }
    reading.blur = blurs.empty() ? 0 : medianOf(blurs);
    reading.leastShift = std::max({2.5, 1.3 * photoPixel, reading.blur});
    reading.uncertainty = std::max({0.3, 0.3 * photoPixel, 0.25 * reading.blur});
    // Something may cover one end, but a shift cuts both rulers alike.
    std::array<std::optional<double>, 2> sides;
    for (const bool right : {false, true}) {
        const std::vector<double>& ends = cuts.at(right);
        if (ends.size() == 2 && std::abs(ends[0] - ends[1]) < 2 * reading.leastShift) {
            sides.at(right) = (ends[0] + ends[1]) / 2;
            reading.uncertainty = std::max(reading.uncertainty, std::abs(ends[0] - ends[1]) / 4);
        } else if (const auto least = std::min_element(ends.begin(), ends.end());
                   least != ends.end() && *least < reading.leastShift) {
            sides.at(right) = *least;
        }
    }
    if (sides[0] && sides[1] && std::min(*sides[0], *sides[1]) < 2 * reading.leastShift)
        reading.shift = *sides[1] - *sides[0];
    return reading;
}

} // namespace pb
