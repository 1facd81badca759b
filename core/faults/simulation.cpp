#include "core/faults/simulation.hpp"

#include "core/links/kernels.hpp"

#include <algorithm>
#include <atomic>
#include <numeric>

namespace pb {
namespace {

LinkFormat faultySource(LinkFormat format, const Faults& faults) {
    for (const Fault& fault : faults)
        fault.effect().changeSource(format);
    return format;
}

} // namespace

FaultyLink::FaultyLink(const LinkFormat& sent, const LinkFormat& expected, const Raster& raster, Faults faults)
    : m_raster(raster),
      m_source(lineCodecFor(
          faultySource({sent.mapping, sent.links, sent.sections, expected.byteMode, sent.mirror}, faults), raster)),
      m_module(lineCodecFor(expected, raster)) {
    const LinkFormat& source = m_source->format();
    for (int link = 0; link < source.links; ++link)
        for (int lane = 0; lane < std::min(source.lanesPerLink(), expected.lanesPerLink()); ++lane)
            m_wiring.wires.at(link * expected.lanesPerLink() + lane).from = link * source.lanesPerLink() + lane;
    std::stable_sort(faults.begin(), faults.end(),
                     [](const Fault& a, const Fault& b) { return a.kind().stage < b.kind().stage; });
    for (const Fault& fault : faults)
        fault.effect().rewire(expected, m_wiring);
    if (m_source->isWordPerPixel() && m_module->isWordPerPixel() && source.links == expected.links &&
        source.mapping == expected.mapping)
        for (int lane = 0; lane < expected.links; ++lane)
            m_words.from.push_back(m_wiring.wires.at(lane).from);
    m_words.cleared = m_wiring.held;
    m_words.set = m_wiring.heldHigh;
}

FaultyLink::FaultyLink(const Project& project, const Faults& faults)
    : FaultyLink(project.sent(), project.expected(), rasterOf(project.setup), faults) {}

const Pixel* FaultyLink::asEncoded(const Pixel* row) const {
    thread_local std::vector<Pixel> changed;
    changed.resize(m_raster.h.active);
    if (const auto from = m_wiring.colours; !std::is_sorted(from.begin(), from.end())) {
        std::transform(row, row + changed.size(), changed.begin(), [from](Pixel pixel) {
            return rgbPixel(channelOf(pixel, from[0]), channelOf(pixel, from[1]), channelOf(pixel, from[2]));
        });
        row = changed.data();
    }
    if (!m_wiring.crossed.empty()) {
        const std::vector<std::pair<int, int>> wires(m_wiring.crossed.begin(), m_wiring.crossed.end());
        std::transform(row, row + changed.size(), changed.begin(), [&](Pixel pixel) {
            Pixel arriving = pixel;
            for (const auto& [to, from] : wires)
                arriving = (arriving & ~(Pixel{1} << to)) | (from < 0 ? 0 : (pixel >> from & 1) << to);
            return arriving;
        });
        row = changed.data();
    }
    if (m_wiring.held == 0 || !m_words.from.empty())
        return row;
    kernels::setBits(row, changed.size(), m_wiring.held, m_wiring.heldHigh, changed.data());
    return changed.data();
}

Framing FaultyLink::transmit(int y, const Pixel* row, Pixel* seen) const {
    if (y >= m_raster.v.active)
        return m_words.from.empty() ? sendOverLanes(y, nullptr, nullptr) : Framing::Intact;
    const int width = m_raster.h.active;
    Framing framing = Framing::Intact;
    if (m_words.from.empty())
        framing = sendOverLanes(y, asEncoded(row), seen);
    else
        m_source->relayRow(asEncoded(row), m_words, seen);
    if (const int shift = m_wiring.shift; shift > 0)
        std::fill(seen, std::copy_backward(seen, seen + width - shift, seen + width), 0);
    else if (shift < 0)
        std::fill(std::copy(seen - shift, seen + width, seen), seen + width, 0);
    return framing;
}

Framing FaultyLink::sendOverLanes(int y, const Pixel* row, Pixel* seen) const {
    thread_local LaneFrame lanes;
    thread_local std::vector<Pixel> zeros;
    const bool active = y < m_raster.v.active;
    const LinkFormat& format = m_module->format();
    lanes.reshape(m_source->format(), m_source->clocks(), 1);
    zeros.resize(std::max(zeros.size(), lanes.bytesPerRow() / 4 + 1));
    m_source->encode(y, row, format.mapping.depth, lanes.rows(0));

    ConstLaneRows arriving{};
    for (int lane = 0, count = format.lanes(); lane < count; ++lane) {
        const Wiring::Wire& wire = m_wiring.wires[lane];
        arriving[lane] = wire.from < 0 ? reinterpret_cast<const std::uint8_t*>(zeros.data()) : lanes.row(wire.from, 0);
        if (wire.from >= 0 && wire.inverted)
            kernels::invertSlots(lanes.row(wire.from, 0), lanes.bytesPerRow(),
                                 maxCode(std::min(format.bitsPerClock(), 8)));
    }
    if (active)
        m_module->decode(arriving, seen);
    // With an odd width the links' DE differ by a clock, so that of any link will do.
    const auto framed = [&](int link) {
        const auto like = [&](int other) {
            return m_module->framed(arriving, link, active ? m_source->activeClocks(other) : 0, m_source->clocks());
        };
        return like(0) || like(m_source->format().links - 1);
    };
    for (int link = 0; link < format.links; ++link)
        if (!framed(link))
            return link == 0 ? Framing::Lost : Framing::LostOnAnotherLink;
    return Framing::Intact;
}

Framing simulate(const Project& project, const Picture& picture, const Faults& faults, Frame& seen, const Job& job) {
    const FaultyLink link(project, faults);
    seen.reshape(picture);
    std::array<std::atomic<bool>, 3> found{};
    parallelFor(
        project.setup.timing.v.total(), 32,
        [&](int begin, int end) {
            std::vector<Pixel> scratch(picture.width);
            for (int y = begin; y < end; ++y) {
                const bool active = y < picture.height;
                const Framing framing =
                    link.transmit(y, active ? picture.row(y, scratch.data()) : nullptr, active ? seen.row(y) : nullptr);
                if (framing != Framing::Intact)
                    found[static_cast<std::size_t>(framing)] = true;
            }
        },
        job);
    if (!found[static_cast<std::size_t>(Framing::Lost)])
        return found[static_cast<std::size_t>(Framing::LostOnAnotherLink)] ? Framing::LostOnAnotherLink
                                                                           : Framing::Intact;
    std::fill(seen.pixels.begin(), seen.pixels.end(), 0);
    return Framing::Lost;
}

std::string framingNote(Framing framing) {
    if (framing == Framing::Lost)
        return "No picture: DE is lost, so the module cannot find the lines.";
    return framing == Framing::Intact
               ? ""
               : "DE arrives on the first link only. A module that needs it on every link shows no picture.";
}

double changedShare(const Picture& sent, const Frame& seen, const Job& job) {
    std::atomic<std::int64_t> changed = 0;
    parallelFor(
        sent.height, 32,
        [&](int begin, int end) {
            std::vector<Pixel> scratch(sent.width);
            for (int y = begin; y < end; ++y)
                changed += std::inner_product(seen.row(y), seen.row(y) + seen.width, sent.row(y, scratch.data()), 0,
                                              std::plus(), std::not_equal_to());
        },
        job);
    return static_cast<double>(changed) / static_cast<double>(seen.pixels.size());
}

} // namespace pb
