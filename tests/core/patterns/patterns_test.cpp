#include "tests/support/support.hpp"

#include "core/links/kernels.hpp"
#include "core/pictures/image_file.hpp"

#include <set>

namespace pb::test {
namespace {

Picture patternOf(const char* id, const char* text, int frame = 0) {
    return choosePattern(targetOf(setUp(id)), text).picture(frame);
}

} // namespace

TEST(Patterns, EveryOneStaysInRangeAtAnySizeAndValue) {
    for (const PatternTarget& target :
         {PatternTarget{{16, 16, 6}, {.mapping = Mapping::Jeida18}}, PatternTarget{{333, 47, 8}, {.links = 4}},
          PatternTarget{{400, 90, 10}, {.mapping = Mapping::VByOne30, .links = 16, .sections = 4}}}) {
        for (const Pattern& pattern : patternsFor(target)) {
            for (const auto end : {&PatternParameter::lowest, &PatternParameter::usual, &PatternParameter::highest}) {
                PatternChoice choice{pattern, {}};
                for (const PatternParameter& parameter : pattern.parameters)
                    choice.values.push_back(parameter.*end);
                Frame frame;
                render(choosePattern(target, choice.text()).picture(77), frame);
                const Pixel white = grayPixel(target.white());
                EXPECT_TRUE(std::all_of(frame.pixels.begin(), frame.pixels.end(), [&](Pixel p) {
                    return (p & ~white) == 0;
                })) << choice.text();
            }
        }
    }
}

TEST(Patterns, GeometryIsExactToThePixel) {
    const Pixel white = grayPixel(255);
    const Picture border = patternOf("M260J3-L01", "border");
    EXPECT_THAT((std::array{border.at(0, 600), border.at(1919, 600), border.at(900, 1199), border.at(1, 1),
                            border.at(1918, 1198)}),
                ElementsAre(white, white, white, 0, 0));
    const Picture checker = patternOf("M280HKJ-L30", "checker:1");
    EXPECT_THAT((std::array{checker.at(0, 0), checker.at(1, 0), checker.at(0, 1), checker.at(1, 1)}),
                ElementsAre(white, 0, 0, white));
    const Picture dots = patternOf("M280HKJ-L30", "flicker-dot:127");
    EXPECT_THAT((std::array{dots.at(0, 0), dots.at(1, 0), dots.at(0, 1)}),
                ElementsAre(rgbPixel(127, 0, 127), rgbPixel(0, 127, 0), rgbPixel(0, 127, 0)));
    EXPECT_EQ(patternOf("M280HKJ-L30", "moving-bar:4,8", 3).at(24, 5), white);
    EXPECT_NE(patternOf("M280HKJ-L30", "moving-bar:4,8", 3).at(28, 5), white);
    const Picture depth = patternOf("M315DJJ-K30", "depth-ramp:128");
    EXPECT_EQ(std::pair(depth.at(3839, 1000), depth.at(3839, 2000)), std::pair(grayPixel(255), grayPixel(252)));
    EXPECT_EQ(patternOf("M280HKJ-L30", "lane-id").at(1000, 3 * 135), grayPixel(192));
}

TEST(Patterns, TheToggleHasTheNineLevelsOfTheDatasheets) {
    const std::array levels{0, 31, 63, 95, 127, 159, 191, 223, 255};
    for (int i = 0; i < 9; ++i) {
        const std::string text = fmt::format("gtg:{},{},2", i, 8 - i);
        EXPECT_EQ(patternOf("M280HKJ-L30", text.c_str(), 1).at(0, 0), grayPixel(levels.at(i)));
        EXPECT_EQ(patternOf("M280HKJ-L30", text.c_str(), 2).at(0, 0), grayPixel(levels.at(8 - i)));
    }
}

TEST(Patterns, NoiseIsTheSameOnEveryTargetAndNewInEveryFrame) {
    std::set<Pixel> targets;
    for (const std::string& target : kernels::targets()) {
        kernels::useTarget(target);
        targets.insert(patternOf("M315DJJ-K30", "noise").at(3837, 9));
    }
    kernels::useTarget("");
    EXPECT_EQ(targets.size(), 1);
    std::set<Pixel> frames;
    for (int frame = 0; frame < 100; ++frame)
        frames.insert(patternOf("M315DJJ-K30", "noise", frame).at(0, 0));
    EXPECT_EQ(frames.size(), 100);
}

// The fixtures were written by ImageMagick.
TEST(Images, EveryUsualLayoutGivesTheSamePixels) {
    for (const char* name :
         {"palette.png", "interlaced.png", "alpha.png", "deep.png", "plain.bmp", "palette.bmp", "masked.bmp"}) {
        const auto image = readImage(fixture("images/") + name, {4, 2, 8}, false);
        EXPECT_EQ(image->at(3, 0), rgbPixel(0, 255, 10)) << name;
        EXPECT_EQ(image->at(3, 1), rgbPixel(200, 100, 50)) << name;
    }
    EXPECT_NEAR(channelOf(readImage(fixture("images/flat.jpg"), {4, 2, 8}, false)->at(1, 1), 0), 200, 2);
    EXPECT_EQ(channelOf(readImage(fixture("images/palette.png"), {4, 2, 10}, false)->at(3, 0), 1), 1023);
}

TEST(Images, AnotherSizeIsFittedOnlyOnRequest) {
    EXPECT_THROW(readImage(fixture("images/plain.bmp"), {40, 40, 8}, false), WrongImageSize);
    const auto fitted = readImage(fixture("images/plain.bmp"), {40, 40, 8}, true);
    EXPECT_THAT((std::array{fitted->at(5, 9), fitted->at(5, 10), fitted->at(39, 10)}),
                ElementsAre(0, rgbPixel(200, 100, 50), rgbPixel(0, 255, 10)));
}

TEST(Images, DamagedAndOversizedOnesAreRefused) {
    for (const char* name : {"interlaced.png", "plain.bmp", "flat.jpg"}) {
        const std::string bytes = contentOf(fixture("images/") + name);
        for (std::size_t length = 0; length + 28 < bytes.size(); length += 3)
            EXPECT_THAT(errorOf([&] {
                            readImage(scratch("cut", bytes.substr(0, length)), {4, 2, 8}, false);
                        }),
                        HasSubstr("cut: "))
                << name << length;
    }
    std::string huge = contentOf(fixture("images/plain.bmp"));
    huge[20] = huge[24] = 1;
    EXPECT_THAT(errorOf([&] { readImage(scratch("huge.bmp", huge), {4, 2, 8}, true); }), HasSubstr("too large"));
}

TEST(Images, WhatIsWrittenHoldsEveryCode) {
    for (const int bits : {8, 10}) {
        const PatternTarget target{{101, 150, bits}, {}};
        for (const char* name : {"noise", "card", "grid:7"}) {
            Frame frame;
            render(choosePattern(target, name).picture(), frame);
            writeImage(viewOf(frame), ImageFormat::Png, scratch("a.png"));
            const PngSamples png = readPngSamples(scratch("a.png"));
            for (std::size_t i = 0; i < png.samples.size(); ++i)
                ASSERT_EQ(png.samples[i], channelOf(frame.pixels[i / 3], static_cast<int>(i % 3))
                                              << (png.depth - bits));
            writeImage(viewOf(frame), ImageFormat::Bmp, scratch("a.bmp"));
            EXPECT_EQ(readImage(scratch("a.bmp"), {101, 150, 8}, false)->pixels,
                      readImage(scratch("a.png"), {101, 150, 8}, false)->pixels);
        }
    }
    writeImage(choosePattern({{16, 16, 8}, {}}, "colour:1,2,3").picture(), ImageFormat::Raw, scratch("a.raw"));
    EXPECT_EQ(contentOf(scratch("a.raw")).substr(1020), std::string("\3\2\1\0", 4));
    writeImage(choosePattern({{16, 16, 10}, {}}, "red").picture(), ImageFormat::Raw, scratch("a.raw"));
    EXPECT_EQ(contentOf(scratch("a.raw")).substr(1020), std::string("\0\0\xF0\x3F", 4));
}

} // namespace pb::test
