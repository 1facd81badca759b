// A cause predicts the light of each probe's two inks. The camera is unknown, so only their difference is compared,
// loosely in size and closely in tint and sign. What is fitted of the camera cannot stand in for a fault.
#include "core/photo/ranking.hpp"

#include "core/faults/faults.hpp"
#include "core/faults/simulation.hpp"
#include "core/links/common_faults.hpp"
#include "core/photo/card_finder.hpp"
#include <Eigen/LU>
#include <cmath>
#include <numbers>
#include <numeric>
#include <tuple>

namespace pb {
namespace {

using Eigen::Matrix3d;
using Eigen::Vector3d;

/// The card on the glass, where it is read.
struct Glass {
    std::vector<std::array<Ink, 2>> inks; ///< For each probe that was read.
    std::vector<std::array<std::vector<Pixel>, 2>>
        stripes; ///< For each vernier a period of the link's, and of the others.
};

/// What lies between codes and the photo's numbers, colours aside.
struct Tones {
    double panel = 2.2;
    double mixing = 2.2; ///< Neighbouring pixels add up as light in the lens, but as codes when a photo is scaled.
    double camera = 2.4;
};

class CardOnGlass {
public:
    CardOnGlass(const Project& project, const PhotoCard& card, const CardReading& reading)
        : m_project(project), m_card(card), m_reading(reading), m_picture(card.picture()) {}

    /// Empty if the module would show no picture.
    std::optional<Glass> under(const Faults& faults) const {
        const FaultyLink link(m_project, faults);
        std::map<int, std::vector<Pixel>> rows;
        std::vector<Pixel> scratch(m_picture.width);
        bool lost = false;
        // The pixels go by their place in a clock or a period, so `x` is rounded up to one.
        const auto cut = [&](int x, int y, int count) {
            const auto [row, added] = rows.try_emplace(y, m_picture.width);
            lost = lost ||
                   (added && link.transmit(y, m_picture.row(y, scratch.data()), row->second.data()) == Framing::Lost);
            const auto from = row->second.begin() + (x + count - 1) / count * count;
            return std::vector<Pixel>(from, from + count);
        };
        Glass glass;
        const int ways = m_card.target.link.links / m_card.target.link.sections;
        for (const CardReading::Probe& probe : m_reading.probes) {
            const Box& tile = m_card.probes[probe.index].tiles.front();
            glass.inks.push_back({cut(tile.x, tile.y, ways), cut(tile.x + m_card.cell, tile.y, ways)});
        }
        for (const CardReading::Vernier& vernier : m_reading.verniers) {
            const Box& box = m_card.verniers[vernier.index].box;
            glass.stripes.push_back({cut(box.x, rowOf(box, 1, 3).y, m_card.period), cut(box.x, box.y, m_card.period)});
        }
        return lost ? std::nullopt : std::optional(glass);
    }

private:
    const Project& m_project;
    const PhotoCard& m_card;
    const CardReading& m_reading;
    Picture m_picture;
};

/// Student's t, so that one spoilt comparison does not decide.
double costOfMiss(double squared, int dimensions) {
    constexpr double freedom = 5;
    return (freedom + dimensions) / 2 * std::log1p(squared / freedom);
}

class Scorer {
public:
    Scorer(const PhotoCard& card, const CardReading& reading, const Tones& tones)
        : m_card(card), m_reading(reading), m_tones(tones) {
        for (int code = 0; code <= card.target.white(); ++code)
            m_mixable.push_back(std::pow(static_cast<double>(code) / card.target.white(), tones.mixing));
        const auto light = [&](const Rgb& level) -> Rgb { return ((level / 255 + 0.055) / 1.055).pow(tones.camera); };
        for (const CardReading::Probe& probe : reading.probes) {
            const Rgb low = probe.first.min(probe.second) - 1, high = probe.first.max(probe.second) + 1;
            m_slopes.emplace_back((light(high) - light(low)) / (high - low));
        }
    }

