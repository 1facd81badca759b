#pragma once

#include <array>
#include <cstdint>
#include <vector>

/// AprilTag's family 25h9, which the photo card is found by.
namespace pb::markers {

/// Modules to a side, with the white edge around the black square.
constexpr int side = 9;
constexpr int count = 35;

bool isWhite(int id, int column, int row);

/// The corners of the black square, as it was drawn: top left, top right, bottom right, bottom left.
struct Sighting {
    int id = 0;
    std::array<std::array<double, 2>, 4> corners{};
};

/// In a gray picture, in which the first pixel spans from 0 to 1.
std::vector<Sighting> find(std::vector<std::uint8_t> gray, int width);

} // namespace pb::markers
