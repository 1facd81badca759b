#include "ui/window/findings_panel.hpp"

#include "core/base/text.hpp"
#include "ui/editor/panel_editor.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/status_icon.hpp"
#include "ui/window/waiver_dialog.hpp"

#include <QBrush>
#include <QKeyEvent>
#include <QMouseEvent>
#include <QPainter>
#include <QPen>
#include <QScrollArea>

namespace pb::ui {

/// One line of the list: a finding, or the head of a folded group.
class FindingRow : public QWidget {
public:
    explicit FindingRow(Workbench& bench)
        : m_bench(bench), m_icon(new StatusIcon), m_word(label({}, Text::Strong)), m_text(paragraph({})),
          m_detail(label({}, Text::Small, "muted")), m_fix(button(
                                                         {}, {}, [this] { applyItsFix(&Finding::fix); }, "fix")),
          m_other(button(
              {}, {}, [this] { applyItsFix(&Finding::alternative); }, "fix")),
          m_replace(button(
              {}, "Put the limit from your own datasheet in its place",
              [this] { editLimit(m_bench, window(), *m_finding.rule); }, "segment")),
          m_waive(button(
              {}, "Accept this for a written reason", [this] { askForWaiver(m_bench, window(), m_finding); },
              "segment")) {
        setFocusPolicy(Qt::TabFocus);
        setAttribute(Qt::WA_Hover);
        setCursor(Qt::PointingHandCursor);
        m_fix->setObjectName("Fix");
        QHBoxLayout* layout = row({m_icon, m_word, m_text, m_detail, m_fix, m_other, m_replace, m_waive});
        layout->setContentsMargins(4, 2, 4, 2);
        layout->setStretch(2, 1);
        setLayout(layout);
    }

    void showFinding(const Finding& finding) {
        m_finding = finding;
        m_fold.reset();
        m_clicked = [this] { emit m_bench.findingRequested(m_finding); };
        QStringList details;
        if (finding.margin)
            details << "margin " + rounded(*finding.margin, finding.dimension);
        if (finding.basis)
            details << qs(nameOf(*finding.basis));
        fill(finding.status, qs(finding.message()), details.join(" · "), finding.broken() ? "" : "muted");
        m_fix->setText(finding.fix ? qs(finding.fix->label) : QString());
        m_fix->setVisible(finding.fix.has_value());
        m_other->setText(finding.alternative ? qs(finding.alternative->label) : QString());
        m_other->setVisible(finding.alternative.has_value());
        m_replace->setText(finding.basis == Basis::Assumed ? "My datasheet says…" : "Confirm…");
        m_replace->setVisible(!m_bench.presenting && finding.basis >= Basis::Unconfirmed &&
                              finding.rule->topic != Topic::Signal &&
                              m_bench.document.panel().bands(*finding.rule).size() == 1);
        m_waive->setText(finding.waiver.empty() ? "Waive…" : "Waiver…");
        m_waive->setVisible(!m_bench.presenting && finding.broken() && !finding.absolute);
        setObjectName("finding " + qs(finding.key()));
        setToolTip(plainTip(qs(finding.key() + "  " + finding.reference)));
    }

    void showHead(Status status, const QString& text, std::optional<bool> open, std::function<void()> clicked) {
        m_fold = open;
        m_clicked = std::move(clicked);
        fill(status, text, {}, "muted");
        m_word->clear();
        for (QWidget* each : {m_fix, m_other, m_replace, m_waive})
            each->hide();
        setObjectName(qs(nameOf(status)));
        setToolTip({});
        update();
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(hasFocus() ? QPen(theme().accent) : QPen(Qt::NoPen));
        painter.setBrush(underMouse() ? QBrush(theme().grid) : QBrush());
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 5, 5);
        if (m_fold)
            paintChevron(painter, QRectF(m_word->geometry()).center(), theme().muted, *m_fold);
    }

    void mouseReleaseEvent(QMouseEvent* event) override {
        if (event->button() == Qt::LeftButton && rect().contains(event->position().toPoint()))
            activate();
    }