    const Tones& tones() const { return m_tones; }

    void score(const Glass& glass, Candidate& candidate) const {
        std::vector<Vector3d> steps;
        for (const auto& [first, second] : glass.inks)
            steps.emplace_back(lightOf(second) - lightOf(first));
        const Matrix3d colours = fitColours(steps);
        candidate.cost = costOfVerniers(glass, colours);
        candidate.misfits = 0;
        for (std::size_t i = 0; i < steps.size(); ++i) {
            const CardReading::Probe& probe = m_reading.probes[i];
            const Vector3d light = colours * steps[i], seen = probe.second - probe.first;
            const Vector3d expected = light.array() / m_slopes[i];
            const bool striped = m_card.probes[probe.index].first.size() > 1;
            Matrix3d spread = probe.noise + std::pow(striped ? 0.3 : 0.2, 2) * expected * expected.transpose();
            spread.diagonal().array() += (0.05 * light.norm() / m_slopes[i]).square() +
                                         (0.08 * expected.array()).square() +
                                         probe.clipped * (expected.array().abs() + 3).square();
            const double miss = (seen - expected).dot(spread.inverse() * (seen - expected));
            candidate.cost += costOfMiss(miss, 3) + std::log(spread.determinant()) / 2;
            constexpr double plainMiss = 19;
            candidate.misfits += miss > plainMiss && probe.tiles > 1 ? 1 : 0;
        }
    }

private:
    Rgb mixable(Pixel pixel) const {
        return {m_mixable[channelOf(pixel, 0)], m_mixable[channelOf(pixel, 1)], m_mixable[channelOf(pixel, 2)]};
    }

    Rgb lightOf(const Ink& ink) const {
        Rgb sum = Rgb::Zero();
        for (const Pixel pixel : ink)
            sum += mixable(pixel);
        return (sum / ink.size()).pow(m_tones.panel / m_tones.mixing);
    }

    /// Exposure, white balance and the bleeding of one colour into another. Each colour stays mostly itself.
    Matrix3d fitColours(const std::vector<Vector3d>& steps) const {
        std::vector<Vector3d> seen;
        double seenSum = 1e-9, stepSum = 1e-9;
        for (std::size_t i = 0; i < steps.size(); ++i) {
            seenSum += seen.emplace_back((m_reading.probes[i].second - m_reading.probes[i].first) * m_slopes[i]).norm();
            stepSum += steps[i].norm();
        }
        const double gain = seenSum / stepSum;
        Matrix3d colours = gain * Matrix3d::Identity();
        for (int round = 0; round < 4; ++round) {
            Matrix3d squares = 30 / (gain * gain) * Matrix3d::Identity(), products = squares * gain;
            for (std::size_t i = 0; i < steps.size(); ++i) {
                const Vector3d expected = colours * steps[i];
                const double variance = (m_reading.probes[i].noise.diagonal().array() * m_slopes[i].square()).mean() +
                                        0.02 * expected.squaredNorm();
                const double weight = (m_reading.probes[i].clipped.maxCoeff() > 0 ? 0.1 : 1) /
                                      (variance + (seen[i] - expected).squaredNorm() / 5);
                squares += weight * steps[i] * steps[i].transpose();
                products += weight * seen[i] * steps[i].transpose();
            }
            colours = products * squares.inverse();
            const Vector3d own = colours.diagonal().cwiseMax(0.3 * gain).cwiseMin(3 * gain);
            colours = colours.cwiseMin(0.4 * own.replicate<1, 3>()).cwiseMax(-0.4 * own.replicate<1, 3>());
            colours.diagonal() = own;
        }
        return colours;
    }

