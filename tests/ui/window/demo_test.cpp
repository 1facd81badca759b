#include "core/capture/read/capture_file.hpp"
#include "core/library/examples.hpp"
#include "tests/ui/window_test.hpp"
#include "ui/window/page_table.hpp"

#include <QtWidgets>

namespace pb::test {

namespace {

void openExample(int index) {
    QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_E);
    for (int i = 0; i < index; ++i)
        QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_Down);
    QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_Return);
}

} // namespace

TEST_F(Window, ThreeExamplesBreakALimitThatTheirFixMends) {
    int index = 0;
    for (const char* rule : {"power.data_to_backlight", "link.mapping", "timing.rate"}) {
        press("Alt+H");
        whenAsked([](QWidget* box) {
            QTest::mouseClick(static_cast<QMessageBox*>(box)->button(QMessageBox::Discard), Qt::LeftButton);
        });
        openExample(index++);
        settle();
        EXPECT_EQ(bench->document.report()->find(rule)->status, Status::Fail) << rule;
        EXPECT_THAT(textIn("Findings"), HasSubstr("fix below"));
        click(find("Fix"));
        if (window->pageName() == "faults") {
            EXPECT_THAT(textIn(""), HasSubstr("Every pixel arrives as it was sent."));
        }
        EXPECT_TRUE(bench->document.report()->passes()) << rule;
    }
}

TEST_F(Window, TheOtherExamplesShowTheWrongSupplyAndTheLanes) {
    press("Alt+H");
    openExample(4);
    settle();
    EXPECT_EQ(window->pageName(), "lanes");
    EXPECT_EQ(setup().timing.h.active, 3840);
    press("Alt+H");
    openExample(3);
    settle();
    EXPECT_THAT(tableText("Differences"), testing::ContainsRegex("12 V.*6 V"));
}

TEST_F(Window, PresentationEnlargesTheTextAndHidesTheFields) {
    const int normal = find("Verdict")->fontMetrics().height();
    press("F11");
    EXPECT_GT(find("Verdict")->fontMetrics().height(), normal);
    EXPECT_ANY_THROW(find("timing.clock"));
    press("F11");
    EXPECT_EQ(find("Verdict")->fontMetrics().height(), normal);
    type("timing.rate", "59 Hz");
    EXPECT_NEAR(setup().timing.frameRate().toDouble(), 59, 1e-3);
}

TEST_F(Window, TheTabKeyReachesEveryControlOfEveryPageByName) {
    for (const ui::PageKind& page : ui::pageKinds()) {
        press(qPrintable(page.shortcut));
        QSet<QWidget*> reached;
        for (int i = 0; i < 150; ++i) {
            QTest::keyClick(window->windowHandle(), Qt::Key_Tab);
            reached << window->focusWidget();
        }
        for (QWidget* widget : window->centralWidget()->findChildren<QWidget*>()) {
            const auto* button = qobject_cast<QAbstractButton*>(widget);
            if (!widget->isVisible() || !widget->isEnabled() || !(widget->focusPolicy() & Qt::TabFocus) ||
                widget->focusProxy() || (button && button->group()))
                continue;
            const std::string what =
                (window->pageName() + " " + widget->metaObject()->className() + " " + widget->objectName())
                    .toStdString();
            EXPECT_TRUE(reached.contains(widget)) << what;
            EXPECT_TRUE(!widget->accessibleName().isEmpty() || (button && !button->text().isEmpty())) << what;
        }
    }
}

TEST_F(Window, PagesFitASmallScreenAndScrollOnASmallerOne) {
    auto* area = find<QScrollArea>("Page area");
    for (const ui::PageKind& page : ui::pageKinds()) {
        press(qPrintable(page.shortcut));
        EXPECT_EQ(area->verticalScrollBar()->maximum() + area->horizontalScrollBar()->maximum(), 0)
            << page.name.toStdString();
    }
    window->resize(910, 480);
    settle();
    EXPECT_EQ(window->size(), QSize(910, 480));
    EXPECT_GT(area->horizontalScrollBar()->maximum(), 0);
}

