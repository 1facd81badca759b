#include "tests/ui/window_test.hpp"

#include "core/faults/simulation.hpp"
#include "core/pictures/image_file.hpp"
#include "ui/pages/lanes/lane_plot.hpp"
#include "ui/widgets/image_view.hpp"

#include <QtWidgets>

namespace pb::test {
namespace {

bool hasLabel(const ui::Plot* plot, const QString& text) {
    const auto& labels = plot->scene().labels;
    return std::any_of(labels.begin(), labels.end(), [&](const auto& label) { return label.text.contains(text); });
}

} // namespace

TEST_F(Window, TheAnalyserZoomsFromFrameToBitsAndMeasures) {
    goToPage("Lanes");
    choose("Picture", "Any colour");
    auto* plot = find<ui::LanePlot>("Lanes");
    clickButton("Frame");
    EXPECT_EQ(plot->scene().x, (ui::Span{0, 1100 * 1125}));
    EXPECT_FALSE(hasLabel(plot, "R7"));
    wheel(plot, plot->rect().center(), 36);
    EXPECT_TRUE(hasLabel(plot, "R7"));

    type("Pixel x", "7");
    type("Pixel y", "2");
    EXPECT_TRUE(hasLabel(plot, "x 7:  255, 128, 0"));
    EXPECT_EQ(plot->scene().rows.at(4).detail, "pins 1, 2");
    clickButton("Line");
    click(plot, plot->toPixel({2 * 1100 + 3 + 742.5, -5}).toPoint(), Qt::ShiftModifier);
    EXPECT_NEAR(plot->cursorDistance().value(), 742.5, 2);
    EXPECT_THAT(textIn({}), testing::ContainsRegex("A to B\n(9\\.9|10)[.0-9]* µs"));

    clickButton("Scope");
    EXPECT_TRUE(hasLabel(find<ui::Plot>("Link signals"), "0111111   1 pulse per clock, high 6/7"));
    clickButton("Colour table");
    EXPECT_TRUE(hasLabel(find<ui::Plot>("Colour table"), "3F"));
    pickModule("m315");
    clickButton("Start-up");
    EXPECT_TRUE(hasLabel(find<ui::Plot>("Link signals"), "Clock training"));
}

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

TEST_F(Window, FaultsCombineAndTheGalleryLeadsToThem) {
    goToPage("Faults");
    choose("Picture", "Gray");
    const auto seen = [&](int x) { return find<ui::ImageView>("Seen")->preview()->picture.at(x, 0); };
    EXPECT_EQ(seen(0), grayPixel(32));
    clickButton("Remove");
    EXPECT_EQ(seen(0), grayPixel(128));
    choose("Kind of fault", "Open lane");
    choose("Which fault", "Lane E3 open");
    clickButton("Add");
    choose("Kind of fault", "Stuck bit");
    choose("Which fault", "B0 stuck high");
    clickButton("Add");
    EXPECT_EQ(std::pair(seen(0), seen(1)), std::pair(rgbPixel(128, 128, 129), rgbPixel(0, 0, 1)));
    EXPECT_THAT(textIn("Fault list"), HasSubstr("pins 22, 23"));
    clickButton("Gallery");
    clickItem("Gallery", "Slots mirrored");
    EXPECT_THAT(textIn({}), HasSubstr("No picture: DE is lost"));
}

TEST_F(Window, ADroppedFrameIsDiagnosed) {
    goToPage("Faults");
    const Project& project = bench->document.project();
    Frame seen;
    simulate(project, bench->picture.current().picture(), {parseFault(project, "invert=E1")}, seen);
    writeImage(viewOf(seen), ImageFormat::Bmp, scratch("grab.bmp"));
    clickButton("Diagnose");
    drop({scratch("grab.bmp")});
    EXPECT_THAT(textIn("Diagnosis"), HasSubstr("Lane E1 inverted explains every pixel."));
    clickItem("Causes", "Lane E1 inverted");
    EXPECT_THAT(textIn("Fault list"), HasSubstr("exchange plus and minus of E1 (pins 15, 16)"));
}

} // namespace pb::test
