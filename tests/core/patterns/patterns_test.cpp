#include "core/links/kernels.hpp"
#include "core/links/lvds/lvds.hpp"
#include "core/links/vbyone/vbyone.hpp"
#include "core/patterns/patterns.hpp"
#include "tests/support/support.hpp"

#include <algorithm>
#include <set>

namespace pb::test {

namespace {

Picture patternOf(const char* id, const char* text, int frame = 0) {
    return choosePattern(targetOf(setUp(id)), text).picture(frame);
}

} // namespace

TEST(Patterns, EveryOneStaysInRangeAtAnySizeAndValue) {
    for (const PatternTarget& target :
         {PatternTarget{{16, 16, 6}, {.mapping = lvds::jeida18}}, PatternTarget{{333, 47, 8}, {lvds::vesa24, 4}},
          PatternTarget{{400, 90, 10}, {.mapping = vbyone::rgb30, .links = 16, .sections = 4}}}) {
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

} // namespace pb::test
