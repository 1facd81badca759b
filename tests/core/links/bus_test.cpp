#include "core/base/text.hpp"
#include "core/diagnosis/diagnosis.hpp"
#include "core/faults/faults.hpp"
#include "core/faults/simulation.hpp"
#include "core/links/reference_codec.hpp"
#include "core/model/defaults.hpp"
#include "core/patterns/pattern_groups.hpp"
#include "core/store/panel_file.hpp"
#include "tests/support/support.hpp"

#include <string>
#include <tuple>

namespace pb::test {
namespace {

/// A small one, so that whole frames are cheap.
Project busModule(const std::string& mapping) {
    return startingProject(parsePanel(R"(format = 1
id = "BUS"
display = { width = 96, height = 48, basis = "assumed" }
link = { type = "rgb", basis = "assumed", mapping = ")" +
                                          mapping + "\" }",
                                      "a panel"));
}

Pixel overBus(const Project& project, Pixel pixel, const std::string& fault) {
    Frame seen;
    simulate(project, pictureOfRows({96, 48, project.panel->bits()}, {{pixel}}, [](int) { return 0; }),
             {parseFault(project, fault)}, seen);
    return seen.at(5, 5);
}

} // namespace

TEST(Rgb, TheBitsLieAsInTheKernelsBusFormats) {
    // Documentation/userspace-api/media/v4l/subdev-formats.rst: red is highest, and blue starts at bit 0.
    for (const auto& [mapping, red, green, blue] : {std::tuple{"rgb888", 0xFF0000, 0x00FF00, 0x0000FF},
                                                    {"rgb666", 0x3F000, 0x00FC0, 0x0003F},
                                                    {"rgb565", 0xF800, 0x07E0, 0x001F}}) {
        const Project project = busModule(mapping);
        const auto busFor = [&](int channel) {
            const LinkWord word =
                encodePixel(project.sent(), maxCode(project.panel->bits()) << channelShift(channel), {});
            return word[1] << 16 | word[2] << 8 | word[3];
        };
        EXPECT_THAT((std::array{busFor(0), busFor(1), busFor(2)}), ElementsAre(red, green, blue));

        const Picture noise = choosePattern(targetOf(project), "noise").picture();
        Frame frame;
        frame.reshape(noise);
        for (int y = 0; y < frame.height; ++y)
            for (int x = 0; x < frame.width; ++x)
                frame.row(y)[x] = noise.at(x, y);
        LaneFrame fast, slow;
        encodeFrame(project.sent(), rasterOf(project.setup), noise, fast);
        referenceEncode(project.sent(), rasterOf(project.setup), frame, slow);
        EXPECT_TRUE(fast == slow) << mapping;
        for (const Pattern& pattern : patternsFor(targetOf(project)))
            EXPECT_EQ(usualChoice(pattern).picture().width, 96) << pattern.name;
    }
}

TEST(Rgb, MiswiredBitsArriveWhereTheWiresLead) {
    const Project project = busModule("rgb888");
    EXPECT_EQ(overBus(project, rgbPixel(0x80, 0x80, 1), "swap-bits=R6:R7"), rgbPixel(0x40, 0x80, 1));
    EXPECT_EQ(overBus(project, rgbPixel(0x80, 0x03, 0x10), "reverse-bits=RGB"), rgbPixel(0x01, 0xC0, 0x08));
    EXPECT_EQ(overBus(project, grayPixel(255), "low-aligned"), grayPixel(63));
    // Eighteen ones from D0 reach all of blue and green, and two bits of red.
    EXPECT_EQ(overBus(project, grayPixel(255), "mapping=rgb666"), rgbPixel(3, 255, 255));
    EXPECT_THAT(errorOf([&] { parseFault(project, "invert=R"); }), HasSubstr("no pairs"));
    EXPECT_THAT(errorOf([] { parseFault(busModule("rgb565"), "stuck=R0:1"); }), HasSubstr("not a fault"));
}

TEST(Rgb, AGrabbedFrameNamesItsWiringFault) {
    const Project project = busModule("rgb666");
    const Picture noise = choosePattern(targetOf(project), "noise").picture();
    Frame sent, seen;
    simulate(project, noise, {}, sent);
    for (const char* name : {"swap-bits=G3:G4", "reverse-bits=B", "mapping=rgb888", "stuck=R5:0"}) {
        simulate(project, noise, {parseFault(project, name)}, seen);
        EXPECT_EQ(diagnose(project, sent, seen).causes.at(0).faults.at(0).name(), name);
    }
}

} // namespace pb::test
