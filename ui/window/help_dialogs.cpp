#include "ui/window/help_dialogs.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/log.hpp"
#include "core/base/places.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/fact_list.hpp"
#include "ui/widgets/layouts.hpp"

#include <QDialog>
#include <QFontDatabase>
#include <QObject>
#include <QPlainTextEdit>
#include <QTextBrowser>
#include <QTextCursor>
#include <QTextDocument>
#include <QUrl>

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

void showManual(QWidget* parent) {
    auto* text = new QTextBrowser;
    text->setAccessibleName("Manual");
    text->setOpenExternalLinks(true);
    auto* chapters = new ChoiceBox("Chapter");
    for (const char* name : {"first-bring-up", "window", "rules", "captures", "command-line", "files", "installing"}) {
        const Path file = manualFolder() / (std::string(name) + ".md");
        try {
            chapters->addItem(qs(readText(file, limits::megabyte)).section('\n', 0, 0).remove('#').trimmed(),
                              QUrl::fromLocalFile(pathText(file)));
        } catch (const InputError& error) {
            text->setPlainText(qs(error.what()));
        }
    }
    const auto showChapter = [=] { text->setSource(chapters->currentData().toUrl(), QTextDocument::MarkdownResource); };
    QObject::connect(chapters, &QComboBox::activated, text, showChapter);
    if (chapters->count() > 0)
        showChapter();
    showDialog(parent, "Manual", {chapters, text}, {900, 620});
}

void showKeys(QWidget* parent) {
    auto* keys = new FactList;
    keys->show({{"Move an edge", "Drag its dot, or Tab to it and press the arrow keys"},
                {"Nudge a field", "Up and Down; Page Up and Page Down for ten steps"},
                {"Stay within the limit", "Hold Shift while dragging or nudging"},
                {"Give up a drag or an entry", "Esc"},
                {"Zoom and pan", "Wheel, + and −; drag, Page Up and Page Down; Home shows all"},
                {"Copy or save a plot", "Right click, or Ctrl+C"},
                {"Go to a finding's field", "Click the finding"},
                {"Pick a module", "Ctrl+K"},
                {"Present to others", "F11"},
                {"Change page", "Ctrl+H for Summary; the View menu has the others"}});
    showDialog(parent, "Keys and mouse", {keys}, {640, 0});
}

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
