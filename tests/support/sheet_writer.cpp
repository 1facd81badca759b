#include "tests/support/sheet_writer.hpp"

#include "core/base/text.hpp"
#include "core/sheet/pdf_document.hpp"

#include <fmt/format.h>

#include <numeric>

namespace pb::test {

namespace {

constexpr double paperHeight = 842;

std::string pdfStream(const std::string& keys, const std::string& content) {
    return fmt::format("<< {} /Length {} >>\nstream\n{}\nendstream", keys, content.size(), content);
}

/// Each page has its content, and a picture if there are any.
std::string pdfOf(const std::vector<std::string>& contents, const std::vector<std::string>& pictures = {}) {
    std::vector<std::string> objects{"<< /Type /Catalog /Pages 2 0 R >>", "",
                                     "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>",
                                     "<< /Type /Font /Subtype /Type1 /BaseFont /Symbol >>"};
    std::string kids;
    for (std::size_t i = 0; i < contents.size(); ++i) {
        const std::size_t own = objects.size() + 1;
        kids += fmt::format("{} 0 R ", own);
        objects.push_back(fmt::format("<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents {} 0 R "
                                      "/Resources << /Font << /T 3 0 R /S 4 0 R >> {} >> >>",
                                      own + 1,
                                      pictures.empty() ? "" : fmt::format("/XObject << /P {} 0 R >>", own + 2)));
        objects.push_back(pdfStream("", contents[i]));
        if (!pictures.empty())
            objects.push_back(pictures[i]);
    }
    objects[1] = fmt::format("<< /Type /Pages /Kids [{}] /Count {} >>", kids, contents.size());
    std::string file = "%PDF-1.4\n";
    std::string index = fmt::format("xref\n0 {}\n0000000000 65535 f \n", objects.size() + 1);
    for (std::size_t i = 0; i < objects.size(); ++i) {
        index += fmt::format("{:010} 00000 n \n", file.size());
        file += fmt::format("{} 0 obj\n{}\nendobj\n", i + 1, objects[i]);
    }
    return fmt::format("{}{}trailer\n<< /Size {} /Root 1 0 R >>\nstartxref\n{}\n%%EOF\n", file, index,
                       objects.size() + 1, file.size());
}

} // namespace

void SheetWriter::put(double x, double y, const std::string& text) {
    std::string shown = replaced(replaced(text, "(", "\\("), ")", "\\)");
    for (const auto& [sign, code] : {std::pair{"×", "B4"}, {"≤", "A3"}, {"≥", "B3"}})
        shown = replaced(shown, sign, fmt::format(") Tj /S 9 Tf <{}> Tj /T 9 Tf (", code));
    for (int pass = 0; pass < (m_twice ? 2 : 1); ++pass)
        m_pages.back() += fmt::format("BT /T 9 Tf {} {} Td ({}) Tj ET\n", x + 0.3 * pass, paperHeight - y, shown);
}

SheetWriter& SheetWriter::page() {
    m_pages.emplace_back();
    m_y = margin;
    return *this;
}

SheetWriter& SheetWriter::line(const std::string& text) {
    put(margin, m_y + 12, text);
    return skip(20);
}

SheetWriter& SheetWriter::table(const std::vector<double>& widths, const Rows& rows, double left) {
    m_tableTop = m_y;
    for (std::size_t r = 0; r < rows.size(); ++r) {
        for (std::size_t c = 0; c < widths.size(); ++c) {
            if (rows[r][c] == "^" || rows[r][c] == "<")
                continue;
            double height = rowHeight;
            double width = widths[c];
            for (std::size_t below = r + 1; below < rows.size() && rows[below][c] == "^"; ++below)
                height += rowHeight;
            for (std::size_t next = c + 1; next < widths.size() && rows[r][next] == "<"; ++next)
                width += widths[next];
            const double x = std::accumulate(widths.begin(), widths.begin() + c, left);
            m_pages.back() += fmt::format("0.6 w {} {} {} {} re S\n", x, paperHeight - m_y - height, width, height);
            const std::vector<std::string> lines = split(rows[r][c], '\n');
            for (std::size_t i = 0; i < lines.size(); ++i)
                put(x + 6, m_y + height / 2 + 8 + 10.0 * i - 5.0 * lines.size(), lines[i]);
        }
        m_y += rowHeight;
    }
    return skip(14);
}

SheetWriter& SheetWriter::beside() {
    m_y = m_tableTop;
    return *this;
}

SheetWriter& SheetWriter::label(double x, double below, const std::string& text) {
    put(x, m_y + below, text);
    return *this;
}

SheetWriter& SheetWriter::skip(double points) {
    m_y += points;
    return *this;
}

SheetWriter& SheetWriter::overprint() {
    m_twice = true;
    return *this;
}

std::string SheetWriter::bytes() const {
    return pdfOf(m_pages);
}

std::string scanOf(const std::string& pdf) {
    const PdfDocument document(pdf, "sheet");
    std::vector<std::string> pictures;
    for (int page = 1; page <= document.pages(); ++page) {
        const PagePicture grey = document.draw(page, 4, PdfDocument::Look::Grey);
        pictures.push_back(
            pdfStream(fmt::format("/Subtype /Image /Width {} /Height {} /ColorSpace /DeviceGray /BitsPerComponent 8",
                                  grey.width, grey.height),
                      {grey.bytes.begin(), grey.bytes.end()}));
    }
    return pdfOf({pictures.size(), "595 0 0 842 0 0 cm /P Do"}, pictures);
}

SheetWriter lvdsSheet() {
    const std::vector<double> limits{170, 60, 55, 55, 55, 50};
    SheetWriter sheet;
    sheet.line("Model name: KW101WX-A07")
        .line("1. General description")
        .table({170, 250}, {{"Item", "Specification"},
                            {"Resolution", "1280 × RGB × 800"},
                            {"Active area", "216.96 × 135.60 mm"},
                            {"Display colors", "16.7M (6-bit + 2-bit FRC)"},
                            {"Interface", "LVDS, VESA format"}});
    sheet.page()
        .line("2. Absolute maximum ratings")
        .table({170, 60, 55, 55, 50}, {{"Item", "Symbol", "Min.", "Max.", "Unit"},
                                       {"Power voltage", "VGH", "-0.3", "40", "V"},
                                       {"^", "VDD", "-0.3", "4.2", "^"}})
        .line("3. Electrical characteristics")
        .table(limits, {{"Item", "Symbol", "Min.", "Typ.", "Max.", "Unit"},
                        {"Power supply\nvoltage", "VDD", "3.1", "3.3", "3.5", "V"},
                        {"Rush current", "Irush", "-", "-", "1.5", "A"}});
    sheet.page()
        .line("4. Pin assignment")
        .table({35, 65, 130}, {{"Pin", "Symbol", "Description"},
                               {"1", "VDD", "Supply 5.0 V"},
                               {"2", "GND", "Ground"},
                               {"3", "RXIN0-", "LVDS data"},
                               {"4", "RXIN0+", "^"},
                               {"5", "RXIN1-", "^"},
                               {"6", "RXIN1+", "^"}})
        .beside()
        .table({35, 65, 130},
               {{"Pin", "Symbol", "Description"},
                {"7", "RXIN3-", "LVDS data"},
                {"8", "RXIN3+", "^"},
                {"9", "RXCLK-", "LVDS clock"},
                {"10", "RXCLK+", "^"},
                {"11", "RXIN2-", "LVDS data"},
                {"12", "RXIN2+", "^"}},
               310);
    sheet.page()
        .line("5. Signal timing")
        .line("Figure 4: 1 DCLK cycle")
        .table({70, 100, 60, 55, 55, 55, 50}, {{"Item", "<", "Symbol", "Min.", "Typ.", "Max.", "Unit"},
                                               {"DCLK", "Frequency", "Fc", "66.5", "71.1", "76.5", "MHz"},
                                               {"Frame rate", "<", "Fr", "55", "60", "65", "Hz"},
                                               {"Horizontal", "Total", "Th", "1380", "1440", "1500", "DCLK"},
                                               {"^", "Active", "Thd", "1280", "<", "<", "^"},
                                               {"Vertical", "Total", "Tv", "815", "823", "850", "Line"},
                                               {"^", "Active", "Tvd", "800", "<", "<", "^"}});
    sheet.page()
        .line("6. Power sequence")
        .table({60, 200, 55, 55, 50}, {{"Symbol", "Description", "Min.", "Max.", "Unit"},
                                       {"T1", "VDD rise time", "0.5", "10", "ms"},
                                       {"T2", "Delay from valid data\nto backlight on", "250", "-", "^"},
                                       {"T3", "Delay from VDD\nto valid data", "0", "45", "^"},
                                       {"T4", "Power off time", "700", "-", "^"},
                                       {"T5", "Backlight off\nto data off", "180", "-", "^"},
                                       {"T6", "Data off to VDD off", "0", "40", "^"}});
    return sheet;
}

} // namespace pb::test
