#include "core/api/state.hpp"
#include "core/base/text.hpp"
#include "core/links/line_codec.hpp"
#include "core/links/link_codec.hpp"
#include "core/patterns/patterns.hpp"
#include "core/pictures/frame.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelbench {
namespace {

Image imageOf(const pb::Frame& frame) {
    Image image{frame.width, frame.height, frame.bits, std::vector<std::uint16_t>(3 * frame.pixels.size())};
    auto code = image.codes.begin();
    for (const pb::Pixel pixel : frame.pixels)
        for (int channel = 0; channel < 3; ++channel)
            *code++ = static_cast<std::uint16_t>(pb::channelOf(pixel, channel));
    return image;
}

pb::Picture pictureOf(const Image& image, const pb::Panel& panel) {
    if (image.width != panel.width || image.height != panel.height ||
        image.codes.size() != std::size_t{3} * image.width * image.height)
        throw pb::InputError(
            fmt::format("the image must have three codes for each of {}×{} pixels.", panel.width, panel.height));
    if (image.bits < 6 || image.bits > 10 ||
        *std::max_element(image.codes.begin(), image.codes.end()) > pb::maxCode(image.bits))
        throw pb::InputError("the image must have 6 to 10 bits, and codes that fit them.");
    return {{image.width, image.height, image.bits}, [&image](int y, pb::Pixel* row) {
                const std::uint16_t* code = &image.codes[std::size_t{3} * image.width * y];
                for (int x = 0; x < image.width; ++x, code += 3)
                    row[x] = pb::rgbPixel(code[0], code[1], code[2]);
                return row;
            }};
}

} // namespace

std::vector<std::string> Project::patterns() const {
    std::vector<std::string> names;
    for (const pb::Pattern& each : pb::patternsFor(pb::targetOf(m_state->project)))
        names.push_back(each.name);
    return names;
}

Image Project::pattern(const std::string& name, int frame) const {
    if (frame < 0 || frame > pb::Pattern::lastFrame)
        throw pb::InputError(fmt::format("use a frame from 0 to {}.", pb::Pattern::lastFrame));
    pb::Frame drawn;
    pb::render(pb::choosePattern(pb::targetOf(m_state->project), name).picture(frame), drawn);
    return imageOf(drawn);
}

Lanes Project::encode(const Image& image) const {
    const pb::Project& project = m_state->project;
    const pb::LinkFormat format = project.sent();
    const pb::Raster raster = pb::rasterOf(project.setup);
    pb::requireWholeClocks(format, raster);
    const auto codec = pb::lineCodecFor(format, raster);
    Lanes lanes{format.laneNames(), codec->clocks(), raster.v.total(), format.bytesPerClock(),
                std::vector<std::uint8_t>(codec->bytesPerLine() * raster.v.total())};
    pb::encodeFrame(*codec, lanes.lines, pictureOf(image, *project.panel), lanes.bytes.data());
    return lanes;
}

Image Project::decode(const Lanes& lanes) const {
    const pb::LinkFormat format = m_state->project.expected();
    pb::codecOf(format);
    const pb::Raster raster = pb::rasterOf(m_state->project.setup);
    pb::LaneFrame frame;
    frame.reshape(format, raster.clocks(format), raster.v.total());
    if (lanes.names != format.laneNames() || lanes.clocksPerLine != frame.clocks() || lanes.lines != frame.lines() ||
        lanes.bytes.size() != frame.size())
        throw pb::InputError(fmt::format("the module reads the lanes {}, over {} lines of {} clocks: {} bytes.",
                                         pb::join(format.laneNames(), " "), frame.lines(), frame.clocks(),
                                         frame.size()));
    for (int line = 0; line < frame.lines(); ++line)
        frame.separate(line, &lanes.bytes[frame.size() / frame.lines() * line]);
    pb::Frame seen;
    if (!pb::decodeFrame(format, raster, frame, seen))
        throw pb::InputError("DE does not frame the picture on every link.");
    return imageOf(seen);
}

} // namespace panelbench
