#include "tests/support/bench_model.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

namespace pb::test {
namespace {

class Dice {
public:
    explicit Dice(unsigned seed) : m_random(seed) {}
    double between(double from, double to) {
        return from + (to - from) * static_cast<double>(m_random()) / 4294967296.0;
    }
    int below(int count) { return static_cast<int>(m_random() % count); }
    double gauss() {
        return std::sqrt(-2 * std::log(1 - between(0, 1))) * std::cos(2 * std::numbers::pi * between(0, 1));
    }

private:
    std::mt19937 m_random;
};

enum Mishap {
    WrongInterval,
    TooHigh,
    TooLow,
    Overshoot,
    HighAtFirst,
    Reversed,
    FalseStart,
    BackFed,
    LateClock,
    DataGap,
    LightWhileOff,
    MishapCount
};
constexpr std::array mishapNames{"wrong interval", "too high", "too low",    "overshoot", "high at first",   "reversed",
                                 "false start",    "back-fed", "late clock", "data gap",  "light while off", "sound"};
enum Light { Enable, Pwm, ActiveLow, PulledToVcc, LedString, LightCount };

/// One whole cycle, from Vcc at 10 % at time 0, and the start of the next.
struct ModelBoard {
    ModelBoard(const Project& project, Dice& dice, int what) : mishap(what) {
        const auto ends = [&](const Rule& rule, double least, double most) {
            const auto bands = project.bands(rule);
            const bool known = !bands.empty();
            return std::pair(known && bands[0].min ? bands[0].min->value.toDouble() : least,
                             known && bands[0].max ? bands[0].max->value.toDouble() : most);
        };
        const auto [lowest, highest] = ends(rules::supplyVoltage, 0, 0);
        nominal = (lowest + highest) / 2;
        volts = nominal * dice.between(0.97, 1.03);
        absolute = ends(rules::supplyAbsolute, 0, 0).second;
        std::vector<std::pair<int, double>> wrong;
        for (int i = 0; i < 7; ++i) {
            const auto [least, most] = ends(ruleOf(intervals.at(i)), 0, INFINITY);
            t.at(i) = std::isfinite(most) ? std::lerp(least, most, dice.between(0.25, 0.8))
                      : least > 0         ? least * dice.between(1.1, 1.4)
                                          : dice.between(0.02, 0.1);
            if (least > 0.01)
                wrong.emplace_back(i, least * dice.between(0.1, 0.9));
            if (i == 1 || i == 4)
                wrong.emplace_back(i, -dice.between(0.01, 0.05));
            if (std::isfinite(most))
                wrong.emplace_back(i, most * dice.between(1.2, 2));
        }
        if (const auto [which, value] = wrong.at(dice.below(static_cast<int>(wrong.size()))); mishap == WrongInterval)
            t.at(which) = value;
        volts = mishap == TooHigh  ? highest * dice.between(1.04, 2.2)
                : mishap == TooLow ? lowest * dice.between(0.6, 0.96)
                                   : volts;
        extra = mishap == Overshoot ? absolute * dice.between(1.05, 1.4) - volts
                                    : highest * dice.between(1.03, 1.08) - volts;
        size = dice.between(0, 1);
        decays = dice.below(2) == 0;
        toggles = dice.below(2) == 0 || mishap == LateClock || mishap == DataGap;
        light = dice.below(LightCount);
        pwmRate = dice.between(150, 330);
        dataOn = t[0] + t[1];
        lightOn = dataOn + t[2];
        lightOff = lightOn + dice.between(0.15, 0.3);
        dataOff = lightOff + t[3];
        fall90 = dataOff + t[4];
        again = fall90 + t[5] + t[6];
        end = again + t[0] * 1.5 + 0.004;
    }

    double vcc(double time) const {
        const auto rise = [&](double since) { return std::clamp(0.1 + 0.8 * since / t[0], 0.0, 1.0); };
        const double fall = std::clamp(decays ? 0.9 * std::exp(-(time - fall90) * std::log(9) / t[5])
                                              : 0.9 - 0.8 * (time - fall90) / t[5],
                                       0.0, 1.0);
        double share = std::max(std::min(rise(time), fall), rise(time - again));
        if (mishap == FalseStart)
            share = std::max(share, (0.3 + 0.5 * size) * (1 - std::abs(time + 0.05) / 0.01));
        if (mishap == BackFed && time > fall90)
            share = std::max(share, 0.15 + 0.2 * size);
        const double settled = time - t[0] * 1.125;
        double level = share * volts;
        if (mishap == Overshoot && settled > 0 && settled < 0.004)
            level += extra * std::sin(std::numbers::pi * settled / 0.004);
        if (mishap == HighAtFirst && settled > 0 && settled < 0.03 + 0.05 * size)
            level += extra;
        return mishap == Reversed ? -level : level;
    }

