#include "core/photo/card_view.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

namespace pb {
namespace {

Spot middleOf(const FrameShape& shape) {
    return {shape.width / 2.0, shape.height / 2.0};
}

} // namespace

std::optional<CardView> CardView::through(const Frame& photo, FrameShape glass, std::vector<Landmark> landmarks,
                                          std::size_t fewest, double tolerance) {
    CardView view(photo, glass);
    view.m_landmarks = std::move(landmarks);
    while (view.m_landmarks.size() >= 4 * fewest) {
        view.fit();
        const auto error = [&](const Landmark& each) { return (view.inPhoto(each.onGlass) - each.inPhoto).norm(); };
        const auto worst = std::max_element(view.m_landmarks.begin(), view.m_landmarks.end(),
                                            [&](const Landmark& a, const Landmark& b) { return error(a) < error(b); });
        if (error(*worst) < tolerance * view.scaleAt(middleOf(glass)).maxCoeff())
            return view;
        std::erase_if(view.m_landmarks,
                      [marker = worst->marker](const Landmark& each) { return each.marker == marker; });
    }
    return std::nullopt;
}

Spot CardView::normalised(const Spot& onGlass) const {
    return (onGlass - middleOf(m_glass)) * (2.0 / m_glass.width);
}

Spot CardView::inPhoto(const Spot& onGlass) const {
    const Parameters& p = m_parameters;
    const Spot at = normalised(onGlass), centre = p.tail<2>();
    const Spot ideal = Spot(p[0] * at.x() + p[1] * at.y() + p[2], p[3] * at.x() + p[4] * at.y() + p[5]) /
                           (p[6] * at.x() + p[7] * at.y() + 1) -
                       centre;
    const double square = ideal.squaredNorm();
    return middleOf(*m_photo) + (centre + ideal * (1 + square * (p[8] + square * p[9]))) *
                                    (std::max(m_photo->width, m_photo->height) * 0.625);
}

/// A linear guess at the homography, then Gauss-Newton on all. The lens is held near none where the markers leave it
/// open.
void CardView::fit() {
    const double unit = std::max(m_photo->width, m_photo->height) * 0.625;
    const auto count = static_cast<Eigen::Index>(m_landmarks.size());
    Eigen::MatrixXd slopes = Eigen::MatrixXd::Zero(2 * count, Parameters::SizeAtCompileTime);
    Eigen::VectorXd wanted(2 * count);
    for (Eigen::Index i = 0; i < 2 * count; ++i) {
        const Spot at = normalised(m_landmarks[i / 2].onGlass);
        wanted[i] = (m_landmarks[i / 2].inPhoto - middleOf(*m_photo))[i % 2] / unit;
        slopes.block<1, 3>(i, i % 2 * 3) << at.x(), at.y(), 1;
        slopes.block<1, 2>(i, 6) = -wanted[i] * at;
    }
    // A corner's error over what each parameter is likely to be, squared.
    const Parameters stiffness{0, 0, 0, 0, 0, 0, 1e-6, 1e-6, 5e-5, 5e-4, 1e-4, 1e-4};
    const auto improve = [&](const Eigen::VectorXd& errors) {
        Eigen::MatrixXd normal = slopes.transpose().lazyProduct(slopes);
        normal.diagonal() += stiffness;
        m_parameters += normal.ldlt().solve(
            Eigen::VectorXd(slopes.transpose().lazyProduct(errors) - stiffness.cwiseProduct(m_parameters)));
    };
    const auto mapped = [&] {
        Eigen::VectorXd places(2 * count);
        for (Eigen::Index i = 0; i < count; ++i)
            places.segment<2>(2 * i) = (inPhoto(m_landmarks[i].onGlass) - middleOf(*m_photo)) / unit;
        return places;
    };
    m_parameters.setZero();
    improve(wanted);
    for (int round = 0; round < 8; ++round) {
        const Eigen::VectorXd now = mapped();
        for (Eigen::Index k = 0; k < m_parameters.size(); ++k) {
            constexpr double nudge = 1e-6;
            m_parameters[k] += nudge;
            slopes.col(k) = (mapped() - now) / nudge;
            m_parameters[k] -= nudge;
        }
        improve(wanted - now);
    }
}

Spot CardView::scaleAt(const Spot& onGlass) const {
    const Spot here = inPhoto(onGlass);
    return {(inPhoto(onGlass + Spot(1, 0)) - here).norm(), (inPhoto(onGlass + Spot(0, 1)) - here).norm()};
}

bool CardView::sees(const Spot& onGlass) const {
    const Spot spot = inPhoto(onGlass);
    return spot.x() >= 0 && spot.y() >= 0 && spot.x() <= m_photo->width && spot.y() <= m_photo->height;
}

Rgb CardView::pixelAt(const Spot& spot) const {
    const double x = std::fmin(std::fmax(spot.x() - 0.5, 0), m_photo->width - 1.001),
                 y = std::fmin(std::fmax(spot.y() - 0.5, 0), m_photo->height - 1.001);
    const auto left = static_cast<int>(x), top = static_cast<int>(y);
    const auto along = [&, right = x - left](const Pixel* row) -> Rgb {
        const auto colour = [](Pixel pixel) {
            return Rgb(channelOf(pixel, 0), channelOf(pixel, 1), channelOf(pixel, 2));
        };
        return colour(row[left]) * (1 - right) + colour(row[left + 1]) * right;
    };
    return along(m_photo->row(top)) * (top + 1 - y) + along(m_photo->row(top + 1)) * (y - top);
}

std::optional<Rgb> CardView::meanIn(const Box& box) const {
    constexpr double reach = 0.36;
    const Spot centre(box.x + box.width / 2.0, box.y + box.height / 2.0), right(box.width * reach, 0),
        down(0, box.height * reach);
    if (!sees(centre - right - down) || !sees(centre + right + down) || !sees(centre - right + down) ||
        !sees(centre + right - down))
        return std::nullopt;
    const Spot middle = inPhoto(centre), across = inPhoto(centre + right) - middle,
               along = inPhoto(centre + down) - middle;
    // No pixel of the photo is passed over, or fine stripes would beat with the samples.
    const int columns = static_cast<int>(across.norm() / 1.2) + 2, rows = static_cast<int>(along.norm() / 1.2) + 2;
    Rgb sum = Rgb::Zero();
    double weights = 0;
    for (int row = 1 - rows; row < rows; ++row) {
        for (int column = 1 - columns; column < columns; ++column) {
            const double u = static_cast<double>(column) / columns, v = static_cast<double>(row) / rows;
            const double weight = (1 - u * u) * (1 - u * u) * (1 - v * v);
            sum += weight * pixelAt(middle + u * across + v * along);
            weights += weight;
        }
    }
    return sum / weights;
}

Frame CardView::straightened(int width) const {
    const double step = static_cast<double>(m_glass.width) / width;
    Frame frame;
    frame.reshape({width, std::max(static_cast<int>(std::lround(m_glass.height / step)), 1), 8});
    parallelFor(frame.height, 32, [&](int begin, int end) {
        for (int y = begin; y < end; ++y) {
            for (int x = 0; x < width; ++x) {
                const Spot upper(Spot(x + 0.25, y + 0.25) * step), lower(Spot(x + 0.75, y + 0.75) * step);
                const Eigen::Array3i mean = ((colourAt(upper) + colourAt(lower)) / 2 + 0.5).cast<int>();
                frame.row(y)[x] = sees(upper) ? rgbPixel(mean[0], mean[1], mean[2]) : 0;
            }
        }
    });
    return frame;
}

} // namespace pb
