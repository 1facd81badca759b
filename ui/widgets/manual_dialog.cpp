#include "ui/widgets/manual_dialog.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/places.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/layouts.hpp"
#include "ui/widgets/markdown_view.hpp"

#include <QDir>
#include <QListWidget>
#include <QRegularExpression>
#include <QScreen>

namespace pb::ui {
namespace {

class ManualDialog : public QDialog {
public:
    explicit ManualDialog(QWidget* parent)
        : QDialog(parent), m_folder(pathText(std::filesystem::weakly_canonical(manualFolder()))),
          m_chapters(new QListWidget), m_text(new MarkdownView) {
        setWindowTitle("Manual");
        setObjectName("Manual");
        setAttribute(Qt::WA_DeleteOnClose);
        m_text->setAccessibleName("Manual");
        m_chapters->setObjectName("Chapters");
        m_chapters->setAccessibleName("Chapters");
        m_chapters->setFixedWidth(scaled(225));
        m_chapters->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        listChapters();

        QLineEdit* sought = textBox("Find in this chapter", {}, "Find in this chapter");
        QPushButton* back = button("Back", "Alt+Left", [this] { m_text->backward(); });
        back->setShortcut(QKeySequence::Back);
        back->setEnabled(false);
        QVBoxLayout* layout = column(this, 14, 10);
        layout->addLayout(row({m_chapters, m_text}), 1);
        layout->addLayout(row({back, sought, nullptr, button("Close", {}, [this] { close(); })}));
        for (QPushButton* each : findChildren<QPushButton*>())
            each->setAutoDefault(false);

        addAction("Find", QKeySequence::Find, sought, qOverload<>(&QWidget::setFocus));
        connect(sought, &QLineEdit::returnPressed, this,
                [this, sought] { setTone(sought, m_text->findNext(sought->text()) ? "" : "bad"); });
        connect(m_text, &QTextBrowser::backwardAvailable, back, &QWidget::setEnabled);
        connect(m_text, &QTextBrowser::sourceChanged, this, &ManualDialog::markChapter);
        connect(m_chapters, &QListWidget::currentItemChanged, this, [this](const QListWidgetItem* item) {
            if (item)
                m_text->setSource(item->data(Qt::UserRole).toUrl());
        });
        resize(QSize(scaled(1180), scaled(800)).boundedTo(screen()->availableSize() - QSize(40, 70)));
        show();
    }

    void turnTo(const QString& place) {
        m_text->setSource(urlOf(place));
        m_text->setFocus();
        raise();
        activateWindow();
    }

private:
    QUrl urlOf(const QString& place) const { return QUrl::fromLocalFile(m_folder + '/').resolved(place); }

    /// The first page's headings, and the links that its table rows begin with.
    void listChapters() {
        (new QListWidgetItem("Contents", m_chapters))->setData(Qt::UserRole, urlOf("README.md"));
        QString contents;
        try {
            contents = qs(readText(manualFolder() / "README.md", limits::megabyte));
        } catch (const InputError&) {
            // The view says so.
        }
        static const QRegularExpression entry(R"(^(?:## (.+)|\| \[(.+?)\]\((.+?)\)))",
                                              QRegularExpression::MultilineOption);
        for (const QRegularExpressionMatch& match : entry.globalMatch(contents)) {
            auto* item = new QListWidgetItem(match.captured(1).toUpper() + match.captured(2), m_chapters);
            if (match.hasCaptured(3)) {
                item->setData(Qt::UserRole, urlOf(match.captured(3)));
            } else {
                item->setFlags(Qt::NoItemFlags);
                item->setFont(fontFor(Text::Small));
                item->setForeground(theme().muted);
            }
        }
    }

    void markChapter(const QUrl& source) {
        const QSignalBlocker quiet(m_chapters);
        for (int i = 0; i < m_chapters->count(); ++i)
            if (m_chapters->item(i)->data(Qt::UserRole).toUrl() == source.adjusted(QUrl::RemoveFragment))
                m_chapters->setCurrentRow(i);
    }

    QString m_folder;
    QListWidget* m_chapters;
    MarkdownView* m_text;
};

} // namespace

void showManual(QWidget* parent, const QString& place) {
    auto* open = static_cast<ManualDialog*>(parent->findChild<QDialog*>("Manual", Qt::FindDirectChildrenOnly));
    (open && open->isVisible() ? open : new ManualDialog(parent))->turnTo(place);
}

} // namespace pb::ui
