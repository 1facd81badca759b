#include "ui/widgets/picture_picker.hpp"

#include "ui/look/qt_text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/layouts.hpp"

#include <QListWidget>
#include <QListWidgetItem>
#include <QSignalBlocker>
#include <QSpinBox>
#include <QVariant>

namespace pb::ui {

PicturePicker::PicturePicker(Workbench& bench, Look look) : m_bench(bench), m_valueLayout(column(nullptr, 0, 4)) {
    QVBoxLayout* layout = column(this, 0, 6);
    const auto choose = [this](const QVariant& data) {
        if (const std::string name = data.toString().toStdString(); name != m_bench.picture.current().pattern.name)
            m_bench.picture.choose(name);
    };
    QPushButton* open = button(look == Look::List ? "Use your own image…" : "Image…",
                               "Use a PNG, BMP or JPEG image as the picture", [this] {
                                   if (const QString file = askForImage(this, "Open an image"); !file.isEmpty())
                                       m_bench.picture.loadImage(file, false);
                               });
    if (look == Look::List) {
        m_list = new QListWidget;
        m_list->setObjectName("Patterns");
        m_list->setAccessibleName("Patterns");
        m_list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        connect(m_list, &QListWidget::currentItemChanged, this, [choose](QListWidgetItem* item) {
            if (item)
                choose(item->data(Qt::UserRole));
        });
        layout->addWidget(m_list, 1);
        layout->addLayout(m_valueLayout);
        layout->addWidget(open);
    } else {
        m_box = new ChoiceBox("Picture");
        connect(m_box, &QComboBox::activated, this, [this, choose] { choose(m_box->currentData()); });
        QHBoxLayout* top = row({m_box, open});
        top->setStretch(0, 1);
        layout->addLayout(top);
        layout->addLayout(m_valueLayout);
    }
    connect(&bench.picture, &PictureChoice::listChanged, this, &PicturePicker::fillList);
    connect(&bench.picture, &PictureChoice::changed, this, &PicturePicker::showChoice);
    fillList();
    showChoice();
}

void PicturePicker::fillList() {
    const QSignalBlocker quiet(m_list);
    if (m_list)
        m_list->clear();
    else
        m_box->clear();
    std::string group;
    for (const Pattern& pattern : m_bench.picture.patterns()) {
        if (m_box) {
            m_box->addItem(qs(pattern.title), qs(pattern.name));
            continue;
        }
        if (std::exchange(group, pattern.group) != pattern.group) {
            auto* heading = new QListWidgetItem(qs(group).toUpper(), m_list);
            heading->setFlags(Qt::NoItemFlags);
            heading->setFont(fontFor(Text::Small));
        }
        auto* item = new QListWidgetItem("  " + qs(pattern.title), m_list);
        item->setData(Qt::UserRole, qs(pattern.name));
        item->setToolTip(plainTip(qs(pattern.reveals)));
    }
}

void PicturePicker::showChoice() {
    const PatternChoice& choice = m_bench.picture.current();
    if (m_box)
        m_box->setCurrentIndex(m_box->findData(qs(choice.pattern.name)));
    for (int i = 0; m_list && i < m_list->count(); ++i)
        if (m_list->item(i)->data(Qt::UserRole) == qs(choice.pattern.name))
            m_list->setCurrentRow(i);

    while (m_values.size() < choice.values.size()) {
        const ValueRow value{new QWidget, label({}),
                             numberBox(QString("Pattern value %1").arg(m_values.size() + 1), 0, 0)};
        value.widget->setLayout(row({value.name, nullptr, value.box}));
        connect(value.box, &QSpinBox::valueChanged, this,
                [this, index = m_values.size()](int number) { m_bench.picture.setValue(index, number); });
        m_valueLayout->addWidget(value.widget);
        m_values.push_back(value);
    }
    for (std::size_t i = 0; i < m_values.size(); ++i) {
        const ValueRow& value = m_values[i];
        value.widget->setVisible(i < choice.values.size());
        if (i >= choice.values.size())
            continue;
        const PatternParameter& parameter = choice.pattern.parameters[i];
        const QSignalBlocker quiet(value.box);
        value.name->setText(
            QString("%1 (%2 – %3)").arg(qs(parameter.name)).arg(parameter.lowest).arg(parameter.highest));
        value.box->setAccessibleName(qs(parameter.name));
        value.box->setRange(parameter.lowest, parameter.highest);
        value.box->setValue(choice.values[i]);
    }
}

} // namespace pb::ui
