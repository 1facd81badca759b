#include "core/base/text.hpp"
#include "core/links/kernels.hpp"
#include "core/links/link_types.hpp"
#include "core/links/lvds/lvds.hpp"
#include "core/links/recording.hpp"
#include "core/links/vbyone/vbyone.hpp"
#include "tests/support/support.hpp"

#include <rapidcheck.h>

#include <algorithm>
#include <bit>
#include <random>

namespace pb::test {
namespace {

Frame randomFrame(FrameShape shape, unsigned seed) {
    Frame frame;
    frame.reshape(shape);
    std::mt19937 random(seed);
    for (Pixel& pixel : frame.pixels)
        pixel = random() & grayPixel(maxCode(shape.bits));
    return frame;
}

int anyOf(int low, int high) {
    return *rc::gen::resize(100, rc::gen::inRange(low, high + 1));
}

std::pair<LinkFormat, Raster> anyLink() {
    LinkFormat format{.mapping = allMappings().at(anyOf(0, 6))};
    if (format.type() == lvds::type()) {
        format.links = 1 << anyOf(0, 2);
        format.mirror = anyOf(0, 1) == 1;
    } else {
        format.links = anyOf(0, 1) == 1 ? 1 << anyOf(0, 4) : anyOf(1, 16);
        format.sections = anyOf(1, 4);
        format.sections = format.links % format.sections == 0 ? format.sections : 1;
        format.byteMode = anyOf(format.mapping.depth == 8 ? 3 : 4, 5);
    }
    return {format,
            {{format.sections * anyOf(1, 333), anyOf(0, 9), anyOf(0, 9), anyOf(0, 9), anyOf(0, 1) == 1},
             {anyOf(1, 3), anyOf(0, 2), anyOf(0, 2), anyOf(0, 1), anyOf(0, 1) == 1},
             anyOf(0, 3) == 0}};
}

/// Sends each bit alone, and names the slot that it lands in.
std::vector<std::string> observedSlots(Mapping mapping) {
    const LinkFormat format{.mapping = mapping};
    std::vector<std::vector<std::string>> lanes(format.lanesPerLink(), std::vector<std::string>(7, "-"));
    const auto note = [&](const std::string& name, const LinkWord& word) {
        for (int i = 0; i < 7 * format.lanesPerLink(); ++i)
            if (word.at(i / 7) >> (6 - i % 7) & 1)
                lanes[i / 7][i % 7] = name;
    };
    for (int bit = 0; bit < mapping.depth; ++bit) {
        note(fmt::format("R{}", bit), encodePixel(format, rgbPixel(1 << bit, 0, 0), {}));
        note(fmt::format("G{}", bit), encodePixel(format, rgbPixel(0, 1 << bit, 0), {}));
        note(fmt::format("B{}", bit), encodePixel(format, rgbPixel(0, 0, 1 << bit), {}));
    }
    note("DE", encodePixel(format, 0, {.de = true}));
    note("HS", encodePixel(format, 0, {.hs = true}));
    note("VS", encodePixel(format, 0, {.vs = true}));
    std::vector<std::string> rows(lanes.size());
    std::transform(lanes.begin(), lanes.end(), rows.begin(), [](const auto& lane) { return join(lane, " "); });
    return rows;
}

} // namespace

// From the Linux binding display/lvds-data-mapping.yaml; vesa-24 is also §4.4.1 of M280HKJ-L30.
TEST(Codec, LvdsSlotsAreThoseOfTheBinding) {
    EXPECT_THAT(observedSlots(lvds::jeida18),
                ElementsAre("G0 R5 R4 R3 R2 R1 R0", "B1 B0 G5 G4 G3 G2 G1", "DE VS HS B5 B4 B3 B2"));
    EXPECT_THAT(observedSlots(lvds::vesa24), ElementsAre("G0 R5 R4 R3 R2 R1 R0", "B1 B0 G5 G4 G3 G2 G1",
                                                         "DE VS HS B5 B4 B3 B2", "- B7 B6 G7 G6 R7 R6"));
    EXPECT_THAT(observedSlots(lvds::jeida24), ElementsAre("G2 R7 R6 R5 R4 R3 R2", "B3 B2 G7 G6 G5 G4 G3",
                                                          "DE VS HS B7 B6 B5 B4", "- B1 B0 G1 G0 R1 R0"));
    EXPECT_THAT(observedSlots(lvds::vesa30),
                ElementsAre("G0 R5 R4 R3 R2 R1 R0", "B1 B0 G5 G4 G3 G2 G1", "DE VS HS B5 B4 B3 B2",
                            "- B7 B6 G7 G6 R7 R6", "- B9 B8 G9 G8 R9 R8"));
    EXPECT_THAT(observedSlots(lvds::jeida30),
                ElementsAre("G4 R9 R8 R7 R6 R5 R4", "B5 B4 G9 G8 G7 G6 G5", "DE VS HS B9 B8 B7 B6",
                            "- B3 B2 G3 G2 R3 R2", "- B1 B0 G1 G0 R1 R0"));
    EXPECT_EQ(encodePixel({.mapping = lvds::vesa24, .mirror = true}, rgbPixel(1, 0, 0), {.de = true}),
              (LinkWord{0b1000000, 0, 0b0000001, 0, 0}));
}

// M315DJJ-K30 §4.7 and §4.4.1.
TEST(Codec, VByOneBytesAndLanesAreThoseOfTheDatasheet) {
    const LinkFormat format{.mapping = vbyone::rgb30, .links = 8};
    EXPECT_EQ(encodePixel(format, rgbPixel(0b1000000001, 0b0000000110, 0b1111111111), {}),
              (LinkWord{0x80, 0x01, 0xFF, 0b01101100, 0}));
    const Raster raster{{3840, 176, 88, 296}, {2160, 8, 10, 72}};
    EXPECT_EQ(raster.placeOf(format, 3833 - 1), std::pair(0, 479));
    EXPECT_EQ(raster.placeOf(format, 16 - 1), std::pair(7, 1));
    EXPECT_EQ(raster.placeOf({.mapping = vbyone::rgb30, .links = 8, .sections = 2}, 1921), std::pair(5, 0));
}

TEST(Codec, VectorCodeEqualsTheReferenceOnEveryTarget) {
    for (const std::string& target : kernels::targets()) {
        kernels::useTarget(target);
        LaneFrame lanes;
        Frame decoded;
        EXPECT_TRUE(rc::check(target, [&] {
            const auto link = anyLink();
            const Frame frame =
                randomFrame({link.second.h.active, link.second.v.active, 2 * anyOf(3, 5)}, anyOf(0, 1 << 30));
            LaneFrame expected;
            referenceEncode(link.first, link.second, frame, expected);
            encodeFrame(link.first, link.second, viewOf(frame), lanes);
            RC_ASSERT(lanes == expected);

            Frame expectedFrame;
            referenceDecode(link.first, link.second, lanes, expectedFrame);
            RC_ASSERT(decodeFrame(link.first, link.second, lanes, decoded));
            RC_ASSERT(decoded == expectedFrame);
            RC_ASSERT(frame.bits != decoded.bits || decoded == frame);
        }));
    }
    kernels::useTarget("");
}

TEST(Codec, AFrameHasItsSyncPulsesWhereTheTimingSays) {
    Project project = setUp("M280HKJ-L30");
    const Frame frame = randomFrame({1920, 1080, 8}, 1);
    const Recording recording(project.sent(), rasterOf(project.setup), viewOf(frame));
    const auto control = [&](int clock, int line) {
        return decodeControl(project.sent(), recording.word(1, line * 1100 + clock));
    };
    EXPECT_EQ(control(959, 1079), (Control{true, false, false}));
    EXPECT_EQ(control(960, 0), Control{});
    EXPECT_EQ(control(1003, 1083), Control{});
    EXPECT_EQ(control(1004, 1084), (Control{false, true, true}));
    EXPECT_EQ(control(1025, 1088), (Control{false, true, true}));
    EXPECT_EQ(control(1026, 1089), Control{});
    EXPECT_EQ(recording.highClocks(&Control::de, 0, recording.clocks()), 960 * 1080);
    EXPECT_EQ(rasterOf(setUp("M260J3-L01").setup).controlAt(1920 + 48, 1203), Control{});
}

TEST(Codec, ARecordingSumsAnyRangeAsCountingWould) {
    EXPECT_TRUE(rc::check([] {
        const auto link = anyLink();
        const LinkFormat& format = link.first;
        const Frame frame = randomFrame({link.second.h.active, link.second.v.active, format.mapping.depth}, 5);
        const Recording recording(format, link.second, viewOf(frame));
        const int to = anyOf(0, static_cast<int>(recording.clocks()));
        const int from = anyOf(0, to);
        std::array<std::int64_t, 3> counted{};
        for (int clock = from; clock < to; ++clock) {
            for (int i = 0; i < format.bytesPerClock(); ++i)
                counted[0] += std::popcount(recording.word(0, clock).at(i));
            const auto [x, y] = recording.pixelAt(0, clock);
            counted[1] += link.second.controlAt(x, y).hs ? 1 : 0;
            counted[2] += link.second.controlAt(x, y).vs ? 1 : 0;
        }
        RC_ASSERT(counted[0] == recording.ones(0, from, to));
        RC_ASSERT(counted[1] == recording.highClocks(&Control::hs, from, to));
        RC_ASSERT(counted[2] == recording.highClocks(&Control::vs, from, to));
    }));
}

} // namespace pb::test
