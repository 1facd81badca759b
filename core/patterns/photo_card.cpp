#include "core/patterns/photo_card.hpp"

#include "core/model/link_type.hpp"

#include "core/links/link_codec.hpp"
#include "core/links/reference_codec.hpp"
#include "core/links/slots.hpp"
#include "core/patterns/markers.hpp"
#include <cmath>
#include <fmt/format.h>
#include <numeric>
#include <random>
#include <set>

namespace pb {
namespace {

constexpr int fewestColumns = 16, fewestRows = 14;

int waysOf(const LinkFormat& link) {
    return link.links / link.sections;
}

/// So that about 450 tiles fit, and each cell has whole clocks.
int cellFor(const PatternTarget& target) {
    const int wanted = std::min({static_cast<int>(std::sqrt(target.width * target.height / 1800.0)),
                                 target.width / fewestColumns / 2, target.height / fewestRows / 2});
    return wanted - wanted % waysOf(target.link);
}

/// The colour bits that stand in DE's slot when lanes change places or slots are mirrored, unless they are among the
/// top four. Without them such faults would leave the glass black.
Pixel aliveBits(const PatternTarget& target) {
    const LinkFormat& link = target.link;
    Pixel bits = 0;
    const auto take = [&](int lane, std::size_t place) {
        if (const Slot slot = codecOf(link).slotsOf(link.mapping, lane)[place];
            slot.isColour() && slot.bit < target.bits - 4)
            bits |= Pixel{1} << (channelShift(slot.kind) + slot.bit);
    };
    for (int lane = 0; lane < link.lanesPerLink(); ++lane) {
        const auto slots = codecOf(link).slotsOf(link.mapping, lane);
        const std::size_t place = std::find(slots.begin(), slots.end(), Slot{Slot::De}) - slots.begin();
        for (int other = 0; place < slots.size() && other < link.lanesPerLink(); ++other)
            take(other, other == lane ? slots.size() - 1 - place : place);
    }
    return bits;
}

/// The weightiest first, since a small card may lack room for the last.
std::vector<PhotoCard::Probe> probesFor(const PatternTarget& target) {
    const auto gray = [&](int of255) { return convertDepth(grayPixel(of255), 8, target.bits); };
    const Pixel white = gray(255);
    std::vector<PhotoCard::Probe> probes;
    const auto toggle = [&](int rank, int around) {
        const int step = 1 << (target.bits - 1 - rank), low = channelOf(gray(around), 0) & ~step;
        for (int channel = 0; channel < 3; ++channel) {
            const Pixel others = grayPixel(low + step / 2) & ~(Pixel{0x3FF} << channelShift(channel));
            probes.push_back(
                {{others | low << channelShift(channel)}, {others | (low + step) << channelShift(channel)}});
        }
    };
    // Each bit by itself.
    for (int rank = 0; rank < 6; ++rank)
        toggle(rank, 0x96);
    // One step that turns every lower bit over: all but nothing on a healthy link, and any wrong bit's whole weight.
    for (const int quarter : {2, 1, 3})
        probes.push_back({{grayPixel((quarter << (target.bits - 2)) - 1)}, {grayPixel(quarter << (target.bits - 2))}});
    // The two bits below those, in all colours at once, since a camera keeps faint grays better than faint tints.
    for (const int from : target.bits > 6 ? std::vector{48, 96, 144, 192} : std::vector<int>())
        probes.push_back({{grayPixel(from << (target.bits - 8))}, {grayPixel(((from + 4) << (target.bits - 8)) - 1)}});
    // All bits of one lane of one link, on gray and on black.
    const int ways = waysOf(target.link), lanes = target.link.lanesPerLink();
    for (const Pixel ground : {gray(0x60), Pixel{0}}) {
        for (int lane = 0; lane < ways * lanes; ++lane) {
            PhotoCard::Probe& probe = probes.emplace_back(PhotoCard::Probe{Ink(ways, ground), Ink(ways, ground)});
            const Pixel bits = bitsOnLane(target.link, lane % lanes),
                        base = ground == 0 && lanes > 1 ? gray(0xA0) : ground;
            probe.first[lane / lanes] = base & ~bits;
            probe.second[lane / lanes] = base | bits;
        }
    }
    // A stuck bit lifts or lowers its colour, which tints a step from black.
    for (const auto& [from, to] : {std::pair{0, 64}, {0, 40}, {8, 79}, {32, 96}, {0, 128}, {64, 192}, {128, 192}})
        probes.push_back({{gray(from)}, {gray(to)}});
    // Two links give less light when they share a code's bits than when one has them all.
    for (int lane = 0; ways == 2 && lanes > 1 && lane < lanes; ++lane)
        probes.push_back({{white, 0}, {white & ~bitsOnLane(target.link, lane), bitsOnLane(target.link, lane)}});
    for (int rank = 0; rank < 6; ++rank)
        toggle(rank, 0x58);
    return probes;
}

/// The x on the card that a source with so many sections brings to an x on the glass.
int placeOnCard(const PatternTarget& target, int sections, int x) {
    const Raster raster{{.active = target.width}, {}};
    LinkFormat sent = target.link;
    sent.sections = sections;
    const auto [link, clock] = raster.placeOf(target.link, x);
    return std::min(raster.pixelAt(sent, link, clock), target.width - 1);
}

/// The standard fixes this generator's numbers, but not those of std::shuffle, and a card must be the same anywhere.
template <typename Item>
void shuffle(std::vector<Item>& items, const std::vector<int>& seeds) {
    std::seed_seq sequence(seeds.begin(), seeds.end());
    std::mt19937 random(sequence);
    for (std::size_t i = items.size(); i > 1; --i)
        std::swap(items[i - 1], items[random() % i]);
}

class CardLayout {
public:
    explicit CardLayout(PhotoCard& card)
        : m_card(card), m_target(card.target), m_tile(2 * card.cell), m_columns(m_target.width / m_tile),
          m_rows(m_target.height / m_tile),
          m_left((m_target.width - m_columns * m_tile) / 2 / m_target.link.links * m_target.link.links),
          m_top((m_target.height - m_rows * m_tile) / 2), m_taken(m_columns * m_rows) {
        card.rulers = {across(take(0, 0, m_columns, 1)), across(take(0, m_rows - 1, m_columns, 1))};
        for (const int row : {1, m_rows / 2 - 1, m_rows - 3})
            for (const int column : {1, m_columns / 2 - 5, m_columns - m_columns / 2 + 3, m_columns - 3})
                card.markers.push_back({0, markerIn(take(column, row, 2, 2))});
        addSectionMarkers();
        numberMarkers();
        if (waysOf(m_target.link) > 1)
            for (const int row : {3, m_rows - 4})
                addVerniers(row);
        for (int section = 0; section < m_target.link.sections; ++section)
            dealTiles(section);
    }

private:
    Box take(int column, int row, int width, int height) {
        for (int y = row; y < row + height; ++y)
            std::fill_n(m_taken.begin() + y * m_columns + column, width, true);
        return {m_left + column * m_tile, m_top + row * m_tile, width * m_tile, height * m_tile};
    }

