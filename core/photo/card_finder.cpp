#include "core/photo/card_finder.hpp"
#include "core/faults/faults.hpp"
#include "core/faults/simulation.hpp"
#include <cmath>
#include <set>

namespace pb {
namespace {

using Sightings = std::vector<markers::Sighting>;

constexpr std::size_t enoughMarkers = 6, plentyOfMarkers = 9;

/// A way to make a gray picture: the weights of the colours, in quarters. A fault may dim or invert any of them.
using Blend = std::array<int, 3>;
constexpr std::array<Blend, 7> blends{
    {{1, 2, 1}, {4, 0, 0}, {0, 4, 0}, {-1, -2, -1}, {0, 0, 4}, {-4, 0, 0}, {0, -4, 0}}};

Sightings sightingsIn(const Frame& picture, const Blend& blend, double scale) {
    constexpr int smallest = 64;
    if (std::min(picture.width, picture.height) < smallest)
        return {};
    std::vector<std::uint8_t> gray(picture.pixels.size());
    std::transform(picture.pixels.begin(), picture.pixels.end(), gray.begin(),
                   [blend, base = blend[0] + blend[1] + blend[2] < 0 ? 1020 : 0](Pixel pixel) {
                       return static_cast<std::uint8_t>((base + blend[0] * channelOf(pixel, 0) +
                                                         blend[1] * channelOf(pixel, 1) +
                                                         blend[2] * channelOf(pixel, 2)) >>
                                                        2);
                   });
    Sightings found = markers::find(std::move(gray), picture.width);
    for (markers::Sighting& each : found)
        for (auto& corner : each.corners)
            corner = {corner[0] * scale, corner[1] * scale};
    return found;
}

LinkFormat sentUnder(const Project& project, const Fault& fault) {
    LinkFormat sent = project.expected();
    fault.effect().changeSource(sent);
    return sent;
}

class CardFinder {
public:
    CardFinder(const Project& project, const PhotoCard& card, const Frame& photo)
        : m_project(project), m_card(card), m_photo(photo) {}

    /// False if they add nothing.
    bool add(const Sightings& sightings) {
        const std::size_t before = m_sightings.size();
        for (const markers::Sighting& each : sightings) {
            const auto same = [&](const markers::Sighting& known) {
                return known.id == each.id &&
                       (centreOf(known) - centreOf(each)).norm() < (cornerOf(known, 0) - cornerOf(known, 1)).norm() / 2;
            };
            if (std::none_of(m_sightings.begin(), m_sightings.end(), same) && m_sightings.size() < 100)
                m_sightings.push_back(each);
        }
        return m_sightings.size() > before;
    }

    std::size_t count() const { return m_sightings.size(); }

    std::optional<FoundCard> find() const {
        const auto whole = viewOf(0, 1, enoughMarkers - 1);
        // Two columns of markers would also fit a card that is torn.
        std::set<int> columns;
        for (const Landmark& each : whole ? whole->landmarks() : std::vector<Landmark>())
            columns.insert(static_cast<int>(4 * each.onGlass.x() / m_card.target.width));
        std::optional<FoundCard> best = columns.size() > 2 ? std::optional(FoundCard{*whole}) : std::nullopt;
        if (best && whole->landmarks().size() >= 4 * plentyOfMarkers)
            return best;
        double highest = 0.65;
        for (const Fault& fault : possibleFaults(m_project)) {
            if (!tearsPicture(m_project, fault))
                continue;
            const LinkFormat sent = sentUnder(m_project, fault), expected = m_project.expected();
            const bool stretched = sent.links != expected.links;
            const auto view = stretched ? viewOf(0, expected.links / sent.links, 4) : viewOf(sent.sections, 1, 2);
            // Half of a healthy card looks the same, and so does a card torn another way, but for their proportions.
            if (!view || aspectOf(*view) < (stretched ? 0.76 : 0.68) || aspectOf(*view) > 1.47 ||
                (stretched && !columns.empty() && *columns.rbegin() > 1))
                continue;
            if (const double likeness = likenessOf(*view, fault); likeness > highest) {
                highest = likeness;
                best = FoundCard{*view, fault};
            }
        }
        return best;
    }

private:
    static Spot cornerOf(const markers::Sighting& sighting, int corner) {
        return {sighting.corners.at(corner)[0], sighting.corners.at(corner)[1]};
    }
    static Spot centreOf(const markers::Sighting& sighting) {
        return (cornerOf(sighting, 0) + cornerOf(sighting, 2)) / 2;
    }

    double aspectOf(const CardView& view) const {
        const Spot scale = view.scaleAt({m_card.target.width / 2.0, m_card.target.height / 2.0});
        return scale.x() / scale.y();
    }

