#include "ui/pages/page.hpp"
#include "ui/plots/power_plot.hpp"

namespace pb::ui {
namespace {

class PowerPage : public Page {
public:
    explicit PowerPage(Workbench& bench) : Page(bench, "Power sequence") {
        auto* plot = new PowerPlot(bench);
        auto* scale = new Segments("Time scale", {"Fit intervals", "True scale"});
        scale->setToolTip("At true scale the wheel zooms and a drag pans");
        connect(scale, &Segments::chosen, plot, [plot](int index) { plot->setTrueScale(index == 1); });
        addTool(scale);
        m_main->addWidget(plot, 1);

        QHBoxLayout* supplies = row({});
        supplies->setSpacing(24);
        for (const char* key : {"supply.voltage", "supply.ripple", "backlight.current"})
            supplies->addWidget(new SettingField(bench, key), 1, Qt::AlignTop);
        m_main->addLayout(supplies);

        for (const Interval interval : intervals)
            addField(std::string(keyOf(interval)));
        m_side->addStretch();
    }
};

} // namespace

Page* makePowerPage(Workbench& bench) {
    return new PowerPage(bench);
}

} // namespace pb::ui
