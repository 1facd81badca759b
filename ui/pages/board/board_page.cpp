#include "ui/pages/board/board_page.hpp"

#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/paste/plain_text.hpp"
#include "core/tree/tree_file.hpp"
#include "ui/look/theme.hpp"
#include "ui/pages/board/chain_view.hpp"
#include "ui/pages/board/connection_box.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/table.hpp"

#include <QAbstractItemView>
#include <QClipboard>
#include <QFile>
#include <QFileInfo>
#include <QGuiApplication>
#include <QHeaderView>
#include <QTimer>

namespace pb::ui {
namespace {

class BoardPage : public Page {
public:
    explicit BoardPage(Workbench& bench)
        : Page(bench, "Why is it dark?"), m_valuesCard(new Card),
          m_values(new Table("Planned, requested and delivered", {"", "Planned", "Requested", "Delivered"}, 3)),
          m_pieces(new ChoiceBox("Answer shown")), m_conclusion(paragraph({}, Text::Strong)), m_chain(new ChainView),
          m_scroll(scrolling(m_chain)),
          m_invitation(paragraph("Read the running board, or paste what it printed: the clock summary, DRM's state, "
                                 "dmesg, modetest, the bridge's registers.\n\n"
                                 "The chain is then walked from the driver to the backlight, and the clock that is "
                                 "really delivered is judged.",
                                 Text::Normal, "muted")),
          m_notes(paragraph({}, Text::Small, "warn")), m_job(bench.workers) {
        m_values->setSelectionMode(QAbstractItemView::NoSelection);
        m_values->setFocusPolicy(Qt::NoFocus);
        m_values->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        m_valuesCard->body->setContentsMargins(8, 4, 8, 4);
        m_valuesCard->body->addWidget(m_values);
        addAbove(m_valuesCard);
        addTool(m_pieces);
        addTool(m_remove = button("Remove", "Takes this answer out of the evidence. Undo brings it back.", [this] {
                    m_bench.document.edit("Remove the board's answer",
                                          [name = m_shown](Project& changed) { removeEvidence(changed, name); });
                }));
        m_conclusion->setObjectName("Conclusion");
        m_invitation->setAlignment(Qt::AlignCenter);
        m_invitation->setMargin(40);
        m_main->addWidget(m_conclusion);
        m_main->addWidget(m_notes);
        m_main->addWidget(m_scroll, 1);
        m_main->addWidget(m_invitation, 1);
        buildSide();
        connect(m_pieces, &QComboBox::activated, this, [this] { showPiece(m_pieces->currentText().toStdString()); });
        connect(&bench, &Workbench::themeChanged, this, &BoardPage::refreshIfShown);
        connect(&bench, &Workbench::evidenceRequested, this, [this](const QString& name) {
            if (const Evidence* piece = project().piece(name.toStdString()); piece && piece->board) {
                showPiece(piece->name);
                emit m_bench.pageRequested("board");
            }
        });
    }

    bool wants(const QString& name) const override {
        QFile file(name);
        if (std::cmp_greater(file.size(), limits::boardBytes) || !file.open(QIODevice::ReadOnly) ||
            QStringList{"pbench", "toml", "pdf"}.contains(QFileInfo(name).suffix().toLower()) || isImageName(name))
            return false;
        const std::string bytes = file.read(256 * 1024).toStdString();
        return isBoardText(bytes) ||
               (isVisible() && (isTreeBlob(bytes) ? QFileInfo(name).fileName() == "fdt"
                                                  : !parseBoardState(bytes, "")->empty() && !name.endsWith(".dts")));
    }

    void takeFiles(const QStringList& files) override {
        QStringList names;
        for (const QString& file : files)
            names << QFileInfo(file).fileName();
        add(names.join(", ").toStdString(), [files] {
            std::string text;
            for (const QString& file : files)
                text +=
                    boardPiece(readBytes(toPath(file), limits::boardBytes), QFileInfo(file).fileName().toStdString());
            return text;
        });
    }

    bool takeText(const QString& text) override {
        add("pasted text", [piece = boardPiece(text.toStdString(), "pasted")] { return piece; });
        return true;
    }

    void showFinding(const Finding& finding) override {
        if (!finding.evidence.empty())
            showPiece(finding.evidence);
        scrollTo(finding.rule->topic == Topic::Board ? *finding.rule : rules::boardClock);
    }

private:
    void buildSide() {
        m_side->addWidget(
            new ConnectionBox(m_bench, [this](const std::shared_ptr<const BoardState>& state,
                                              const std::string& origin) { keep(evidenceOf(state, origin)); }));
        m_side->addSpacing(6);
        m_side->addWidget(label("Or by hand", Text::Strong));
        m_side->addLayout(
            row({button("Copy script", "Run it on the board as root, and paste its output here",
                        [this] {
                            QGuiApplication::clipboard()->setText(qs(boardScript()));
                            m_bench.confirm("The script is on the clipboard. It only reads.");
                        }),
                 button("Paste", "Ctrl+V. Pieces add up.", [this] { takeText(QGuiApplication::clipboard()->text()); }),
                 button("Open…", {}, [this] {
                     if (const QStringList files = askToOpenMany(this, "Open what the board printed", "All files (*)");
                         !files.isEmpty())
                         takeFiles(files);
                 })}));
        m_side->addStretch();
    }

