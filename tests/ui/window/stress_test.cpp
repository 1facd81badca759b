#include "core/capture/read/capture_file.hpp"
#include "core/checks/check.hpp"
#include "tests/ui/window_test.hpp"

#include <QtWidgets>

#include <algorithm>
#include <random>

namespace pb::test {

/// Nothing waits for a result here, so most jobs are overtaken or cancelled while they run.
TEST_F(Window, ThousandsOfRandomActsEndInFreshFindingsAndUndoToTheStart) {
    const Project start = bench->document.project();
    std::mt19937 random(8);
    const auto below = [&](qsizetype count) { return static_cast<int>(random() % count); };
    const auto key = [&](const QString& keys) { QTest::keySequence(window->windowHandle(), QKeySequence(keys)); };
    const auto anyVisible = [&](auto widgets) {
        widgets.removeIf([](const QWidget* widget) { return !widget->isVisible() || !widget->isEnabled(); });
        return widgets.isEmpty() ? nullptr : widgets[below(widgets.size())];
    };
    const QStringList entries{"0",         "1",     "44",   "2200", "-5 ms", "30 ms", "1 s",
                              "148.5 MHz", "60 Hz", "12 V", "1 %",  "",      "x",     "1e99"};
    // Whenever it is asked, it agrees to lose the plan; evidence is never part of that question.
    int asked = 0;
    bench->mayDiscard = [&](const QString&) { return ++asked > 0; };
    int unasked = 0;
    bool picking = false;
    std::string module = start.panel->id;
    bool planned = false;
    int askedBefore = 0;
    int step = 0;
    QObject::connect(&bench->document.history(), &QUndoStack::indexChanged, window.get(), [&](int index) {
        const Project& now = bench->document.project();
        const bool picked = index == step + 1 && picking && now.panel->id != module;
        unasked += picked && planned && asked == askedBefore ? 1 : 0;
        module = now.panel->id;
        planned = now.setup != restarted(now, now.panel).setup;
        askedBefore = asked;
        step = index;
    });
    int sent = 0;
    int kept = 0;
    const std::function<void()> acts[] = {
        [&] {
            if (below(12) > 0)
                return;
            bench->workers.keep(
                ui::Workers::Stake::Evidence, "Late", window.get(), [&, name = std::to_string(++sent)](const Job&) {
                    return [&, name] {
                        bench->document.deliver(
                            "Late",
                            [name](Project& project) {
                                addEvidence(project, {.name = name, .readings = {{{"link.swing", Rational(3, 10)}}}});
                            },
                            [&, name](const QString&) { kept += bench->document.project().piece(name) ? 1 : 0; });
                    };
                });
        },
        [&] { key(QString("Ctrl+%1").arg(below(3) ? 2 + below(2) : below(10))); },
        [&] { key(below(3) ? "Ctrl+Z" : "Ctrl+Y"); },
        [&] {
            if (QLineEdit* edit = anyVisible(window->findChildren<QLineEdit*>());
                edit && edit->parent()->inherits("pb::ui::SettingField")) {
                edit->selectAll();
                QTest::keyClicks(edit, entries[below(entries.size())]);
                QTest::keyClick(edit, Qt::Key_Return);
                QTest::keyClick(edit, Qt::Key_Escape);
                QTest::keyClick(edit, below(2) ? Qt::Key_Up : Qt::Key_PageDown);
            }
        },
        [&] {
            ui::Plot* plot = anyVisible(window->findChildren<ui::Plot*>());
            if (const auto from = plot ? plot->handlePosition(below(6)) : std::nullopt) {
                const QPoint to(below(plot->width()), below(plot->height()));
                QTest::mousePress(plot, Qt::LeftButton, {}, from->toPoint());
                QTest::qWait(0);
                QTest::mouseMove(plot, to);
                if (below(4) == 0)
                    QTest::keyClick(plot, Qt::Key_Escape);
                QTest::mouseRelease(plot, Qt::LeftButton, {}, to);
            }
        },
        [&] {
            if (QPushButton* fix = anyVisible(window->findChildren<QPushButton*>("Fix")))
                QTest::mouseClick(fix, Qt::LeftButton);
            else if (const auto job = bench->workers.oldestTitled(); job && !job->stake)
                job->stop.request_stop();
        },
        [&] {
            if (below(5) > 0)
                return;
            QTest::mouseClick(find(below(3) ? "Module" : "Source"), Qt::LeftButton);
            auto* list = QApplication::activePopupWidget()
                             ->findChildren<QListView*>(QRegularExpression("Modules|Sources"))
                             .front();
            QTest::mouseClick(list->viewport(), Qt::LeftButton, {},
                              list->visualRect(list->model()->index(below(8), 0)).center());
            picking = true;
            QTest::qWait(0);
            picking = false;
            window->activateWindow();
        }};
    int mostSteps = 0;
    for (int i = 0; i < 3000; ++i) {
        acts[below(std::size(acts))]();
        if (i % 8 == 0)
            QTest::qWait(0);
        mostSteps = std::max(mostSteps, bench->document.history().count());
    }
    settle();
    EXPECT_GT(mostSteps, 100);
    bench->document.history().disconnect(window.get());
    EXPECT_GT(asked, 5);
    EXPECT_EQ(unasked, 0);
    EXPECT_GT(sent, 10);
    EXPECT_EQ(kept, sent);
    EXPECT_TRUE(*bench->document.report() == check(bench->document.project()));
    window->centralWidget()->setFocus();
    for (int steps = bench->document.history().index(); steps > 0; --steps)
        key("Ctrl+Z");
    settle();
    EXPECT_TRUE(bench->document.project() == start);
    EXPECT_TRUE(*bench->document.report() == check(start));
}

TEST_F(Window, ClosingInTheMiddleOfSavingPicturesLeavesNoPartOfOne) {
    pickModule("m315");
    goToPage("Patterns");
    const std::string file = scratch("busy/picture.png", "the old picture");
    ui::JobSlot slow(bench->workers);
    std::atomic<bool> writing = false;
    slow.start("Saving", [&](const Job& job) -> ui::JobSlot::Finish {
        OutputFile output(file);
        output.write("half of a new one");
        for (writing = true;;)
            job.step(0.5);
    });
    ASSERT_TRUE(QTest::qWaitFor([&] { return writing.load(); }));
    QTest::keySequence(window->windowHandle(), QKeySequence("Ctrl+Q"));
    EXPECT_FALSE(window->isVisible());
    TearDown();
    EXPECT_EQ(contentOf(file), "the old picture");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch("busy")), {}), 1);
}

} // namespace pb::test
