#include "ui/pages/captures/channels_dialog.hpp"

#include "core/base/text.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/layouts.hpp"

#include <QtWidgets>

#include <algorithm>
#include <array>

namespace pb::ui {

std::optional<MeasureOptions> askForChannels(QWidget* parent, const Capture& capture, const MeasureOptions& present) {
    QDialog dialog(parent);
    dialog.setWindowTitle("Channels");
    auto* grid = new QGridLayout;
    int column = 0;
    for (const char* heading : {"Channel", "Probe factor", "Threshold", "Polarity"})
        grid->addWidget(label(heading, Text::Small, "muted"), 0, ++column);
    std::vector<std::function<void(MeasureOptions&)>> readers;
    for (std::size_t i = 0; i < roles.size(); ++i) {
        const ChannelUse& use = present.uses.at(i);
        const QString title = roleTitles.at(i);
        auto* channel = new ChoiceBox(title + " channel");
        channel->addItem("none");
        for (const std::string& name : capture.choices())
            channel->addItem(qs(name));
        channel->setCurrentIndex(std::max(channel->findText(qs(use.name)), 0));
        QLineEdit* factor = textBox(title + " probe factor", QString::number(use.factor));
        const bool isVcc = roles.at(i) == Role::Vcc;
        QLineEdit* threshold =
            textBox(title + " threshold",
                    isVcc           ? QString("%1 % : %2 %").arg(present.lowShare * 100).arg(present.highShare * 100)
                    : use.threshold ? QString("%1 V").arg(*use.threshold)
                                    : "",
                    "half the swing");
        auto* inverted = new QCheckBox("Inverted");
        inverted->setAccessibleName(title + " inverted");
        inverted->setChecked(use.inverted);
        column = 0;
        for (QWidget* cell :
             std::initializer_list<QWidget*>{label(title, Text::Strong), channel, factor, threshold, inverted})
            grid->addWidget(cell, static_cast<int>(i) + 1, column++);
        threshold->setVisible(roles.at(i) <= Role::Backlight);
        readers.emplace_back([=](MeasureOptions& options) {
            ChannelUse& chosen = options.uses.at(i);
            chosen = {channel->currentIndex() > 0 ? channel->currentText().toStdString() : "",
                      parseQuantity(factor->text().toStdString(), Dimension::Number).toDouble(), inverted->isChecked()};
            if (const auto parts = split(threshold->text().toStdString(), ':'); isVcc) {
                options.lowShare = parseQuantity(parts.front(), Dimension::Ratio).toDouble();
                options.highShare = parseQuantity(parts.back(), Dimension::Ratio).toDouble();
            } else if (!threshold->text().trimmed().isEmpty()) {
                chosen.threshold = parseQuantity(threshold->text().toStdString(), Dimension::Voltage).toDouble();
            }
        });
    }
    MeasureOptions result;
    pb::ui::column(&dialog, 18, 12)->addLayout(grid);
    addDialogButtons(dialog, "Measure", [&] {
        for (const auto& read : readers)
            read(result);
    });
    return dialog.exec() == QDialog::Accepted ? std::optional(result) : std::nullopt;
}

bool askToSettle(QWidget* parent, const AmbiguousCapture& question, ReadOptions& options) {
    constexpr std::array prompts{"The unit of its time column", "The time between two rows", "The unit of its values"};
    constexpr std::array examples{"s, ms, us or ns", "such as 2 us", "V, mV, or one step such as 0.8 mV"};
    QDialog dialog(parent);
    dialog.setWindowTitle("One thing is not in the file");
    QLineEdit* answer = textBox("Answer", {}, examples.at(question.open));
    QVBoxLayout* layout = column(&dialog, 18, 12);
    layout->addWidget(paragraph(qs(question.what())));
    layout->addLayout(row({label(prompts.at(question.open), Text::Strong), answer}));
    addDialogButtons(dialog, "Read it so", [&] { settle(options, question.open, answer->text().toStdString()); });
    fitDialog(dialog, 520);
    return dialog.exec() == QDialog::Accepted;
}

} // namespace pb::ui
