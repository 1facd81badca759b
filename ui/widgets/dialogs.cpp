
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/layouts.hpp"

#include <algorithm>

namespace pb::ui {

void addDialogButtons(QDialog& dialog, const QString& accept, const std::function<void()>& act) {
    QLabel* problem = paragraph({}, Text::Normal, "bad");
    QPushButton* confirm = button(
        accept, {},
        [&dialog, problem, act] {
            try {
                act();
                dialog.accept();
            } catch (const InputError& error) {
                problem->setText(qs(capitalised(error.what())));
            }
        },
        "primary");
    QHBoxLayout* buttons = row({problem, button("Cancel", {}, [&dialog] { dialog.reject(); }), confirm});
    buttons->setStretch(0, 1);
    static_cast<QBoxLayout*>(dialog.layout())->addLayout(buttons);
    confirm->setDefault(true);
}

void fitDialog(QDialog& dialog, int width) {
    dialog.ensurePolished();
    QLayout* layout = dialog.layout();
    const int wide = std::max(scaled(width), layout->totalMinimumSize().width());
    dialog.setMinimumSize(wide, layout->hasHeightForWidth() ? layout->totalHeightForWidth(wide)
                                                            : layout->totalSizeHint().height());
    dialog.resize(dialog.minimumSize());
}

} // namespace pb::ui
