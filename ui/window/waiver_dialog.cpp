#include "ui/window/waiver_dialog.hpp"

#include "core/checks/waivers.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/layouts.hpp"

#include <QtWidgets>

namespace pb::ui {

void askForWaiver(Workbench& bench, QWidget* parent, const Finding& finding) {
    auto* dialog = new QDialog(parent);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle("Waive: " + qs(finding.title()));
    QLineEdit* reason = textBox("Reason", qs(finding.waiver), "Who agreed, and why it is safe");
    QLabel* error =
        paragraph("The reason is kept in the project and printed in every export. It covers this rule at any value.",
                  Text::Normal, "muted");
    const auto store = [&bench, dialog, error, rule = finding.waiverKey()](const QString& text) {
        const QString problem =
            bench.document.edit(text.isEmpty() ? "Lift a waiver" : "Waive a limit",
                                [&](Project& project) { waive(project, rule, text.toStdString()); });
        error->setText(problem);
        setTone(error, "bad");
        if (problem.isEmpty())
            dialog->accept();
    };
    QPushButton* accept = button(
        "Waive", {}, [store, reason] { store(reason->text()); }, "primary");
    accept->setDefault(true);
    QPushButton* lift = button("Lift the waiver", {}, [store] { store({}); });
    QVBoxLayout* layout = column(dialog, 18, 12);
    layout->addWidget(paragraph(qs(finding.message())));
    layout->addWidget(reason);
    layout->addWidget(error);
    layout->addLayout(row({lift, nullptr, button("Cancel", {}, [dialog] { dialog->reject(); }), accept}));
    lift->setVisible(!finding.waiver.empty());
    fitDialog(*dialog, 520);
    dialog->open();
}

} // namespace pb::ui
