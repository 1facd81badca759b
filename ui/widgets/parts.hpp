#pragma once

#include "ui/look/theme.hpp"

#include <QBoxLayout>
#include <QComboBox>
#include <QFrame>
#include <QLabel>
#include <QPushButton>

class QButtonGroup;
class QGridLayout;
class QDialog;
class QLineEdit;
class QListWidget;
class QScrollArea;
class QSpinBox;

/// The small pieces that pages are put together from.
namespace pb::ui {

/// Labels hold plain text, so nothing from a file is ever taken for markup.
QLabel* label(const QString& text, Text role = Text::Normal, const char* tone = "");
QLabel* paragraph(const QString& text, Text role = Text::Normal, const char* tone = "");

/// "", "muted", "good", "warn" or "bad".
void setTone(QWidget* widget, const char* tone);
const char* toneOf(std::optional<Status> status);

QPushButton* button(const QString& text, const QString& tip, std::function<void()> clicked, const char* role = "");
QSpinBox* numberBox(const QString& name, int lowest, int highest);
QLineEdit* textBox(const QString& name, const QString& text = {}, const QString& hint = {});
/// Ends a dialog's layout with Cancel and `accept`. If `act` throws InputError, that is shown and the dialog stays.
void addDialogButtons(QDialog& dialog, const QString& accept, const std::function<void()>& act);
/// Gives a dialog this width, and the height that its wrapped texts need there.
void fitDialog(QDialog& dialog, int width);

/// Widgets side by side; a null one is a stretch.
QHBoxLayout* row(std::initializer_list<QWidget*> widgets);
QVBoxLayout* column(QWidget* parent, int margin = 0, int spacing = 8);
QScrollArea* scrolling(QWidget* content);
/// Removes and deletes all that a layout holds.
void clearLayout(QLayout* layout);

/// Asks for a file, starting in the folder last used. Empty if the user cancels.
QString askToOpen(QWidget* parent, const QString& title, const QString& filter);
QStringList askToOpenMany(QWidget* parent, const QString& title, const QString& filter);
QString askToSave(QWidget* parent, const QString& title, const QString& name, const QString& filter);
QString askForFolder(QWidget* parent, const QString& title);

bool isImageName(const QString& file);
QString askForImage(QWidget* parent, const QString& title);

class Card : public QFrame {
public:
    Card();
    QVBoxLayout* body;
};

/// A choice among a few, all in view.
class Segments : public QFrame {
    Q_OBJECT

public:
    Segments(const QString& name, const QStringList& choices);
    int current() const;
    /// Without a signal.
    void setCurrent(int index);
    QAbstractButton* segment(int index) const;

signals:
    void chosen(int index);

private:
    QButtonGroup* m_group;
};

/// A drop-down list in the look of the theme. The wheel never changes it by accident.
class ChoiceBox : public QComboBox {
public:
    explicit ChoiceBox(const QString& name);
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
};

class StatusIcon : public QWidget {
public:
    explicit StatusIcon(Status status = Status::Unchecked);
    void setStatus(Status status);
    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Status m_status;
};

/// Names on the left, values on the right.
class FactList : public QWidget {
public:
    using Facts = std::vector<std::pair<QString, QString>>;

    FactList();
    void show(const Facts& facts);

private:
    QGridLayout* m_grid;
    std::vector<std::pair<QLabel*, QLabel*>> m_rows;
};

} // namespace pb::ui