    Box across(Box box) const { return {0, box.y, m_target.width, box.height}; }

    static Box markerIn(Box box) {
        const int spare = box.width % markers::side;
        return {box.x + spare / 2, box.y + spare / 2, box.width - spare, box.height - spare};
    }

    /// In an order of the module's own, so that another module's card is not taken for this one.
    void numberMarkers() {
        const LinkFormat& link = m_target.link;
        std::vector<int> ids(markers::count),
            facts{m_target.width, m_target.height, m_target.bits, link.links, link.sections};
        std::iota(ids.begin(), ids.end(), 0);
        facts.insert(facts.end(), link.mapping.name.begin(), link.mapping.name.end());
        shuffle(ids, facts);
        for (std::size_t i = 0; i < m_card.markers.size(); ++i)
            m_card.markers[i].id = ids[i % ids.size()];
    }

    /// Two for each wrong number of sections, in one band, wherever their pieces find room.
    void addSectionMarkers() {
        std::vector<bool> used(m_target.width);
        const int size = 2 * m_tile;
        for (const int sections : sectionCounts()) {
            const Box band = take(0, m_rows / 2 + 1, m_columns, 2);
            for (const int direction : {1, -1}) {
                for (int tried = 0; tried + size < m_target.width / 2; tried += m_card.cell) {
                    const Box box = markerIn(
                        {direction > 0 ? m_tile + tried : m_target.width - m_tile - size - tried, band.y, size, size});
                    std::vector<int> places(box.width);
                    std::generate(places.begin(), places.end(),
                                  [&, x = box.x]() mutable { return placeOnCard(m_target, sections, x++); });
                    if (std::any_of(places.begin(), places.end(), [&](int x) { return used[x]; }))
                        continue;
                    for (const int x : places)
                        used[x] = true;
                    m_card.markers.push_back({0, box, sections});
                    break;
                }
            }
        }
    }

    /// The most first, since their pieces are the hardest to place.
    std::set<int, std::greater<>> sectionCounts() const {
        std::set<int, std::greater<>> counts;
        for (const Fault& fault : codecOf(m_target.link).ownFaults(m_target.link, m_target.width)) {
            LinkFormat sent = m_target.link;
            fault.effect().changeSource(sent);
            if (sent.sections != m_target.link.sections)
                counts.insert(sent.sections);
        }
        return counts;
    }

    /// A row after the first starts in the middle of the links, so that glare does not hit one link's twice.
    void addVerniers(int row) {
        const int ways = waysOf(m_target.link), count = std::max(ways, 8),
                  first = m_card.verniers.empty() ? 0 : ways / 2;
        const Box band = take(0, row, m_columns, 1);
        for (int i = 0; i < count; ++i)
            m_card.verniers.push_back({columnOf(band, i, count), (first + i) % ways});
    }