    std::optional<CardView> viewOf(int sections, int stretch, std::size_t fewest) const {
        std::vector<Landmark> landmarks;
        std::set<int> ids, rows;
        for (int i = 0; i < std::ssize(m_sightings); ++i) {
            const auto known =
                std::find_if(m_card.markers.begin(), m_card.markers.end(),
                             [&](const PhotoCard::Marker& each) { return each.id == m_sightings[i].id; });
            if (known == m_card.markers.end())
                continue;
            const PhotoCard::Marker& marker = *known;
            if (marker.sections != sections || (marker.box.x + marker.box.width) * stretch > m_card.target.width)
                continue;
            // Pieces that have not come together read as several narrow markers.
            if (!ids.insert(marker.id).second && sections > 0)
                return std::nullopt;
            rows.insert(marker.box.y);
            const double module = static_cast<double>(marker.box.width) / markers::side;
            for (int corner = 0; corner < 4; ++corner)
                landmarks.push_back(
                    {i,
                     {(marker.box.x + module * (corner == 1 || corner == 2 ? markers::side - 1 : 1)) * stretch,
                      marker.box.y + module * (corner >= 2 ? markers::side - 1 : 1)},
                     cornerOf(m_sightings[i], corner)});
        }
        if (sections == 0 && rows.size() < 2)
            return std::nullopt;
        return CardView::through(m_photo, m_card.target, landmarks, fewest, 0.4 * m_card.cell);
    }

    /// The correlation of the photo with the glass under a fault, over the rows that the markers reach.
    double likenessOf(const CardView& view, const Fault& fault) const {
        const auto [top, bottom] =
            std::minmax_element(view.landmarks().begin(), view.landmarks().end(),
                                [](const Landmark& a, const Landmark& b) { return a.onGlass.y() < b.onGlass.y(); });
        const int cell = m_card.cell, width = m_card.target.width;
        const Picture picture = m_card.picture();
        const FaultyLink link(m_project, {fault});
        std::vector<Pixel> scratch(width), seen(width);
        std::vector<double> pairs;
        for (int y = m_card.rulers[0].y + cell / 2; y < picture.height; y += cell) {
            if (y < top->onGlass.y() - 2 * cell || y > bottom->onGlass.y() + 2 * cell)
                continue;
            link.transmit(y, picture.row(y, scratch.data()), seen.data());
            for (int x = 0; x + cell <= width; x += cell) {
                double light = 0;
                for (int i = x + cell / 4; i < x + cell / 4 + cell / 2; ++i)
                    light += std::pow(channelOf(seen[i], 1), 2);
                if (const auto mean = view.meanIn({x, y - cell / 8, cell, cell / 4 + 1}))
                    pairs.insert(pairs.end(), {std::sqrt(light), (*mean)[1]});
            }
        }
        if (pairs.size() < 100)
            return 0;
        Eigen::Matrix2Xd values = Eigen::Map<Eigen::Matrix2Xd>(pairs.data(), 2, std::ssize(pairs) / 2);
        values.colwise() -= Spot(values.rowwise().mean());
        return values.row(0).normalized().dot(values.row(1).normalized());
    }

    const Project& m_project;
    const PhotoCard& m_card;
    const Frame& m_photo;
    Sightings m_sightings;
};

} // namespace

bool tearsPicture(const Project& project, const Fault& fault) {
    const LinkFormat sent = sentUnder(project, fault), expected = project.expected();
    return sent.links != expected.links || sent.sections != expected.sections;
}

std::optional<FoundCard> findCard(const Project& project, const PhotoCard& card, const Frame& photo,
                                  std::size_t& markersSeen, const Job& job) {
    CardFinder finder(project, card, photo);
    const Frame half = halfOf(photo);
    std::optional<FoundCard> found;
    for (const Frame* picture : {&half, &photo}) {
        for (const Blend& blend : blends) {
            job.throwIfStopped();
            if (finder.add(sightingsIn(*picture, blend, picture == &half ? 2 : 1)))
                found = finder.find();
            markersSeen = std::max(markersSeen, finder.count());
            // With fewer, the view is worth another look for more.
            if (found && (found->fault || found->view.landmarks().size() >= 4 * plentyOfMarkers))
                return found;
        }
        if (found)
            break;
    }
    return found;
}

bool showsMirroredCard(const Frame& photo) {
    Frame half = halfOf(photo);
    for (int y = 0; y < half.height; ++y)
        std::reverse(half.row(y), half.row(y) + half.width);
    return sightingsIn(half, blends[0], 1).size() >= enoughMarkers;
}

} // namespace pb
