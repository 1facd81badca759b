#pragma once

#include "core/links/fault.hpp"
#include "core/model/setup.hpp"

namespace pb {

/// The faults that any link can have. Lanes are numbered as the module's.

/// A colour bit is held before it is serialised.
struct StuckBit : FaultEffect {
    static constexpr FaultKind kind{"stuck", "Stuck bit", FaultKind::InSource};

    StuckBit(int ofChannel, int number, bool heldHigh = false) : channel(ofChannel), bit(number), high(heldHigh) {}
    std::string argument(const LinkFormat& format) const override;
    std::string part(const LinkFormat& format) const override;
    FaultAdvice advice(const Project& project) const override;
    void rewire(const LinkFormat& format, Wiring& wiring) const override;

    int channel;
    int bit;
    bool high;
};

struct SwappedColours : FaultEffect {
    static constexpr FaultKind kind{"swap-colours", "Swapped colours", FaultKind::InSource};
    SwappedColours(int one, int other) : first(one), second(other) {}
    std::string argument(const LinkFormat& /*format*/) const override { return {"RGB"[first], ':', "RGB"[second]}; }
    FaultAdvice advice(const Project& project) const override;
    void rewire(const LinkFormat& /*format*/, Wiring& wiring) const override {
        std::swap(wiring.colours.at(first), wiring.colours.at(second));
    }

    int first;
    int second;
};

/// The picture is moved to the right, or by a negative number to the left. What it leaves free is black.
struct Shift : FaultEffect {
    static constexpr FaultKind kind{"shift", "Shifted picture", FaultKind::InSource};
    explicit Shift(int byPixels) : pixels(byPixels) {}
    std::string argument(const LinkFormat& /*format*/) const override { return std::to_string(pixels); }
    std::string part(const LinkFormat& /*format*/) const override { return {}; }
    FaultAdvice advice(const Project& project) const override;
    void rewire(const LinkFormat& /*format*/, Wiring& wiring) const override { wiring.shift = pixels; }

    int pixels;
};

struct WrongMapping : FaultEffect {
    static constexpr FaultKind kind{"mapping", "Wrong mapping or depth", FaultKind::InSource};

    explicit WrongMapping(Mapping sent) : mapping(sent) {}
    std::string argument(const LinkFormat& /*format*/) const override { return std::string(mapping.name); }
    std::string part(const LinkFormat& /*format*/) const override { return {}; }
    FaultAdvice advice(const Project& project) const override;
    void changeSource(LinkFormat& sent) const override { sent.mapping = mapping; }
    bool isHarmless(const LinkFormat& format) const override { return mapping == format.mapping; }

    Mapping mapping;
};

struct SwappedLanes : FaultEffect {
    static constexpr FaultKind kind{"swap", "Swapped lanes", FaultKind::CrossedPairs};

    SwappedLanes(int one, int other) : first(one), second(other) {}
    std::string argument(const LinkFormat& format) const override {
        return format.laneName(first) + ":" + format.laneName(second);
    }
    FaultAdvice advice(const Project& project) const override;
    void rewire(const LinkFormat& /*format*/, Wiring& wiring) const override {
        std::swap(wiring.wires.at(first), wiring.wires.at(second));
    }

    int first;
    int second;
};

struct InvertedLane : FaultEffect {
    static constexpr FaultKind kind{"invert", "Inverted lane", FaultKind::AtConnector};

    explicit InvertedLane(int which) : lane(which) {}
    std::string argument(const LinkFormat& format) const override { return format.laneName(lane); }
    FaultAdvice advice(const Project& project) const override;
    void rewire(const LinkFormat& /*format*/, Wiring& wiring) const override { wiring.wires.at(lane).inverted = true; }

    int lane;
};

/// The lane reads as zeros.
struct OpenLane : FaultEffect {
    static constexpr FaultKind kind{"open", "Open lane", FaultKind::AtConnector};

    explicit OpenLane(int which) : lane(which) {}
    std::string argument(const LinkFormat& format) const override { return format.laneName(lane); }
    FaultAdvice advice(const Project& project) const override;
    void rewire(const LinkFormat& /*format*/, Wiring& wiring) const override { wiring.wires.at(lane).from = -1; }

    int lane;
};

} // namespace pb
