#include "ui/pages/captures/captures_page.hpp"

#include "core/base/places.hpp"
#include "core/base/text.hpp"
#include "core/capture/measure/probing_guide.hpp"
#include "core/rules/rule_rows.hpp"
#include "ui/pages/captures/capture_loader.hpp"
#include "ui/pages/captures/capture_plot.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/table.hpp"

#include <QCheckBox>
#include <QGridLayout>
#include <QPainter>
#include <QPixmap>
#include <QSignalBlocker>
#include <QTabBar>

namespace pb::ui {
namespace {

class CapturesPage : public Page {
public:
    explicit CapturesPage(Workbench& bench)
        : Page(bench, "Captures"), m_loader(new CaptureLoader(bench, this)), m_tabs(new QTabBar),
          m_plot(new CapturePlot(bench)), m_guide(new QGridLayout), m_invitation(makeInvitation()),
          m_tools(new QWidget), m_channels(button("Channels…", "Change roles, probe factors, polarity and thresholds",
                                                  [this] { m_loader->changeChannels(*shownPiece()); })),
          m_notes(paragraph({}, Text::Small, "muted")), m_results(new Table("Measured values", {"Measured", ""})) {
        m_tabs->setObjectName("Captures");
        m_tabs->setAccessibleName("Captures");
        m_tabs->setDrawBase(false);
        m_tabs->setExpanding(false);
        m_tabs->setElideMode(Qt::ElideMiddle);
        replaceTitleBy(m_tabs);
        addTool(button("Add…", "Add captures to the evidence", [this] { askAndLoad(); }));
        const auto toggle = [this](const QString& text, void (CapturePlot::*show)(bool)) {
            auto* box = new QCheckBox(text);
            connect(box, &QCheckBox::toggled, m_plot, show);
            return box;
        };
        m_tools->setLayout(row(
            {toggle("Show the plan", &CapturePlot::showPlanned), toggle("Cursors", &CapturePlot::showCursors),
             toggle("Move edges", &CapturePlot::allowMovingEdges), nullptr,
             button(
                 "Show all", "The wheel zooms, and a drag pans", [this] { m_plot->setView(std::nullopt); }, "segment"),
             m_channels, button("Remove", "Take this capture and its results out of the project", [this] {
                 m_bench.document.edit("Remove " + qs(m_name), [this](Project& next) { removeEvidence(next, m_name); });
             })}));
        m_main->addWidget(m_invitation, 1);
        m_main->addWidget(m_plot, 1);
        m_main->addWidget(m_notes);
        m_main->addWidget(m_tools);
        m_side->addWidget(label("Measured in this capture", Text::Strong));
        m_side->addWidget(m_results, 1);
        m_results->setHeaderHidden(true);

        connect(m_results, &Table::currentRowChanged, this, [this](int row) {
            if (row >= 0)
                m_plot->zoomTo(m_instances.at(row).from, m_instances.at(row).to);
        });
        connect(m_tabs, &QTabBar::currentChanged, this,
                [this](int index) { choose(m_tabs->tabData(index).toString()); });
        connect(m_plot, &CapturePlot::roleChosen, this, [this](const QString& channel, std::optional<Role> role) {
            m_loader->assign(*shownPiece(), channel.toStdString(), role);
        });
        connect(m_loader, &CaptureLoader::added, this, &CapturesPage::choose);
        connect(&bench.document, &Document::checked, this, &CapturesPage::showResults);
        connect(&bench, &Workbench::evidenceRequested, this, [this](const QString& name) {
            if (const Evidence* piece = project().piece(name.toStdString()); piece && piece->capture) {
                choose(name);
                emit m_bench.pageRequested("captures");
            }
        });
    }

    /// Zooms to its worst value.
    void showFinding(const Finding& finding) override {
        choose(qs(finding.evidence));
        if (!finding.instances.empty())
            m_plot->zoomTo(finding.instances.front().from, finding.instances.front().to);
        m_plot->setFocus();
    }

    bool wants(const QString& file) const override { return looksLikeCapture(toPath(file)); }
    void takeFiles(const QStringList& files) override { m_loader->load(files); }

private:
    QWidget* makeInvitation() {
        auto* invitation = new QWidget;
        QVBoxLayout* lines = column(invitation, 20, 12);
        lines->addStretch();
        for (QLabel* line :
             {label("Drop a scope's export here", Text::Title),
              paragraph("The scope's own file, CSV or VCD. Measure the board before you plug the module in.",
                        Text::Normal, "muted")}) {
            line->setAlignment(Qt::AlignCenter);
            lines->addWidget(line);
        }
        m_try = button("Try a synthetic one", "A made-up board with three faults",
                       [this] { m_loader->load({pathText(exampleCapture())}); });
        lines->addLayout(row({nullptr,
                              button(
                                  "Open a capture…", {}, [this] { askAndLoad(); }, "primary"),
                              m_try, nullptr}));
        m_guide->setHorizontalSpacing(16);
        m_guide->setColumnStretch(1, 1);
        m_guide->setContentsMargins(60, 14, 60, 0);
        lines->addLayout(m_guide);
        lines->addStretch();
        return invitation;
    }

    void askAndLoad() {
        if (const QStringList files =
                askToOpenMany(this, "Open a capture",
                              "Captures (*.csv *.tsv *.txt *.dat *.vcd *.sr *.bin *.isf *.wfm *.trc);;All files (*)");
            !files.isEmpty())
            m_loader->load(files);
    }

