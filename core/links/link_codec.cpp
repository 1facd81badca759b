
#include "core/links/link_codec.hpp"

#include "core/base/error.hpp"
#include "core/links/reference_codec.hpp"
#include "core/model/link_type.hpp"

#include <fmt/format.h>

namespace pb {

std::unique_ptr<LineCodec> LinkCodec::lineCodec(const LinkFormat& format, const Raster& raster) const {
    return referenceLineCodec(format, raster);
}

std::string LinkCodec::mappingFix(Mapping wanted) const {
    return fmt::format("Set the source to {} bits per colour.", wanted.depth);
}

const LinkCodec& codecOf(const LinkFormat& format) {
    if (const LinkCodec* codec = format.type().codec())
        return *codec;
    throw InputError(noCodecFor(format));
}

std::vector<Slot> wiresOf(const LinkFormat& format) {
    std::vector<Slot> wires;
    for (int byte = 0; byte < bytesPerPixel(format); ++byte)
        for (const Slot slot : codecOf(format).slotsOf(format.mapping, byte))
            if (slot.isColour())
                wires.push_back(slot);
    return wires;
}

std::string noCodecFor(const LinkFormat& format) {
    return fmt::format(
        "The bits on the lanes of {} are not modelled, so they cannot be shown, encoded or given faults.",
        format.type().facts().title);
}

} // namespace pb
