#include "core/model/readings.hpp"
#include "core/optical/optical_readings.hpp"

#include <fmt/format.h>

namespace pb {

std::vector<OpticalStep> opticalSteps(const Panel& panel) {
    const int white = (1 << panel.bits()) - 1;
    std::vector<OpticalStep> steps{
        {"white",
         "White",
         "Measure luminance at each point, and the colour at the centre.",
         {white, white, white},
         true},
        {"black", "Black", "Measure luminance at the centre, in a dark room.", {0, 0, 0}, false, {"optical.black"}}};
    for (std::size_t point = 1; point <= panel.optical.points.size(); ++point)
        steps[0].keys.push_back(fmt::format("optical.white.{}", point));
    steps[0].keys.insert(steps[0].keys.end(), {"optical.white_x", "optical.white_y"});
    for (const auto& [name, title, channel] :
         {std::tuple{"red", "Red", 0}, {"green", "Green", 1}, {"blue", "Blue", 2}}) {
        steps.push_back({name,
                         title,
                         "Measure the colour at the centre.",
                         {},
                         false,
                         {fmt::format("optical.{}_x", name), fmt::format("optical.{}_y", name)}});
        steps.back().colour.at(channel) = white;
    }
    steps.push_back({"gray",
                     "Gray scale",
                     "For gamma, measure luminance at the centre for each gray.",
                     {white / 2, white / 2, white / 2}});
    for (int eighth = 1; eighth < 8; ++eighth)
        steps.back().keys.push_back(fmt::format("optical.gray.{}", (white + 1) * eighth / 8 - 1));
    if (panel.limit("optical.gray_to_gray")) {
        steps.push_back(
            {"gtg",
             "Gray to gray",
             "Time each change in ms, from the level of its row to that of its column. The pattern gtg makes them.",
             {white / 2, white / 2, white / 2}});
        for (const int from : grayToGrayLevels)
            for (const int to : grayToGrayLevels)
                if (from != to)
                    steps.back().keys.push_back(fmt::format("optical.gtg.{}.{}", from, to));
    } else {
        steps.push_back({"response",
                         "Response time",
                         "Time the changes between black and white at the centre.",
                         {white, white, white},
                         false,
                         {"optical.rise", "optical.fall"}});
    }
    steps.push_back({"angle",
                     "Viewing angle",
                     "In each direction, find the angle at which contrast falls to the sheet's threshold.",
                     {white, white, white},
                     false,
                     {"optical.left", "optical.right", "optical.up", "optical.down"}});
    if (panel.limit("optical.transmittance"))
        steps.push_back({"backlight",
                         "Backlight alone",
                         "For transmittance, measure the bare backlight at the centre.",
                         {white, white, white},
                         false,
                         {"optical.backlight"}});
    return steps;
}

} // namespace pb
