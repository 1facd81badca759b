#include "ui/editor/limit_dialog.hpp"

#include "core/draft/editing.hpp"
#include "ui/editor/limit_row.hpp"
#include "ui/editor/panel_editor.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/layouts.hpp"

#include <QGridLayout>

namespace pb::ui {

void editLimit(Workbench& bench, QWidget* parent, const Rule& rule) {
    PanelDraft draft(bench.document.panel().definition);
    QDialog dialog(parent);
    dialog.setWindowTitle("The limit from your datasheet");
    QVBoxLayout* layout = column(&dialog, 18, 12);
    layout->addWidget(paragraph("Enter the values that your datasheet prints. They are saved in your own copy of " +
                                    qs(bench.document.panel().id) + " and from then on count as the maker's.",
                                Text::Normal, "muted"));
    auto* grid = new QGridLayout;
    layout->addLayout(grid);
    LimitRow::addHeadings(*grid);
    auto* limit = new LimitRow(*grid, draft, std::string(rule.key), qs(rule.title), rule.perLink);
    limit->confirm();
    addDialogButtons(dialog, "Save as the datasheet's", [&] {
        parseDraft(draft);
        saveAndPick(bench, draft);
    });
    limit->takeFocus();
    fitDialog(dialog, 820);
    dialog.exec();
}

} // namespace pb::ui
