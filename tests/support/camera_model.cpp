#include "tests/support/camera_model.hpp"
#include "core/pictures/image_codecs.hpp"
#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <random>

namespace pb::test {
namespace {

struct Plane {
    int width = 0, height = 0;
    std::vector<float> values = std::vector<float>(static_cast<std::size_t>(width) * height);

    float& at(int x, int y) { return values[static_cast<std::size_t>(y) * width + x]; }
};

void smooth(Plane& plane, double deviation) {
    const int reach = static_cast<int>(2.5 * deviation) + 1;
    std::vector<float> weights;
    for (int i = -reach; i <= reach; ++i)
        weights.push_back(static_cast<float>(std::exp(-i * i / (2 * deviation * deviation))));
    const float sum = std::accumulate(weights.begin(), weights.end(), 0.0F);
    for (const std::ptrdiff_t step : {1, plane.width}) {
        std::vector<float> smoothed(plane.values.size());
        for (int i = -reach; i <= reach; ++i)
            for (std::ptrdiff_t at = std::max<std::ptrdiff_t>(-i * step, 0),
                                end = std::ssize(smoothed) - std::max<std::ptrdiff_t>(i * step, 0);
                 at < end; ++at)
                smoothed[at] += plane.values[at + i * step] * (weights[i + reach] / sum);
        plane.values = std::move(smoothed);
    }
}

/// For each pixel of the photo, the place on the glass that it looks at.
std::vector<std::array<float, 2>> linesOfSight(const Camera& camera, const Frame& glass) {
    const double span = std::max<double>(glass.width, glass.height * 1.4), focal = 1.1, distance = focal / camera.fill;
    const double sy = std::sin(camera.yaw), cy = std::cos(camera.yaw), sp = std::sin(camera.pitch),
                 cp = std::cos(camera.pitch);
    const double sr = std::sin(camera.roll), cr = std::cos(camera.roll);
    std::vector<std::array<float, 2>> places;
    for (int y = 0; y < camera.height; ++y) {
        for (int x = 0; x < camera.width; ++x) {
            const double u = (x + 0.5) / camera.width - 0.5, v = (y + 0.5 - camera.height / 2.0) / camera.width;
            const double lens = 1 + camera.distortion * (u * u + v * v) / 0.39;
            const double a = (cr * u - sr * v) * lens + camera.offCentre, b = (sr * u + cr * v) * lens;
            // The ray (a, b, focal) meets the glass, whose axes are (cy, 0, sy) and (-sy sp, cp, cy sp).
            const double along = distance * cy * cp / (-a * sy * cp - b * sp + focal * cy * cp);
            const double px = a * along, py = b * along, pz = focal * along - distance;
            places.push_back(
                {static_cast<float>((px * cy + pz * sy) * span + glass.width / 2.0),
                 static_cast<float>((-px * sy * sp + py * cp + pz * cy * sp) * span + glass.height / 2.0)});
        }
    }
    return places;
}

/// One colour on the sensor. Each of its pixels gathers the glass's over its own width.
Plane exposed(const Camera& camera, const Frame& glass, const std::vector<std::array<float, 2>>& places, int colour) {
    const double mixing = camera.scaledAsCodes ? 1 : camera.panelGamma;
    std::vector<float> light(maxCode(glass.bits) + 1);
    for (std::size_t code = 0; code < light.size(); ++code)
        light[code] = static_cast<float>(std::pow(static_cast<double>(code) / maxCode(glass.bits), mixing));
    const auto bezel = static_cast<float>(std::pow(camera.bezel, mixing / camera.panelGamma));
    const auto reach =
        static_cast<float>(std::max<double>(glass.width, glass.height * 1.4) / (camera.fill * camera.width) / 2);
    Plane plane{camera.width, camera.height};
    for (std::size_t i = 0; i < places.size(); ++i) {
        const float x = places[i][0] - static_cast<float>(colour - 1) / 3, y = places[i][1];
        float sum = 0;
        for (auto column = static_cast<int>(x - reach + 100'000) - 100'000; static_cast<float>(column) < x + reach;
             ++column) {
            const bool lit = column >= 0 && column < glass.width && y >= 0 && y < static_cast<float>(glass.height);
            sum += (std::min<float>(column + 1, x + reach) - std::max<float>(column, x - reach)) *
                   (lit ? light[channelOf(glass.at(column, static_cast<int>(y)), colour)] : bezel);
        }
        plane.values[i] = std::max(sum / (2 * reach), 0.0F);
    }
    smooth(plane, camera.blur);
    if (camera.scaledAsCodes)
        for (float& value : plane.values)
            value = std::pow(value, static_cast<float>(camera.panelGamma));
    return plane;
}

} // namespace

Camera::Camera(unsigned drawnFrom) : seed(drawnFrom) {
    std::mt19937 random(seed);
    const auto between = [&](double low, double high) { return low + (high - low) * random() / 4294967296.0; };
    fill = between(0.6, 0.82);
    yaw = between(-0.4, 0.4);
    pitch = between(-0.3, 0.3);
    roll = between(-0.1, 0.1) + (random() % 3 == 0 ? std::numbers::pi : 0);
    distortion = between(-0.07, 0.07);
    blur = between(0.6, 1.9);
    panelGamma = between(1.9, 2.5);
    leak = between(0.0005, 0.015);
    balance = {between(0.75, 1.25), 1, between(0.75, 1.25)};
    bleeding = between(-0.08, 0.1);
    exposure = between(0.5, 1.25);
    vignetting = between(0, 0.45);
    glare = random() % 2 == 0 ? between(0, 0.35) : 0;
    moire = random() % 2 == 0 ? between(0, 0.07) : 0;
    noise = between(0.003, 0.03);
    cameraGamma = between(1.9, 2.6);
    contrast = between(0, 0.5);
    sharpening = between(0, 1.2);
    bezel = random() % 4 == 0 ? between(0.1, 0.5) : between(0, 0.03);
    scaledAsCodes = random() % 4 == 0;
    quality = static_cast<int>(between(70, 96));
}

std::string Camera::photograph(const Frame& glass) const {
    std::mt19937 random(seed + 1);
    const auto share = [&] { return static_cast<float>(random()) / 4294967296.0F; };
    const auto places = linesOfSight(*this, glass);
    std::array<Plane, 3> planes{exposed(*this, glass, places, 0), exposed(*this, glass, places, 1),
                                exposed(*this, glass, places, 2)};
    const double lampX = share() - 0.5, lampY = 0.6 * (share() - 0.5), lampSize = 0.04 + 0.15 * share();
    const double beatX = 500 * (share() - 0.5), beatY = 500 * (share() - 0.5), beatBend = 600 * share(),
                 beatTint = 2 * share();
    std::vector<float> curve(4096);
    for (std::size_t i = 0; i < curve.size(); ++i) {
        const double level = std::pow(std::pow(static_cast<double>(i) / 4095, 2), 1 / cameraGamma);
        curve[i] = static_cast<float>(255 * (level + contrast * (level * level * (3 - 2 * level) - level)));
    }
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            const double u = static_cast<double>(x) / width - 0.5, v = (y - height / 2.0) / width,
                         square = u * u + v * v;
            const double lamp =
                glare / std::pow(1 + (std::pow(u - lampX, 2) + std::pow(v - lampY, 2)) / (lampSize * lampSize), 2);
            const double gray = (planes[0].at(x, y) + planes[1].at(x, y) + planes[2].at(x, y)) / 3;
            for (int colour = 0; colour < 3; ++colour) {
                float& value = planes.at(colour).at(x, y);
                const double beat =
                    moire > 0 ? 1 + moire * std::sin(static_cast<float>(beatX * u + beatY * v + beatBend * square +
                                                                        beatTint * colour))
                              : 1;
                double light = ((value + 3 * bleeding * (gray - value)) * beat + leak + lamp) * balance.at(colour) *
                               exposure * (1 - vignetting * square / 0.39);
                light += noise * std::sqrt(std::max(light, 0.0) + 0.01) * 3.46 * (share() - 0.5);
                value = curve[static_cast<std::size_t>(std::sqrt(std::clamp(light, 0.0, 1.0)) * 4095)];
            }
        }
    }
    Frame photo;
    photo.reshape({width, height, 8});
    for (int colour = 0; colour < 3; ++colour) {
        Plane soft = planes.at(colour);
        smooth(soft, 1.5);
        for (std::size_t i = 0; i < photo.pixels.size(); ++i) {
            const double value = planes.at(colour).values[i];
            photo.pixels[i] |=
                static_cast<Pixel>(std::clamp(value + sharpening * (value - soft.values[i]) + 0.5, 0.0, 255.0))
                << channelShift(colour);
        }
    }
    return encodeJpeg(photo, quality);
}

} // namespace pb::test
