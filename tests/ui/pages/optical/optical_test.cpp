#include "tests/ui/window_test.hpp"

#include <QGuiApplication>

#include <algorithm>

namespace pb::test {

TEST_F(Window, OpticalReadingsAreTypedPastedAndDropped) {
    goToPage("Optical");
    QGuiApplication::clipboard()->setText("280\n281,5\n282\n283\n300\n285\n286\n287\n200\n");
    press("Ctrl+V");
    clickItem("Steps", "Black");
    type("optical.black", "-1");
    EXPECT_THAT(textIn({}), HasSubstr("Black: -1 cd/m² is not possible"));
    type("optical.black", "0.1");
    goToPage("Timing");
    drop({scratch("colours.csv", "pattern,x,y\nred,0.64,0.33\n")});
    EXPECT_THAT(tableText("Optical findings"),
                testing::AllOf(testing::StartsWith("Fail | White variation is 66.667 %"),
                               HasSubstr("Pass | Contrast ratio CR is 3000"), HasSubstr("Pass | Red x")));
}

TEST_F(Window, EnterGoesOnToTheNextOpticalReading) {
    goToPage("Optical");
    type("optical.white.1", "280");
    QTest::keyClicks(window->focusWidget(), "281");
    QTest::keyClick(window->focusWidget(), Qt::Key_Return);
    EXPECT_EQ(bench->document.project().readings().value("optical.white.2"), Rational(281));
}

} // namespace pb::test