    void mousePressEvent(QMouseEvent* event) override { event->accept(); }

    void keyPressEvent(QKeyEvent* event) override {
        if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter || event->key() == Qt::Key_Space)
            activate();
        else
            QWidget::keyPressEvent(event);
    }

private:
    void fill(Status status, const QString& text, const QString& detail, const char* tone) {
        m_icon->setStatus(status);
        m_word->setText(status < Status::Unchecked ? wordFor(status) : QString());
        m_word->setMinimumWidth(scaled(14));
        setTone(m_word, toneOf(status));
        m_text->setText(text);
        setTone(m_text, tone);
        m_detail->setText(detail);
        setMinimumHeight(scaled(27));
        setAccessibleName(wordFor(status) + ": " + text);
    }

    /// A copy is called, because the call may give this row another purpose.
    void activate() {
        if (const auto clicked = m_clicked)
            clicked();
    }

    void applyItsFix(std::optional<Fix> Finding::*which) {
        const Report* report = m_bench.document.report();
        const Finding* fresh = report ? report->find(m_finding.key()) : nullptr;
        if (fresh && fresh->*which)
            m_bench.document.edit(qs((fresh->*which)->label),
                                  [fix = *(fresh->*which)](Project& project) { applyFix(project, fix); });
    }

    Workbench& m_bench;
    Finding m_finding;
    std::optional<bool> m_fold;
    std::function<void()> m_clicked;
    StatusIcon* m_icon;
    QLabel* m_word;
    QLabel* m_text;
    QLabel* m_detail;
    QPushButton* m_fix;
    QPushButton* m_other;
    QPushButton* m_replace;
    QPushButton* m_waive;
};

FindingsPanel::FindingsPanel(Workbench& bench) : m_bench(bench) {
    setObjectName("Findings");
    setAccessibleName("Findings");
    body->setContentsMargins(12, 10, 4, 6);
    body->setSpacing(4);
    auto* content = new QWidget;
    m_list = column(content, 0, 0);
    m_list->setContentsMargins(0, 0, 8, 0);
    m_list->addStretch();
    QLabel* title = label("Findings", Text::Strong);
    title->setIndent(4);
    body->addWidget(title);
    body->addWidget(scrolling(content), 1);
    connect(&bench.document, &Document::checked, this, &FindingsPanel::showReport);
    connect(&bench, &Workbench::themeChanged, this, &FindingsPanel::showReport);
}

FindingRow* FindingsPanel::nextRow() {
    if (m_used == m_rows.size()) {
        m_rows.push_back(new FindingRow(m_bench));
        m_list->insertWidget(static_cast<int>(m_used), m_rows.back());
    }
    return m_rows[m_used++];
}

void FindingsPanel::addGroup(const Report& report, Status status, bool& open, const QString& summary) {
    if (report.count(status) == 0)
        return;
    nextRow()->showHead(status, summary, open, [this, &open] {
        open = !open;
        showReport();
    });
    for (const Finding& finding : report.findings)
        if (open && finding.status == status)
            nextRow()->showFinding(finding);
}

void FindingsPanel::showReport() {
    m_used = 0;
    if (const Report* report = m_bench.document.report()) {
        for (const Finding* finding : report->byGravity())
            if (finding->broken())
                nextRow()->showFinding(*finding);
        addGroup(
            *report, Status::Unchecked, m_uncheckedOpen,
            qs(counted(report->count(Status::Unchecked), "rule") + " not checked, for want of a limit or a value"));
        const std::size_t assumed = report->assumedPasses();
        addGroup(*report, Status::Pass, m_passesOpen,
                 qs(counted(report->count(Status::Pass), "rule") + " passed" +
                    (assumed > 0 ? ", " + std::to_string(assumed) + " against assumed limits. " : ". ") +
                    report->leastMargin()));
    } else {
        nextRow()->showHead(Status::Unchecked, "Checking…", std::nullopt, {});
    }
    for (std::size_t i = 0; i < m_rows.size(); ++i)
        m_rows[i]->setVisible(i < m_used);
}

} // namespace pb::ui
