
#include "core/report/report_html.hpp"

#include "core/base/escaping.hpp"
#include "core/base/places.hpp"
#include "core/base/text.hpp"
#include "core/checks/board_checks.hpp"
#include "core/checks/power_budget.hpp"
#include "core/library/library.hpp"
#include "core/model/photo_result.hpp"
#include "core/model/settings.hpp"
#include "core/report/html_page.hpp"
#include "core/rules/rule_rows.hpp"

#include <fmt/format.h>

namespace pb {
namespace {

using Rows = std::vector<std::vector<HtmlPage::Cell>>;

const char* mutedText() {
    return inkOf(Status::Unchecked);
}

HtmlPage::Cell resultCell(Status status) {
    return {capitalised(std::string(nameOf(status))), inkOf(status)};
}

class ReportWriter {
public:
    ReportWriter(const Project& project, const Report& report, const std::function<std::string(const Figure&)>& draw)
        : m_project(project), m_panel(*project.panel), m_report(report), m_draw(draw),
          m_page("Bring-up report: " + m_panel.id) {}

    std::string write() {
        firstPage();
        m_page.heading("Limit, plan and measurement", true);
        sideBySide();
        attention();
        for (const Evidence& piece : m_project.evidence)
            evidence(piece);
        setup();
        figure("Video timing, as planned", timingFigure(m_project), "Whole pixels, not to scale.");
        figure("Power sequence, as planned", powerFigure(m_project, m_report),
               "Not to scale. Vcc counts from 10 % and 90 %.");
        budget();
        unchecked();
        m_page.remark(fmt::format(
            "Made with PanelBench {}. Its limits are transcribed from the datasheet, which has the last word.",
            version()));
        return m_page.finish();
    }

private:
    void firstPage() {
        m_page.remark(m_panel.summary() + " · " + m_panel.datasheet);
        Rows rows{{{"Module", mutedText()}, std::string(trimmed(m_panel.maker + " " + m_panel.id))}};
        for (const DetailField& field : detailFields)
            if (field.text != &Details::notes)
                rows.push_back({{std::string(field.title), mutedText()}, m_project.details.*field.text});
        rows.push_back({{"Source", mutedText()},
                        m_project.setup.source ? m_project.setup.source->name : "any; its limits are not checked"});
        m_page.table({}, rows);
        m_page.markup(fmt::format(
            R"(<table width="100%" cellspacing="0" style="margin-top: 12px"><tr>{}<td width="8" style="border: none"></td>{}</tr></table>)",
            box("Plan", m_report.plan()), box("Bench", m_report.bench())));
        if (!m_report.plan().passes())
            m_page.paragraph("FORCED EXPORT: using this setup can damage the module.");
        if (const std::string drift = Library::load().driftOf(m_project); !drift.empty()) {
            m_page.heading("Limits that are not the library's");
            m_page.paragraph(drift);
        }
        broken();
        notProven();
        waivers();
        signatures();
    }

    static std::string box(const char* side, const Verdict& verdict) {
        return fmt::format(
            R"(<td width="49%" style="background-color: {}; color: white; padding: 10px 14px; border: none"><span style="font-size: 16px; font-weight: 600">{}: {}</span><br>Proof: {}. {} of {} were judged against sure limits.</td>)",
            inkOf(verdict.status()), side, markupSafe(verdict.brief()), nameOf(verdict.level()), verdict.proven,
            counted(verdict.proven + verdict.missing.size(), "essential rule"));
    }

    /// By name only, so that the first page holds all that is signed for.
    void broken() {
        Rows rows;
        for (const Status status : {Status::Fail, Status::Warn}) {
            std::vector<std::string> names;
            for (const Finding* f : m_report.byGravity())
                if (f->status == status)
                    names.push_back(
                        nameOn(*f) +
                        (f->absolute ? ", which is an absolute maximum rating and can destroy the module" : ""));
            if (!names.empty())
                rows.push_back({resultCell(status), capitalised(join(names, "; ")) + "."});
        }
        if (!rows.empty())
            m_page.heading("Broken or in doubt");
        m_page.table({}, rows);
    }

    static std::string nameOn(const Finding& finding) {
        return fmt::format("{} ({})", midSentence(finding.title()), finding.measured() ? "measured" : "planned");
    }

    void notProven() {
        m_page.heading("Not proven");
        Rows rows;
        for (const auto& [side, verdict] : {std::pair{"Plan", m_report.plan()}, {"Bench", m_report.bench()}})
            if (!verdict.missing.empty())
                rows.push_back({{side, mutedText()}, capitalised(verdict.gaps()) + "."});
        m_page.table({}, rows);
        if (rows.empty())
            m_page.remark("Nothing: every essential rule was judged, in the plan and on the bench.");
        if (const Finding* unmodelled = m_report.find(rules::linkUnmodelled))
            m_page.remark(unmodelled->statement);
        if (const Finding* unassigned = m_report.find(unassignedNote))
            m_page.remark(unassigned->statement);
    }

