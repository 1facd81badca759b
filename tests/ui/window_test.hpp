#pragma once

#include "tests/support/support.hpp"
#include "ui/plots/plot.hpp"
#include "ui/window/main_window.hpp"

#include <QAbstractButton>
#include <QClipboard>
#include <QComboBox>
#include <QLineEdit>
#include <QListWidget>
#include <QTest>

namespace pb::test {

/// A window, worked with mouse and key events only.
class Window : public testing::Test {
protected:
    void SetUp() override;
    void TearDown() override;

    /// Waits until every job has delivered.
    void settle();
    const pb::Setup& setup() const { return bench->document.setup(); }
    double seconds(Interval interval) const { return setup().power[interval].si().toDouble(); }

    /// The visible widget with this object name.
    template <typename T = QWidget>
    T* find(const QString& name) {
        for (T* widget : window->findChildren<T*>(name))
            if (widget->isVisible())
                return widget;
        throw std::runtime_error("nothing visible is named " + name.toStdString());
    }

    QAbstractButton* buttonNamed(const QString& text);
    /// The texts of all visible labels in a widget.
    std::string textIn(const QString& name);
    /// How the findings' last line begins.
    std::string verdict();
    std::string badge(const QString& side);
    /// Clicks a button of the next message box.
    void answer(const QString& button);
    /// Every cell of a table, a row on each line.
    std::string tableText(const QString& name);

    void click(QWidget* widget, QPoint at = {}, Qt::KeyboardModifiers modifiers = {});
    void clickButton(const QString& text) { click(buttonNamed(text)); }
    void clickItem(const QString& list, const QString& text);
    void choose(const QString& box, const QString& text);
    void goToPage(const QString& title) { clickItem("Pages", title); }
    void pickModule(const QString& search);
    void press(const char* keys);
    void type(const QString& field, const QString& text);
    /// Presses, moves in steps, calls `held` and releases.
    void drag(QWidget* widget, QPointF from, QPointF to, Qt::KeyboardModifiers modifiers = {},
              const std::function<void()>& held = {});
    void dragHandle(ui::Plot* plot, int id, QPointF to, Qt::KeyboardModifiers modifiers = {},
                    const std::function<void()>& held = {});
    void wheel(QWidget* widget, QPoint at, int notches);
    void drop(const std::vector<std::string>& files);

    /// Acts on the next modal dialog, once it is up.
    void whenAsked(const std::function<void(QWidget*)>& answer);
    /// Types a path into the next file dialog.
    void answerWithFile(const std::string& path);

    std::unique_ptr<ui::Workbench> bench;
    std::unique_ptr<ui::MainWindow> window;
};

} // namespace pb::test
