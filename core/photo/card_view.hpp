#pragma once

#include "core/patterns/markers.hpp"
#include "core/pictures/canvas.hpp"
#include <Eigen/Core>
#include <optional>

namespace pb {

using Spot = Eigen::Vector2d;
using Rgb = Eigen::Array3d;

/// A place on the glass, and where a photo has it.
struct Landmark {
    int marker = 0;
    Spot onGlass, inPhoto;
};

/// A photo as a view of the glass, through perspective and a lens. Both count in pixels from their top left corner.
class CardView {
public:
    /// Leaves out markers that do not fit with the others to within `tolerance` pixels of the glass. Empty if fewer
    /// than `fewest` are left. The photo must outlive the view.
    static std::optional<CardView> through(const Frame& photo, FrameShape glass, std::vector<Landmark> landmarks,
                                           std::size_t fewest, double tolerance);

    Spot inPhoto(const Spot& onGlass) const;
    /// Pixels of the photo to one of the glass, along its x and its y.
    Spot scaleAt(const Spot& onGlass) const;
    bool sees(const Spot& onGlass) const;
    /// As the camera wrote it, from 0 to 255. Beyond the photo, its edge.
    Rgb colourAt(const Spot& onGlass) const { return pixelAt(inPhoto(onGlass)); }
    /// Over the middle of a box, weighted to the centre. Empty unless the photo has it.
    std::optional<Rgb> meanIn(const Box& box) const;
    Frame straightened(int width) const;
    const std::vector<Landmark>& landmarks() const { return m_landmarks; }

private:
    /// Eight of a homography, two of radial distortion, and the centre of that.
    using Parameters = Eigen::Matrix<double, 12, 1>;

    CardView(const Frame& photo, FrameShape glass) : m_photo(&photo), m_glass(glass) {}
    Spot normalised(const Spot& onGlass) const;
    Rgb pixelAt(const Spot& spot) const;
    void fit();

    const Frame* m_photo;
    FrameShape m_glass;
    Parameters m_parameters = Parameters::Zero();
    std::vector<Landmark> m_landmarks;
};

} // namespace pb