    /// Also those that nothing breaks at present, since they cover their rule at any value.
    void waivers() {
        m_page.heading("Waivers");
        Rows rows;
        for (const auto& [key, reason] : m_project.setup.waivers) {
            const Finding* finding = m_report.find(key);
            const RuleRow row{finding ? finding->rule : RuleRef(), nullptr, finding};
            rows.push_back({finding ? fmt::format("{}: {}; limit {}", capitalised(nameOn(*finding)), row.measuredText(),
                                                  row.limitText())
                                    : key,
                            reason,
                            {finding && finding->status == Status::Waived ? "in use" : "not in use", mutedText()}});
        }
        m_page.table({}, rows);
        if (rows.empty())
            m_page.remark("None.");
    }

    void signatures() {
        m_page.heading("Signatures");
        m_page.markup("<table width=\"100%\" cellspacing=\"0\">\n");
        for (const char* party : {"Engineer", "Customer"}) {
            m_page.markup("<tr>");
            for (const std::string& label :
                 {party + std::string("'s name"), std::string("Date"), std::string("Signature")})
                m_page.markup(fmt::format(
                    R"(<td width="33%" class="muted" style="padding-bottom: 34px; border-bottom: 1px solid #5b6779">{}</td>)",
                    label));
            m_page.markup("</tr>\n");
        }
        m_page.markup("</table>\n");
        if (m_project.details.notes.empty())
            return;
        m_page.heading("Notes");
        m_page.paragraph(m_project.details.notes);
    }

    static HtmlPage::Cell valueCell(const Finding* finding, const std::string& text) {
        if (!finding || finding->status == Status::Unchecked)
            return {text, mutedText()};
        if (finding->broken())
            return {fmt::format("{} ({})", text, nameOf(finding->status)), inkOf(finding->status), true};
        // Only what was measured and proven is green.
        return {text, finding->measured() && !finding->gap() ? inkOf(Status::Pass) : nullptr};
    }

    bool isEssential(const RuleRef& rule) const {
        return std::count(m_report.essential.begin(), m_report.essential.end(), rule) > 0;
    }

    void sideBySide() {
        Rows rows;
        for (const RuleRow& row : ruleRows(m_report)) {
            const Finding& shown = row.planned && !row.measured ? *row.planned : row.gravest();
            const bool judged =
                (row.planned && row.planned->status != Status::Unchecked) || (row.measured && row.measured->value);
            if (isEssential(row.rule) || judged || shown.broken())
                rows.push_back({{row.title(), nullptr, isEssential(row.rule)},
                                row.limitText(),
                                {shown.basis == Basis::Driver ? "driver" : shown.reference, mutedText()},
                                valueCell(row.planned, row.plannedText()),
                                valueCell(row.measured, row.measuredText()),
                                {row.measured ? row.measured->evidence : "", mutedText()}});
        }
        m_page.table({"Rule", "Limit", "Source", "Planned", "Measured", "From"}, rows);
        m_page.remark("Essential rules are in bold. An assumed limit is not the maker's; an unconfirmed one was "
                      "drafted from the datasheet and not yet checked. " +
                      m_report.leastMargin());
    }

    static Rows brokenRows(const std::vector<const Finding*>& findings) {
        constexpr std::size_t mostCycles = 10;
        Rows rows;
        for (const Finding* f : findings) {
            if (!f->broken())
                continue;
            std::vector<std::string> cycles;
            for (const Finding::Instance& each : f->instances)
                if (f->instances.size() > 1 && cycles.size() < mostCycles)
                    cycles.push_back(formatQuantity(each.value, f->dimension));
            rows.push_back({resultCell(f->status),
                            (f->measured() ? "" : "Planned: ") + f->message() +
                                (cycles.empty() ? "" : " Worst first: " + join(cycles) + ".") +
                                (f->fix ? " Fix: " + f->fix->label + "." : ""),
                            f->margin ? formatRounded(*f->margin, f->dimension) : ""});
        }
        return rows;
    }

    void attention() {
        const Rows rows = brokenRows(m_report.byGravity());
        if (!rows.empty())
            m_page.heading("What needs attention");
        m_page.table({"Result", "Finding", "Margin"}, rows);
    }

    void board(const BoardReview& review) {
        Rows values;
        for (const BoardReview::Row& row : review.rows)
            values.push_back({resultCell(row.status), row.title, row.planned, row.requested, row.delivered});
        m_page.table({"Result", "Quantity", "Planned", "Requested", "Delivered"}, values);
        Rows steps;
        for (const ChainStep& step : review.steps)
            steps.push_back({resultCell(step.status), std::string(step.rule->title), step.statement, step.quote});
        m_page.table({"Result", "Step", "Finding", "The board says"}, steps);
    }

