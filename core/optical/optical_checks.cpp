#include "core/optical/optical_checks.hpp"

#include "core/model/judge.hpp"
#include "core/model/readings.hpp"
#include "core/optical/colour.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace pb {

namespace {

class OpticalResults {
public:
    using Value = std::optional<Rational>;

    OpticalResults(const Panel& panel, const Readings& readings)
        : m_readings(readings), m_panel(panel), m_white(m_readings.value(whiteKey(m_panel.optical.centre))) {}

    Value of(const Rule& rule) const {
        using namespace rules;
        const std::pair<const Rule&, std::function<Value()>> formulas[] = {
            {opticalLuminance, [this] { return m_white; }},
            {opticalContrast, [this] { return quotient(m_white, m_readings.value(blackKey)); }},
            {opticalTransmittance, [this] { return quotient(m_white, m_readings.value(bareBacklightKey)); }},
            {opticalHorizontal, [this] { return sum(opticalLeft, opticalRight); }},
            {opticalVertical, [this] { return sum(opticalUp, opticalDown); }},
            {opticalWhiteVariation, [this] { return variation(); }},
            {opticalGamma, [this] { return gamma(); }},
            {opticalGrayToGray, [this] { return grayToGray(); }},
            {opticalGamutNtsc, [this] { return gamut(true); }},
            {opticalGamutSrgb, [this] { return gamut(false); }}};
        for (const auto& [computed, formula] : formulas)
            if (computed == rule)
                return formula();
        return m_readings.value(rule);
    }

    /// Those of the readings that were entered.
    std::vector<Rational> given(const std::vector<std::string>& keys) const {
        std::vector<Rational> values;
        for (const std::string& key : keys)
            if (const Value value = m_readings.value(key))
                values.push_back(*value);
        return values;
    }

private:
    static Value quotient(Value a, Value b) { return a && b > Rational(0) ? Value(*a / *b) : std::nullopt; }

    Value sum(const Rule& one, const Rule& other) const {
        const std::vector<Rational> both = given({std::string(one.key), std::string(other.key)});
        return both.size() == 2 ? Value(both[0] + both[1]) : std::nullopt;
    }

    Value variation() const {
        const std::vector<Rational> points = given(whiteKeys(m_panel));
        if (points.size() != m_panel.optical.points.size() || points.size() < 2)
            return std::nullopt;
        const auto [least, most] = std::minmax_element(points.begin(), points.end());
        return m_panel.optical.minOverMax ? quotient(*least, *most) : quotient(*most, *least);
    }

    /// The slope of log luminance above black against log code, through white.
    Value gamma() const {
        const double black = m_readings.value(blackKey).value_or(0).toDouble();
        double products = 0;
        double squares = 0;
        const int white = (1 << m_panel.bits()) - 1;
        for (int gray = 1; m_white && m_white->toDouble() > black && gray < white; ++gray) {
            const Value value = m_readings.value(grayKey(gray));
            if (!value || value->toDouble() <= black)
                continue;
            const double code = std::log(static_cast<double>(gray) / white);
            products += code * std::log((value->toDouble() - black) / (m_white->toDouble() - black));
            squares += code * code;
        }
        return squares > 0 ? Value(roundTo(products / squares, Rational(1, 100))) : std::nullopt;
    }

    Value grayToGray() const {
        const std::vector<Rational> times = given(transitionKeys());
        if (times.size() != grayToGrayLevels.size() * (grayToGrayLevels.size() - 1))
            return std::nullopt;
        return std::accumulate(times.begin(), times.end(), Rational()) / times.size();
    }

    Value gamut(bool ntsc) const {
        Gamut corners;
        for (std::size_t i = 0; i < corners.size(); ++i) {
            const auto corner = measuredColour(m_readings, i);
            if (!corner)
                return std::nullopt;
            corners.at(i) = *corner;
        }
        return roundTo(ntsc ? areaOf(corners) / areaOf(ntscGamut) : sharedArea(corners, srgbGamut) / areaOf(srgbGamut),
                       Rational(1, 1000));
    }

    const Readings& m_readings;
    const Panel& m_panel;
    Value m_white;
};

} // namespace

void checkOptical(const Project& project, const Readings& readings, Report& report) {
    const OpticalResults results(*project.panel, readings);
    const OpticalMethod& method = project.panel->optical;
    for (const RuleRef& each : allRules()) {
        const Rule& rule = *each;
        if (rule.topic != Topic::Optical)
            continue;
        const auto value = results.of(rule);
        const Limit* limit = project.panel->limit(rule);
        if (!value && !(limit && limit->bounded()))
            continue;
        Finding finding = judge(project, rule, value);
        finding.origin = Origin::Reading;
        if (rule == rules::opticalWhiteVariation && method.minOverMax)
            finding.dimension = Dimension::Ratio;
        if (limit && limit->typ && !limit->bounded())
            finding.remarks.push_back(fmt::format("Typical is {} ({}).", formatQuantity(*limit->typ, finding.dimension),
                                                  referenceOf(limit->section)));
        if (rule == rules::opticalWhiteVariation)
            finding.remarks.push_back(
                fmt::format("It is {} of {} points, whose places are assumed; {} are entered.",
                            method.minOverMax ? "the least over the most" : "the most over the least",
                            method.points.size(), results.given(whiteKeys(*project.panel)).size()));
        if (rule == rules::opticalGrayToGray && !value)
            finding.remarks.push_back(
                fmt::format("It needs all 72 transitions; {} are entered.", results.given(transitionKeys()).size()));
        report.findings.push_back(std::move(finding));
    }
}

} // namespace pb
