#include "ui/pages/power/power_page.hpp"

#include "ui/look/qt_text.hpp"
#include "ui/pages/page.hpp"
#include "ui/pages/power/capture_view.hpp"
#include "ui/pages/power/power_plot.hpp"

#include <QtWidgets>

namespace pb::ui {

namespace {

class PowerPage : public Page {
public:
    explicit PowerPage(Workbench& bench)
        : Page(bench, "Power sequence"), m_views(new Segments("Power view", {"Planned", "Captured"})),
          m_scale(new Segments("Time scale", {"Fit intervals", "True scale"})), m_plan(new QWidget),
          m_fields(new QWidget), m_capture(new CaptureView(bench, this)) {
        auto* plot = new PowerPlot(bench);
        m_scale->setToolTip("At true scale the wheel zooms and a drag pans");
        connect(m_scale, &Segments::chosen, plot, [plot](int index) { plot->setTrueScale(index == 1); });
        connect(m_views, &Segments::chosen, this, [this](int index) { showCapture(index == 1); });
        addTool(m_scale);
        addTool(m_views);
        forEditing(m_sideCard);

        QVBoxLayout* plan = column(m_plan);
        plan->addWidget(plot, 1);
        QHBoxLayout* supplies = row({});
        supplies->setSpacing(24);
        for (const Rule* rule : {&rules::supplyVoltage, &rules::supplyRipple, &rules::backlightCurrent})
            supplies->addWidget(forEditing(new SettingField(bench, *rule)), 1, Qt::AlignTop);
        plan->addLayout(supplies);
        QVBoxLayout* fields = column(m_fields, 0, 9);
        for (const Interval interval : intervals)
            fields->addWidget(new SettingField(bench, ruleOf(interval)));
        fields->addLayout(m_extras = column(nullptr, 0, 9));
        fields->addStretch();
        m_main->addWidget(m_plan, 1);
        m_main->addWidget(m_capture->main, 1);
        m_side->addWidget(m_fields, 1);
        m_side->addWidget(m_capture->side, 1);
        showCapture(project().setup.measurement != nullptr);
    }

    void showFinding(const Finding& finding) override {
        showCapture(finding.origin == Origin::Capture);
        if (finding.origin == Origin::Capture)
            m_capture->showFinding(finding);
        else
            Page::showFinding(finding);
    }

    bool takeFiles(const QStringList& files) override {
        if (!looksLikeCapture(toPath(files.front())))
            return false;
        showCapture(true);
        m_capture->load(files);
        return true;
    }

private:
    void showCapture(bool captured) {
        m_views->setCurrent(captured ? 1 : 0);
        for (QWidget* widget : std::initializer_list<QWidget*>{m_scale, m_plan, m_fields})
            widget->setVisible(!captured);
        m_capture->main->setVisible(captured);
        m_capture->side->setVisible(captured);
        m_capture->refresh();
    }

    void refresh() override {
        m_capture->refresh();
        if (std::exchange(m_signals, project().panel->extraSignals) == project().panel->extraSignals)
            return;
        clearLayout(m_extras);
        for (const ExtraSignal& signal : m_signals)
            for (const std::string& key : {signal.on.key(), signal.off.key()})
                m_extras->addWidget(new SettingField(m_bench, key));
    }

    Segments* m_views;
    Segments* m_scale;
    QWidget* m_plan;
    QWidget* m_fields;
    CaptureView* m_capture;
    QVBoxLayout* m_extras;
    std::vector<ExtraSignal> m_signals;
};

} // namespace

Page* makePowerPage(Workbench& bench) {
    return new PowerPage(bench);
}

} // namespace pb::ui
