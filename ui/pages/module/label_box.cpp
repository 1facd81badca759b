#include "ui/pages/module/label_box.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/library/label.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/layouts.hpp"

#include <QtWidgets>

namespace pb::ui {

QWidget* makeLabelBox(Workbench& bench, const std::function<void(const QString& id)>& named) {
    auto* box = new QWidget;
    QLineEdit* code = textBox("Serial code", {}, "Serial code from the label, then Enter");
    QLabel* result = paragraph({}, Text::Small);
    QVBoxLayout* layout = column(box, 0, 4);
    layout->addWidget(code);
    layout->addWidget(result);
    result->hide();
    QObject::connect(code, &QLineEdit::textEdited, result, &QWidget::hide);
    QObject::connect(code, &QLineEdit::returnPressed, box, [&bench, code, result, named] {
        try {
            const DecodedLabel decoded = decodeLabel(bench.library, code->text().toStdString(), presentYear());
            QStringList lines{decoded.namesModel ? qs(decoded.models.front()) : "This code does not name its module.",
                              "Made on " + qs(decoded.dateText())};
            for (const auto& [name, value] : decoded.fields)
                lines << qs(name) + ": " + qs(value);
            result->setText(lines.join('\n'));
            setTone(result, "");
            if (decoded.namesModel)
                named(qs(decoded.models.front()));
        } catch (const InputError& error) {
            result->setText(qs(capitalised(error.what())));
            setTone(result, "bad");
        }
        result->show();
    });
    return box;
}

} // namespace pb::ui
