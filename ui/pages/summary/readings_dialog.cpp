#include "ui/pages/summary/readings_dialog.hpp"

#include "core/model/readings.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/layouts.hpp"
#include "ui/widgets/setting_field.hpp"

#include <QGridLayout>

namespace pb::ui {

void askForReadings(Workbench& bench, QWidget* parent, const std::string& key) {
    auto* dialog = new QDialog(parent);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle("What the board really does");
    QVBoxLayout* layout = column(dialog, 18, 12);
    layout->addWidget(paragraph("Enter only what you measured, or read from the board's registers. Each value is kept "
                                "at once, and Undo takes it back.",
                                Text::Normal, "muted"));
    auto* grid = new QGridLayout;
    grid->setHorizontalSpacing(14);
    layout->addLayout(grid);
    QLabel* problem = paragraph({}, Text::Normal, "bad");
    const std::vector<Setting> readings = essentialReadings(bench.document.panel());
    const int rows = static_cast<int>(readings.size() + 1) / 2;
    SettingField* before = nullptr;
    SettingField* first = nullptr;
    for (int i = 0; const Setting& reading : readings) {
        auto* field = new SettingField(bench, reading.key, SettingField::Look::Compact);
        grid->addWidget(label(qs(reading.title)), i % rows, i / rows * 2);
        grid->addWidget(field, i % rows, i / rows * 2 + 1);
        QObject::connect(field, &SettingField::entered, problem, &QLabel::setText);
        if (before)
            QObject::connect(before, &SettingField::confirmed, field, &SettingField::takeFocus);
        first = !first || reading.key == key ? field : first;
        before = field;
        ++i;
    }
    QHBoxLayout* last = row({problem, button(
                                          "Close", {}, [dialog] { dialog->accept(); }, "primary")});
    last->setStretch(0, 1);
    layout->addLayout(last);
    fitDialog(*dialog, 720);
    dialog->open();
    if (first)
        first->takeFocus();
}

} // namespace pb::ui