    double costOfVerniers(const Glass& glass, const Matrix3d& colours) const {
        const double period = m_card.period;
        const auto phasor = [&](const std::vector<Pixel>& pixels) -> Phasor {
            Vector3d real = Vector3d::Zero(), imaginary = Vector3d::Zero();
            for (std::size_t x = 0; x < pixels.size(); ++x) {
                real += mixable(pixels[x]).matrix() * m_wave[x].real();
                imaginary += mixable(pixels[x]).matrix() * m_wave[x].imag();
            }
            const Matrix3d bleeding = colours.diagonal().cwiseInverse().asDiagonal() * colours;
            return phasorFrom(bleeding * real, bleeding * imaginary);
        };
        // Exposure makes up for a fault that dims everything.
        double usual = 0;
        for (const auto& [own, others] : glass.stripes)
            usual = std::max(usual, phasor(others).abs().maxCoeff());
        double cost = 0;
        for (std::size_t i = 0; i < glass.stripes.size(); ++i) {
            const CardReading::Vernier& vernier = m_reading.verniers[i];
            const Phasor own = phasor(glass.stripes[i][0]), others = phasor(glass.stripes[i][1]);
            const Rgb expected = (own * others.conjugate()).arg() * period / (2 * std::numbers::pi);
            // Faint stripes have whatever phase their neighbours lend them.
            const Rgb faintness = (0.25 * usual / (own.abs().min(others.abs()) + 1e-9)).square();
            const Rgb spread =
                (vernier.deviation.square() + 0.01 + (0.15 * expected).square() + (0.3 * faintness).square())
                    .min(period * period / 12);
            for (int colour = 0; colour < 3; ++colour) {
                // A JPEG keeps little fine colour, so the three are hardly three witnesses.
                constexpr double weight = 0.7;
                const double miss = std::remainder(vernier.offset[colour] - expected[colour], period);
                cost += weight * (costOfMiss(miss * miss / spread[colour], 1) + std::log(spread[colour]) / 2);
            }
        }
        return cost;
    }

    static std::vector<std::complex<double>> waveOf(int period) {
        std::vector<std::complex<double>> wave(period);
        for (int x = 0; x < period; ++x)
            wave[x] = std::polar(1.0, 2 * std::numbers::pi * x / period);
        return wave;
    }

    const PhotoCard& m_card;
    const CardReading& m_reading;
    Tones m_tones;
    std::vector<double> m_mixable; ///< By code.
    std::vector<Rgb> m_slopes;     ///< By probe: light for each of the camera's numbers, between its two inks.
    std::vector<std::complex<double>> m_wave = waveOf(m_card.period);
};

Candidate::Effect effectOf(const Glass& faulty, const Glass& healthy, int bits) {
    Candidate::Effect effect = Candidate::Nothing;
    const auto near = [bits](int a, int b) { return std::abs(a - b) < 1 << (bits - 4); };
    for (std::size_t i = 0; i < 2 * faulty.inks.size(); ++i) {
        for (int colour = 0; colour < 3; ++colour) {
            const auto codesOf = [&](const Glass& glass) {
                std::vector<int> codes;
                for (const Pixel pixel : glass.inks[i / 2][i % 2])
                    codes.push_back(channelOf(pixel, colour));
                return codes;
            };
            std::vector<int> one = codesOf(faulty), other = codesOf(healthy);
            if (std::equal(one.begin(), one.end(), other.begin(), near))
                continue;
            std::sort(one.begin(), one.end());
            std::sort(other.begin(), other.end());
            if (!std::equal(one.begin(), one.end(), other.begin(), near))
                return Candidate::Changes;
            effect = Candidate::Moves;
        }
    }
    return effect;
}

class Ranker {
public:
    Ranker(const Project& project, const PhotoCard& card, const CardReading& reading, const Job& job)
        : m_card(card), m_reading(reading), m_job(job), m_onGlass(project, card, reading) {}

