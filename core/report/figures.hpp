#pragma once

#include "core/model/measurement.hpp"
#include "core/model/setup.hpp"
#include "core/rules/finding.hpp"
#include "core/rules/report.hpp"

namespace pb {

/// A drawing in plain shapes, so that HTML and PDF can both show it. Units are pixels, with y downward.
struct Figure {
    using Point = std::pair<double, double>;
    struct Line {
        std::vector<Point> points;
        const char* colour;
        double width = 1.5;
    };
    struct Label {
        Point at; ///< The middle of its baseline, or its left end.
        std::string text;
        const char* colour;
        bool centred = true;
    };
    static constexpr int width = 720;
    static constexpr int textSize = 11;
    /// A tinted rectangle behind the lines.
    struct Shade {
        Point from;
        Point to;
        const char* colour;
    };

    static constexpr double shadeOpacity = 0.16;

    int height = 0;
    std::vector<Shade> shades;
    std::vector<Line> lines;
    std::vector<Label> labels;
    std::string jpeg = {}; ///< Behind all that, as large as fits.
};

const char* inkOf(Status status);

Figure timingFigure(const Project& project);
Figure powerFigure(const Project& project, const Report& report);
/// `findings` are of that capture; those that are broken are marked where they happen.
Figure captureFigure(const Measurement& measurement, const std::vector<Finding>& findings);

Figure photoFigure(const Panel& panel, const std::string& jpeg);

std::string svgOf(const Figure& figure);

} // namespace pb
