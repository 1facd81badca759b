#pragma once

#include <string>
#include <vector>

namespace pb {

/// Builds HTML that Qt's rich text can lay out too. Whatever it is given stays text, unless it is called markup.
class HtmlPage {
public:
    struct Cell {
        Cell(std::string plain, const char* colour = nullptr, bool isStrong = false)
            : text(std::move(plain)), ink(colour), strong(isStrong) {}
        Cell(const char* plain) : text(plain) {}

        std::string text;
        const char* ink = nullptr;
        bool strong = false;
    };

    explicit HtmlPage(const std::string& title);

    void markup(const std::string& html) { m_html += html; }
    void heading(const std::string& text, bool onNewPage = false);
    void paragraph(const std::string& text);
    void remark(const std::string& text);
    /// Nothing for no rows.
    void table(const std::vector<std::string>& headings, const std::vector<std::vector<Cell>>& rows);
    std::string finish() const { return m_html + "</body></html>\n"; }

    /// Escaped, with its line breaks kept.
    static std::string textOf(const std::string& plain);

private:
    std::string m_html;
};

} // namespace pb
