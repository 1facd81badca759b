#include "tests/ui/window_test.hpp"
#include <QClipboard>

#include <QtWidgets>

namespace pb::test {

void Window::SetUp() {
    bench = std::make_unique<ui::Workbench>(library(), library().example());
    window = std::make_unique<ui::MainWindow>(*bench);
    window->showPage("timing");
    window->show();
    window->activateWindow();
    ASSERT_TRUE(QTest::qWaitForWindowActive(window.get()));
    settle();
}

void Window::TearDown() {
    window.reset();
    bench.reset();
}

void Window::settle() {
    do {
        QTest::qWait(2);
        // A layout asks for its parent's, and that may bring a scroll bar, which starts another.
        for (int turn = 0; turn < 6; ++turn)
            QCoreApplication::sendPostedEvents();
    } while (!bench->workers.idle());
}

QAbstractButton* Window::buttonNamed(const QString& text) {
    for (auto* button : window->findChildren<QAbstractButton*>())
        if (button->isVisible() && button->text() == text)
            return button;
    throw std::runtime_error("no button says " + text.toStdString());
}

std::string Window::textIn(const QString& name) {
    QStringList texts;
    for (const auto* label : (name.isEmpty() ? window.get() : find(name))->findChildren<QLabel*>())
        if (label->isVisible())
            texts << label->text();
    return texts.join('\n').toStdString();
}

std::string Window::verdict() {
    return find<QLabel>("Verdict")->text().section(QRegularExpression("[.:]"), 0, 0).toStdString();
}

std::string Window::badge(const QString& side) {
    return find<QAbstractButton>(side + " verdict")->text().toStdString();
}

void Window::answer(const QString& button) {
    whenAsked([button](QWidget* box) {
        for (auto* each : box->findChildren<QAbstractButton*>())
            if (each->text().remove('&').contains(QRegularExpression(button)))
                return QTest::mouseClick(each, Qt::LeftButton);
        ADD_FAILURE() << "no answer " << button.toStdString();
        box->close();
    });
}

void Window::click(QWidget* widget, QPoint at, Qt::KeyboardModifiers modifiers) {
    QTest::mouseClick(widget, Qt::LeftButton, modifiers, at);
    settle();
}

void Window::clickItem(const QString& list, const QString& text) {
    auto* view = find<QAbstractItemView>(list);
    const QModelIndex item =
        view->model()
            ->match(view->model()->index(0, 0), Qt::DisplayRole, text, 1, Qt::MatchContains | Qt::MatchCaseSensitive)
            .value(0);
    ASSERT_TRUE(item.isValid()) << text.toStdString();
    view->scrollTo(item);
    click(view->viewport(), view->visualRect(item).center());
}

void Window::choose(const QString& box, const QString& text) {
    auto* combo = find<QComboBox>(box);
    const int wanted = combo->findText(text);
    ASSERT_GE(wanted, 0) << text.toStdString();
    while (combo->currentIndex() != wanted)
        QTest::keyClick(combo, combo->currentIndex() < wanted ? Qt::Key_Down : Qt::Key_Up);
    settle();
}

void Window::pickModule(const QString& search) {
    click(find("Module"));
    auto* edit = QApplication::activePopupWidget()->findChild<QLineEdit*>();
    QTest::keyClicks(edit, search);
    QTest::keyClick(edit, Qt::Key_Return);
    settle();
    settle();
}

void Window::press(const char* keys) {
    window->activateWindow();
    ASSERT_TRUE(QTest::qWaitForWindowActive(window.get()));
    QTest::keySequence(window->windowHandle(), QKeySequence(keys));
    settle();
}

void Window::type(const QString& field, const QString& text) {
    auto* edit = qobject_cast<QLineEdit*>(find(field));
    edit = edit ? edit : find(field)->findChild<QLineEdit*>();
    click(edit);
    edit->setFocus();
    QTest::keyClick(edit, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(edit, text);
    QTest::keyClick(edit, Qt::Key_Return);
    settle();
}

void Window::drag(QWidget* widget, QPointF from, QPointF to, Qt::KeyboardModifiers modifiers,
                  const std::function<void()>& held) {
    const auto send = [&](QEvent::Type kind, QPointF at) {
        QMouseEvent event(kind, at, widget->mapToGlobal(at), kind == QEvent::MouseMove ? Qt::NoButton : Qt::LeftButton,
                          kind == QEvent::MouseButtonRelease ? Qt::NoButton : Qt::LeftButton, modifiers);
        QApplication::sendEvent(widget, &event);
        settle();
    };
    widget->setFocus();
    send(QEvent::MouseButtonPress, from);
    for (int step = 1; step <= 5; ++step)
        send(QEvent::MouseMove, from + (to - from) * step / 5);
    if (held)
        held();
    send(QEvent::MouseButtonRelease, to);
}

void Window::dragHandle(ui::Plot* plot, int id, QPointF to, Qt::KeyboardModifiers modifiers,
                        const std::function<void()>& held) {
    drag(plot, plot->handlePosition(id).value(), plot->toPixel(to), modifiers, held);
}

void Window::wheel(QWidget* widget, QPoint at, int notches) {
    QWheelEvent event(at, widget->mapToGlobal(at), {}, {0, 120 * notches}, {}, {}, Qt::NoScrollPhase, false);
    QApplication::sendEvent(widget, &event);
    settle();
}

void Window::drop(const std::vector<std::string>& files) {
    QList<QUrl> urls;
    for (const std::string& file : files)
        urls << QUrl::fromLocalFile(QString::fromStdString(file));
    QMimeData data;
    data.setUrls(urls);
    QDragEnterEvent enter({9, 9}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(window.get(), &enter);
    QDropEvent event({9, 9}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(window.get(), &event);
    settle();
    settle();
}

void Window::whenAsked(const std::function<void(QWidget*)>& answer) {
    auto* watch = new QTimer(window.get());
    QObject::connect(watch, &QTimer::timeout, [watch, answer] {
        if (QWidget* dialog = QApplication::activeModalWidget()) {
            watch->stop();
            answer(dialog);
        }
    });
    watch->start(5);
}

void Window::answerWithFile(const std::string& path) {
    whenAsked([path](QWidget* dialog) {
        auto* name = dialog->findChild<QLineEdit*>("fileNameEdit");
        // Pasted, because a dialog without the focus keeps every folder that it passes during typing selected.
        QGuiApplication::clipboard()->setText(QString::fromStdString(path));
        name->selectAll();
        QTest::keyClick(name, Qt::Key_V, Qt::ControlModifier);
        if (QWidget* completions = QApplication::activePopupWidget())
            completions->close();
        QTest::mouseClick(dialog->findChild<QDialogButtonBox*>()->buttons().front(), Qt::LeftButton);
    });
}

std::string Window::tableText(const QString& name) {
    QString text;
    const QAbstractItemModel* table = find<QAbstractItemView>(name)->model();
    for (int row = 0; row < table->rowCount(); ++row)
        for (int column = 0; column < table->columnCount(); ++column)
            text += table->index(row, column).data().toString() + (column + 1 < table->columnCount() ? " | " : "\n");
    return text.toStdString();
}

} // namespace pb::test
