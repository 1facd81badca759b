#pragma once

#include <string>
#include <vector>

namespace pb::test {

/// Writes small PDF datasheets. Places are points from the top left of an A4 page.
class SheetWriter {
public:
    /// A cell "^" is merged with the one above it and "<" with the one to its left. A line break wraps its text.
    using Rows = std::vector<std::vector<std::string>>;
    static constexpr double margin = 50;
    static constexpr double rowHeight = 26;

    SheetWriter& page();
    /// Under what came before. "×", "≤" and "≥" are set in the Symbol font.
    SheetWriter& line(const std::string& text);
    SheetWriter& table(const std::vector<double>& widths, const Rows& rows, double left = margin);
    /// What follows starts as high as the last table did.
    SheetWriter& beside();
    /// Leaves the place for what follows as it is.
    SheetWriter& label(double x, double below, const std::string& text);
    SheetWriter& skip(double points);
    /// From here on every text is printed twice, as some programs make it bold.
    SheetWriter& overprint();

    std::string bytes() const;

private:
    void put(double x, double y, const std::string& text);

    std::vector<std::string> m_pages{""};
    double m_y = margin;
    double m_tableTop = margin;
    bool m_twice = false;
};

/// The same pages as pictures, without any text.
std::string scanOf(const std::string& pdf);

/// The pages of an invented single-link LVDS module. The general table is on page 1, the ratings and the supply on 2,
/// the pins on 3, the timing on 4 and the power sequence on 5.
SheetWriter lvdsSheet();

} // namespace pb::test
