#include "ui/widgets/details_dialog.hpp"

#include "ui/look/qt_text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/layouts.hpp"

#include <QDate>
#include <QFormLayout>
#include <QPlainTextEdit>

namespace pb::ui {

void askForDetails(Workbench& bench, QWidget* parent) {
    QDialog dialog(parent);
    dialog.setWindowTitle("Details for the report");
    auto* form = new QFormLayout;
    column(&dialog, 18, 12)->addLayout(form);
    const Details before = bench.document.project().details;
    // A field that is not touched keeps its text, even one that an editor cannot hold.
    Details after = before;
    for (const DetailField& field : detailFields) {
        std::string& text = after.*field.text;
        if (field.text == &Details::notes) {
            auto* notes = new QPlainTextEdit(qs(text));
            notes->setAccessibleName(qs(field.title));
            notes->setTabChangesFocus(true);
            notes->setMaximumHeight(scaled(110));
            QObject::connect(notes, &QPlainTextEdit::textChanged, notes,
                             [&text, notes] { text = notes->toPlainText().toStdString(); });
            form->addRow(qs(field.title), notes);
            continue;
        }
        if (field.text == &Details::date && text.empty())
            text = QDate::currentDate().toString(Qt::ISODate).toStdString();
        QLineEdit* box = textBox(qs(field.title), qs(text));
        QObject::connect(box, &QLineEdit::textEdited, box,
                         [&text](const QString& typed) { text = typed.toStdString(); });
        form->addRow(qs(field.title), box);
    }
    addDialogButtons(dialog, "Keep", [&] {
        const QString error = bench.document.edit("Details", [&](Project& project) {
            for (const DetailField& field : detailFields)
                if (after.*field.text != before.*field.text)
                    setDetail(project, field, after.*field.text);
        });
        if (!error.isEmpty())
            throw InputError(error.toStdString());
    });
    fitDialog(dialog, 480);
    dialog.exec();
}

} // namespace pb::ui
