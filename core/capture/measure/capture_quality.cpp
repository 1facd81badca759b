#include "core/capture/measure/measurers.hpp"
#include <numeric>

#include <fmt/format.h>

#include <cmath>

namespace pb {
namespace {

/// A level within this many decades of ten times off suggests a wrong probe factor.
constexpr double probeDecades = 0.1;
/// A supply this many volts below ground, and hardly above it, is reversed.
constexpr double reversedVolts = 1;
/// With noise of more converter steps than this, a level cannot stay on one code.
constexpr double flickeringNoise = 0.35;
/// A ramp needs this many samples, or its overshoot may lie between them.
constexpr double leastSamplesOnRamp = 2.5;
/// Rows are missing if a step is this many times the usual one, and this long in seconds.
constexpr double gapInSteps = 50;
constexpr double shortestGap = 0.005;

std::vector<RuleRef> rulesOfRamps() {
    return {rules::powerVccRise, rules::powerVccToData, rules::powerDataOffToVcc, rules::powerVccFall,
            rules::powerOffTime};
}

double shareBetween(const std::vector<double>& ascending, double from, double to) {
    return static_cast<double>(std::upper_bound(ascending.begin(), ascending.end(), to) -
                               std::lower_bound(ascending.begin(), ascending.end(), from)) /
           ascending.size();
}

/// Behind a capacitor, a step decays at once, and switching off gives its mirror image.
bool looksAcCoupled(const Signal& vcc, const std::vector<double>& all) {
    const double peak = all.back();
    const double dip = all.front();
    if (peak < 20 * vcc.noise || peak < 0.3 || std::abs(all[all.size() / 2]) > 0.1 * peak)
        return false;
    const double above = shareBetween(all, 0.3 * peak, peak);
    const bool decays = shareBetween(all, 0.8 * peak, peak) < 0.35 * above;
    return decays && (dip > -0.1 * peak ? shareBetween(all, 0.1 * peak, peak) > 1.5 * above
                                        : shareBetween(all, dip, 0.3 * dip) > above / 5);
}

/// The longest run of samples that all have the channel's highest value.
std::pair<std::size_t, std::size_t> longestRunAtCeiling(const Signal& vcc, double ceiling) {
    std::pair<std::size_t, std::size_t> longest{0, 0};
    for (std::size_t i = 0, run = 0; i < vcc.size(); ++i) {
        run = vcc[i] == ceiling ? run + 1 : 0;
        if (run > longest.second)
            longest = {i + 1 - run, run};
    }
    return longest;
}

void judgeClipping(const Signal& vcc, const std::vector<double>& all, Measurement& result) {
    const double ceiling = vcc.extremes(0, vcc.size() - 1).second;
    if (ceiling < 10 * vcc.noise || vcc.noise < ceiling * 1e-5 || vcc.noise < flickeringNoise * vcc.step)
        return;
    const std::string& name = vcc.channel->name;
    if (shareBetween(all, ceiling, ceiling) > 0.4 * shareBetween(all, 0.9 * ceiling, ceiling) &&
        shareBetween(all, ceiling, ceiling) * all.size() > 30) {
        std::vector<RuleRef> touched = rulesOfRamps();
        touched.insert(touched.end(),
                       {rules::supplyRipple, rules::supplyDip, rules::supplyDipLevel, rules::supplyRebound});
        result.caveats.push_back({fmt::format("{} is clipped at {:.3g} V, so its level, its peak and its ramps are not "
                                              "known. Capture again with more volts per division.",
                                              name, ceiling),
                                  touched, true});
        for (Measured& value : result.values)
            value.clipped = value.clipped || value.rule == rules::supplyVoltage || value.rule == rules::supplyAbsolute;
        return;
    }
    // Noise keeps a sample on the code of the one before with about this chance.
    const double stays = std::clamp(vcc.step / (2.5 * vcc.noise), 0.05, 0.9);
    const auto [first, length] = longestRunAtCeiling(vcc, ceiling);
    const double jump = 4 * vcc.step + 6 * vcc.noise;
    // A round peak that is this flat falls by two steps at most within a sixth of its width.
    const std::size_t beside = std::max<std::size_t>(length / 6, 1);
    const bool cornered = length >= 3 && first >= beside && first + length + beside <= vcc.size() &&
                          ceiling - std::max(vcc[first - beside], vcc[first + length - 1 + beside]) > jump;
    // Where the ceiling lies in the noise of the level itself, the level tells how often it is reached by chance.
    const double reached = shareBetween(all, ceiling, ceiling) / shareBetween(all, 0.9 * ceiling, ceiling);
    const double chance = ceiling - vcc.top < 1.5 * jump ? std::pow(reached, length) * vcc.size() : 1;
    if (!cornered && (length < 4 || std::min(chance, std::pow(stays, length - 1)) > 1e-3))
        return;
    result.caveats.push_back(
        {fmt::format(
             "The peak of {} is cut off flat, so it is at least {:.3g} V. Capture again with more volts per division.",
             name, ceiling),
         {rules::supplyAbsolute, rules::supplyVoltage}});
    for (Measured& value : result.values)
        value.clipped = value.clipped || value.rule == rules::supplyAbsolute;
}

void judgeProbe(const Signal& vcc, const Panel& panel, Measurement& result) {
    const Limit* limit = panel.limit(rules::supplyVoltage);
    if (!limit || !limit->typ || vcc.top <= 0)
        return;
    const double decades = std::log10(vcc.top / limit->typ->toDouble());
    if (std::abs(std::abs(decades) - 1) >= probeDecades)
        return;
    // Ten times too much may be true, and would destroy the module, so that failure stands.
    result.caveats.push_back(
        {fmt::format("{} is ten times {} the module's supply. Check the probe factor on the scope, or give it here.",
                     vcc.channel->name, decades > 0 ? "above" : "below"),
         {rules::supplyVoltage, rules::supplyAbsolute, rules::supplyRipple},
         decades < 0});
}

} // namespace

bool judgeSupplyChannel(const Signal& vcc, const Panel& panel, Measurement& result) {
    const std::string& name = vcc.channel->name;
    const std::vector<double> all = vcc.sorted(0, vcc.size() - 1);
    if (vcc.low < -reversedVolts && vcc.high < -vcc.low / 10) {
        result.caveats.push_back(
            {fmt::format("{} is at {:.3g} V and never positive: the supply is reversed, or the probe is, or it is AC "
                         "coupled. Check the polarity before the module is connected.",
                         name, vcc.low),
             {rules::supplyAbsolute}});
        return false;
    }
    if (looksAcCoupled(vcc, all)) {
        result.caveats.push_back(
            {fmt::format("{} falls back to zero by itself, as with AC coupling, so nothing is taken from it but its "
                         "peak. Capture again with DC coupling; if it was, the supply collapses.",
                         name),
             {rules::supplyAbsolute, rules::supplyUndershoot}});
        std::erase_if(result.values, [](const Measured& value) { return value.rule != rules::supplyAbsolute; });
        return false;
    }
    judgeClipping(vcc, all, result);
    judgeProbe(vcc, panel, result);
    return true;
}

void judgeDataLevel(const Signal& data, const Panel& panel, Measurement& result) {
    const Limit* rating = panel.limit(rules::logicAbsolute);
    if (data.isLogic() || data.factor < 0 || !rating || !rating->max ||
        data.top - data.band() <= rating->max->value.toDouble())
        return;
    result.caveats.push_back(
        {fmt::format("{} is at {:.3g} V, above the {} that the module's inputs are rated for. If it goes to the "
                     "module, that can destroy it; if not, check the probe factor or probe a pair.",
                     data.channel->name, data.top, formatQuantity(rating->max->value, Dimension::Voltage))});
}

void judgeSampling(const Signal& signal, const std::vector<PowerCycle>& cycles, Measurement& result) {
    const TimeBase& time = *signal.channel->time;
    if (signal.isLogic())
        return;
    const auto sudden = [&](const PowerCycle& cycle) {
        return cycle.rise10 && cycle.rise90 &&
               cycle.rise90->time - cycle.rise10->time <
                   leastSamplesOnRamp * (signal.timeOf(cycle.rise90->index) - signal.timeOf(cycle.rise90->index - 1));
    };
    if (std::any_of(cycles.begin(), cycles.end(), sudden))
        result.caveats.push_back({"Vcc rises within two samples, so an overshoot may lie between them. Capture again "
                                  "with a faster sample rate, or with peak detect.",
                                  {rules::supplyAbsolute}});
    if (time.times.size() < 100)
        return;
    std::vector<double> steps(time.times.size());
    std::adjacent_difference(time.times.begin(), time.times.end(), steps.begin());
    const auto widest = std::max_element(steps.begin() + 1, steps.end());
    const double gap = *widest;
    const double after = time.times[widest - steps.begin() - 1];
    std::sort(steps.begin() + 1, steps.end());
    // A simulator's steps vary of themselves; a scope's do not.
    const double usual = steps[steps.size() * 9 / 10];
    if (usual < 2 * steps[steps.size() / 10] && gap > std::max(gapInSteps * usual, shortestGap))
        result.doubts.push_back(fmt::format("There are no samples for {:.3g} ms from {:.4g} ms on, and anything may "
                                            "have happened there. Export one unbroken record.",
                                            gap * 1e3, after * 1e3));
}

} // namespace pb
