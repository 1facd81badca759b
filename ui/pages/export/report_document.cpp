#include "ui/pages/export/report_document.hpp"

#include "core/report/report_html.hpp"
#include "ui/look/qt_text.hpp"

#include <QPdfWriter>
#include <QtWidgets>

namespace pb::ui {

namespace {

QImage paintedFigure(const Figure& figure, double scale) {
    QImage image(QSize(Figure::width, figure.height) * scale, QImage::Format_RGB32);
    image.fill(Qt::white);
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.scale(scale, scale);
    for (const Figure::Line& line : figure.lines) {
        painter.setPen(QPen(QColor(line.colour), line.width, Qt::SolidLine, Qt::RoundCap));
        for (std::size_t i = 1; i < line.points.size(); ++i)
            painter.drawLine(QLineF(line.points[i - 1].first, line.points[i - 1].second, line.points[i].first,
                                    line.points[i].second));
    }
    QFont font("Inter");
    font.setPixelSize(Figure::textSize);
    font.setStyleStrategy(QFont::NoSubpixelAntialias);
    painter.setFont(font);
    for (const Figure::Label& label : figure.labels) {
        painter.setPen(QColor(label.colour));
        const double shift = label.centred ? QFontMetricsF(font).horizontalAdvance(qs(label.text)) / 2 : 0;
        painter.drawText(QPointF(label.at.first - shift, label.at.second), qs(label.text));
    }
    return image;
}

} // namespace

void layOutReport(QTextDocument& document, const Project& project, const Report& report, int figureWidth) {
    std::vector<QImage> images;
    const std::string html = reportHtml(project, report, [&](const Figure& figure) {
        images.push_back(paintedFigure(figure, 2.5));
        return QString(R"(<img src="figure%1" width="%2" height="%3">)")
            .arg(images.size())
            .arg(figureWidth)
            .arg(figure.height * figureWidth / Figure::width)
            .toStdString();
    });
    // Qt makes 40 pixels of an automatic margin.
    document.setHtml(qs(html).replace("margin: 0 auto; }\n", "}\n"));
    for (std::size_t i = 0; i < images.size(); ++i)
        document.addResource(QTextDocument::ImageResource, QString("figure%1").arg(i + 1), images[i]);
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
    document.setUseDesignMetrics(true);
    layOutReport(document, project, report, pageWidth - 12);
    document.setPageSize({pageWidth, pageHeight});
    // A heading goes with what follows it.
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
        const auto pageOf = [&](double y) { return static_cast<int>(y / pageHeight); };
        const double top = document.documentLayout()->blockBoundingRect(block).top();
        if (block.blockFormat().headingLevel() == 2 &&
            pageOf(top) != pageOf(document.documentLayout()->blockBoundingRect(block.next()).bottom() + 50)) {
            QTextBlockFormat format;
            format.setPageBreakPolicy(QTextFormat::PageBreak_AlwaysBefore);
            QTextCursor(block).mergeBlockFormat(format);
            // A partial layout gives no height to the blocks behind a table that spans pages.
            document.markContentsDirty(0, document.characterCount());
        }
    }
    QFont small("Inter");
    small.setPixelSize(10);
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
