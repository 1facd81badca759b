#include "ui/window/findings_panel.hpp"

#include "core/base/text.hpp"
#include "ui/editor/limit_dialog.hpp"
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
#include <QSizePolicy>

namespace pb::ui {

/// One finding, with its ways out.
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
        m_replace->setText(finding.basis == Basis::Unconfirmed ? "Confirm…" : "My datasheet says…");
        const bool unsure =
            finding.basis >= Basis::Unconfirmed || (finding.rule->essential && finding.gap() == Gap::NoLimit);
        m_replace->setVisible(!m_bench.presenting && unsure && finding.rule->hasOwnLimit() &&
                              finding.rule->topic != Topic::Signal &&
                              m_bench.document.panel().bands(*finding.rule).size() <= 1);
        m_waive->setText(finding.waiver.empty() ? "Waive…" : "Waiver…");
        m_waive->setVisible(!m_bench.presenting && finding.broken() && !finding.absolute);
        setObjectName("finding " + qs(finding.key()));
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(hasFocus() ? QPen(theme().accent) : QPen(Qt::NoPen));
        painter.setBrush(underMouse() ? QBrush(theme().grid) : QBrush());
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 5, 5);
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

    /// A copy is sent, because that may give this row another finding.
    void activate() { emit m_bench.findingRequested(Finding(m_finding)); }

    void applyItsFix(std::optional<Fix> Finding::*which) {
        const Report* report = m_bench.document.report();
        const Finding* fresh = report ? report->find(m_finding.key()) : nullptr;
        if (fresh && fresh->*which)
            m_bench.document.edit(qs((fresh->*which)->label),
                                  [fix = *(fresh->*which)](Project& project) { applyFix(project, fix); });
    }

    Workbench& m_bench;
    Finding m_finding;

    StatusIcon* m_icon;
    QLabel* m_word;
    QLabel* m_text;
    QLabel* m_detail;
    QPushButton* m_fix;
    QPushButton* m_other;
    QPushButton* m_replace;
    QPushButton* m_waive;
};

FindingsPanel::FindingsPanel(Workbench& bench)
    : m_bench(bench), m_story(paragraph({})), m_verdictLine(new QWidget), m_mark(new StatusIcon),
      m_verdict(paragraph({}, Text::Normal, "muted")),
      m_unchecked(button(
          {}, "Rules that lack a limit or a value", [this] { showReport(); }, "segment")),
      m_passes(button(
          {}, "Rules that hold", [this] { showReport(); }, "segment")) {
    setObjectName("Findings");
    setAccessibleName("Findings");
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    body->setContentsMargins(10, 5, 4, 5);
    m_story->setObjectName("Story");
    m_story->setContentsMargins(6, 4, 4, 4);
    m_verdict->setObjectName("Verdict");
    m_unchecked->setObjectName("unchecked");
    m_passes->setObjectName("pass");
    m_unchecked->setCheckable(true);
    m_passes->setCheckable(true);
    QHBoxLayout* line = row({m_mark, m_verdict, m_unchecked, m_passes});
    line->setContentsMargins(4, 2, 4, 2);
    line->setStretch(1, 1);
    m_verdictLine->setLayout(line);

    auto* content = new QWidget;
    m_list = column(content, 0, 0);
    m_list->setContentsMargins(0, 0, 8, 0);
    m_list->addWidget(m_story);
    m_list->addWidget(m_verdictLine);
    m_list->addStretch();
    body->addWidget(scrolling(content), 1);
    connect(&bench.document, &Document::checked, this, &FindingsPanel::showReport);
    connect(&bench.document, &Document::gestureEnded, this, &FindingsPanel::fitRows);
    connect(&bench, &Workbench::themeChanged, this, &FindingsPanel::showReport);
}

QSize FindingsPanel::sizeHint() const {
    return {200, std::max(m_height, minimumSizeHint().height())};
}

QSize FindingsPanel::minimumSizeHint() const {
    return {200, scaled(30) + 12};
}

void FindingsPanel::resizeEvent(QResizeEvent* event) {
    if (event->size().width() != event->oldSize().width())
        fitRows();
}

// Not during a drag, when the plot must stay under the mouse. The one line then shows the gravest finding.
void FindingsPanel::fitRows() {
    if (m_bench.document.inGesture())
        return;
    constexpr int frame = 12;
    constexpr int beside = 26; // Margins and a scroll bar.
    m_list->invalidate();
    // Whole rows, so that none is cut through.
    const int most = std::max(window()->height() * 27 / 100, scaled(120));
    int wanted = frame;
    for (int i = 0; i < m_list->count(); ++i) {
        const QWidget* line = m_list->itemAt(i)->widget();
        if (!line || line->isHidden())
            continue;
        const int height = std::max(line->heightForWidth(width() - beside), line->minimumHeight());
        if (wanted + height > most) {
            wanted = wanted > frame + scaled(30) ? wanted : most;
            break;
        }
        wanted += height;
    }
    if (std::exchange(m_height, wanted) != wanted)
        updateGeometry();
}

FindingRow* FindingsPanel::nextRow() {
    if (m_used == m_rows.size()) {
        m_rows.push_back(new FindingRow(m_bench));
        m_list->insertWidget(m_list->count() - 1, m_rows.back());
    }
    return m_rows[m_used++];
}

void FindingsPanel::showReport() {
    const Report* report = m_bench.document.report();
    const std::vector<const Finding*> findings = report ? report->byGravity() : std::vector<const Finding*>();
    m_used = 0;
    for (const Finding* finding : findings)
        if (finding->broken())
            nextRow()->showFinding(*finding);
    if (const int place = static_cast<int>(m_used) + 1; m_list->indexOf(m_verdictLine) != place) {
        m_list->removeWidget(m_verdictLine);
        m_list->insertWidget(place, m_verdictLine);
    }
    for (const bool essential : {true, false})
        for (const Finding* finding : findings)
            if (m_unchecked->isChecked() && finding->status == Status::Unchecked &&
                (finding->rule->essential && !finding->measured()) == essential)
                nextRow()->showFinding(*finding);
    for (const Finding* finding : findings)
        if (m_passes->isChecked() && finding->status == Status::Pass)
            nextRow()->showFinding(*finding);
    for (std::size_t i = 0; i < m_rows.size(); ++i)
        m_rows[i]->setVisible(i < m_used);

    m_story->setText(m_bench.story);
    m_story->setVisible(!m_bench.story.isEmpty());
    const Verdict verdict = report ? report->verdict() : Verdict();
    m_mark->setStatus(report ? verdict.status() : Status::Unchecked);
    m_verdict->setText(report ? qs(verdict.headline()) : "Checking…");
    if (report && verdict.status() == Status::Pass)
        m_verdict->setText(qs((report->bench().isStrictPass() ? "Within limits, as planned and as measured. "
                                                              : "The plan is within limits. ") +
                              report->leastMargin()));
    if (report && report->plan().isStrictPass() && report->bench().status() == Status::Warn)
        m_verdict->setText("The plan is within limits. Bench: " + qs(midSentence(report->bench().headline())));
    if (report) {
        const std::size_t assumed = report->assumedPasses();
        m_unchecked->setText(QString("%1 not checked").arg(report->count(Status::Unchecked)));
        m_passes->setText(QString("%1 passed").arg(report->count(Status::Pass)) +
                          (assumed > 0 ? QString(", %1 on assumed limits").arg(assumed) : QString()));
    }
    fitRows();
}

} // namespace pb::ui
