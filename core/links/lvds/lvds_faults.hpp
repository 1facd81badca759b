#pragma once

#include "core/links/fault.hpp"

#include <algorithm>

namespace pb::lvds {

struct MirroredSlots : FaultEffect {
    static constexpr FaultKind kind{"mirror", "Mirrored slots", FaultKind::InSource};

    FaultAdvice advice(const Project& /*project*/) const override {
        return {"Slots mirrored", "Each lane's seven bits are sent in reverse, so DE is not where the module looks.",
                "Device tree: remove data-mirror, or clear the transmitter's bit-order setting."};
    }
    void changeSource(LinkFormat& sent) const override { sent.mirror = true; }
};

struct SingleLink : FaultEffect {
    static constexpr FaultKind kind{"single-link", "Single link", FaultKind::InSource};

    FaultAdvice advice(const Project& project) const override {
        return {"Source drives one link",
                "Every pixel goes to the first link, at a clock that the module may not even lock to.",
                project.panel->link.links == 2
                    ? "Device tree: give both ports, with dual-lvds-odd-pixels and dual-lvds-even-pixels."
                    : "Set the source to drive every link."};
    }
    void changeSource(LinkFormat& sent) const override { sent.links = 1; }
};

struct SwappedLinks : FaultEffect {
    static constexpr FaultKind kind{"swap-links", "Swapped links", FaultKind::InCable};

    FaultAdvice advice(const Project& /*project*/) const override {
        return {
            "Links swapped",
            "Neighbouring pixels change places, so text and slopes look ragged. Flat colours look right.",
            "Device tree: exchange dual-lvds-odd-pixels and dual-lvds-even-pixels, or cross the links in the cable."};
    }
    void rewire(const LinkFormat& format, Wiring& wiring) const override {
        const int lanes = format.lanesPerLink();
        for (auto first = wiring.wires.begin(); first < wiring.wires.begin() + format.lanes(); first += 2 * lanes)
            std::swap_ranges(first, first + lanes, first + lanes);
    }
};

} // namespace pb::lvds