    /// In an order that looks random, so that glare or moiré does not strike all tiles of a probe.
    void dealTiles(int section) {
        const int width = m_target.width / m_target.link.sections;
        std::vector<Box> tiles;
        for (int i = 0; i < std::ssize(m_taken); ++i)
            if (const int x = m_left + i % m_columns * m_tile;
                !m_taken[i] && x / width == section && (x + m_tile - 1) / width == section)
                tiles.push_back(take(i % m_columns, i / m_columns, 1, 1));
        shuffle(tiles, {m_target.bits, section});
        std::vector<PhotoCard::Probe> probes = probesFor(m_target);
        for (PhotoCard::Probe& probe : probes)
            for (Ink* ink : {&probe.first, &probe.second})
                for (Pixel& pixel : *ink)
                    pixel |= m_card.alive;
        std::erase_if(probes, [](const PhotoCard::Probe& probe) { return probe.first == probe.second; });
        const std::size_t blanks = tiles.size() / 12;
        for (std::size_t i = 0; i < tiles.size(); ++i)
            (i < blanks ? m_card.blanks : probes[(i - blanks) % probes.size()].tiles).push_back(tiles[i]);
        std::copy_if(probes.begin(), probes.end(), std::back_inserter(m_card.probes),
                     [](const PhotoCard::Probe& probe) { return !probe.tiles.empty(); });
    }

    PhotoCard& m_card;
    const PatternTarget& m_target;
    int m_tile, m_columns, m_rows, m_left, m_top;
    std::vector<bool> m_taken;
};

void drawMarker(const PhotoCard& card, const PhotoCard::Marker& marker, Canvas& canvas) {
    const Box& box = marker.box;
    const int module = box.width / markers::side;
    for (int row = 0; row < markers::side; ++row) {
        for (int column = 0; column < markers::side; ++column) {
            const Ink ink{markers::isWhite(marker.id, column, row) ? grayPixel(card.target.white()) : card.alive};
            const Box place{box.x + column * module, box.y + row * module, module, module};
            if (marker.sections == 0)
                canvas.fill(place, ink);
            for (int x = place.x; marker.sections > 0 && x < place.x + module; ++x)
                canvas.fill({placeOnCard(card.target, marker.sections, x), place.y, 1, module}, ink);
        }
    }
}

void drawVernier(const PhotoCard& card, const PhotoCard::Vernier& vernier, Canvas& canvas) {
    const int ways = waysOf(card.target.link);
    // As bright as one link's pixels are together.
    const Pixel even = grayPixel(static_cast<int>(card.target.white() * std::pow(ways, -1 / 2.2)));
    Ink all(card.period, card.alive), one = all;
    for (int x = 0; x < card.period / 2; ++x) {
        all[x] |= even;
        one[x] |= x % ways == vernier.link ? grayPixel(card.target.white()) : 0;
    }
    canvas.fill(vernier.box, all);
    canvas.fill(rowOf(vernier.box, 1, 3), one);
}

} // namespace

bool PhotoCard::suits(const PatternTarget& target) {
    return target.link.type().codec() && cellFor(target) >= std::max(5, 2 * waysOf(target.link));
}

PhotoCard::PhotoCard(PatternTarget forTarget) : target(std::move(forTarget)) {
    if (!suits(target))
        throw InputError(target.link.type().codec()
                             ? fmt::format("{}×{} pixels are too few for the photo card.", target.width, target.height)
                             : noCodecFor(target.link));
    const int pair = 2 * waysOf(target.link);
    cell = cellFor(target);
    period = pair * std::max(1, (cell / 2 + pair - 1) / pair);
    alive = aliveBits(target);
    const CardLayout layout(*this);
}

Picture PhotoCard::picture() const {
    const Ink white{grayPixel(target.white())}, black{alive};
    Canvas canvas(target, {convertDepth(grayPixel(112), 8, target.bits) | alive});
    for (const Probe& probe : probes)
        for (const Box& tile : probe.tiles)
            for (int i = 0; i < 4; ++i)
                canvas.fill(rowOf(columnOf(tile, i % 2, 2), i / 2, 2), i == 0 || i == 3 ? probe.first : probe.second);
    Ink ticks(2 * cell, alive);
    std::fill_n(ticks.begin(), cell, white[0]);
    for (const Box& ruler : rulers)
        for (int i = 0; i < 3; ++i)
            canvas.fill(rowOf(ruler, i, 3), std::array{ticks, black, white}.at(i));
    for (const Vernier& vernier : verniers)
        drawVernier(*this, vernier, canvas);
    for (const Marker& marker : markers)
        drawMarker(*this, marker, canvas);
    return canvas.banded();
}

} // namespace pb
