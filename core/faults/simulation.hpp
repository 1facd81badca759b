#pragma once

#include "core/links/fault.hpp"
#include "core/links/line_codec.hpp"

namespace pb {

/// Best first. The module is taken to read DE from its first link.
enum class Framing { Intact, LostOnAnotherLink, Lost };

/// The real encoder, faulty wires and the real decoder. One object serves any number of threads.
class FaultyLink {
public:
    FaultyLink(const LinkFormat& sent, const LinkFormat& expected, const Raster& raster, Faults faults);
    FaultyLink(const Project& project, const Faults& faults);

    /// Sends line `y`. `row` and `seen` have the module's depth; neither is used in vertical blanking.
    Framing transmit(int y, const Pixel* row, Pixel* seen) const;

private:
    /// With the faults that act before the encoder.
    const Pixel* asEncoded(const Pixel* row) const;
    Framing sendOverLanes(int y, const Pixel* row, Pixel* seen) const;

    Raster m_raster;
    std::unique_ptr<const LineCodec> m_source;
    std::unique_ptr<const LineCodec> m_module;
    Wiring m_wiring;
    kernels::WordWires m_words; ///< The same, where both ends have a word for each pixel; otherwise it has no lanes.
};

/// What the glass shows, starting from what the setup sends. Black if DE is lost.
Framing simulate(const Project& project, const Picture& picture, const Faults& faults, Frame& seen,
                 const Job& job = {});

/// A sentence for anything but Framing::Intact.
std::string framingNote(Framing framing);

/// The share of pixels that differ.
double changedShare(const Picture& sent, const Frame& seen, const Job& job = {});

} // namespace pb
