#include "ui/pages/export/report_document.hpp"

#include "core/report/report_html.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/pages/export/figure_object.hpp"

#include <QPdfWriter>
#include <QtWidgets>

namespace pb::ui {

void layOutReport(QTextDocument& document, const Project& project, const Report& report, int figureWidth) {
    document.clear();
    document.setDefaultFont(reportFont(12));
    auto* drawings = document.findChild<FigureObject*>();
    if (!drawings)
        document.documentLayout()->registerHandler(QTextFormat::ImageObject, drawings = new FigureObject(&document));
    drawings->figures.clear();
    const std::string html = reportHtml(project, report, [&](const Figure& figure) {
        drawings->figures.push_back(figure);
        return QString(R"(<img src="%1" width="%2" height="%3">)")
            .arg(drawings->figures.size() - 1)
            .arg(figureWidth)
            .arg(figure.height * figureWidth / Figure::width)
            .toStdString();
    });
    // Qt makes 40 pixels of an automatic margin.
    document.setHtml(qs(html).replace("margin: 0 auto; }\n", "}\n"));
}

std::string reportPdf(const Project& project, const Report& report) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&buffer);
    pdf.setTitle(qs(project.panel->id) + ": bring-up report");
    pdf.setCreator("PanelBench");
    pdf.setPageLayout({QPageSize(QPageSize::A4), QPageLayout::Portrait, {14, 14, 14, 10}, QPageLayout::Millimeter});
    constexpr int pageWidth = 800;
    constexpr int footer = 28;
    QPainter painter(&pdf);
    const double scale = static_cast<double>(pdf.width()) / pageWidth;
    const double pageHeight = pdf.height() / scale - footer;
    QTextDocument document;
    document.setUndoRedoEnabled(false);
    document.setUseDesignMetrics(true);
    Project dated = project;
    if (dated.details.date.empty())
        dated.details.date = QDate::currentDate().toString(Qt::ISODate).toStdString();
    layOutReport(document, dated, report, pageWidth - 12);
    document.setPageSize({pageWidth, pageHeight});
    // A heading goes with what follows it.
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
        const auto pageOf = [&](double y) { return static_cast<int>(y / pageHeight); };
        const double top = document.documentLayout()->blockBoundingRect(block).top() + 1;
        if (block.blockFormat().headingLevel() == 2 &&
            pageOf(top) != pageOf(document.documentLayout()->blockBoundingRect(block.next()).bottom() + 50)) {
            QTextBlockFormat format;
            format.setPageBreakPolicy(QTextFormat::PageBreak_AlwaysBefore);
            QTextCursor(block).mergeBlockFormat(format);
            // A partial layout gives no height to the blocks behind a table that spans pages.
            document.markContentsDirty(0, document.characterCount());
        }
    }
    const QFont small = reportFont(10);
    for (int page = 0; page < document.pageCount(); ++page) {
        if (page > 0)
            pdf.newPage();
        painter.setTransform(QTransform::fromScale(scale, scale));
        painter.setFont(small);
        painter.setPen(QColor(inkOf(Status::Unchecked)));
        painter.drawText(
            QRectF(0, pageHeight, pageWidth, footer), Qt::AlignRight | Qt::AlignBottom,
            QString("%1 · page %2 of %3").arg(qs(project.panel->id)).arg(page + 1).arg(document.pageCount()));
        painter.translate(0, -page * pageHeight);
        document.drawContents(&painter, {0, page * pageHeight, pageWidth, pageHeight});
    }
    painter.end();
    return buffer.data().toStdString();
}

} // namespace pb::ui
