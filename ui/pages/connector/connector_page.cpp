#include "ui/pages/connector/connector_page.hpp"

#include "core/links/lane_frame.hpp"
#include "core/model/link_type.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/pages/connector/compare_dialog.hpp"
#include "ui/pages/connector/connector_plot.hpp"
#include "ui/pages/page.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/table.hpp"

#include <QtWidgets>

#include <utility>

namespace pb::ui {

namespace {

class ConnectorPage : public Page {
public:
    explicit ConnectorPage(Workbench& bench)
        : Page(bench, "Connectors"), m_plot(new ConnectorPlot(bench)),
          m_pins(new Table("Pins", {"Pin", "Name", "Use"}, 2)), m_parts(paragraph({})), m_chosen(label({})),
          m_toLane(button("Show its lane", "See what this pair carries", [this] { showLane(); })),
          m_save(button("Save pin list…", "Save both connectors as CSV", [this] { save(); })) {
        addTool(button("Compare…", "Can another module go on this board?", [this] { showComparison(m_bench, this); }));
        addTool(m_save);
        m_parts->setTextInteractionFlags(Qt::TextSelectableByMouse);
        m_main->addWidget(m_plot, 1);
        m_main->addLayout(row({m_toLane, m_chosen, nullptr}));
        m_main->addWidget(m_parts);
        m_side->addWidget(m_pins, 1);
        connect(m_plot, &ConnectorPlot::pinClicked, this, [this](int pin) {
            if (pin == current())
                showLane();
            m_pins->setCurrentRow(pin);
        });
        connect(m_pins, &Table::currentRowChanged, this, &ConnectorPage::showChosen);
        connect(m_pins, &Table::activated, this, &ConnectorPage::showLane);
    }

private:
    int current() const { return m_pins->currentRow(); }

    void refresh() override {
        if (std::exchange(m_shown, project().panel) == project().panel)
            return;
        m_pins->setCurrentRow(-1);
        Table::Rows rows;
        m_rows = pinList(*m_shown);
        for (const PinRow& pin : m_rows)
            rows.push_back({{(pin.backlight ? "BL " : "") + QString::number(pin.number), qs(pin.name), qs(pin.use)}});
        m_pins->setRows(rows);
        QStringList lines;
        for (const auto& [name, connector] :
             {std::pair{"Signal", m_shown->connector}, {"Backlight", m_shown->backlight.connector}})
            if (!connector.pins.empty())
                lines << QString("%1 (%2): %3. Mates with: %4.")
                             .arg(name,
                                  connector.basis == Basis::Datasheet ? qs(referenceOf(connector.section))
                                                                      : qs(nameOf(connector.basis)),
                                  connector.part.empty() ? "part not given" : qs(connector.part),
                                  connector.mates.empty() ? "not given" : qs(connector.mates));
        if (!m_rows.empty())
            lines << "The pins are drawn in order of their numbers. Find pin 1 on the module itself.";
        m_parts->setText(lines.join('\n'));
        m_save->setEnabled(!m_rows.empty());
        showChosen();
    }

    void showChosen() {
        const PinRow* pin = current() >= 0 && current() < std::ssize(m_rows) ? &m_rows[current()] : nullptr;
        m_plot->select(current());
        m_toLane->setEnabled(pin && pin->link >= 0);
        m_toLane->setVisible(project().panel->link.type().facts().carrier == Carrier::Pairs);
        m_chosen->setText(pin ? QString("Pin %1, %2: %3").arg(pin->number).arg(qs(pin->name), qs(pin->use))
                              : "Click a pin.");
        setTone(m_chosen, pin ? "" : "muted");
    }

    void showLane() {
        if (!m_toLane->isEnabled() || m_toLane->isHidden())
            return;
        const PinRow& pin = m_rows.at(current());
        const Raster raster = rasterOf(project().setup);
        const int clock = raster.h.active * 21 / 32 / project().sent().links;
        emit m_bench.laneRequested(qs(pin.name.substr(0, pin.name.size() - 1)));
        emit m_bench.pixelRequested({raster.pixelAt(project().sent(), pin.link, clock), 0});
    }

    void save() {
        const QString file = askToSave(this, "Save the pin list", "pins.csv", "CSV (*.csv)");
        if (!file.isEmpty())
            m_bench.save(file, pinListCsv(*m_shown));
    }

    ConnectorPlot* m_plot;
    Table* m_pins;
    QLabel* m_parts;
    QLabel* m_chosen;
    QPushButton* m_toLane;
    QPushButton* m_save;
    std::shared_ptr<const Panel> m_shown;
    std::vector<PinRow> m_rows;
};

} // namespace

Page* makeConnectorPage(Workbench& bench) {
    return new ConnectorPage(bench);
}

} // namespace pb::ui
