#include "core/base/text.hpp"
#include "core/checks/groups.hpp"
#include "core/model/judge.hpp"
#include "core/model/readings.hpp"
#include "core/optical/colour.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

namespace pb {

namespace {

class OpticalResults {
public:
    using Value = std::optional<Rational>;

    explicit OpticalResults(const Project& project)
        : m_setup(project.setup), m_panel(*project.panel),
          m_white(m_setup.value(fmt::format("optical.white.{}", m_panel.optical.centre))) {}

    Value of(const Rule& rule) const {
        const std::string_view name = rule.key.substr(rule.key.find('.') + 1);
        if (rule.use == Rule::Entered)
            return m_setup.value(rule.key);
        if (name == "luminance")
            return m_white;
        if (name == "contrast" || name == "transmittance")
            return quotient(m_white, m_setup.value(rule.field));
        if (name == "horizontal" || name == "vertical") {
            const Value one = m_setup.value(rule.field);
            const Value other = m_setup.value(name == "horizontal" ? "optical.right" : "optical.down");
            return one && other ? Value(*one + *other) : std::nullopt;
        }
        return name == "white_variation" ? variation()
               : name == "gamma"         ? gamma()
               : name == "gray_to_gray"  ? grayToGray()
                                         : gamut(name == "gamut_ntsc");
    }

    std::vector<Rational> all(std::string_view prefix) const {
        std::vector<Rational> values;
        for (const auto& [key, value] : m_setup.values)
            if (key.starts_with(prefix))
                values.push_back(value);
        return values;
    }

private:
    static Value quotient(Value a, Value b) { return a && b > Rational(0) ? Value(*a / *b) : std::nullopt; }

    Value variation() const {
        const std::vector<Rational> points = all("optical.white.");
        if (points.size() != m_panel.optical.points.size() || points.size() < 2)
            return std::nullopt;
        const auto [least, most] = std::minmax_element(points.begin(), points.end());
        return m_panel.optical.minOverMax ? quotient(*least, *most) : quotient(*most, *least);
    }

    /// The slope of log luminance above black against log code, through white.
    Value gamma() const {
        const double black = m_setup.value("optical.black").value_or(0).toDouble();
        double products = 0;
        double squares = 0;
        for (const auto& [key, value] : m_setup.values) {
            if (!key.starts_with("optical.gray.") || !m_white || value.toDouble() <= black ||
                m_white->toDouble() <= black)
                continue;
            const double code = std::log(*parseInt(key.substr(key.rfind('.') + 1)) / ((1 << m_panel.bits()) - 1.0));
            products += code * std::log((value.toDouble() - black) / (m_white->toDouble() - black));
            squares += code * code;
        }
        return squares > 0 ? Value(roundTo(products / squares, Rational(1, 100))) : std::nullopt;
    }

    Value grayToGray() const {
        const std::vector<Rational> times = all("optical.gtg.");
        if (times.size() != grayToGrayLevels.size() * (grayToGrayLevels.size() - 1))
            return std::nullopt;
        return std::accumulate(times.begin(), times.end(), Rational()) / times.size();
    }

    Value gamut(bool ntsc) const {
        Gamut corners;
        for (std::size_t i = 0; i < corners.size(); ++i) {
            const auto corner = measuredColour(m_setup, colourNames.at(i));
            if (!corner)
                return std::nullopt;
            corners.at(i) = *corner;
        }
        return roundTo(ntsc ? areaOf(corners) / areaOf(ntscGamut) : sharedArea(corners, srgbGamut) / areaOf(srgbGamut),
                       Rational(1, 1000));
    }

    const Setup& m_setup;
    const Panel& m_panel;
    Value m_white;
};

} // namespace

void checkOptical(const Project& project, Report& report) {
    const OpticalResults results(project);
    const OpticalMethod& method = project.panel->optical;
    for (Rule rule : benchRules()) {
        if (!rule.key.starts_with("optical."))
            continue;
        const auto value = results.of(rule);
        const Limit* limit = project.panel->limit(rule.key);
        if (!value && !(limit && limit->bounded()))
            continue;
        if (rule.key == "optical.white_variation" && method.minOverMax)
            rule.dimension = Dimension::Ratio;
        Finding finding = judge(project, rule, value);
        finding.measured = true;
        if (limit && limit->typ && !limit->bounded())
            finding.message += fmt::format(" Typical is {} ({}).", formatQuantity(*limit->typ, rule.dimension),
                                           referenceOf(limit->section));
        if (rule.key == "optical.white_variation")
            finding.message += fmt::format(" It is {} of {} points, whose places are assumed; {} are entered.",
                                           method.minOverMax ? "the least over the most" : "the most over the least",
                                           method.points.size(), results.all("optical.white.").size());
        if (rule.key == "optical.gray_to_gray" && !value)
            finding.message +=
                fmt::format(" It needs all 72 transitions; {} are entered.", results.all("optical.gtg.").size());
        report.findings.push_back(std::move(finding));
    }
}

} // namespace pb
