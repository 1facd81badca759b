#include "ui/widgets/preview.hpp"

#include <QRgb>

#include <algorithm>
#include <cmath>

namespace pb::ui {
namespace {

QImage allocatedImage(int width, int height) {
    QImage image(width, height, QImage::Format_RGB32);
    if (image.isNull())
        throw std::bad_alloc();
    return image;
}

/// Square roots of a sum of four squares, which is close enough to a display's gamma.
const std::vector<std::uint8_t>& meanLightTable() {
    static const auto table = [] {
        std::vector<std::uint8_t> roots(255 * 255 + 1);
        for (std::size_t i = 0; i < roots.size(); ++i)
            roots[i] = static_cast<std::uint8_t>(std::lround(std::sqrt(static_cast<double>(i))));
        return roots;
    }();
    return table;
}

} // namespace

QImage toImage(const Picture& picture, const Job& job) {
    QImage image = allocatedImage(picture.width, picture.height);
    auto* const pixels = reinterpret_cast<QRgb*>(image.bits());
    parallelFor(
        picture.height, 32,
        [&](int begin, int end) {
            for (int y = begin; y < end; ++y) {
                QRgb* const out = pixels + static_cast<std::size_t>(y) * picture.width;
                const Pixel* const row = picture.row(y, out);
                for (int x = 0, width = picture.width, bits = picture.bits; x < width; ++x) {
                    const Pixel pixel = convertDepth(row[x], bits, 8);
                    out[x] = 0xFF000000 | (pixel >> 4 & 0xFF0000) | (pixel >> 2 & 0xFF00) | (pixel & 0xFF);
                }
            }
        },
        job);
    return image;
}

QImage halved(const QImage& image, const Job& job) {
    QImage half = allocatedImage(std::max(image.width() / 2, 1), std::max(image.height() / 2, 1));
    auto* const pixels = reinterpret_cast<QRgb*>(half.bits());
    const std::uint8_t* const roots = meanLightTable().data();
    const int width = half.width();
    const int step = image.width() > 1 ? 1 : 0;
    parallelFor(
        half.height(), 32,
        [&](int begin, int end) {
            for (int y = begin; y < end; ++y) {
                const auto* upper = reinterpret_cast<const QRgb*>(image.constScanLine(2 * y));
                const auto* lower =
                    reinterpret_cast<const QRgb*>(image.constScanLine(std::min(2 * y + 1, image.height() - 1)));
                for (int x = 0; x < width; ++x, upper += 2, lower += 2) {
                    const auto mean = [&](int shift) {
                        const auto light = [shift](QRgb pixel) {
                            return (pixel >> shift & 0xFF) * (pixel >> shift & 0xFF);
                        };
                        return roots[(light(upper[0]) + light(upper[step]) + light(lower[0]) + light(lower[step])) / 4];
                    };
                    pixels[y * width + x] = qRgb(mean(16), mean(8), mean(0));
                }
            }
        },
        job);
    return half;
}

std::shared_ptr<const Preview> makePreview(const Picture& picture, const Job& job) {
    auto preview = std::make_shared<Preview>(Preview{picture, {toImage(picture, job)}});
    while (preview->levels.back().width() > 300)
        preview->levels.push_back(halved(preview->levels.back(), job.quiet()));
    return preview;
}

} // namespace pb::ui
