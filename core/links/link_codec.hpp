#pragma once

#include "core/links/fault.hpp"
#include "core/links/line_codec.hpp"
#include "core/links/slots.hpp"

namespace pb {

/// The steps in which a link comes up, for a drawing without a scale. Places run from 0 to `length`.
struct StartUp {
    static constexpr double length = 5;
    /// A line that the module pulls low.
    struct Handshake {
        std::string pin;
        double at = 0;
        std::string text;
    };
    /// What the source sends meanwhile; the last is the picture.
    struct Phase {
        double from = 0;
        double to = 0;
        std::string text;
    };

    std::vector<Handshake> handshakes;
    std::vector<Phase> phases;
    std::vector<std::string> notes;
};

/// How lanes are drawn and written to files.
struct LaneLook {
    /// For lanes that are sent bit by bit beside a clock pair: that pair over one clock, laid out as a lane's byte.
    /// Each is then a wire, which a scope could show. Other lanes are buses of bytes.
    std::optional<std::uint8_t> clockSlots = {};
    int bitWidth = 23;             ///< In screen pixels: enough for the name of a bit,
    int clockWidth = 170;          ///< and for a clock's worth of a lane.
    std::string_view hexNote = {}; ///< For the head of a file of that form.
    std::string_view vcdNote = {};
    std::string_view caveat = {}; ///< What the drawing leaves out.
    std::optional<StartUp> startUp = {};
};

/// What the faults that all links share come to on one of them.
struct FaultFacts {
    std::vector<FaultKind> ownKinds = {};
    std::string_view openLane = "A lane is not connected or not driven; it is taken to read as zeros.";
    std::string_view whyNotInverted = {}; ///< If an inverted lane is not modelled, the sentence that says why.
    std::string_view stuckCause = "One colour bit never changes, on every link, so it is lost before the serialiser.";
    std::string_view stuckFix =
        "Wiring: check that line of the parallel bus into the transmitter, and its pin multiplexing.";
    std::string_view coloursCause = "Two colours change places before the serialiser. Grays look right.";
    std::string_view coloursFix = "Wiring: check the order of the colours on a parallel bus into the transmitter.";
};

/// The part of a link type that knows its bits. Slots and look are all that it must give.
class LinkCodec {
public:
    virtual ~LinkCodec() = default;

    /// The bits of one of the bytes that a link sends in a clock, most significant first. Bytes count through its
    /// lanes.
    virtual std::span<const Slot> slotsOf(Mapping mapping, int byte) const = 0;
    virtual const LaneLook& look() const = 0;
    /// One that works from the slots, bit by bit, unless a faster one is given.
    virtual std::unique_ptr<LineCodec> lineCodec(const LinkFormat& format, const Raster& raster) const;

    virtual FaultFacts faultFacts() const { return {}; }
    /// Every fault of its own kinds that a module can meet. Those that would change nothing may be among them.
    virtual Faults ownFaults(const LinkFormat& /*format*/, int /*width*/) const { return {}; }
    /// The gallery's faults: `common` with its own put in their places. Impossible ones are left out afterwards.
    virtual Faults likelyFaults(const LinkFormat& /*format*/, Faults common) const { return common; }
    /// How to make a source send a mapping.
    virtual std::string mappingFix(Mapping wanted) const;
    /// Whether a module of fewer bits cannot tell this mapping from a shallower one.
    virtual bool extendsAShallower(Mapping /*mapping*/) const { return false; }
};

/// Throws InputError for a link that has none.
const LinkCodec& codecOf(const LinkFormat& format);

/// The colour bits that a mapping sends, in the order of its slots: on a parallel bus, its wires.
std::vector<Slot> wiresOf(const LinkFormat& format);
/// The sentence for that.
std::string noCodecFor(const LinkFormat& format);

} // namespace pb
