#include "ui/widgets/markdown_view.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/look/theme.hpp"

#include <QAbstractTextDocumentLayout>
#include <QFontDatabase>
#include <QImageReader>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextTable>

namespace pb::ui {
namespace {

/// Each run of one format in a block, selected. They are gathered first, since a change of format joins runs.
std::vector<QTextCursor> runsOf(const QTextBlock& block) {
    std::vector<QTextCursor> runs;
    for (auto each = block.begin(); !each.atEnd(); ++each) {
        QTextCursor& run = runs.emplace_back(block);
        run.setPosition(each.fragment().position());
        run.setPosition(each.fragment().position() + each.fragment().length(), QTextCursor::KeepAnchor);
    }
    return runs;
}

void dressTable(QTextTable& table) {
    QTextTableFormat format = table.format();
    format.setBorderCollapse(true);
    format.setBorder(0);
    format.setCellSpacing(0);
    format.setCellPadding(scaled(5));
    format.setTopMargin(scaled(4));
    format.setBottomMargin(scaled(12));
    format.setWidth(QTextLength(QTextLength::PercentageLength, 100));
    table.setFormat(format);
    for (int i = 0; i < table.rows() * table.columns(); ++i) {
        QTextTableCell cell = table.cellAt(i / table.columns(), i % table.columns());
        QTextTableCellFormat look = cell.format().toTableCellFormat();
        look.setBottomBorder(1);
        look.setBottomBorderStyle(QTextFrameFormat::BorderStyle_Solid);
        look.setBottomBorderBrush(theme().border);
        cell.setFormat(look);
    }
}

} // namespace

QString anchorOf(const QString& heading) {
    static const QRegularExpression marks(R"([^\w\- ])");
    return heading.toLower().remove(marks).replace(' ', '-');
}

MarkdownView::MarkdownView() {
    setOpenExternalLinks(true);
    // So that a picture which fits does not bring a bar that makes it too wide.
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    connect(this, &QTextBrowser::sourceChanged, this, [this](const QUrl& place) {
        m_place = place;
        dress();
        goToHeading();
    });
}

bool MarkdownView::findNext(const QString& text) {
    QTextCursor found = document()->find(text, textCursor());
    if (found.isNull())
        found = document()->find(text);
    if (!found.isNull())
        setTextCursor(found);
    return !found.isNull();
}

// Qt keeps the backslash before a bar in a table's code, so a letter that looks like the bar takes its place.
QVariant MarkdownView::loadResource(int type, const QUrl& name) {
    try {
        return type == QTextDocument::ImageResource
                   ? QTextBrowser::loadResource(type, name)
                   : qs(readText(toPath(name.toLocalFile()), limits::megabyte)).replace("\\|", "∣");
    } catch (const InputError& error) {
        return "    " + qs(error.what());
    }
}

void MarkdownView::resizeEvent(QResizeEvent* event) {
    QTextBrowser::resizeEvent(event);
    fitPictures();
}

void MarkdownView::changeEvent(QEvent* event) {
    QTextBrowser::changeEvent(event);
    if (event->type() == QEvent::PaletteChange)
        dress();
}

void MarkdownView::dress() {
    QTextCursor whole(document());
    whole.beginEditBlock();
    document()->setDocumentMargin(scaled(14));
    document()->setIndentWidth(scaled(24));
    for (QTextFrame* frame : document()->rootFrame()->childFrames())
        if (auto* table = qobject_cast<QTextTable*>(frame))
            dressTable(*table);
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next())
        dressBlock(block);
    fitPictures();
    whole.endEditBlock();
}

void MarkdownView::dressBlock(const QTextBlock& block) {
    const auto isCode = [](const QTextBlock& each) {
        return each.isValid() && each.blockFormat().hasProperty(QTextFormat::BlockCodeLanguage);
    };
    QTextCursor cursor(block);
    QTextBlockFormat format = block.blockFormat();
    if (isCode(block)) {
        format.setBackground(theme().grid);
        format.setNonBreakableLines(false);
        format.setTopMargin(0);
        format.setBottomMargin(isCode(block.next()) ? 0 : scaled(12));
    } else if (!cursor.currentTable()) {
        format.setTopMargin(format.headingLevel() > 1 ? scaled(18) : 0);
        format.setBottomMargin(scaled(9));
    }
    if (!block.text().contains(QChar::ObjectReplacementCharacter))
        format.setLineHeight(118, QTextBlockFormat::ProportionalHeight);
    cursor.setBlockFormat(format);
    for (QTextCursor& run : runsOf(block)) {
        QTextCharFormat look = run.charFormat();
        const bool sought = format.headingLevel() > 0 && anchorOf(block.text()) == m_place.fragment();
        look.setForeground(look.isAnchor() || sought ? theme().accent : theme().text);
        if (isCode(block) || look.fontFixedPitch()) {
            look.setFontFamilies(
                {"DejaVu Sans Mono", "Consolas", QFontDatabase::systemFont(QFontDatabase::FixedFont).family()});
            look.clearProperty(QTextFormat::FontPointSize);
            look.setProperty(QTextFormat::FontPixelSize, scaled(12));
        }
        run.setCharFormat(look);
    }
}

// A text document scales pictures without filtering, so each is scaled for it.
void MarkdownView::fitPictures() {
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
        for (QTextCursor& run : runsOf(block)) {
            QTextImageFormat format = run.charFormat().toImageFormat();
            if (!run.charFormat().isImageFormat())
                continue;
            const QString file = m_place.resolved(format.name()).toLocalFile();
            const QSize whole = QImageReader(file).size();
            const int width = std::min(whole.width(), viewport()->width() - scaled(60));
            if (width <= 0 || width == qRound(format.width()))
                continue;
            const QImage fitted =
                QImage(file).scaledToWidth(qRound(width * devicePixelRatioF()), Qt::SmoothTransformation);
            document()->addResource(QTextDocument::ImageResource, document()->baseUrl().resolved(format.name()),
                                    fitted);
            format.setWidth(width);
            format.setHeight(qRound(1.0 * width * whole.height() / whole.width()));
            run.setCharFormat(format);
        }
    }
}

void MarkdownView::goToHeading() {
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
        if (block.blockFormat().headingLevel() == 0 || anchorOf(block.text()) != m_place.fragment())
            continue;
        setTextCursor(QTextCursor(block));
        const QAbstractTextDocumentLayout* layout = document()->documentLayout();
        // Asking for the size ends the layout, so that the bar has its whole range.
        verticalScrollBar()->setMaximum(qRound(layout->documentSize().height()) - viewport()->height());
        return verticalScrollBar()->setValue(qRound(layout->blockBoundingRect(block).top()) - scaled(8));
    }
}

} // namespace pb::ui
