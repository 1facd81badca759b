#include "core/patterns/fault_finder.hpp"

#include "core/faults/simulation.hpp"
#include "core/links/common_faults.hpp"
#include "core/links/link_types.hpp"
#include "core/links/reference_codec.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {
namespace {

/// A bit below the top five moves a code by too little to be read.
constexpr int readableBits = 5;

/// What each gray code turns into on the first link, found by sending it.
std::vector<Pixel> seenCodes(LinkFormat reader, Mapping mapping, const Fault& fault) {
    reader.mapping = mapping;
    reader.links = reader.sections = 1;
    const int codes = 1 << mapping.depth;
    std::vector<Pixel> sent(codes);
    std::vector<Pixel> seen(codes);
    for (int code = 0; code < codes; ++code)
        sent[code] = grayPixel(code);
    FaultyLink(reader, reader, {{codes, 1, 1, 1}, {1, 1, 1, 1}}, {fault}).transmit(0, sent.data(), seen.data());
    return seen;
}

/// For each colour, the two codes that look alike but that the cell's fault drives furthest apart, the letters
/// upward, while no rival does so.
FinderCell pairCell(const PatternTarget& target, FinderCell cell, const std::vector<std::vector<Pixel>>& rivals = {}) {
    const std::vector<Pixel> wanted = seenCodes(target.link, cell.reader, cell.fault);
    const int alike = 1 << (target.bits - 6);
    cell.ground = cell.letters = {0};
    for (int channel = 0; channel < 3; ++channel) {
        const auto score = [&](int letter, int ground) {
            const auto gain = [&](const std::vector<Pixel>& seen) {
                return channelOf(seen[letter], channel) - channelOf(seen[ground], channel);
            };
            int falseAlarm = 0;
            for (std::size_t i = 0; gain(wanted) > alike && i < rivals.size(); ++i)
                falseAlarm = std::max(falseAlarm, gain(rivals[i]));
            return gain(wanted) - falseAlarm - 2 * std::abs(letter - ground);
        };
        // Of equal pairs, the one in the darker middle tones is the easiest to read.
        std::array<int, 4> best{alike, 0, 0, 0};
        for (int ground = 0; ground <= target.white(); ++ground)
            for (int letter = std::max(ground - alike, 0); letter <= std::min(ground + alike, target.white()); ++letter)
                best =
                    std::max(best, {score(letter, ground), -std::abs(ground - target.white() * 3 / 8), letter, ground});
        cell.letters[0] |= best[2] << channelShift(channel);
        cell.ground[0] |= best[3] << channelShift(channel);
    }
    return cell;
}

FinderCell bitCell(const PatternTarget& target, int channel, int bit) {
    std::vector<std::vector<Pixel>> rivals;
    for (int other = 0; other < target.bits; ++other)
        if (other != bit)
            rivals.push_back(seenCodes(target.link, target.link.mapping, {target.link, StuckBit(channel, other)}));
    return pairCell(target,
                    {fmt::format("{}{} DEAD", "RGB"[channel], bit),
                     {target.link, StuckBit(channel, bit)},
                     target.link.mapping,
                     {},
                     {}},
                    rivals);
}

/// With several links, the ground lights this lane's columns and the letters the next link's: alike from afar,
/// and alike under any fault that all links share.
FinderCell laneCell(const PatternTarget& target, int lane) {
    const LinkFormat& format = target.link;
    FinderCell cell{format.laneName(lane) + " DEAD", {format, OpenLane(lane)}, format.mapping, {}, {}};
    if (format.links / format.sections == 1)
        return format.lanesPerLink() > 1 ? pairCell(target, cell) : cell;
    const Pixel lit = bitsOnLane(format, lane) & grayPixel(target.white() / 2);
    const int ways = format.links / format.sections;
    const int link = lane / format.lanesPerLink();
    cell.ground = cell.letters = Ink(ways, 0);
    if (format.sections == 1 && (lit & ~grayPixel(maxCode(target.bits - readableBits))) != 0)
        cell.ground[link] = cell.letters[(link + 1) % ways] = lit;
    return cell;
}

/// Where the link has two mappings of the module's depth.
std::vector<FinderCell> mappingCells(const PatternTarget& target) {
    const std::vector<Mapping> pair = mappingsFor(target.link.type(), target.bits);
    if (pair.size() != 2 || pair[0].family.empty())
        return {};
    const Mapping usual = pair[0];
    const Mapping other = pair[1];
    const Fault sendsOther(target.link, WrongMapping(other));
    const Fault sendsUsual(target.link, WrongMapping(usual));
    std::vector<std::vector<Pixel>> rivals{seenCodes(target.link, other, sendsUsual)};
    for (int channel = 0; channel < 3; ++channel)
        for (int bit = target.bits - readableBits; bit < target.bits; ++bit)
            rivals.push_back(seenCodes(target.link, usual, {target.link, StuckBit(channel, bit)}));
    std::vector<FinderCell> cells;
    if (target.strapped || target.link.mapping == usual)
        cells.push_back(
            pairCell(target, {fmt::format("SOURCE SENDS {}", other.family), sendsOther, usual, {}, {}}, rivals));
    if (target.strapped || target.link.mapping == other)
        cells.push_back(pairCell(target, {fmt::format("SOURCE SENDS {}", usual.family), sendsUsual, other, {}, {}},
                                 {seenCodes(target.link, usual, sendsOther)}));
    return cells;
}

} // namespace

