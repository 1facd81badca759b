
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

std::string noCodecFor(const LinkFormat& format) {
    return fmt::format(
        "The bits on the lanes of {} are not modelled, so they cannot be shown, encoded or given faults.",
        format.type().facts().title);
}

} // namespace pb
