#include "core/links/lane_frame.hpp"
#include "core/links/reference_codec.hpp"
#include "core/model/link_type.hpp"
#include "core/patterns/fault_finder.hpp"
#include "core/patterns/pattern_groups.hpp"

#include <fmt/format.h>

#include "core/patterns/photo_card.hpp"
#include <algorithm>

namespace pb {
namespace {

/// A row with `pixel` on the columns that one link sends.
Ink linkInk(const PatternTarget& target, int link, Pixel pixel) {
    const Raster raster{{.active = target.width}, {}};
    Ink ink(target.width);
    for (int x = 0; x < target.width; ++x)
        ink[x] = raster.placeOf(target.link, x).first == link ? pixel : 0;
    return ink;
}

using NamedInks = std::vector<std::pair<std::string, Ink>>;

/// Bands that each light one thing, named at their left in white, which no mapping can change.
Canvas namedBands(const PatternTarget& target, const NamedInks& bands) {
    Canvas canvas(target, {0});
    const int count = static_cast<int>(bands.size());
    for (int i = 0; i < count; ++i) {
        const Box band = rowOf(target.whole(), i, count);
        const Box name = columnOf(band, 0, 8);
        canvas.fill(band, bands[i].second);
        canvas.fill(name, {0});
        canvas.write(name, bands[i].first, {grayPixel(target.white())});
    }
    return canvas;
}

Picture linkIdentity(const PatternTarget& target) {
    const Pixel white = grayPixel(target.white());
    NamedInks bands;
    for (int link = 0; link < target.link.links; ++link)
        bands.emplace_back(target.link.linkName(link), linkInk(target, link, white));
    Canvas canvas = namedBands(target, bands);
    // A one-pixel slope is smooth only while the links are in order.
    const Box slope = columnOf(target.whole(), 1, 8);
    canvas.fill(slope, {0});
    for (int i = 0; i < slope.width; ++i)
        canvas.fill(rowOf({slope.x + i, 0, 1, slope.height}, i, slope.width), {white});
    return canvas.picture();
}

Picture laneIdentity(const PatternTarget& target) {
    const LinkFormat& format = target.link;
    NamedInks bands;
    for (int lane = 0; lane < format.lanes(); ++lane) {
        bands.emplace_back(format.laneName(lane),
                           linkInk(target, lane / format.lanesPerLink(), bitsOnLane(format, lane)));
    }
    return namedBands(target, bands).picture();
}

Picture walkingBit(const PatternTarget& target) {
    NamedInks bands;
    for (int channel = 0; channel < 3; ++channel) {
        for (int bit = target.bits - 1; bit >= 0; --bit) {
            const Pixel one = Pixel{1} << (channelShift(channel) + bit);
            Ink ink(target.width, one);
            std::fill(ink.begin() + target.width * 9 / 16, ink.end(), grayPixel(target.white()) ^ one);
            bands.emplace_back(fmt::format("{}{}", "RGB"[channel], bit), ink);
        }
    }
    return namedBands(target, bands).picture();
}

/// Ramps for wrong bits; letters and slopes for wrong order.
Picture testCard(const PatternTarget& target) {
    const Pixel white = grayPixel(target.white());
    Canvas canvas(target, {grayPixel(target.white() / 8)});
    canvas.fill(rowOf(target.whole(), 0, 4), rampInk(target, grayPixel(1)));
    const Box middle{0, target.height / 4, target.width, target.height * 3 / 8};
    canvas.write(rowOf(middle, 0, 2), fmt::format("{} X {}", target.width, target.height), {white});
    const Box fine = rowOf(middle, 1, 2);
    for (int i = 0; i < 4; ++i)
        canvas.write(columnOf(fine, i, 4), "RGB 0123", {white},
                     std::max((2 * i + 1) * std::min(target.width, 1920) / 1920, 1));
    for (int i = 0; i < fine.height; ++i)
        for (const int x : {target.width / 4 - fine.height / 2 + i, target.width * 3 / 4 + fine.height / 2 - i})
            canvas.fill({x, fine.y + i, 1, 1}, {white});
    for (int channel = 0; channel < 3; ++channel)
        canvas.fill(rowOf(target.whole(), 5 + channel, 8), rampInk(target, Pixel{1} << channelShift(channel)));
    return canvas.picture();
}

} // namespace

std::vector<Pattern> linkPatterns(const PatternTarget& target) {
    const auto fixed = [target](Picture (*draw)(const PatternTarget&)) {
        return [target, draw](const Pattern::Values&, int) { return draw(target); };
    };
    std::vector<Pattern> all{
        {"card",
         "Test card",
         "A first look: ramps show wrong bits; small letters and slopes show pixels out of order.",
         {},
         fixed(testCard)},
        {"fault-finder",
         "Fault finder",
         "Blank on a healthy link; a wrong mapping, a dead lane or a dead high bit spells its own name.",
         {},
         fixed(faultFinder)},
        {"link-id",
         "Link identification",
         "Each band uses one link: a dark band is a dead link, a ragged slope a swap.",
         {},
         fixed(linkIdentity)},
        {"lane-id",
         "Lane identification",
         "Each band sets the colour bits of one lane only, to find it with a scope or by eye.",
         {},
         fixed(laneIdentity)},
        {"walking-bit",
         "Walking bit",
         "Each bit alone set, then alone clear: brightness must halve from band to band.",
         {},
         fixed(walkingBit)},
    };
    if (PhotoCard::suits(target))
        all.insert(all.begin() + 1, {"photo-card",
                                     "Photo card",
                                     "Photograph the whole glass, and the Faults page names the fault from that photo.",
                                     {},
                                     fixed([](const PatternTarget& own) { return PhotoCard(own).picture(); })});
    if (target.link.type().facts().carrier != Carrier::Pairs)
        std::erase_if(all, [](const Pattern& p) { return p.name == "link-id" || p.name == "lane-id"; });
    if (!target.link.type().codec())
        std::erase_if(all, [](const Pattern& p) { return p.name == "fault-finder" || p.name == "lane-id"; });
    return all;
}

} // namespace pb
