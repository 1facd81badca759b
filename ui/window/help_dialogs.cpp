#include "ui/window/help_dialogs.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/log.hpp"
#include "core/base/places.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/layouts.hpp"

#include <QDialog>
#include <QFontDatabase>
#include <QPlainTextEdit>
#include <QTextCursor>

namespace pb::ui {
namespace {

void showDialog(QWidget* parent, const QString& title, std::initializer_list<QWidget*> content, QSize size) {
    auto* dialog = new QDialog(parent);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(title);
    QVBoxLayout* layout = column(dialog, 18, 12);
    for (QWidget* widget : content)
        layout->addWidget(widget);
    layout->addLayout(row({nullptr, button("Close", {}, [dialog] { dialog->close(); })}));
    fitDialog(*dialog, size.width());
    dialog->resize(dialog->width(), scaled(size.height()));
    dialog->show();
}

} // namespace

void showLog(QWidget* parent) {
    auto* text = new QPlainTextEdit;
    text->setReadOnly(true);
    text->setAccessibleName("Log");
    text->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    try {
        text->setPlainText(qs(readText(logFile(), 4 * limits::megabyte)));
    } catch (const InputError& error) {
        text->setPlainText(qs(error.what()));
    }
    text->moveCursor(QTextCursor::End);
    QLabel* place = paragraph(pathText(logFile()), Text::Small, "muted");
    place->setTextInteractionFlags(Qt::TextSelectableByMouse);
    showDialog(parent, "Log", {text, place}, {860, 480});
}

void showAbout(QWidget* parent) {
    showDialog(
        parent, "About PanelBench",
        {label("PanelBench " + qs(version()), Text::Title), paragraph("A workbench for bringing up LCD panels."),
         paragraph(
             "Its limits are transcribed from datasheets. Check them against your own copy before you power a module.",
             Text::Normal, "muted"),
         paragraph("Free software under the GNU General Public License, version 3 or later, with no warranty. Built "
                   "with Qt and QCustomPlot.",
                   Text::Normal, "muted")},
        {440, 220});
}

} // namespace pb::ui
