#pragma once

#include "core/links/fault.hpp"
#include "core/patterns/photo_card.hpp"
#include "core/photo/card_view.hpp"

namespace pb {

struct FoundCard {
    CardView view;
    /// One that tears the picture apart, if the markers show such a one. The view is then of the torn card.
    std::optional<Fault> fault = {};
};

/// Whether a fault moves the card's pixels further than within their clock.
bool tearsPicture(const Project& project, const Fault& fault);

/// `markersSeen` is raised to the number of those that were read.
std::optional<FoundCard> findCard(const Project& project, const PhotoCard& card, const Frame& photo,
                                  std::size_t& markersSeen, const Job& job);

/// Whether the photo has the card's mirror image.
bool showsMirroredCard(const Frame& photo);

} // namespace pb
