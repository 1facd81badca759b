#include "tests/ui/window_test.hpp"
#include "ui/pages/lanes/lane_plot.hpp"
#include "ui/pages/power/power_plot.hpp"
#include "ui/widgets/image_view.hpp"

#include <QtWidgets>

#include <algorithm>

namespace pb::test {

struct BringUpCase {
    const char* search;
    const char* id;
    const char* verdict;
    const char* finding;
    const char* fix;
    QSize pixels;
    const char* lastWhitePixel;
    const char* laneLabel;
};

class BringUp : public Window, public testing::WithParamInterface<BringUpCase> {};

TEST_P(BringUp, FromPickingAModuleToReopeningItsProject) {
    const BringUpCase& expected = GetParam();
    pickModule("1920x1200");
    pickModule(expected.search);
    ASSERT_EQ(bench->document.panel().id, expected.id);

    goToPage("Power");
    auto* power = static_cast<ui::PowerPlot*>(find<ui::Plot>("Power sequence"));
    dragHandle(power, LightOn, {power->xFor(Interval::DataToBacklight, 0.120), 0.2}, {},
               [&] { EXPECT_EQ(verdict(), expected.verdict); });
    EXPECT_EQ(seconds(Interval::DataToBacklight), 0.120);
    EXPECT_THAT(textIn("Findings"), HasSubstr(expected.finding));
    clickButton(expected.fix);
    EXPECT_EQ(bench->document.report()->worst(), Status::Pass);
    type("power.off_time", "1,5 s");

    goToPage("Patterns");
    auto* view = find<ui::ImageView>("Pattern");
    ASSERT_EQ(view->preview()->levels.front().size(), expected.pixels);
    click(view, view->positionOf({expected.pixels.width() - 20, 100}).toPoint());
    for (int i = 0; i < 2; ++i)
        QTest::keyClick(view, Qt::Key_Right, Qt::ShiftModifier);
    EXPECT_THAT(find<QLabel>("Probe")->text().toStdString(), testing::EndsWith(expected.lastWhitePixel));
    clickButton("Show in Lanes");
    auto* lanes = find<ui::LanePlot>("Lanes");
    EXPECT_EQ(lanes->pixel(), view->probe());
    EXPECT_THAT(textIn({}), HasSubstr(expected.lastWhitePixel));
    const auto& labels = lanes->scene().labels;
    EXPECT_TRUE(
        std::any_of(labels.begin(), labels.end(), [&](const auto& label) { return label.text == expected.laneLabel; }));

    clickButton("Export…");
    answerWithFile(scratch("panel.dtso"));
    clickButton("Save…");
    const Ran compiled = run({"dtc", "-I", "dts", "-O", "dtb", "-o", scratch("panel.dtbo"), scratch("panel.dtso")});
    EXPECT_EQ(compiled.status, 0) << compiled.err;

    const pb::Setup saved = setup();
    answerWithFile(scratch("board"));
    press("Ctrl+S");
    EXPECT_FALSE(window->isWindowModified());
    press("Ctrl+N");
    EXPECT_NE(setup(), saved);
    answerWithFile(scratch("board.pbench"));
    press("Ctrl+O");
    EXPECT_EQ(setup(), saved);
    EXPECT_EQ(seconds(Interval::OffTime), 1.5);
}

INSTANTIATE_TEST_SUITE_P(Modules, BringUp,
                         testing::Values(BringUpCase{"m280",
                                                     "M280HKJ-L30",
                                                     "1 limit broken",
                                                     "T3 is 120 ms; §4.6 needs at least 200 ms",
                                                     "Set to 250 ms",
                                                     {1920, 1080},
                                                     "255, 255, 255",
                                                     "R7"},
                                         BringUpCase{"vbyone",
                                                     "M315DJJ-K30",
                                                     "Not proven, 1 warning",
                                                     "T5 is 120 ms; the assumed limit",
                                                     "Set to 600 ms",
                                                     {3840, 2160},
                                                     "1023, 1023, 1023",
                                                     "FC"}));

} // namespace pb::test