    void evidence(const Evidence& piece) {
        m_page.heading("Evidence: " + piece.name);
        const Report::Piece* judged = m_report.piece(piece.name);
        if (!judged)
            return m_page.remark(
                fmt::format("{}. It was measured on {}, so it does not count.", piece.summary(), piece.module));
        std::vector<std::string> remarks{piece.summary() + "."};
        if (piece.capture) {
            m_page.markup("<p>" + m_draw(captureFigure(*piece.capture, judged->findings)) + "</p>\n");
            remarks.insert(remarks.end(), piece.capture->notes.begin(), piece.capture->notes.end());
            for (const Caveat& caveat : piece.capture->allCaveats())
                remarks.push_back(caveat.text);
        }
        if (piece.photo) {
            m_page.markup("<p>" + m_draw(photoFigure(m_panel, piece.photo->jpeg)) + "</p>\n");
            m_page.remark(remarks.front() + " The picture is the glass, straightened.");
            const Finding& finding = judged->findings.front();
            return m_page.table(
                {"Result", "Finding"},
                {{resultCell(finding.status), std::string(trimmed(piece.photo->summary + " " + piece.photo->fix))}});
        }
        if (piece.board)
            remarks.insert(remarks.end(), piece.board->notes.begin(), piece.board->notes.end());
        m_page.remark(join(remarks, " "));
        if (piece.board)
            return board(reviewBoard(m_project, *piece.board));
        Rows rows;
        for (const Finding& finding : judged->findings)
            if (const RuleRow row{finding.rule, nullptr, &finding};
                finding.rule != rules::captureDoubts && !finding.evidence.empty())
                rows.push_back({resultCell(finding.status), row.title(), row.limitText(), row.measuredText()});
        m_page.table({"Result", "Rule", "Limit", "Measured"}, rows);
    }

    void setup() {
        m_page.heading("The plan's settings");
        std::vector<std::pair<std::string, std::string>> entries;
        if (m_project.achieved() != m_project.setup.timing)
            entries.emplace_back("Achieved clock",
                                 formatQuantity(m_project.achieved().clock.si(), Dimension::Frequency));
        for (const Setting& setting : settingsOf(m_panel))
            if (const auto value = setting.of(m_project);
                value && (setting.key != dsiLanesKey || m_report.find(rules::sourceDsiClock)))
                entries.emplace_back(setting.title,
                                     setting.stored ? setting.format(value) : formatRounded(*value, setting.dimension));
        constexpr std::size_t columns = 3;
        Rows rows((entries.size() + columns - 1) / columns);
        entries.resize(rows.size() * columns);
        for (std::size_t i = 0; i < entries.size(); ++i)
            rows[i % rows.size()].insert(rows[i % rows.size()].end(),
                                         {{entries[i].first, mutedText()}, entries[i].second});
        m_page.table({}, rows);
    }

    void figure(const std::string& title, const Figure& drawing, const std::string& caption) {
        m_page.heading(title);
        m_page.markup("<p>" + m_draw(drawing) + "</p>\n");
        m_page.remark(caption);
    }

    void budget() {
        Rows rows;
        for (const BudgetRow& each : powerBudget(m_panel))
            rows.push_back({{capitalised(each.pattern), mutedText()},
                            describe(each.current, Dimension::Current),
                            describe(each.cell, Dimension::Power),
                            describe(each.backlight, Dimension::Power),
                            describe(each.total, Dimension::Power)});
        if (!rows.empty())
            m_page.heading("Power budget from the datasheet, typical / worst");
        m_page.table({"Pattern", "Current", "Cell", "Backlight", "Total"}, rows);
    }

    void unchecked() {
        m_page.heading("Other rules that were not checked");
        Rows rows;
        std::vector<std::string> noValue;
        for (const Finding& finding : m_report.findings) {
            if (finding.status != Status::Unchecked || isEssential(finding.rule) ||
                finding.rule == rules::linkUnmodelled)
                continue;
            if (!finding.measured())
                rows.push_back({{finding.title(), mutedText()}, finding.message()});
            else if (!finding.value)
                noValue.push_back(midSentence(finding.title()) + (finding.origin == Origin::Capture ? " (capture)"
                                                                  : finding.origin == Origin::Board ? " (board)"
                                                                                                    : ""));
        }
        if (!noValue.empty())
            rows.push_back({{"Not measured", mutedText()}, capitalised(join(noValue)) + "."});
        m_page.table({}, rows);
    }

    const Project& m_project;
    const Panel& m_panel;
    const Report& m_report;
    const std::function<std::string(const Figure&)>& m_draw;
    HtmlPage m_page;
};

} // namespace

std::string reportHtml(const Project& project, const Report& report,
                       const std::function<std::string(const Figure&)>& draw) {
    return ReportWriter(project, report, draw).write();
}

} // namespace pb
