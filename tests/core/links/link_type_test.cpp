#include "core/exports/export.hpp"
#include "core/faults/faults.hpp"
#include "core/faults/simulation.hpp"
#include "core/links/link_codec.hpp"
#include "core/links/link_rates.hpp"
#include "core/model/defaults.hpp"
#include "core/model/link_type.hpp"
#include "core/patterns/pattern_groups.hpp"
#include "tests/support/support.hpp"

namespace pb::test {

// Two made-up link types show that the interface holds what LVDS and V-by-One do not need.
namespace {

const LinkType& busType();
const LinkType& packetType();

class BusCodec : public LinkCodec {
public:
    std::span<const Slot> slotsOf(Mapping /*mapping*/, int byte) const override { return m_slots[byte]; }
    const LaneLook& look() const override { return m_look; }

private:
    SlotTable m_slots = parseSlots({"R7 R6 R5 R4 R3 R2 R1 R0", "G7 G6 G5 G4 G3 G2 G1 G0", "B7 B6 B5 B4 B3 B2 B1 B0"});
    LaneLook m_look;
};

class MadeUpLink : public LinkType {
public:
    MadeUpLink(LinkFacts facts, const LinkCodec* codec) : m_facts(std::move(facts)), m_codec(codec) {}
    const LinkFacts& facts() const override { return m_facts; }
    int lanesPerLink(const LinkFormat& /*format*/) const override { return 3; }
    int bitsPerClock(const LinkFormat& /*format*/) const override { return 8; }
    Rational wireBitsPerClock(const LinkFormat& /*format*/) const override { return m_codec ? 1 : 10; }
    std::string linkName(const LinkFormat& /*format*/, int /*link*/) const override { return "P"; }
    std::string laneName(const LinkFormat& /*format*/, int /*link*/, int lane) const override { return {"RGB"[lane]}; }
    LinuxLink inLinux(const LinkFormat& /*format*/) const override { return {.connector = "Unknown", .unbound = "it"}; }
    const LinkCodec* codec() const override { return m_codec; }

private:
    LinkFacts m_facts;
    const LinkCodec* m_codec;
};

const LinkType& busType() {
    static const BusCodec codec;
    static const MadeUpLink type({"bus", "Bus", "link", {{"bus-24", 8, busType}}}, &codec);
    return type;
}

const LinkType& packetType() {
    static const MadeUpLink type({"packets", "Packets", "lane", {{"packets-24", 8, packetType}}}, nullptr);
    return type;
}

Project moduleOn(const LinkType& type) {
    const auto panel = std::make_shared<Panel>(*setUp("G070Y2-L01").panel);
    panel->link = {type.facts().mappings.front()};
    panel->defaults.clear();
    return startingProject(panel);
}

} // namespace

TEST(LinkTypes, AParallelBusNeedsOnlyItsSlots) {
    const Project project = moduleOn(busType());
    EXPECT_EQ(ratesOf(project.sent(), {33'000'000}).laneRate, 33'000'000);
    const Picture orange = pictureOfRows({800, 480, 8}, {{rgbPixel(255, 128, 1)}}, [](int) { return 0; });
    Frame seen;
    EXPECT_EQ(simulate(project, orange, {parseFault(project, "swap=R:B"), parseFault(project, "invert=G")}, seen),
              Framing::Intact);
    EXPECT_EQ(seen.at(5, 5), rgbPixel(1, 127, 255));
    for (const Pattern& pattern : patternsFor(targetOf(project)))
        EXPECT_EQ(usualChoice(pattern).picture().width, 800) << pattern.name;
}

TEST(LinkTypes, OneWithoutACodecIsCheckedAndSaysWhatItCannotDo) {
    const Project project = moduleOn(packetType());
    EXPECT_EQ(findingOf(project, "link.mapping").status, Status::Pass);
    EXPECT_EQ(ratesOf(project.sent(), {33'000'000}).laneRate, 330'000'000);
    EXPECT_TRUE(possibleFaults(project).empty());
    EXPECT_THAT(errorOf([&] { parseFault(project, "open=R"); }), HasSubstr("Packets are not modelled"));
    EXPECT_THAT(exportProject(project, exportFormatNamed("dts"), false).content, Not(HasSubstr("lvds")));
    for (const Pattern& pattern : patternsFor(targetOf(project)))
        EXPECT_EQ(usualChoice(pattern).picture().width, 800) << pattern.name;
}

} // namespace pb::test
