#pragma once

#include "core/links/fault.hpp"
#include "core/patterns/photo_card.hpp"

namespace pb {

inline constexpr std::string_view cutOffAdvice = "a part of the card is cut off or covered. Step back until the whole "
                                                 "glass and a little of its frame are in the photo.";
inline constexpr std::string_view overexposedAdvice =
    "the photo is overexposed. Tap the card and drag the exposure down, or dim the backlight, and keep lamps from "
    "mirroring in the glass.";

/// What to do better, going by the look of the photo.
std::string whyNoCard(const Project& project, const PhotoCard& card, const Frame& photo, std::size_t markersSeen);

/// `alike` are the causes that the photo cannot tell apart, the best first.
std::string faultyWords(const Project& project, const std::vector<Faults>& alike);
/// What was tested, and what was not. Without `leastShift`, the edges were not seen.
std::string healthyWords(const Project& project, const std::vector<Faults>& alike, bool sure,
                         std::optional<double> leastShift);

/// For the eye; "" for a single cause.
std::string patternThatSeparates(const std::vector<Faults>& alike);

} // namespace pb
