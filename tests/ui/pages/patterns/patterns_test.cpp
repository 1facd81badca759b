#include "tests/ui/window_test.hpp"
#include "ui/widgets/image_view.hpp"

#include <QtWidgets>

#include <algorithm>

namespace pb::test {

TEST_F(Window, APatternShowsOneToOneAndIsSaved) {
    goToPage("Patterns");
    clickItem("Patterns", "Checkerboard");
    type("Pattern value 1", "1");
    clickButton("1:1");
    const QImage shown = find("Pattern")->grab().toImage();
    for (int x = 0; x < 200; ++x)
        ASSERT_EQ(shown.pixel(x, 50) ^ shown.pixel(x + 1, 50), 0xFFFFFFU) << x;
    answerWithFile(scratch("checker.png"));
    clickButton("Save…");
    EXPECT_EQ(readPngSamples(scratch("checker.png")).at(1919, 1079)[0], 255);
}

TEST_F(Window, AnImageOfAnotherSizeIsFittedOnlyOnRequest) {
    drop({fixture("images/plain.bmp")});
    EXPECT_THAT(textIn("Notices"), HasSubstr("the image is 4×2"));
    EXPECT_NE(bench->picture.current().pattern.name, "image");
    clickButton("Scale it to fit");
    EXPECT_EQ(find<ui::ImageView>("Pattern")->preview()->picture.at(900, 900), rgbPixel(200, 100, 50));
}

TEST_F(Window, FullScreenWarnsStepsAndPlays) {
    goToPage("Patterns");
    whenAsked([&](QWidget*) {
        EXPECT_THAT(textIn({}), HasSubstr("and the module 1920×1080"));
        clickItem("Playlist", "Vertical stripes");
        clickItem("Playlist", "Noise");
        type("Seconds", "1");
    });
    clickButton("Full screen…");
    QWidget* screen = find("Full screen");
    const QImage stripes = screen->grab().toImage();
    for (int x = 0; x < stripes.width() - 2; ++x)
        ASSERT_EQ(qRed(stripes.pixel(x, 3)), x % 2 == 0 ? 255 : 0) << x;
    QTest::keyClick(screen, Qt::Key_Up);
    EXPECT_EQ(bench->picture.current().text(), "vstripes:2");
    QTest::keyClick(screen, Qt::Key_Space);
    EXPECT_TRUE(QTest::qWaitFor([&] { return bench->picture.current().pattern.name == "noise"; }, 60'000));
    QTest::keyClick(screen, Qt::Key_Right);
    EXPECT_EQ(bench->picture.current().pattern.name, "vstripes");
    QTest::keyClick(screen, Qt::Key_Escape);
    EXPECT_THROW(find("Full screen"), std::runtime_error);
}

TEST(Program, FullScreenIsPixelForPixelAtFractionalScaling) {
    for (const char* factor : {"QT_SCALE_FACTOR=1.25", "QT_SCALE_FACTOR=1.5"}) {
        const Ran ran = run({"env", factor, program("ui-tests"),
                             "--gtest_filter=Window.FullScreenWarns*:Window.APatternShowsOneToOne*"});
        EXPECT_EQ(ran.status, 0) << factor << ran.out;
    }
}

} // namespace pb::test
