#include "core/photo/card_reading.hpp"
#include <numbers>
#include <numeric>

namespace pb {
namespace {

/// What no averaging takes out: rounding, compression, a phone's smoothing, the panel's own steps.
constexpr double leastError = 0.55;
constexpr double topOfRange = 249;

struct TileReading {
    Rgb first, second, brightest;
    double darkest = 255; ///< Of its cells, by their strongest colours.
    Eigen::Vector3d difference() const { return second - first; }
};

/// The two cells of an ink lie crosswise, so that a slope of the light, or an edge's halo, meets both inks alike.
std::optional<TileReading> readTile(const PhotoCard& card, const CardView& view, const Box& tile, double shift) {
    if (tile.x + shift < 0 || tile.x + tile.width + shift > card.target.width)
        return std::nullopt;
    TileReading reading{Rgb::Zero(), Rgb::Zero(), Rgb::Zero()};
    for (int i = 0; i < 4; ++i) {
        const auto mean = view.meanIn(rowOf(columnOf(tile, i % 2, 2), i / 2, 2));
        if (!mean)
            return std::nullopt;
        (i == 0 || i == 3 ? reading.first : reading.second) += *mean / 2;
        reading.brightest = reading.brightest.max(*mean);
        reading.darkest = std::min(reading.darkest, mean->maxCoeff());
    }
    return reading;
}

/// Of one tile, from the blank ones less the worst few, which something may cover.
Eigen::Matrix3d noiseOf(const PhotoCard& card, const CardView& view, double shift) {
    std::vector<Eigen::Vector3d> differences;
    for (const Box& blank : card.blanks)
        if (const auto tile = readTile(card, view, blank, shift))
            differences.push_back(tile->difference());
    std::sort(differences.begin(), differences.end(),
              [](const Eigen::Vector3d& a, const Eigen::Vector3d& b) { return a.norm() < b.norm(); });
    differences.resize(differences.size() - differences.size() / 8);
    Eigen::Matrix3d sum = Eigen::Matrix3d::Identity();
    for (const Eigen::Vector3d& each : differences)
        sum += each * each.transpose();
    sum.diagonal() *= 1.15;
    return sum * 1.5 / (differences.size() + 1);
}

double darkAmong(const std::vector<TileReading>& tiles) {
    std::vector<double> levels(tiles.size());
    std::transform(tiles.begin(), tiles.end(), levels.begin(), [](const TileReading& tile) { return tile.darkest; });
    std::sort(levels.begin(), levels.end());
    const double usual = levels.empty() ? 0 : levels[levels.size() / 2];
    return usual < 60 ? 0 : std::lower_bound(levels.begin(), levels.end(), 0.4 * usual) - levels.begin();
}

CardReading::Probe summed(std::size_t index, const std::vector<TileReading>& tiles, const Eigen::Matrix3d& noise) {
    const auto count = static_cast<double>(tiles.size());
    CardReading::Probe probe{index, tiles.size(), Rgb::Zero(), Rgb::Zero(), noise / count, Rgb::Zero()};
    for (const TileReading& tile : tiles) {
        probe.first += tile.first / count;
        probe.second += tile.second / count;
        probe.clipped = probe.clipped.max((tile.brightest > topOfRange).cast<double>());
    }
    // Tiles that disagree, as under a finger or moiré, make their probe count for less.
    for (const TileReading& tile : tiles) {
        const Eigen::Vector3d gap = tile.difference() - (probe.second - probe.first).matrix();
        probe.noise += gap * gap.transpose() / (count * std::max(count - 1, 1.0));
    }
    probe.noise.diagonal().array() += leastError * leastError;
    return probe;
}

/// The part of a row of colours, at one sample to a pixel from `left` on, that repeats every `period` pixels.
Phasor phasorOf(std::span<const Rgb> row, int left, double period) {
    const double turn = 2 * std::numbers::pi;
    std::complex<double> wave = std::polar(1.0, turn * left / period),
                         window = std::polar(1.0, turn * 0.5 / row.size());
    const std::complex<double> waveStep = std::polar(1.0, turn / period), windowStep = window * window;
    const Rgb mean = std::accumulate(row.begin(), row.end(), Rgb(Rgb::Zero())) / row.size();
    Rgb real = Rgb::Zero(), imaginary = Rgb::Zero();
    for (const Rgb& colour : row) {
        const Rgb weighted = (colour - mean) * (1 - window.real()) / row.size();
        real += weighted * wave.real();
        imaginary += weighted * wave.imag();
        wave *= waveStep;
        window *= windowStep;
    }
    return phasorFrom(real, imaginary);
}

std::optional<CardReading::Vernier> readVernier(const PhotoCard& card, const CardView& view, std::size_t index) {
    Box box = card.verniers[index].box;
    box.x += card.cell / 4;
    box.width -= card.cell / 2;
    if (!view.sees(Spot(box.x, box.y)) || !view.sees(Spot(box.x + box.width, box.y + box.height)))
        return std::nullopt;
    std::array<Phasor, 3> stripes;
    Rgb variance = Rgb::Zero();
    for (int strip = 0; strip < 3; ++strip) {
        std::vector<Rgb> row(box.width, Rgb::Zero());
        for (int x = 0; x < box.width; ++x)
            for (const double place : {0.35, 0.5, 0.65})
                row[x] += view.colourAt({box.x + x + 0.5, box.y + box.height * (strip + place) / 3});
        stripes.at(strip) = phasorOf(row, box.x, card.period);
        // Whatever disturbs the stripes also shows at periods beside theirs.
        for (const double beside : {-3.5, -2.5, 2.5, 3.5})
            variance += (phasorOf(row, box.x, 1 / (1.0 / card.period + beside / box.width)).abs2() + 0.1) /
                        (stripes.at(strip).abs2() + 1e-9) / (strip == 1 ? 8 : 32);
    }
    const Phasor others = (stripes[0] + stripes[2]) / 2;
    const double pixelsPerRadian = card.period / (2 * std::numbers::pi);
    return CardReading::Vernier{index, (stripes[1] * others.conjugate()).arg() * pixelsPerRadian,
                                variance.sqrt() * pixelsPerRadian};
}

} // namespace

Phasor phasorFrom(const Rgb& real, const Rgb& imaginary) {
    Phasor phasor;
    phasor.real() = real;
    phasor.imag() = imaginary;
    return phasor;
}

CardReading readCard(const PhotoCard& card, const CardView& view, double shift) {
    std::vector<std::vector<TileReading>> tiles(card.probes.size());
    parallelFor(static_cast<int>(tiles.size()), 4, [&](int begin, int end) {
        for (int i = begin; i < end; ++i)
            for (const Box& box : card.probes[i].tiles)
                if (const auto tile = readTile(card, view, box, shift))
                    tiles[i].push_back(*tile);
    });
    const Eigen::Matrix3d noise = noiseOf(card, view, shift);
    const auto isClipped = [](const TileReading& tile) { return tile.brightest.maxCoeff() > topOfRange; };
    CardReading reading;
    double all = 0;
    for (std::size_t i = 0; i < tiles.size(); ++i) {
        all += card.probes[i].tiles.size();
        reading.seen += tiles[i].size();
        reading.clipped += std::count_if(tiles[i].begin(), tiles[i].end(), isClipped);
        reading.dark += darkAmong(tiles[i]);
        if (!std::all_of(tiles[i].begin(), tiles[i].end(), isClipped))
            std::erase_if(tiles[i], isClipped);
        if (!tiles[i].empty())
            reading.probes.push_back(summed(i, tiles[i], noise));
    }
    reading.clipped /= std::max(reading.seen, 1.0);
    reading.seen /= all;
    reading.dark /= all;
    for (const CardReading::Probe& probe : reading.probes)
        reading.brightest = std::max(reading.brightest, probe.second.maxCoeff());
    for (std::size_t i = 0; i < card.verniers.size(); ++i)
        if (const Box& box = card.verniers[i].box;
            box.x + shift > -card.cell / 4.0 && box.x + box.width + shift < card.target.width + card.cell / 4.0)
            if (const auto vernier = readVernier(card, view, i))
                reading.verniers.push_back(*vernier);
    return reading;
}

} // namespace pb