    std::vector<Candidate> rank(const std::vector<Faults>& causes) {
        m_entries.assign(causes.size(), {});
        forEachEntry([&](Entry& entry) {
            entry.candidate.faults = causes[&entry - m_entries.data()];
            entry.glass = m_onGlass.under(entry.candidate.faults);
        });
        std::erase_if(m_entries, [](const Entry& entry) { return !entry.glass; });
        const Glass first = *m_entries.front().glass;
        scoreAll();
        for (int round = 0; round < 2; ++round) {
            fitTones();
            scoreAll();
        }
        std::vector<Candidate> candidates;
        for (const Entry& entry : m_entries)
            candidates.emplace_back(entry.candidate).effect = effectOf(*entry.glass, first, m_card.target.bits);
        return candidates;
    }

private:
    struct Entry {
        Candidate candidate;
        std::optional<Glass> glass;
        std::optional<Tones> tones; ///< Those that suit it best, once it has been among the leaders.
    };

    void forEachEntry(const std::function<void(Entry&)>& work) {
        parallelFor(
            static_cast<int>(m_entries.size()), 1,
            [&](int begin, int end) { std::for_each(m_entries.begin() + begin, m_entries.begin() + end, work); },
            m_job);
    }

    void scoreAll() {
        const Scorer scorer(m_card, m_reading, m_tones);
        forEachEntry([&](Entry& entry) {
            if (!entry.tones)
                scorer.score(*entry.glass, entry.candidate);
        });
        std::stable_sort(m_entries.begin(), m_entries.end(),
                         [](const Entry& a, const Entry& b) { return a.candidate.cost < b.candidate.cost; });
    }

    /// The leading causes and a healthy link each get their own. The others then take those of the best.
    void fitTones() {
        std::vector<Scorer> scorers;
        for (const double panel : {1.8, 2.2, 2.6})
            for (const double mixing :
                 m_card.verniers.empty() ? std::vector{panel} : std::vector{1.0, 1.35, 1.7, panel})
                for (const double camera : {1.5, 1.95, 2.4, 3.0})
                    scorers.emplace_back(m_card, m_reading, Tones{panel, mixing, camera});
        constexpr int leaders = 4;
        forEachEntry([&](Entry& entry) {
            if (entry.tones || (&entry - m_entries.data() >= leaders && !entry.candidate.faults.empty()))
                return;
            entry.tones = m_tones;
            for (const Scorer& scorer : scorers) {
                Candidate tried = entry.candidate;
                scorer.score(*entry.glass, tried);
                if (tried.cost < entry.candidate.cost)
                    std::tie(entry.candidate, entry.tones) = std::pair(tried, scorer.tones());
            }
        });
        const auto best = std::min_element(m_entries.begin(), m_entries.end(), [](const Entry& a, const Entry& b) {
            return a.candidate.cost < b.candidate.cost;
        });
        m_tones = best->tones.value_or(m_tones);
    }

    const PhotoCard& m_card;
    const CardReading& m_reading;
    const Job& m_job;
    CardOnGlass m_onGlass;
    Tones m_tones;
    std::vector<Entry> m_entries;
};

} // namespace

Ranking rankCauses(const Project& project, const PhotoCard& card, const CardReading& reading, const Job& job) {
    std::vector<Faults> singles(1);
    for (const Fault& fault : possibleFaults(project))
        if (!isRedundant(project, fault) && !tearsPicture(project, fault) && !fault.as<Shift>())
            singles.push_back({fault});
    Ranker ranker(project, card, reading, job);
    Ranking ranking{ranker.rank(singles), {}};
    const Candidate& best = ranking.candidates.front();
    if (best.misfits < 2)
        return ranking;
    std::vector<Faults> pairs{best.faults};
    for (std::size_t i = 0; i < std::min<std::size_t>(ranking.candidates.size(), 4); ++i)
        for (const Faults& lead = ranking.candidates[i].faults; const Faults& other : singles)
            if (!lead.empty() && !other.empty() && !other[0].excludes(lead[0]))
                pairs.push_back({lead[0], other[0]});
    if (const Candidate pair = ranker.rank(pairs).front();
        pair.faults.size() == 2 && pair.cost < best.cost - 4 * Ranking::decisive && 3 * pair.misfits <= best.misfits)
        ranking.pair = pair;
    return ranking;
}

} // namespace pb
