#include "core/base/places.hpp"
#include "core/capture/read/capture_file.hpp"
#include "core/model/power_events.hpp"
#include "core/store/panel_file.hpp"
#include "tests/ui/window_test.hpp"

#include <QAbstractItemModel>
#include <QListView>

namespace pb::test {

TEST_F(Window, ADroppedDatasheetIsDraftedAssignedConfirmedAndSaved) {
    drop({fixture("sheets/laid-out.pdf")});
    EXPECT_THAT(tableText("Editor checks"), HasSubstr("Not found:"));
    clickButton("Timing");
    EXPECT_THAT(textIn("Panel editor"), HasSubstr("Clock frequency 50 65 80 MHz"));
    click(find("confirm timing.clock"));
    clickButton("Power");
    auto* fall = find<QComboBox>("power.vcc_fall row");
    EXPECT_EQ(fall->currentText(), "none");
    QTest::keyClick(fall, Qt::Key_End);
    settle();
    clickButton("Add a signal");
    clickButton("Save to my library");
    const Panel& panel = bench->document.panel();
    EXPECT_EQ(panel.id, "ZT104XGA01");
    EXPECT_EQ(panel.limit(rules::timingClock)->basis, Basis::Datasheet);
    EXPECT_EQ(panel.symbol(rules::powerVccFall), "T9");
    EXPECT_THAT(textIn("Findings"), HasSubstr("confirm"));
    goToPage("Power");
    auto* power = find<ui::Plot>("Power sequence");
    const QPointF edge = power->handlePosition(PowerEventCount).value();
    drag(power, edge, edge + QPointF(60, 0));
    EXPECT_GT(setup().value("signal.reset.on"), Rational(1, 100));
}

TEST_F(Window, TheEditorChecksWhileTypingAndACopyKeepsEverything) {
    goToPage("Module");
    clickButton("Copy…");
    clickButton("Timing");
    auto* typical = find<QLineEdit>("timing.vtotal.typ");
    QTest::keyClicks(typical, "0");
    settle();
    EXPECT_EQ(typical->property("tone"), "bad");
    clickButton("Save to my library");
    EXPECT_EQ(bench->document.panel().id, "M280HKJ-L30");
    QTest::keyClick(typical, Qt::Key_Backspace);
    clickButton("Save to my library");
    EXPECT_EQ(readPanelFile(userPanelFolder() / "M280HKJ-L30-copy.toml")->limits, setUp("M280HKJ-L30").panel->limits);
}

TEST_F(Window, AnAssumedLimitIsReplacedFromItsFinding) {
    pickModule("v390");
    goToPage("Power");
    type("power.data_to_backlight", "120 ms");
    whenAsked([](QWidget* dialog) {
        QTest::keyClicks(dialog->findChild<QLineEdit*>("power.data_to_backlight.min"), "450 ms");
        QTest::keyClick(dialog, Qt::Key_Return);
    });
    clickButton("My datasheet says…");
    EXPECT_EQ(verdict(), "1 limit broken");
    EXPECT_THAT(textIn("Findings"), HasSubstr("at least 450 ms"));
}

TEST_F(Window, ThePickerFiltersAndKeepsTheDatasheetModulesOnTop) {
    goToPage("Module");
    const QAbstractItemModel* list = find<QListView>("Modules")->model();
    EXPECT_EQ(list->index(4, 0).data().toString(), "V390HJ1-P02");
    choose("Interface", "V-by-One");
    EXPECT_EQ(list->rowCount(), 1);
    choose("Interface", "Link");
    choose("Maker", "Innolux");
    choose("Size", "up to 8″");
    ASSERT_EQ(list->rowCount(), 6);
    EXPECT_EQ(list->index(4, 0).data().toString(), "G070Y2-L01");
}

} // namespace pb::test
