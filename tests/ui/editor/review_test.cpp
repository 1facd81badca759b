#include "core/base/places.hpp"
#include "core/store/panel_file.hpp"
#include "tests/support/sheet_writer.hpp"
#include "tests/ui/window_test.hpp"
#include "ui/editor/sheet_view.hpp"

#include <QLabel>
#include <QMessageBox>

namespace pb::test {

class Review : public Window {
protected:
    std::string stateOf(const QString& path) { return find<QLabel>(path + " state")->text().toStdString(); }
    std::string valueOf(const QString& name) { return find<QLineEdit>(name)->text().toStdString(); }
    ui::SheetView* view() { return find<ui::SheetView>("Datasheet"); }
    void key(Qt::Key code) {
        QTest::keyClick(find("Panel editor")->focusWidget(), code);
        settle();
    }
};

TEST_F(Review, EnterConfirmsWhatIsLitAndGoesOn) {
    drop({scratch("sheet.pdf", lvdsSheet().bytes())});
    EXPECT_EQ(view()->page(), 1);
    key(Qt::Key_Return);
    key(Qt::Key_Return);
    EXPECT_EQ(stateOf("display") + " " + stateOf("link"), "confirmed confirmed");
    EXPECT_EQ(find("Panel editor")->focusWidget(), find("supply.voltage.min"));
    EXPECT_EQ(view()->page(), 2);
    EXPECT_EQ(view()->lit().cells.size(), 3);
    for (int i = 0; i < 14; ++i)
        key(Qt::Key_Return);
    EXPECT_EQ(stateOf("power.vcc_fall"), "not found");
    clickButton("Save to my library");
    const Panel& panel = bench->document.panel();
    EXPECT_EQ(panel.id, "KW101WX-A07");
    EXPECT_EQ(panel.limit(rules::timingHtotal)->basis, Basis::Datasheet);
    EXPECT_EQ(panel.limit(rules::powerVccFall), nullptr);
}

TEST_F(Review, TheArrowsPassTheInterfaceAndEnterAfterEscapeKeepsTheDraft) {
    drop({scratch("sheet.pdf", lvdsSheet().bytes())});
    const QString mapping = find<QComboBox>("link.mapping")->currentText();
    key(Qt::Key_Down);
    key(Qt::Key_Down);
    EXPECT_EQ(find("Panel editor")->focusWidget(), find("supply.voltage.min"));
    EXPECT_EQ(find<QComboBox>("link.mapping")->currentText(), mapping);
    QTimer enter;
    enter.callOnTimeout([&] {
        if (auto* question = qobject_cast<QMessageBox*>(QApplication::activeModalWidget())) {
            enter.stop();
            QTest::keyClick(question, Qt::Key_Return);
        }
    });
    enter.start(5);
    key(Qt::Key_Escape);
    EXPECT_FALSE(enter.isActive());
    EXPECT_EQ(valueOf("supply.voltage.min"), "3.1 V");
    auto* mappings = find<QComboBox>("link.mapping");
    QTest::keyClick(mappings, Qt::Key_Space);
    QTest::keyClick(mappings->view(), Qt::Key_Home);
    ASSERT_EQ(mappings->view()->currentIndex().data().toString(), "LVDS, jeida-18");
    QTest::keyClick(mappings->view(), Qt::Key_Return);
    settle();
    EXPECT_THAT(tableText("Editor checks"), HasSubstr("The pin list has O3"));
}

TEST_F(Review, ADraftIsOfferedAgainAfterACrash) {
    drop({scratch("sheet.pdf", lvdsSheet().bytes())});
    QTest::keyClicks(find("power.vcc_fall.max"), "77");
    const auto kept = [] {
        const std::vector<Path> copies = filesIn(recoveryFolder(), ".draft");
        return copies.empty() ? "" : contentOf(toUtf8(copies.front()));
    };
    ASSERT_TRUE(QTest::qWaitFor([&] { return kept().find("max = 77") != std::string::npos; }, 60'000));
    const std::string left = kept();
    delete find("Panel editor");
    EXPECT_EQ(kept(), "");
    writeFile(recoveryFolder() / "crashed.draft", left);
    window->resume();
    settle();
    clickButton("Restore");
    EXPECT_EQ(valueOf("power.vcc_fall.max"), "77");
}

TEST_F(Review, AClickTakesACellAndADragTakesARow) {
    drop({scratch("sheet.pdf", lvdsSheet().bytes())});
    click(find("power.vcc_rise.min"));
    ASSERT_EQ(view()->page(), 5);
    // The table starts at 70 points; its columns of values are at 310 and 365.
    const auto cell = [&](double x, int row) {
        return view()->positionOf(x, 70 + SheetWriter::rowHeight * (row + 0.5));
    };
    click(find("power.vcc_fall.max"));
    click(find("Datasheet page"), cell(390, 6).toPoint());
    EXPECT_EQ(valueOf("power.vcc_fall.max"), "40 ms");
    EXPECT_EQ(stateOf("power.vcc_fall"), "to confirm");
    drag(find("Datasheet page"), cell(60, 1), cell(460, 1));
    EXPECT_EQ(valueOf("power.vcc_fall.min") + " " + valueOf("power.vcc_fall.max"), "0.5 ms 10 ms");
    QTest::keyClick(find("Panel editor")->focusWidget(), Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(valueOf("power.vcc_fall.min") + valueOf("power.vcc_fall.max"), "40 ms");
    click(find("supply.voltage.max"));
    while (view()->page() < 5)
        clickButton("›");
    click(find("Datasheet page"), cell(390, 6).toPoint());
    EXPECT_THAT(textIn("Review detail"), HasSubstr("That row is in ms"));
    EXPECT_EQ(valueOf("supply.voltage.max"), "3.5 V");
}

TEST_F(Review, TheOrderOfRailsIsShownAsTheFileHasIt) {
    drop({fixture("links/dsi.toml")});
    goToPage("Module");
    clickButton("Copy…");
    clickButton("Power");
    EXPECT_EQ(find<QComboBox>("signals.1.on.after")->currentText(), "AVDD");
    EXPECT_EQ(valueOf("signals.0.voltage.typ"), "5.5 V");
}

TEST_F(Review, ADraftWithGapsIsSavedAndOpenedAgain) {
    SheetWriter thin;
    thin.line("1. General description").table({170, 250}, {{"Item", "Specification"}, {"Resolution", "800 x 480"}});
    drop({scratch("thin.pdf", thin.bytes())});
    EXPECT_EQ(stateOf("link"), "not found");
    click(find("supply.voltage.typ"));
    QTest::keyClicks(find("supply.voltage.typ"), "3.3 V");
    answerWithFile(scratch("thin.toml"));
    clickButton("Save as a file…");
    clickButton("Cancel");
    drop({scratch("thin.toml")});
    EXPECT_EQ(valueOf("display.width") + " " + valueOf("supply.voltage.typ"), "800 3.3 V");
}

} // namespace pb::test