std::vector<FinderCell> faultFinderCells(const PatternTarget& target) {
    std::vector<std::vector<FinderCell>> rows;
    for (const FinderCell& cell : mappingCells(target))
        rows.push_back({cell});
    int inRow = 0;
    for (int lane = 0; lane < target.link.lanes() && target.link.type().facts().carrier == Carrier::Pairs; ++lane) {
        // Without DE there is no picture to write on.
        const FinderCell cell = laneCell(target, lane);
        if (cell.ground == cell.letters || (lane < target.link.lanesPerLink() && carriesDe(target.link, lane)))
            continue;
        if (inRow++ % 4 == 0)
            rows.emplace_back();
        rows.back().push_back(cell);
    }

    for (int channel = 0; channel < 3; ++channel) {
        rows.emplace_back();
        for (int bit = target.bits - 1; bit >= std::max(target.bits - readableBits, 2); --bit)
            rows.back().push_back(bitCell(target, channel, bit));
    }
    std::vector<FinderCell> cells;
    const int count = static_cast<int>(rows.size());
    for (int row = 0; row < count; ++row) {
        for (int i = 0; i < std::ssize(rows[row]); ++i) {
            cells.push_back(rows[row][i]);
            cells.back().box =
                columnOf(rowOf(target.whole(), row + 1, count + 1), i, static_cast<int>(rows[row].size()));
        }
    }
    return cells;
}

Picture faultFinder(const PatternTarget& target) {
    const auto cells = faultFinderCells(target);
    Canvas canvas(target, {0});
    std::vector<std::string> legend{"THE TOPMOST LETTERS THAT ARE LIGHTER THAN THEIR GROUND NAME THE FAULT"};
    // A dead high bit lights this message a little too, but only the mapping drives it to full contrast.
    const Mapping usual = mappingsFor(target.link.type(), target.bits).front();
    if (std::any_of(cells.begin(), cells.end(),
                    [&](const FinderCell& cell) { return cell.fault == Fault(target.link, WrongMapping(usual)); }))
        legend.push_back(fmt::format("{} COUNTS ONLY IN WHITE ON BLACK", usual.family));
    for (int line = 0; line < std::ssize(legend); ++line)
        canvas.write(rowOf({0, 0, target.width, cells.front().box.y}, line, static_cast<int>(legend.size())),
                     legend[line], {grayPixel(target.white())}, target.height / 270);
    for (const FinderCell& cell : cells) {
        canvas.fill(cell.box, cell.ground);
        canvas.write(cell.box, cell.text, cell.letters);
    }
    return canvas.picture();
}

} // namespace pb
