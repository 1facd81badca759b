#include "core/base/text.hpp"
#include "core/model/readings.hpp"
#include "core/optical/colour.hpp"
#include "core/optical/optical_readings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {

namespace {

template <typename... Rules>
std::vector<std::string> keysOf(const Rules&... each) {
    return {std::string(each.key)...};
}

} // namespace

bool OpticalStep::answers(std::string_view field) const {
    return field == fmt::format("{}.{}", nameOf(Topic::Optical), name) ||
           std::find(keys.begin(), keys.end(), field) != keys.end();
}

std::vector<OpticalStep> opticalSteps(const Panel& panel) {
    using namespace rules;
    const int full = (1 << panel.bits()) - 1;
    const std::array white{full, full, full};
    const std::array gray{full / 2, full / 2, full / 2};
    std::vector<OpticalStep> steps{{"white", "White", "Measure luminance at each point, and the colour at the centre.",
                                    white, true, whiteKeys(panel)},
                                   {"black",
                                    "Black",
                                    "Measure luminance at the centre, in a dark room.",
                                    {0, 0, 0},
                                    false,
                                    {std::string(blackKey)}}};
    for (const std::string& key : keysOf(opticalWhiteX, opticalWhiteY))
        steps[0].keys.push_back(key);
    for (std::size_t channel = 0; channel < 3; ++channel) {
        const auto [x, y] = colourRules(channel);
        steps.push_back({colourNames.at(channel),
                         capitalised(colourNames.at(channel)),
                         "Measure the colour at the centre.",
                         {},
                         false,
                         keysOf(x, y),
                         true});
        steps.back().colour.at(channel) = full;
    }
    steps.push_back({"gray", "Gray scale", "For gamma, measure luminance at the centre for each gray.", gray});
    for (int eighth = 1; eighth < 8; ++eighth)
        steps.back().keys.push_back(grayKey((full + 1) * eighth / 8 - 1));
    if (panel.limit(opticalGrayToGray))
        steps.push_back(
            {"gtg", "Gray to gray",
             "Time each change in ms, from the level of its row to that of its column. The pattern gtg makes them.",
             gray, false, transitionKeys()});
    else
        steps.push_back({"response", "Response time", "Time the changes between black and white at the centre.", white,
                         false, keysOf(opticalRise, opticalFall)});
    steps.push_back({"angle", "Viewing angle",
                     "In each direction, find the angle at which contrast falls to the sheet's threshold.", white,
                     false, keysOf(opticalLeft, opticalRight, opticalUp, opticalDown)});
    if (panel.limit(opticalTransmittance))
        steps.push_back({"backlight",
                         "Backlight alone",
                         "For transmittance, measure the bare backlight at the centre.",
                         white,
                         false,
                         {std::string(bareBacklightKey)}});
    return steps;
}

} // namespace pb
