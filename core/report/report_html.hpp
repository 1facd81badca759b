#pragma once

#include "core/report/figures.hpp"

namespace pb {

/// The report as one HTML page that needs no other file. It keeps to the HTML that Qt's rich text can lay out, and
/// `draw` gives the markup of each figure, so the same page becomes the PDF.
std::string reportHtml(const Project& project, const Report& report,
                       const std::function<std::string(const Figure&)>& draw = svgOf);

} // namespace pb