    void choose(const QString& name) {
        m_name = name.isEmpty() ? m_name : name.toStdString();
        refreshIfShown();
    }

    /// The chosen capture, or else the latest; null if there is none.
    const Evidence* shownPiece() const {
        const Evidence* found = nullptr;
        for (const Evidence& piece : project().evidence)
            if (piece.capture && (!found || found->name != m_name))
                found = &piece;
        return found;
    }

    void refresh() override {
        const Evidence* piece = shownPiece();
        m_name = piece ? piece->name : "";
        showTabs();
        m_title->setVisible(!piece);
        if (!piece)
            showGuide();
        m_invitation->setVisible(!piece);
        for (QWidget* widget : std::initializer_list<QWidget*>{m_tabs, m_plot, m_tools, m_notes, m_sideCard})
            widget->setVisible(piece != nullptr);
        const auto samples = piece ? m_loader->samplesOf(*piece) : std::vector<std::shared_ptr<const Channel>>();
        m_channels->setEnabled(!samples.empty() && project().counts(*piece));
        m_plot->show(piece, samples, m_channels->isEnabled());
        if (piece) {
            const std::string foreign =
                project().counts(*piece) ? "" : "It was measured on " + piece->module + ", so it does not count. ";
            const QString notes = qs(
                foreign + piece->summary() + ". " + join(piece->capture->notes, " ") +
                (samples.empty() ? " This is the project's reduced trace; open the file again for every sample." : ""));
            constexpr int longest = 600;
            m_notes->setText(notes.size() > longest ? notes.left(longest) + "…" : notes);
            m_notes->setToolTip(plainTip(notes));
            setTone(m_notes, foreign.empty() ? "muted" : "warn");
        }
        showResults();
    }

    void showGuide() {
        // It is made for that module, and must not stray into a real bring-up.
        m_try->setVisible(project().panel->example && project().evidence.empty() && m_bench.document.file().isEmpty());
        clearLayout(m_guide);
        for (int line = 0; const auto& [heading, text] : probingGuide(project())) {
            m_guide->addWidget(label(qs(heading), Text::Strong), line, 0, Qt::AlignTop);
            m_guide->addWidget(paragraph(qs(text), Text::Normal, "muted"), line++, 1);
        }
    }

    void showTabs() {
        const QSignalBlocker quiet(m_tabs);
        int tab = 0;
        for (const Evidence& piece : project().evidence) {
            if (!piece.capture)
                continue;
            if (tab == m_tabs->count())
                m_tabs->addTab({});
            const Report::Piece* judged = m_bench.document.lastReport().piece(piece.name);
            const Status mark = judged
                                    ? markOf(judged->findings,
                                             [](const Finding& f) { return f.status != Status::Unchecked || f.value; })
                                          .value_or(Status::Unchecked)
                                    : Status::Unchecked;
            QPixmap icon(QSize(scaled(16), scaled(16)) * devicePixelRatioF());
            icon.setDevicePixelRatio(devicePixelRatioF());
            icon.fill(Qt::transparent);
            QPainter painter(&icon);
            paintStatus(painter, QRectF(0, 0, scaled(16), scaled(16)), mark);
            painter.end();
            m_tabs->setTabIcon(tab, icon);
            m_tabs->setTabText(tab, qs(piece.name).replace('&', "&&"));
            m_tabs->setTabData(tab, qs(piece.name));
            if (piece.name == m_name)
                m_tabs->setCurrentIndex(tab);
            ++tab;
        }
        while (m_tabs->count() > tab)
            m_tabs->removeTab(tab);
    }

    void showResults() {
        if (!isVisible())
            return;
        showTabs();
        constexpr std::size_t mostCycles = 20;
        const QSignalBlocker quiet(m_results);
        Table::Rows rows;
        m_instances.clear();
        const Report::Piece* judged = m_bench.document.report() ? m_bench.document.report()->piece(m_name) : nullptr;
        const Report own{judged ? judged->findings : std::vector<Finding>()};
        std::vector<const Finding*> findings = own.byGravity();
        std::stable_partition(findings.begin(), findings.end(),
                              [](const Finding* finding) { return finding->status != Status::Unchecked; });
        for (const Finding* finding : findings) {
            for (const Finding::Instance& instance :
                 std::span(finding->instances).first(std::min(finding->instances.size(), mostCycles))) {
                const QString cycle = finding->instances.size() > 1 && instance.cycle > 0
                                          ? QString(", cycle %1").arg(instance.cycle)
                                          : "";
                rows.push_back(
                    {{qs(RuleRow{finding->rule, nullptr, finding}.title()).simplified() + cycle,
                      shown(instance.value, finding->dimension) +
                          (instance.uncertainty > 0 ? "\n± " + shown(instance.uncertainty, finding->dimension) : "")},
                     instance.status == Status::Pass && finding->gap() ? Status::Unchecked : instance.status});
                m_instances.push_back(instance);
            }
        }
        m_results->setRows(rows);
    }

    CaptureLoader* m_loader;
    QTabBar* m_tabs;
    CapturePlot* m_plot;
    QGridLayout* m_guide;
    QPushButton* m_try = nullptr; ///< Set by `makeInvitation`.
    QWidget* m_invitation;
    QWidget* m_tools;
    QPushButton* m_channels;
    QLabel* m_notes;
    Table* m_results;
    std::string m_name;
    std::vector<Finding::Instance> m_instances; ///< Those in the rows of the results.
};

} // namespace

Page* makeCapturesPage(Workbench& bench) {
    return new CapturesPage(bench);
}

} // namespace pb::ui
