#pragma once

#include "core/pictures/frame.hpp"

#include <QImage>

namespace pb::ui {

/// A picture ready to draw at any zoom. Made on a worker.
struct Preview {
    Picture picture;            ///< For exact codes; the images have 8 bits.
    std::vector<QImage> levels; ///< The full size, then halves.
};

QImage toImage(const Picture& picture, const Job& job);

/// Half the size. Pixels are averaged as light, so that fine stripes look as they do from afar.
QImage halved(const QImage& image, const Job& job);

std::shared_ptr<const Preview> makePreview(const Picture& picture, const Job& job);

} // namespace pb::ui