TEST_F(Window, APresentationStepsThroughExamplesAndAsksOnlyAtTheEnd) {
    press("F11");
    press("Alt+H");
    openExample(0);
    settle();
    click(find("Fix"));
    const Project tried = bench->document.project();
    press("Alt+H");
    openExample(2);
    settle();
    EXPECT_GT(find<QListWidget>("Solutions")->count(), 0);
    press("Ctrl+Z");
    EXPECT_TRUE(bench->document.project() == tried);
    answer("Cancel");
    press("Ctrl+Q");
    EXPECT_TRUE(window->isVisible());
    press("F11");
}

TEST_F(Window, TheBenchExamplesTellTheirStoriesAndSayThatTheyAreMadeUp) {
    const auto next = [&](const char* page) {
        press("F8");
        EXPECT_EQ(window->pageName(), page);
        EXPECT_THAT(textIn("Findings"), HasSubstr("made-up"));
        return *bench->document.report();
    };
    press("Alt+H");
    openExample(4);
    settle();
    EXPECT_TRUE(next("tree").passes());
    EXPECT_EQ(setup().source->id, "imx8mp");
    // 497.7 MHz divided by 4.
    EXPECT_EQ(next("board").find("measured.timing.clock")->value, Rational(124'425'000));
    EXPECT_EQ(next("captures").find("measured.supply.absolute")->status, Status::Warn);
    next("faults");
    EXPECT_THAT(textIn("Photo diagnosis"), HasSubstr("Lanes O0 and O1 swapped"));
    press("F8");
    press("F8");
    EXPECT_THAT(textIn(""), HasSubstr("Sent and seen"));
}

TEST_F(Window, APresentationFitsEveryExampleOnASmallScreen) {
    press("F11");
    auto* area = find<QScrollArea>("Page area");
    for (const Example& example : readExamples()) {
        QWidget* const dialog = QApplication::activeModalWidget();
        QTest::keyClick((dialog ? dialog : window.get())->windowHandle(), Qt::Key_F8);
        settle();
        window->activateWindow();
        ASSERT_EQ(bench->story.toStdString(), example.story);
        EXPECT_EQ(area->verticalScrollBar()->maximum() + area->horizontalScrollBar()->maximum(), 0) << example.title;
        EXPECT_EQ(find<QListWidget>("Pages")->verticalScrollBar()->maximum(), 0);
        // A line's upper third is its margin.
        for (const QWidget* line : find("Story")->parentWidget()->findChildren<QWidget*>(Qt::FindDirectChildrenOnly))
            EXPECT_THAT(line->visibleRegion().boundingRect().height(),
                        testing::AnyOf(testing::Le(line->height() / 3), testing::Ge(line->height() - 4)))
                << example.title;
    }
    press("F11");
}

TEST_F(Window, F1OpensTheManualAtThePageInView) {
    for (const ui::PageKind& page : ui::pageKinds()) {
        window->activateWindow();
        settle();
        press(qPrintable(page.shortcut));
        press("F1");
        auto* text = find("Manual")->findChild<QTextBrowser*>();
        EXPECT_EQ(text->textCursor().block().text(), page.title);
        EXPECT_TRUE(text->viewport()->rect().contains(text->cursorRect())) << page.name.toStdString();
    }
}

TEST_F(Window, TheManualHasItsTasksWithPicturesThatFit) {
    press("Alt+H");
    QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_M);
    settle();
    auto* text = find("Manual")->findChild<QTextBrowser*>();
    clickItem("Chapters", "The panel is dark");
    EXPECT_THAT(text->toPlainText().toStdString(), HasSubstr("first broken step"));
    EXPECT_GT(
        text->document()->resource(QTextDocument::ImageResource, QUrl("../pictures/board.png")).value<QImage>().width(),
        300);
    EXPECT_EQ(text->horizontalScrollBar()->maximum(), 0);
    type("Find in this chapter", "look.sh");
    EXPECT_EQ(text->textCursor().selectedText(), "look.sh");
    clickButton("Back");
    EXPECT_EQ(find<QListWidget>("Chapters")->currentItem()->text(), "Contents");
}

} // namespace pb::test
