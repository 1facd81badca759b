#include "core/patterns/fault_finder.hpp"

#include "core/faults/simulation.hpp"
#include "core/links/reference_codec.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {
namespace {

/// What each gray code turns into on the first link, found by sending it.
std::vector<Pixel> seenCodes(LinkFormat reader, Mapping mapping, const Fault& fault) {
    reader.mapping = mapping;
    reader.links = reader.sections = 1;
    const int codes = 1 << depthOf(mapping);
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
            rivals.push_back(seenCodes(target.link, target.link.mapping, {Fault::Stuck, channel, other}));
    return pairCell(
        target,
        {fmt::format("{}{} DEAD", "RGB"[channel], bit), {Fault::Stuck, channel, bit}, target.link.mapping, {}, {}},
        rivals);
}

/// With several links, the ground lights this lane's columns and the letters the next link's: alike from afar,
/// and alike under any fault that all links share.
FinderCell laneCell(const PatternTarget& target, int lane) {
    const LinkFormat& format = target.link;
    FinderCell cell{format.laneName(lane) + " DEAD", {Fault::Open, lane}, format.mapping, {}, {}};
    if (format.links / format.sections == 1)
        return format.lvds() ? pairCell(target, cell) : cell;
    const Pixel lit = bitsOnLane(format, lane) & grayPixel(target.white() / 2);
    const int ways = format.links / format.sections;
    const int link = lane / format.lanesPerLink();
    cell.ground = cell.letters = Ink(ways, 0);
    if (format.sections == 1 && (lit & ~grayPixel(maxCode(target.bits - 5))) != 0)
        cell.ground[link] = cell.letters[(link + 1) % ways] = lit;
    return cell;
}

std::vector<FinderCell> mappingCells(const PatternTarget& target) {
    if (!target.link.lvds() || target.bits == 6)
        return {};
    const Mapping vesa = target.bits == 8 ? Mapping::Vesa24 : Mapping::Vesa30;
    const Mapping jeida = target.bits == 8 ? Mapping::Jeida24 : Mapping::Jeida30;
    const Fault sendsJeida{Fault::WrongMapping, static_cast<int>(jeida)};
    const Fault sendsVesa{Fault::WrongMapping, static_cast<int>(vesa)};
    std::vector<std::vector<Pixel>> rivals{seenCodes(target.link, jeida, sendsVesa)};
    for (int channel = 0; channel < 3; ++channel)
        for (int bit = target.bits - 5; bit < target.bits; ++bit)
            rivals.push_back(seenCodes(target.link, vesa, {Fault::Stuck, channel, bit}));
    std::vector<FinderCell> cells;
    if (target.strapped || target.link.mapping == vesa)
        cells.push_back(pairCell(target, {"SOURCE SENDS JEIDA", sendsJeida, vesa, {}, {}}, rivals));
    if (target.strapped || target.link.mapping == jeida)
        cells.push_back(pairCell(target, {"SOURCE SENDS VESA", sendsVesa, jeida, {}, {}},
                                 {seenCodes(target.link, vesa, sendsJeida)}));
    return cells;
}

} // namespace

std::vector<FinderCell> faultFinderCells(const PatternTarget& target) {
    std::vector<std::vector<FinderCell>> rows;
    for (const FinderCell& cell : mappingCells(target))
        rows.push_back({cell});
    int inRow = 0;
    for (int lane = 0; lane < target.link.lanes(); ++lane) {
        // Without DE there is no picture to write on.
        const FinderCell cell = laneCell(target, lane);
        if (cell.ground == cell.letters || (target.link.lvds() && lane == 2))
            continue;
        if (inRow++ % 4 == 0)
            rows.emplace_back();
        rows.back().push_back(cell);
    }
    // A lower bit moves a code by too little to be read.
    for (int channel = 0; channel < 3; ++channel) {
        rows.emplace_back();
        for (int bit = target.bits - 1; bit >= std::max(target.bits - 5, 2); --bit)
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
    if (std::any_of(cells.begin(), cells.end(), [](const FinderCell& cell) { return cell.text.ends_with("VESA"); }))
        legend.emplace_back("VESA COUNTS ONLY IN WHITE ON BLACK");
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
