#include "core/patterns/markers.hpp"

#include "core/base/worker_pool.hpp"
#include <algorithm>
#include <apriltag/apriltag.h>
#include <apriltag/tag25h9.h>
#include <memory>
#include <span>
#include <utility>

namespace pb::markers {
namespace {

using Family = std::unique_ptr<apriltag_family_t, decltype(&tag25h9_destroy)>;

Family makeFamily() {
    return {tag25h9_create(), tag25h9_destroy};
}

} // namespace

bool isWhite(int id, int column, int row) {
    static const Family family = makeFamily();
    for (std::uint32_t bit = 0; bit < family->nbits; ++bit)
        if (std::cmp_equal(family->bit_x[bit] + 1, column) && std::cmp_equal(family->bit_y[bit] + 1, row))
            return (family->codes[id] >> (family->nbits - 1 - bit) & 1) != 0;
    return std::min(column, row) == 0 || std::max(column, row) == side - 1;
}

std::vector<Sighting> find(std::vector<std::uint8_t> gray, int width) {
    const Family family = makeFamily();
    const std::unique_ptr<apriltag_detector_t, decltype(&apriltag_detector_destroy)> detector(
        apriltag_detector_create(), apriltag_detector_destroy);
    apriltag_detector_add_family_bits(detector.get(), family.get(), 1);
    detector->quad_decimate = 1;
    detector->nthreads = std::min(coreCount(), 4);
    // Most of the card's patches are fainter than this, and need not be traced.
    detector->qtp.min_white_black_diff = 14;
    detector->qtp.min_cluster_pixels = 40;
    image_u8_t image{width, static_cast<int>(gray.size() / width), width, gray.data()};
    const std::unique_ptr<zarray_t, decltype(&apriltag_detections_destroy)> found(
        apriltag_detector_detect(detector.get(), &image), apriltag_detections_destroy);
    std::vector<Sighting> sightings;
    for (const apriltag_detection_t* each :
         std::span(reinterpret_cast<apriltag_detection_t**>(found->data), found->size)) {
        Sighting& sighting = sightings.emplace_back(Sighting{each->id});
        for (int corner = 0; corner < 4; ++corner)
            sighting.corners.at(corner) = {each->p[3 - corner][0], each->p[3 - corner][1]};
    }
    return sightings;
}

} // namespace pb::markers