    /// A pair's wire is sampled at no fixed phase of its clock.
    double data(double time, Dice& dice) const {
        if (time < dataOn || time >= dataOff)
            return 0;
        const bool silent = (mishap == LateClock && time < dataOn + t[2] * (0.5 + 0.4 * size)) ||
                            (mishap == DataGap && time > lightOn + 0.04 && time < lightOn + 0.07 + 0.05 * size);
        return toggles && !silent ? (dice.below(2) == 0 ? 1.02 : 1.38) : 1.2;
    }

    double backlight(double time) const {
        const bool on = (time >= lightOn && time < lightOff) ||
                        (mishap == LightWhileOff && time > again - 0.3 && time < again - 0.2);
        switch (light) {
        case Pwm:
            return on && std::fmod((time - lightOn) * pwmRate + 1e3, 1) < 0.3 + 0.5 * size ? 3.3 : 0;
        case ActiveLow:
            return on ? 0 : 3.3;
        case PulledToVcc:
            return on ? 0 : std::abs(vcc(time));
        case LedString:
            return on ? 48 : time < lightOn ? 11.5 : 11.5 + 26 * std::exp(-(time - lightOff));
        default:
            return on ? 3.3 : 0;
        }
    }

    int mishap;
    std::array<double, 7> t{};
    double nominal, volts, absolute, extra, size, pwmRate;
    bool decays, toggles;
    int light;
    double dataOn, lightOn, lightOff, dataOff, fall90, again, end;
};

enum Slip { Clipped, AcCoupled, Slow, NoData, ProbeLow, ShortWindow, SlipCount };
constexpr std::array slipNames{"clipped",      "AC coupled",   "slow",         "no data channel",
                               "probe factor", "short window", "well captured"};

/// Eight bits over a range, with noise in front of the converter.
std::vector<float> digitised(const std::vector<double>& volts, double bottom, double top, Dice& dice) {
    const double step = (top - bottom) / 255;
    const double noise = step * dice.between(0.4, 0.7);
    std::vector<float> values(volts.size());
    for (std::size_t i = 0; i < volts.size(); ++i)
        values[i] = static_cast<float>(
            bottom + step * std::clamp(std::round((volts[i] + noise * dice.gauss() - bottom) / step), 0.0, 255.0));
    return values;
}

} // namespace

BenchCase randomBench(const Project& project, unsigned seed) {
    Dice dice(seed);
    const int mishap = dice.below(2) == 0 ? MishapCount : dice.below(3) == 0 ? WrongInterval : dice.below(MishapCount);
    ModelBoard board(project, dice, mishap);
    // A line that is pulled up to an unpowered rail cannot show that it is enabled.
    if (mishap == LightWhileOff && board.light == PulledToVcc)
        board.light = Enable;
    const int slip = dice.below(3) == 0 ? dice.below(SlipCount) : SlipCount;
    BenchCase result{fmt::format("{} seed {}: {}, {}, backlight {}", project.panel->id, seed, mishapNames.at(mishap),
                                 slipNames.at(slip), board.light),
                     mishap != MishapCount, slip == SlipCount};
    result.activeLow = board.light == ActiveLow || board.light == PulledToVcc;

    const double interval = slip == Slow ? dice.between(0.002, 0.004) : dice.between(1.5e-4, 2.5e-4);
    const double start = -dice.between(0.08, 0.12);
    const auto time = std::make_shared<TimeBase>(
        TimeBase{static_cast<std::size_t>(((slip == ShortWindow ? board.lightOn + 0.1 : board.end) - start) / interval),
                 start, interval});
    std::array<std::vector<double>, 3> volts;
    double charge = 0;
    for (std::size_t i = 0; i < time->count; ++i) {
        const double vcc = board.vcc(time->at(i));
        charge += slip == AcCoupled ? (vcc - charge) * interval / 0.03 : 0;
        volts[0].push_back(vcc - charge);
        volts[1].push_back(board.data(time->at(i), dice));
        volts[2].push_back(board.backlight(time->at(i)));
    }
    for (std::size_t c = 0; c < volts.size(); ++c) {
        const auto [least, most] = std::minmax_element(volts.at(c).begin(), volts.at(c).end());
        const double span = std::max(*most, 1.0) - std::min(*least, 0.0);
        const double top = c == 0 && slip == Clipped ? board.nominal * dice.between(0.8, 1.08)
                                                     : std::max(*most, 0.0) + span * dice.between(0.1, 0.3);
        std::vector<float> values =
            digitised(volts.at(c), std::min(*least, 0.0) - span * dice.between(0.05, 0.15), top, dice);
        for (float& value : values)
            value /= c == 0 && slip == ProbeLow ? 10 : 1;
        if (c != 1 || slip != NoData)
            result.capture.channels.push_back(
                std::make_shared<Channel>(std::array{"VCC", "LVDS", "BL"}.at(c), "V", time, std::move(values)));
    }
    if (result.harmful || !result.wellCaptured)
        return result;
    for (int i = 0; i < 7; ++i)
        result.truth[std::string(ruleOf(intervals.at(i)).key)] = board.t.at(i);
    result.truth["supply.voltage"] = board.volts;
    return result;
}

} // namespace pb::test
