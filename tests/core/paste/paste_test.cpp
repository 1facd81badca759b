#include "core/base/text.hpp"
#include "core/imports/import.hpp"
#include "core/links/lvds/lvds.hpp"
#include "core/paste/readers.hpp"
#include "tests/support/spellings.hpp"
#include "tests/support/support.hpp"

namespace pb::test {
namespace {

const Timing dmt600{{40'000'000}, {800, 40, 128, 88}, {600, 1, 4, 23}};

ImportedTiming pasted(const std::string& text) {
    return parseImport(text, "t").timings.front();
}

} // namespace

TEST(Paste, EverySpellingGivesTheModeAlsoInsideAMail) {
    for (const auto& [kind, text] : spellings) {
        EXPECT_EQ(pasted(text).timing, dmt600) << kind;
        EXPECT_EQ(pasted(replaced("Hello,\nthe panel stays dark. This is what I have:\n\n" + text + "\nAny idea?\n",
                                  "\n", "\r\n"))
                      .timing,
                  dmt600)
            << kind;
    }
    EXPECT_EQ(pasted(spellings.at("Rockchip")).mapping, lvds::vesa24);
}

TEST(Paste, TheFormSettlesTheUnitAndTheSizeDoesNot) {
    const ImportedTiming slow = pasted("Modeline \"480x272\": 60 9000 480 482 523 525 272 274 284 286 0x48 0xa");
    EXPECT_EQ(slow.timing.clock.count, 9'000'000);
    EXPECT_FALSE(slow.timing.h.syncPositive || slow.timing.v.syncPositive);
    EXPECT_EQ(pasted("Modeline \"480x272\" 9 480 482 523 525 272 274 284 286").timing.clock.count, 9'000'000);
}

TEST(Paste, TheLiveModeGoesFirstAndAPanelBeforeAMonitor) {
    const std::string monitor = "crtc[30]: crtc-1\n\tactive=1\n\tmode: \"1920x1080\": 60 148500 1920 2008 2052 2200 "
                                "1080 1084 1089 1125 0x48 0x5\n";
    const std::string listed = "Modeline \"640x480\": 60 25175 640 656 752 800 480 490 492 525 0x40 0xa\n";
    EXPECT_EQ(pasted(listed + spellings.at("state")).timing, dmt600);
    EXPECT_EQ(pasted(monitor + spellings.at("state") +
                     "connector[40]: HDMI-A-1\n\tcrtc=crtc-1\nconnector[42]: LVDS-1\n\tcrtc=crtc-0\n")
                  .timing,
              dmt600);
}

TEST(Paste, WhatATreeSaysOfTheSignalIsKeptAndTheRestIsNamed) {
    const ImportedTiming imported =
        pasted("panel-timing { " + timingNode +
               " hsync-active = <0>; de-active = <0>; pixelclk-active = <1>; acme,skew = <3>; };");
    EXPECT_FALSE(imported.timing.h.syncPositive);
    EXPECT_TRUE(imported.deLow);
    EXPECT_EQ(imported.risingEdge, true);
    EXPECT_THAT(join(imported.notes), HasSubstr("acme,skew"));
}

} // namespace pb::test
