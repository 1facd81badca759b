
#include "core/report/html_page.hpp"

#include "core/base/escaping.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {
namespace {

constexpr std::string_view pageStyle = R"(
body { font-family: Inter, "Segoe UI", sans-serif; font-size: 12px; color: #1b2430; max-width: 860px; margin: 0 auto; }
h1 { font-size: 24px; margin-bottom: 2px; }
h2 { font-size: 15px; color: #1668d6; margin-top: 18px; margin-bottom: 6px; }
p { margin-top: 4px; margin-bottom: 4px; }
table { border-collapse: collapse; }
td, th { padding: 3px 8px; text-align: left; vertical-align: top; border-bottom: 1px solid #e1e6ee; }
th { color: #5b6779; font-weight: 500; }
.muted { color: #5b6779; }
)";

/// A cell with fewer bytes than this is not worth wrapping.
constexpr std::size_t shortCell = 26;

} // namespace

HtmlPage::HtmlPage(const std::string& title)
    : m_html(fmt::format("<!DOCTYPE html>\n<html lang=\"en\"><head><meta "
                         "charset=\"utf-8\"><title>{0}</title>\n<style>{1}</style></head><body>\n<h1>{0}</h1>\n",
                         markupSafe(title), pageStyle)) {}

std::string HtmlPage::textOf(const std::string& plain) {
    std::vector<std::string> lines = split(replaced(plain, "\r\n", "\n"), '\n');
    std::transform(lines.begin(), lines.end(), lines.begin(), markupSafe);
    return join(lines, "<br>");
}

void HtmlPage::heading(const std::string& text, bool onNewPage) {
    m_html += fmt::format("<h2{}>{}</h2>\n", onNewPage ? " style=\"page-break-before: always\"" : "", markupSafe(text));
}

void HtmlPage::paragraph(const std::string& text) {
    m_html += fmt::format("<p>{}</p>\n", textOf(text));
}

void HtmlPage::remark(const std::string& text) {
    m_html += fmt::format("<p class=\"muted\">{}</p>\n", textOf(text));
}

void HtmlPage::table(const std::vector<std::string>& headings, const std::vector<std::vector<Cell>>& rows) {
    if (rows.empty())
        return;
    m_html += "<table width=\"100%\" cellspacing=\"0\">\n";
    if (!headings.empty())
        m_html += fmt::format("<thead><tr><th align=\"left\">{}</th></tr></thead>\n",
                              join(headings, "</th><th align=\"left\">"));
    for (const std::vector<Cell>& row : rows) {
        m_html += "<tr>";
        for (const Cell& cell : row) {
            std::string style = cell.text.size() < shortCell ? "white-space: nowrap; " : "";
            style += (cell.ink ? fmt::format("color: {}; ", cell.ink) : "") + (cell.strong ? "font-weight: 600" : "");
            m_html += fmt::format("<td style=\"{}\">{}</td>", style, textOf(cell.text));
        }
        m_html += "</tr>\n";
    }
    m_html += "</table>\n";
}

} // namespace pb
