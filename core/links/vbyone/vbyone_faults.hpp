#pragma once

#include "core/base/text.hpp"
#include "core/links/fault.hpp"

#include <algorithm>

namespace pb::vbyone {

/// The source splits the picture into another number of sections.
struct WrongSections : FaultEffect {
    static constexpr FaultKind kind{"sections", "Wrong sections", FaultKind::InSource};

    explicit WrongSections(int sent) : sections(sent) {}
    std::string argument(const LinkFormat& /*format*/) const override { return std::to_string(sections); }
    std::string part(const LinkFormat& /*format*/) const override { return {}; }
    FaultAdvice advice(const Project& project) const override {
        return {sections == 1 ? "Source sends one section" : "Source sends " + counted(sections, "section"),
                "The source and the module divide the picture among the lanes differently.",
                "Set the transmitter's number of sections to " + std::to_string(project.panel->link.sections) + "."};
    }
    void changeSource(LinkFormat& sent) const override { sent.sections = sections; }
    bool isHarmless(const LinkFormat& format) const override { return sections == format.sections; }

    int sections;
};

struct ReversedLanes : FaultEffect {
    static constexpr FaultKind kind{"reverse-lanes", "Reversed lane order", FaultKind::InCable};

    FaultAdvice advice(const Project& project) const override {
        const LinkFormat& format = project.panel->link;
        return {
            "Lane order reversed",
            "Each group of " + std::to_string(format.links / format.sections) + " pixels is mirrored.",
            "Wiring: check which end of the cable is pin 1, with the power off; or set the transmitter's lane swap."};
    }
    void rewire(const LinkFormat& format, Wiring& wiring) const override {
        std::reverse(wiring.wires.begin(), wiring.wires.begin() + format.lanes());
    }
};

} // namespace pb::vbyone
