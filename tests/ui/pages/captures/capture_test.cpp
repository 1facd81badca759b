#include "core/capture/read/capture_file.hpp"
#include "core/report/report_html.hpp"
#include "tests/support/board.hpp"
#include "tests/ui/window_test.hpp"
#include "ui/pages/captures/capture_plot.hpp"
#include "ui/plots/plot.hpp"

#include <QApplication>
#include <QTabBar>
#include <fmt/format.h>

namespace pb::test {

TEST_F(Window, ADroppedCaptureIsJudgedAndAFindingZoomsToIt) {
    Board board;
    board.cycles[0][2] = 0.120;
    drop({scratch("scope.csv", board.csv())});
    EXPECT_EQ(window->pageName(), "captures");
    EXPECT_THAT(textIn("Findings"), HasSubstr("Measured: T3 is 120 ms ±"));
    auto* plot = find<ui::Plot>("Capture");
    click(find("finding measured.power.data_to_backlight"));
    EXPECT_NEAR(plot->scene().x.middle(), 0.092, 0.001);
    const std::size_t traces = plot->scene().traces.size();
    click(buttonNamed("Show the plan"), {6, 9});
    EXPECT_EQ(plot->scene().traces.size(), traces + 6);
    whenAsked([](QWidget* dialog) {
        auto* factor = dialog->findChild<QLineEdit*>("Vcc probe factor");
        QTest::keyClicks(factor, "0");
        QTest::keyClick(factor, Qt::Key_Return);
    });
    clickButton("Channels…");
    EXPECT_THAT(tableText("Measured values"), HasSubstr("Supply stress | 120"));
    press("Ctrl+Z");
    EXPECT_EQ(verdict(), "1 limit broken");
    clickButton("Remove");
    clickButton("Try a synthetic one");
    EXPECT_EQ(verdict(), "3 limits broken");
}

TEST_F(Window, AnAmbiguousTimeBaseIsAskedFor) {
    std::string text = "Time,Vcc\n";
    for (const auto& row : Board{}.samples())
        text += fmt::format("{:.3f},{:.3f}\n", row[0] * 1000, row[1]);
    whenAsked([](QWidget* dialog) {
        QTest::keyClicks(dialog->findChild<QLineEdit*>("Answer"), "ms");
        QTest::keyClick(dialog, Qt::Key_Return);
    });
    drop({scratch("bare.csv", text)});
    EXPECT_NEAR(bench->document.report()->find("measured.power.vcc_fall")->value->toDouble(), 0.020, 0.0005);
}

TEST_F(Window, CapturesSaysWhatToProbeBeforeThereIsOne) {
    goToPage("Captures");
    // The sheet has Vcc on pins 28 to 30, and rates it at 13.5 V.
    EXPECT_THAT(textIn({}), testing::AllOf(HasSubstr("pin 28"), HasSubstr("2 V per division"), HasSubstr("13.5 V")));
}

TEST_F(Window, ACaptureHasCursorsAReadoutAndARoleBesideEachChannel) {
    drop({scratch("one.csv", Board{}.csv()), scratch("two.csv", Board{.volts = 11.5}.csv())});
    auto* tabs = find<QTabBar>("Captures");
    ASSERT_EQ(tabs->count(), 2);
    click(tabs, tabs->tabRect(0).center());
    auto* plot = find<ui::Plot>("Capture");
    const QPointF over = plot->toPixel({0.4, 0.5});
    QMouseEvent hover(QEvent::MouseMove, over, plot->mapToGlobal(over), Qt::NoButton, Qt::NoButton, {});
    QApplication::sendEvent(plot, &hover);
    EXPECT_NEAR(plot->scene().readout.lines.value(1).section(' ', 2, 2).toDouble(), 12, 0.15);

    click(buttonNamed("Cursors"), {6, 9});
    dragHandle(plot, ui::CapturePlot::CursorA, {0.1, 0.97});
    dragHandle(plot, ui::CapturePlot::CursorB, {0.35, 0.97});
    const auto& labels = plot->scene().labels;
    EXPECT_TRUE(std::any_of(labels.begin(), labels.end(), [](const auto& label) { return label.text == "Δ 250 ms"; }));

    QTest::keyClick(find("Role of CH3"), Qt::Key_End);
    settle();
    EXPECT_THAT(bench->document.project().piece("one.csv")->capture->notes, testing::Contains("Not used: CH3."));
    EXPECT_EQ(find<QComboBox>("Role of CH3")->currentText(), "Not used");
}

TEST_F(Window, AMovedEdgeChangesItsIntervalAndTheReportSaysSo) {
    Board board;
    board.cycles[0][2] = 0.120;
    drop({scratch("scope.csv", board.csv())});
    click(buttonNamed("Move edges"), {6, 9});
    dragHandle(find<ui::Plot>("Capture"), LightOn, {0.262, 0.2});
    const Report& report = *bench->document.report();
    const Finding* t3 = report.find("measured.power.data_to_backlight");
    EXPECT_NEAR(t3->value->toDouble(), 0.230, 0.002);
    EXPECT_EQ(t3->gap(), Gap::Doubt);
    EXPECT_THAT(reportHtml(bench->document.project(), report), HasSubstr("was moved by the user to 262"));
    press("Ctrl+Z");
    EXPECT_EQ(verdict(), "1 limit broken");
}

} // namespace pb::test
