#include "core/report/report_html.hpp"

#include "core/base/escaping.hpp"
#include "core/base/places.hpp"
#include "core/base/text.hpp"
#include "core/checks/power_budget.hpp"
#include "core/model/settings.hpp"
#include "core/rules/rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace pb {

namespace {

constexpr std::string_view reportStyle = R"(
body { font-family: Inter, "Segoe UI", sans-serif; font-size: 12px; color: #1b2430; max-width: 860px; margin: 0 auto; }
h1 { font-size: 24px; margin-bottom: 2px; }
h2 { font-size: 15px; color: #1668d6; margin-top: 20px; margin-bottom: 6px; }
p { margin-top: 4px; margin-bottom: 4px; }
table { border-collapse: collapse; }
td, th { padding: 3px 8px; text-align: left; vertical-align: top; border-bottom: 1px solid #e1e6ee; }
th { color: #5b6779; font-weight: 500; }
.muted { color: #5b6779; }
)";

class ReportWriter {
public:
    ReportWriter(const Project& project, const Report& report, const std::function<std::string(const Figure&)>& draw)
        : m_project(project), m_panel(*project.panel), m_report(report), m_draw(draw) {}

    std::string write() {
        const std::string title = markupSafe(trimmed(m_panel.maker + " " + m_panel.id));
        m_html = fmt::format("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><title>{0}: bring-up "
                             "report</title>\n<style>{1}</style></head><body>\n<h1>{0}</h1>\n",
                             title, reportStyle);
        remark(fmt::format("Bring-up report · {} · {}", m_panel.summary(), m_panel.datasheet));
        verdict();
        findings("What needs attention",
                 [](const Finding& f) { return f.status == Status::Fail || f.status == Status::Warn; });
        findings("Waivers", [](const Finding& f) { return f.status == Status::Waived; });
        setup();
        figure("Video timing", timingFigure(m_project), "Whole pixels, not to scale.");
        figure("Power sequence", powerFigure(m_project, m_report),
               "As planned, not to scale. Vcc counts from 10 % and 90 %.");
        if (const auto& measurement = m_project.setup.measurement)
            figure("Measured capture", captureFigure(*measurement),
                   measurement->name + ". " + join(measurement->notes, " "));
        findings("Passed", [](const Finding& f) { return f.status == Status::Pass; });
        budget();
        notTheMakers();
        unchecked();
        remark(fmt::format(
            "Made with PanelBench {}. Its limits are transcribed from the datasheet, which has the last word.",
            version()));
        return m_html + "</body></html>\n";
    }

private:
    using Cells = std::vector<std::string>;

    void remark(const std::string& text) { m_html += fmt::format("<p class=\"muted\">{}</p>\n", markupSafe(text)); }
    void heading(std::string_view text) { m_html += fmt::format("<h2>{}</h2>\n", text); }
    void startTable(const Cells& headings) {
        m_html += "<table width=\"100%\" cellspacing=\"0\">\n";
        if (!headings.empty())
            m_html += fmt::format("<thead><tr><th align=\"left\">{}</th></tr></thead>\n",
                                  join(headings, "</th><th align=\"left\">"));
    }
    void endTable() { m_html += "</table>\n"; }

    void row(const Cells& cells, const char* firstInk = "#5b6779") {
        m_html += "<tr>";
        for (const std::string& cell : cells)
            m_html +=
                &cell == cells.data()
                    ? fmt::format("<td style=\"color: {}; white-space: nowrap\">{}</td>", firstInk, markupSafe(cell))
                    : fmt::format("<td{}>{}</td>", cell.size() < 22 ? " style=\"white-space: nowrap\"" : "",
                                  markupSafe(cell));
        m_html += "</tr>\n";
    }

    void verdict() {
        const Status worst = m_report.worst().value_or(Status::Unchecked);
        m_html += fmt::format("<table width=\"100%\" cellspacing=\"0\" style=\"margin-top: 10px\"><tr><td "
                              "style=\"background-color: {}; color: white; padding: 10px 14px\">"
                              "<span style=\"font-size: 17px; font-weight: 600\">{}</span><br>{} passed, {} not "
                              "checked. {}</td></tr></table>\n",
                              inkOf(worst), markupSafe(m_report.verdict()),
                              counted(m_report.count(Status::Pass), "rule"), m_report.count(Status::Unchecked),
                              m_report.setupPasses() ? "" : "FORCED EXPORT: using this setup can damage the module.");
    }

    void findings(std::string_view title, bool (*wanted)(const Finding&)) {
        if (std::none_of(m_report.findings.begin(), m_report.findings.end(), wanted))
            return;
        heading(title);
        startTable({"Result", "Finding", "Margin", "Basis"});
        for (const Finding* f : m_report.byGravity()) {
            if (!wanted(*f))
                continue;
            Cells cycles;
            for (const Finding::Instance& each : f->instances)
                if (f->instances.size() > 1 && cycles.size() < 10)
                    cycles.push_back(formatQuantity(each.value, f->dimension));
            row({capitalised(std::string(nameOf(f->status))),
                 f->message() + (cycles.empty() ? "" : " Worst first: " + join(cycles) + ".") +
                     (f->fix ? " Fix: " + f->fix->label + "." : ""),
                 f->margin ? formatRounded(*f->margin, f->dimension) : "",
                 !f->basis                      ? ""
                 : f->basis == Basis::Datasheet ? f->reference
                                                : std::string(nameOf(*f->basis))},
                inkOf(f->status));
        }
        endTable();
    }

    void setup() {
        heading("Setup");
        Cells cells{"Source",
                    m_project.setup.source ? m_project.setup.source->name : "any; its limits are not checked"};
        if (m_project.achieved() != m_project.setup.timing)
            cells.insert(cells.end(),
                         {"Achieved clock", formatQuantity(m_project.achieved().clock.si(), Dimension::Frequency)});
        for (const Setting& setting : settingsOf(m_panel))
            if (const auto value = setting.get(m_project.setup);
                value && (setting.key != dsiLanesKey || m_report.find(rules::sourceDsiClock)))
                cells.insert(cells.end(), {setting.title, setting.stored ? setting.format(value)
                                                                         : formatRounded(*value, setting.dimension)});
        const std::size_t rows = (cells.size() + 5) / 6;
        cells.resize(rows * 6);
        startTable({});
        for (std::size_t line = 0; line < rows; ++line) {
            m_html += "<tr>";
            for (std::size_t at = 2 * line; at < cells.size(); at += 2 * rows)
                m_html += fmt::format("<td class=\"muted\">{}</td><td>{}</td>", markupSafe(cells[at]),
                                      markupSafe(cells[at + 1]));
            m_html += "</tr>\n";
        }
        endTable();
    }

    void figure(std::string_view title, const Figure& drawing, const std::string& caption) {
        heading(title);
        m_html += "<p>" + m_draw(drawing) + "</p>\n";
        remark(caption);
    }

    void budget() {
        const std::vector<BudgetRow> rows = powerBudget(m_panel);
        if (rows.empty())
            return;
        heading("Power budget, typical / worst");
        startTable({"Pattern", "Current", "Cell", "Backlight", "Total"});
        for (const BudgetRow& each : rows)
            row({capitalised(each.pattern), describe(each.current, Dimension::Current),
                 describe(each.cell, Dimension::Power), describe(each.backlight, Dimension::Power),
                 describe(each.total, Dimension::Power)});
        endTable();
    }

    void notTheMakers() {
        heading("Assumed and unconfirmed limits");
        bool any = false;
        for (const RuleRef& each : rulesOf(m_panel)) {
            const Rule& rule = *each;
            const Limit* limit = m_panel.limit(rule);
            if (!limit || !limit->bounded() || limit->basis < Basis::Unconfirmed)
                continue;
            if (!std::exchange(any, true))
                startTable({});
            row({std::string(rule.title), describe(m_project.bands(rule), rule.dimension),
                 limit->basis == Basis::Assumed ? "assumed, not the maker's"
                                                : "drafted from the datasheet, unconfirmed"});
        }
        if (any)
            endTable();
        else
            remark("None.");
    }

    void unchecked() {
        heading("Not checked");
        Cells noValue;
        startTable({});
        for (const Finding& finding : m_report.findings) {
            if (finding.status == Status::Unchecked && !finding.value && finding.measured())
                noValue.push_back(midSentence(finding.title()) +
                                  (finding.origin == Origin::Capture ? " (capture)" : ""));
            else if (finding.status == Status::Unchecked)
                row({finding.title(), finding.message()});
        }
        if (!noValue.empty())
            row({"Not measured", capitalised(join(noValue)) + "."});
        endTable();
    }

    const Project& m_project;
    const Panel& m_panel;
    const Report& m_report;
    const std::function<std::string(const Figure&)>& m_draw;
    std::string m_html;
};

} // namespace

std::string reportHtml(const Project& project, const Report& report,
                       const std::function<std::string(const Figure&)>& draw) {
    return ReportWriter(project, report, draw).write();
}

} // namespace pb
