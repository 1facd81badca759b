#include "ui/pages/summary/evidence_list.hpp"

#include "core/base/text.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/layouts.hpp"

#include <QAbstractItemView>
#include <QKeySequence>
#include <QListWidget>
#include <QListWidgetItem>
#include <QModelIndex>
#include <QPainter>
#include <QShortcut>
#include <QStyle>
#include <QStyleOptionViewItem>
#include <QStyledItemDelegate>

namespace pb::ui {
namespace {

constexpr int pieceMarkRole = Qt::UserRole;
constexpr int pieceOriginRole = Qt::UserRole + 1;
constexpr int pieceTimeRole = Qt::UserRole + 2;

class PieceDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& /*option*/, const QModelIndex& /*index*/) const override {
        return {100, scaled(66)};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        const QRectF card = QRectF(option.rect).adjusted(0.5, 0.5, -0.5, -5.5);
        painter->setPen(option.state & QStyle::State_Selected ? theme().accent : theme().border);
        painter->setBrush(theme().well);
        painter->drawRoundedRect(card, 6, 6);
        const QRectF room = card.adjusted(11, scaled(6), -scaled(30), -scaled(6));
        const auto line = [&](int role, Text size, Qt::Alignment where) {
            painter->setFont(fontFor(size));
            painter->setPen(size == Text::Strong ? theme().text : theme().muted);
            painter->drawText(room, static_cast<int>(where) | Qt::TextSingleLine,
                              painter->fontMetrics().elidedText(index.data(role).toString().simplified(),
                                                                Qt::ElideMiddle, static_cast<int>(room.width())));
        };
        line(Qt::DisplayRole, Text::Strong, Qt::AlignTop);
        line(pieceOriginRole, Text::Small, Qt::AlignVCenter);
        line(pieceTimeRole, Text::Small, Qt::AlignBottom);
        paintStatus(*painter, {room.topRight(), card.bottomRight() - QPointF(0, scaled(6))},
                    static_cast<Status>(index.data(pieceMarkRole).toInt()));
        painter->restore();
    }
};

} // namespace

EvidenceList::EvidenceList(Workbench& bench) : m_bench(bench), m_list(new QListWidget), m_tools(new QWidget) {
    m_list->setObjectName("Evidence");
    m_list->setAccessibleName("Evidence");
    m_list->setItemDelegate(new PieceDelegate(m_list));
    m_list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_list->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    const auto open = [this] { emit m_bench.evidenceRequested(qs(selected())); };
    m_tools->setLayout(row({button("Show", {}, open, "segment"),
                            button(
                                "Rename…", "F2", [this] { rename(); }, "segment"),
                            button(
                                "Remove", "Delete. Undo brings it back.", [this] { remove(); }, "segment"),
                            nullptr}));
    m_tools->setEnabled(false);
    QVBoxLayout* layout = column(this, 0, 0);
    layout->addWidget(m_list, 1);
    layout->addWidget(m_tools);
    new QShortcut(
        Qt::Key_F2, m_list, [this] { rename(); }, Qt::WidgetShortcut);
    new QShortcut(
        QKeySequence::Delete, m_list, [this] { remove(); }, Qt::WidgetShortcut);
    connect(m_list, &QListWidget::itemDoubleClicked, this, open);
    connect(m_list, &QListWidget::currentRowChanged, this, [this](int row) { m_tools->setEnabled(row >= 0); });
}

void EvidenceList::refresh() {
    const Project& project = m_bench.document.project();
    const int current = m_list->currentRow();
    m_list->clear();
    for (const Evidence& piece : project.evidence) {
        const Report::Piece* judged = m_bench.document.lastReport().piece(piece.name);
        const Status mark =
            judged ? markOf(judged->findings, [](const Finding& f) { return f.status != Status::Unchecked || f.value; })
                         .value_or(Status::Unchecked)
                   : Status::Unchecked;
        auto* item = new QListWidgetItem(qs(piece.name), m_list);
        item->setData(pieceMarkRole, static_cast<int>(mark));
        item->setData(Qt::AccessibleDescriptionRole, wordFor(mark));
        item->setData(pieceOriginRole, qs(capitalised(std::string(piece.kind())) + " · " + piece.origin));
        item->setData(pieceTimeRole,
                      qs(project.counts(piece) ? piece.time : "Of " + piece.module + "; does not count"));
        item->setToolTip(plainTip(qs(piece.name + "\n" + piece.summary())));
    }
    m_list->setCurrentRow(std::min(current, m_list->count() - 1));
    m_list->setMaximumHeight(m_list->count() * scaled(66) + 4);
    m_list->setMinimumHeight(std::min(m_list->count(), 2) * scaled(66));
    setMaximumHeight(m_list->maximumHeight() + m_tools->sizeHint().height());
    setVisible(m_list->count() > 0);
}

std::string EvidenceList::selected() const {
    return m_list->currentItem() ? m_list->currentItem()->text().toStdString() : std::string();
}

void EvidenceList::rename() {
    const std::string name = selected();
    if (name.empty())
        return;
    QDialog dialog(this);
    dialog.setWindowTitle("Rename the evidence");
    QLineEdit* box = textBox("Name", qs(name));
    box->selectAll();
    column(&dialog, 18, 12)->addWidget(box);
    addDialogButtons(dialog, "Rename", [&] {
        const QString error = m_bench.document.edit(
            "Rename evidence", [&](Project& project) { renameEvidence(project, name, box->text().toStdString()); });
        if (!error.isEmpty())
            throw InputError(error.toStdString());
    });
    fitDialog(dialog, 440);
    dialog.exec();
}

void EvidenceList::remove() {
    if (const std::string name = selected(); !name.empty())
        m_bench.document.edit("Remove " + qs(name), [&](Project& project) { removeEvidence(project, name); });
}

} // namespace pb::ui
