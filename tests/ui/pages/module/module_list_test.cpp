#include "tests/ui/window_test.hpp"

#include <QApplication>
#include <QListView>

namespace pb::test {

TEST_F(Window, ThePickerTakesAnySpellingButNoOtherRevision) {
    pickModule("auo g1o1evn01.0");
    EXPECT_EQ(bench->document.panel().id, "G101EVN010");
    pickModule("B101AW03 V.1");
    EXPECT_EQ(bench->document.panel().id, "G101EVN010");
    QWidget* picker = QApplication::activePopupWidget();
    ASSERT_TRUE(picker);
    EXPECT_EQ(picker->findChild<QListView*>("Modules")->model()->rowCount(), 1);
    EXPECT_TRUE(picker->findChild<QWidget*>("Resemblance")->isVisible());
    QTest::keyClick(picker->findChild<QLineEdit*>(), Qt::Key_Down);
    QTest::keyClick(picker->findChild<QLineEdit*>(), Qt::Key_Return);
    settle();
    settle();
    EXPECT_EQ(bench->document.panel().id, "B101AW03");
}

} // namespace pb::test
