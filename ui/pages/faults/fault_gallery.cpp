#include "ui/pages/faults/fault_gallery.hpp"

#include "core/faults/faults.hpp"
#include "core/faults/simulation.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/look/theme.hpp"
#include "ui/widgets/preview.hpp"

#include <QListWidgetItem>
#include <QModelIndex>
#include <QPainter>
#include <QRect>
#include <QSize>
#include <QStyle>
#include <QStyleOptionViewItem>
#include <QStyledItemDelegate>
#include <QVariant>

#include <algorithm>
#include <tuple>

namespace pb::ui {
namespace {

enum GalleryRole { Thumbnail = Qt::UserRole, Detail, CauseText, FixText };

constexpr QSize detailSize(24, 24);

struct GalleryPictures {
    QImage thumbnail; ///< Null if there is no picture.
    QImage detail;
};

/// The patch where the picture has most fine structure and the fault changes most of it.
QPoint tellingPatch(const Picture& sent, const Frame& seen) {
    const int side = detailSize.width();
    const int columns = sent.width / side;
    std::vector<Pixel> scratch(sent.width);
    std::pair<int, QPoint> best{-1, {}};
    for (int top = 0; top + side <= sent.height; top += side) {
        std::vector<std::pair<int, int>> changedAndEdges(columns);
        for (int y = top + 1; y < top + side; y += 3) {
            const Pixel* row = sent.row(y, scratch.data());
            for (int x = 1; x < columns * side; ++x) {
                changedAndEdges[x / side].first += row[x] != seen.at(x, y) ? 1 : 0;
                changedAndEdges[x / side].second +=
                    std::abs(channelOf(seen.at(x, y), 1) - channelOf(seen.at(x - 1, y), 1)) > maxCode(sent.bits) / 4
                        ? 1
                        : 0;
            }
        }
        for (int i = 0; i < columns; ++i)
            if (const int score = changedAndEdges[i].first * (changedAndEdges[i].second + 1); score > best.first)
                best = {score, {i * side, top}};
    }
    return best.second;
}

GalleryPictures galleryPictures(const Project& project, const Picture& sent, const Fault& fault, Frame& seen,
                                const Job& job) {
    if (simulate(project, sent, {fault}, seen, job) == Framing::Lost)
        return {};
    QImage image = toImage(viewOf(seen), job);
    const QImage detail = image.copy(QRect(tellingPatch(sent, seen), detailSize));
    while (image.width() > 520)
        image = halved(image, job);
    return {image, detail};
}

class GalleryDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& /*option*/, const QModelIndex& /*index*/) const override {
        return static_cast<const QListWidget*>(parent())->gridSize();
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        option.widget->style()->drawPrimitive(QStyle::PE_PanelItemViewItem, &option, painter, option.widget);
        QRect room = option.rect.adjusted(8, 8, -8, -4);
        const int side = (room.width() - 6) * 9 / 25;
        const QRect picture(room.left(), room.top(), room.width() - side - 6, side);
        const QVariant thumbnail = index.data(Thumbnail);
        const auto image = thumbnail.value<QImage>();
        painter->save();
        painter->fillRect(picture, thumbnail.isValid() ? QColor(Qt::black) : theme().well);
        painter->setPen(theme().muted);
        if (image.isNull()) {
            painter->drawText(picture, Qt::AlignCenter, thumbnail.isValid() ? "No picture" : "…");
        } else {
            painter->drawImage(QRect(picture.right() + 7, room.top(), side, side), index.data(Detail).value<QImage>());
            painter->setRenderHint(QPainter::SmoothPixmapTransform);
            painter->drawImage(QStyle::alignedRect(Qt::LeftToRight, Qt::AlignCenter,
                                                   image.size().scaled(picture.size(), Qt::KeepAspectRatio), picture),
                               image);
        }
        room.setTop(picture.bottom() + 6);
        for (const auto& [role, text, colour] :
             {std::tuple{static_cast<int>(Qt::DisplayRole), Text::Strong, theme().text},
              {CauseText, Text::Small, theme().muted},
              {FixText, Text::Small, theme().text}}) {
            QRect used;
            painter->setFont(fontFor(text));
            painter->setPen(colour);
            painter->drawText(room, Qt::TextWordWrap, index.data(role).toString(), &used);
            room.setTop(used.bottom() + 3);
        }
        painter->restore();
    }
};

} // namespace

FaultGallery::FaultGallery(Workbench& bench) : m_bench(bench), m_render(bench.workers) {
    setObjectName("Gallery");
    setAccessibleName("Likely faults");
    setItemDelegate(new GalleryDelegate(this));
    setViewMode(IconMode);
    setMovement(Static);
    setResizeMode(Adjust);
    setVerticalScrollMode(ScrollPerPixel);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setMouseTracking(true);
    for (const auto signal : {&QListWidget::itemClicked, &QListWidget::itemActivated})
        connect(this, signal, this, [this](const QListWidgetItem* item) { emit chosen({m_faults.at(row(item))}); });
}

void FaultGallery::resizeEvent(QResizeEvent* event) {
    const int room = width() - 14;
    const int cell = room / std::max(room / scaled(270), 1);
    setGridSize({cell, (cell - 22) * 9 / 25 + scaled(126)});
    QListWidget::resizeEvent(event);
}

void FaultGallery::refresh() {
    // The gallery shows each fault alone, so the setup's own mapping must not add one.
    Project project = m_bench.document.project();
    project.setup.mapping = project.expected().mapping;
    m_faults = likelyFaults(project);
    clear();
    for (const Fault& fault : m_faults) {
        const FaultAdvice advice = fault.advice(project);
        auto* item = new QListWidgetItem(qs(advice.title), this);
        item->setData(CauseText, qs(advice.cause));
        item->setData(FixText, qs(advice.fix));
        item->setData(Qt::AccessibleDescriptionRole, qs(advice.cause + " " + advice.fix));
    }
    m_render.start("Rendering the gallery",
                   [this, project, faults = m_faults, choice = m_bench.picture.current()](const Job& job) {
                       const Picture sent = choice.picture();
                       std::vector<GalleryPictures> all;
                       Frame seen;
                       for (const Fault& fault : faults) {
                           job.step(static_cast<double>(all.size()) / static_cast<double>(faults.size()));
                           all.push_back(galleryPictures(project, sent, fault, seen, job.quiet()));
                       }
                       return [this, all] {
                           for (int i = 0; i < count(); ++i) {
                               item(i)->setData(Thumbnail, all[i].thumbnail);
                               item(i)->setData(Detail, all[i].detail);
                           }
                       };
                   });
}

void FaultGallery::release() {
    m_render.stop();
}

} // namespace pb::ui