    /// Pieces join the answer in view; a whole run of the script stands by itself.
    void add(const std::string& origin, const std::function<std::string()>& text) {
        m_bench.workers.keep(
            Workers::Stake::Evidence, "Reading the board's answer", this, [this, origin, text](const Job&) {
                return [this, origin, alone = parseBoardState(text(), origin)] {
                    const Evidence* shown = project().piece(m_shown);
                    if (!shown || !shown->board || alone->empty() || holds(alone->text, scriptOpening))
                        return keep(evidenceOf(alone, origin), SameName::KeepBoth);
                    Evidence joined = *shown;
                    joined.time.clear();
                    joined.origin += holds(joined.origin, origin) ? "" : ", " + origin;
                    try {
                        joined.board = parseBoardState(shown->board->text + "\n" + alone->text, origin);
                        keep(joined);
                    } catch (const InputError& error) {
                        m_bench.fail(qs(error.what()));
                    }
                };
            });
    }

    void keep(const Evidence& piece, SameName sameName = SameName::Replace) {
        m_bench.document.deliver(
            "Add the board's answer",
            [this, piece, sameName](Project& changed) {
                if (piece.board->empty())
                    requireSeen(reviewBoard(changed, *piece.board), *piece.board, piece.origin);
                m_shown = addEvidence(changed, piece, sameName).first;
            },
            [this](const QString& error) {
                if (!error.isEmpty())
                    m_bench.fail(error);
            });
    }

    void showPiece(const std::string& name) {
        m_shown = name;
        refreshIfShown();
    }

    void refresh() override {
        m_pieces->clear();
        for (const Evidence& piece : project().evidence)
            if (piece.board && project().counts(piece))
                m_pieces->addItem(qs(piece.name));
        const int place = m_pieces->findText(qs(m_shown), Qt::MatchExactly | Qt::MatchCaseSensitive);
        m_pieces->setCurrentIndex(place < 0 ? m_pieces->count() - 1 : place);
        m_shown = m_pieces->currentText().toStdString();
        const bool any = m_pieces->count() > 0;
        for (QWidget* widget :
             std::initializer_list<QWidget*>{m_valuesCard, m_pieces, m_remove, m_conclusion, m_scroll})
            widget->setVisible(any);
        m_invitation->setVisible(!any);
        m_sideCard->setVisible(!any || !m_bench.presenting);
        m_notes->setVisible(any && !project().piece(m_shown)->board->notes.empty());
        if (!any)
            return m_job.stop();
        m_job.start({}, [this, snapshot = project(), state = project().piece(m_shown)->board](const Job&) {
            return [this, state, review = reviewBoard(snapshot, *state)] { present(review, *state); };
        });
    }

    void present(const BoardReview& review, const BoardState& state) {
        Table::Rows rows;
        for (const BoardReview::Row& each : review.rows)
            rows.push_back({{qs(each.title) + "      ", qs(each.planned) + "      ", qs(each.requested) + "      ",
                             each.delivered.empty() ? "not seen" : qs(each.delivered)},
                            each.status,
                            3});
        m_values->setRows(rows);
        m_values->setFixedHeight(m_values->header()->sizeHint().height() +
                                 m_values->rowCount() * m_values->sizeHintForRow(0) + 2);
        m_conclusion->setText(qs(review.conclusion()));
        const auto worst = review.report.worst();
        setTone(m_conclusion, worst < Status::Waived ? toneOf(worst) : "");
        m_notes->setText(qs(join(state.notes, " ")));
        m_chain->show(review.steps);
        const auto broken = std::find_if(review.steps.begin(), review.steps.end(),
                                         [](const ChainStep& step) { return step.status == Status::Fail; });
        if (std::exchange(m_presented, &state) != &state && broken != review.steps.end())
            QTimer::singleShot(0, this, [this, rule = broken->rule] { scrollTo(*rule); });
    }

    void scrollTo(const Rule& step) {
        if (const QWidget* place = m_chain->placeOf(step))
            m_scroll->ensureVisible(0, place->y() + m_scroll->viewport()->height() / 2 - 4, 0,
                                    m_scroll->viewport()->height() / 2);
    }

    Card* m_valuesCard;
    Table* m_values;
    ChoiceBox* m_pieces;
    QPushButton* m_remove = nullptr;
    QLabel* m_conclusion;
    ChainView* m_chain;
    QScrollArea* m_scroll;
    QLabel* m_invitation;
    QLabel* m_notes;
    std::string m_shown;                     ///< The name of the evidence in view.
    const BoardState* m_presented = nullptr; ///< Only compared: a new answer scrolls to its first broken step.
    JobSlot m_job;
};

} // namespace

Page* makeBoardPage(Workbench& bench) {
    return new BoardPage(bench);
}

} // namespace pb::ui
