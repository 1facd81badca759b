#pragma once

#include "core/pictures/frame.hpp"
#include <array>
#include <string>

namespace pb::test {

/// A panel, a room and a phone, drawn at random. It shares nothing with the reader of photos.
struct Camera {
    explicit Camera(unsigned drawnFrom);

    /// A JPEG file's bytes.
    std::string photograph(const Frame& glass) const;

    unsigned seed;
    int width = 1632, height = 1224;
    double fill;             ///< The glass's share of the photo's width.
    double yaw, pitch, roll; ///< In radians.
    double offCentre = 0;    ///< In widths of the photo.
    double distortion;       ///< At the corners.
    double blur;             ///< In pixels.
    double panelGamma, leak; ///< `leak` is black's share of white.
    std::array<double, 3> balance{};
    double bleeding; ///< Below 0 the phone makes colours stronger.
    double exposure, vignetting, glare, moire, noise;
    double cameraGamma, contrast, sharpening;
    double bezel;       ///< Its light, as a share of white.
    bool scaledAsCodes; ///< The photo was made smaller without regard to gamma.
    int quality;
};

} // namespace pb::test
