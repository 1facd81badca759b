#include "tests/ui/window_test.hpp"

#include <QClipboard>
#include <QGuiApplication>

namespace pb::test {
namespace {

TEST_F(Window, PastedPiecesOfABoardAddUpToEvidence) {
    pickModule("G101ICE");
    const auto state = [&](const char* step) {
        return find<QLabel>(QString("state of ") + step)->text().toStdString();
    };
    QGuiApplication::clipboard()->setText(
        "video_pll1 1 1 0 1039500000 0 0 50000\nmedia_disp2_pix 1 1 0 86625000 0 0 50000\n");
    press("Ctrl+V");
    EXPECT_EQ(state("Clock"), "broken");
    EXPECT_EQ(state("Backlight on"), "not seen");
    EXPECT_THAT(badge("Bench"), HasSubstr("broken"));
    QGuiApplication::clipboard()->setText("/sys/class/backlight/lcd/brightness:0");
    clickButton("Paste");
    EXPECT_EQ(state("Backlight on"), "broken");
    EXPECT_EQ(bench->document.project().evidence.size(), 1);
    drop({fixture("boards/sound.txt")});
    EXPECT_THAT(tableText("Planned, requested and delivered"),
                testing::ContainsRegex("Serial clock.*497.7 MHz.*497.7 MHz.*497.7 MHz"));
    EXPECT_THAT(find<QLabel>("Conclusion")->text().toStdString(), HasSubstr("Every step holds"));
    clickButton("Remove");
    EXPECT_EQ(state("Clock"), "broken");
}

TEST_F(Window, ABoardThatCannotBeReachedSaysWhy) {
    goToPage("Board");
    clickButton("Serial");
    type("Board address", QString::fromStdString(scratch("no-port")));
    EXPECT_THAT(textIn("Notices"), HasSubstr("cannot be opened as a serial port"));
    clickButton("Show it on the panel");
    EXPECT_TRUE(buttonNamed("Read the board")->isEnabled());
    EXPECT_TRUE(bench->document.project().evidence.empty());
}

} // namespace
} // namespace pb::test
