#include "ui/pages/power/power_page.hpp"

#include "ui/look/qt_text.hpp"
#include "ui/pages/page.hpp"
#include "ui/pages/power/power_plot.hpp"

#include <QtWidgets>

namespace pb::ui {

namespace {

class PowerPage : public Page {
public:
    explicit PowerPage(Workbench& bench)
        : Page(bench, "Power sequence, as planned"),
          m_scale(new Segments("Time scale", {"Fit intervals", "True scale"})) {
        auto* plot = new PowerPlot(bench);
        m_scale->setToolTip("At true scale the wheel zooms and a drag pans");
        connect(m_scale, &Segments::chosen, plot, [plot](int index) { plot->setTrueScale(index == 1); });

        addTool(m_scale);

        forEditing(m_sideCard);

        m_main->addWidget(plot, 1);
        QHBoxLayout* supplies = row({});
        supplies->setSpacing(24);
        for (const Rule* rule : {&rules::supplyVoltage, &rules::supplyRipple, &rules::backlightCurrent})
            supplies->addWidget(forEditing(new SettingField(bench, *rule)), 1, Qt::AlignTop);
        m_main->addLayout(supplies);

        for (const Interval interval : intervals)
            addField(ruleOf(interval).key);
        m_side->addLayout(m_extras = column(nullptr, 0, 9));
        m_side->addStretch();
    }

private:
    void refresh() override {
        std::vector<std::string> keys;
        for (const Setting& setting : settingsOf(*project().panel))
            if (setting.topic == Topic::Signal || setting.key == hotPlugKey || setting.key == hotPlugWaitKey)
                keys.push_back(setting.key);
        if (std::exchange(m_extraKeys, keys) == keys)
            return;
        clearLayout(m_extras);
        for (const std::string& key : keys)
            m_extras->addWidget(new SettingField(m_bench, key));
    }

    Segments* m_scale;

    QVBoxLayout* m_extras;
    std::vector<std::string> m_extraKeys;
};

} // namespace

Page* makePowerPage(Workbench& bench) {
    return new PowerPage(bench);
}

} // namespace pb::ui
