#include "ui/pages/lanes/lanes_page.hpp"

#include "core/links/lane_stream.hpp"
#include "core/links/link_rates.hpp"
#include "core/model/link_type.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/pages/lanes/bus_diagrams.hpp"
#include "ui/pages/lanes/lane_plot.hpp"
#include "ui/pages/lanes/link_diagrams.hpp"
#include "ui/pages/page.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/fact_list.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/picture_picker.hpp"

#include <QFileInfo>
#include <QSignalBlocker>
#include <QSpinBox>
#include <QStackedWidget>

#include <utility>

namespace pb::ui {
namespace {

class LanesPage : public Page {
public:
    explicit LanesPage(Workbench& bench)
        : Page(bench, "Lanes"), m_plot(new LanePlot(bench)),
          m_views(new Segments("View", {"Analyser", "Scope", "Colour table"})),
          m_zoom(new Segments("Zoom", {"Frame", "Line", "Pixels", "Bits"})), m_stack(new QStackedWidget),
          m_x(numberBox("Pixel x", 0, 0)), m_y(numberBox("Pixel y", 0, 0)), m_facts(new FactList),
          m_exactness(paragraph({}, Text::Small, "muted")), m_encode(bench.workers) {
        buildViews();
        buildSide();
        connect(m_plot, &LanePlot::cursorsMoved, this, &LanesPage::showPixel);
        connect(&bench.picture, &PictureChoice::changed, this, [this] {
            release();
            refreshIfShown();
        });
        connect(&bench, &Workbench::laneRequested, m_plot, &LanePlot::markLane);
        connect(&bench, &Workbench::pixelRequested, this, [this](QPoint pixel) {
            m_plot->goTo(pixel);
            showView(0);
            emit m_bench.pageRequested("lanes");
        });
    }

private:
    const LinkCodec* codec() const { return project().panel->link.type().codec(); }

    const LinkType& type() const { return project().panel->link.type(); }
    bool isBus() const { return type().facts().carrier == Carrier::Wires; }

    const LaneLook& look() const {
        static const LaneLook none;
        return codec() ? codec()->look() : none;
    }

    void buildViews() {
        m_stack->addWidget(m_plot);
        m_stack->addWidget(new Diagram(m_bench, "Link signals", [this](QSize) {
            if (!codec())
                return linkLoads(project());
            if (isBus())
                return setUpAndHold(project());
            if (look().clockSlots)
                return scopeTraces(project(), chosenColour());
            return look().startUp ? startUpOrder(*project().panel, *look().startUp) : Scene();
        }));
        m_stack->addWidget(new Diagram(m_bench, "Colour table", [this](QSize size) {
            return codec() ? colourTable(project(), chosenColour(), size) : Scene();
        }));
        m_zoom->setCurrent(-1);
        connect(m_views, &Segments::chosen, this, &LanesPage::showView);
        connect(m_plot, &Plot::viewMoved, this, [this] { m_zoom->setCurrent(-1); });
        connect(m_zoom, &Segments::chosen, this, [this](int index) {
            m_plot->zoomTo(static_cast<LanePlot::Zoom>(index));
            m_zoom->setCurrent(index);
        });
        addTool(m_zoom);
        addTool(m_views);
        m_main->addWidget(m_stack, 1);
        m_main->addWidget(m_exactness);
    }

    void buildSide() {
        addField(rules::linkMapping.key);
        addField("strap");
        m_side->addLayout(m_options = column(nullptr, 0, 9));
        QVBoxLayout* picture = column(m_picture = new QWidget, 0, 9);
        m_side->addWidget(m_picture);
        picture->addWidget(label("Picture", Text::Strong));
        picture->addWidget(new PicturePicker(m_bench, PicturePicker::Look::DropDown));
        picture->addLayout(row({label("Go to pixel", Text::Strong), nullptr, m_x, m_y}));
        for (QSpinBox* box : {m_x, m_y})
            connect(box, &QSpinBox::valueChanged, this, [this] { m_plot->goTo({m_x->value(), m_y->value()}); });
        m_side->addWidget(m_facts);
        m_side->addWidget(m_buttons = new QWidget);
        column(m_buttons, 0, 0)
            ->addLayout(
                row({button("Cursor B", "Show or hide a second cursor, to measure from cursor A",
                            [this] {
                                showView(0);
                                m_plot->toggleCursorB();
                            }),
                     button("Save lanes…", "Write this frame as VCD, $readmemh hex or binary", [this] { save(); })}));
        m_side->addStretch();
    }

    void hideEvent(QHideEvent* event) override {
        m_plot->markLane({});
        Page::hideEvent(event);
    }

    void showView(int index) {
        index = codec() ? index : 1;
        m_views->setCurrent(index);
        m_stack->setCurrentIndex(index);
        m_zoom->setVisible(index == 0);
    }

    /// The views and settings that this kind of link has.
    void showLinkType() {
        m_views->setVisible(codec() != nullptr);
        m_views->segment(1)->setVisible(look().clockSlots || look().startUp || isBus());
        m_views->segment(1)->setText(look().clockSlots ? "Scope" : isBus() ? "Clock edge" : "Start-up");
        if (!codec() || m_picture->isHidden() || (m_views->current() == 1 && m_views->segment(1)->isHidden()))
            showView(0);
        m_picture->setVisible(codec() != nullptr);
        m_buttons->setVisible(codec() != nullptr);
        m_title->setText(!codec() ? "Lanes and bandwidth" : isBus() ? "The bus" : "Lanes");
        m_exactness->setText(qs(codec() ? look().caveat : type().facts().unmodelled));
        m_exactness->setVisible(!m_exactness->text().isEmpty());
        clearLayout(m_options);
        for (const Setting& setting : type().settings(*m_shown))
            if (setting.topic == Topic::Link && setting.key != hotPlugKey)
                m_options->addWidget(new SettingField(m_bench, setting.key));
        for (const Need& need : type().facts().needs)
            if (need.rule->topic == Topic::Link)
                m_options->addWidget(new SettingField(m_bench, need.rule->key));
    }

    void refresh() override {
        const LinkFormat format = project().sent();
        const Raster raster = rasterOf(project().setup);
        if (std::exchange(m_shown, project().panel) != project().panel)
            showLinkType();
        if (!codec()) {
            release();
        } else if (const auto wanted = std::pair(format, raster); std::exchange(m_encoded, wanted) != wanted) {
            m_plot->setRecording(nullptr, "Encoding…");
            m_encode.start(
                "Encoding the frame",
                [this, format, raster, choice = m_bench.picture.current()](const Job& job) {
                    return
                        [this, recording = std::make_shared<const Recording>(format, raster, choice.picture(), job)] {
                            m_plot->setRecording(recording);
                        };
                },
                [this](const QString& message) { m_plot->setRecording(nullptr, message); });
        }
        showPixel();
    }

    void release() override {
        m_encode.stop();
        m_encoded.reset();
        m_plot->setRecording(nullptr);
    }

    /// Read back from the lanes, so it has the depth of the mapping.
    Pixel chosenColour() const {
        const Recording* recording = m_plot->recording();
        if (!recording)
            return 0;
        const auto [clock, link] = m_plot->place();
        return decodePixel(recording->format(), recording->word(link, clock));
    }

    FactList::Facts linkFigures() const {
        FactList::Facts facts;
        for (const auto& [title, value] : type().figures(project()))
            facts.push_back({qs(title), qs(value)});
        return facts;
    }

    void showPixel() {
        if (!codec()) {
            m_facts->show(linkFigures());
            return static_cast<Plot*>(m_stack->widget(1))->rebuild();
        }
        const Raster raster = rasterOf(project().setup);
        const LinkFormat format = project().sent();
        const LinkRates rates = ratesOf(format, project().achieved().clock);
        const QSignalBlocker quietX(m_x);
        const QSignalBlocker quietY(m_y);
        m_x->setMaximum(raster.h.total() - 1);
        m_y->setMaximum(raster.v.total() - 1);
        m_x->setValue(m_plot->pixel().x());
        m_y->setValue(m_plot->pixel().y());
        const bool ready = m_plot->recording() != nullptr;
        const bool active = raster.controlAt(m_x->value(), m_y->value()).de;
        const auto timeOf = [&](double clocks) {
            return rounded(roundTo(clocks / rates.linkClock.toDouble(), Picoseconds::resolution()), Dimension::Time);
        };
        const QString colour = active ? codesText(chosenColour()) : "blanking";
        FactList::Facts facts{
            {"R, G, B", ready ? colour : "…"},
            {"Sent on " + qs(format.linkNoun()), ready ? qs(format.linkName(m_plot->place().second)) : "…"},
            {"Time in frame", ready ? timeOf(static_cast<double>(m_plot->place().first)) : "…"},
            {"Lane rate", qs(rates.laneRateText())},
            {"Bit time", rounded(rates.bitTime(), Dimension::Time)}};
        if (const FactList::Facts own = linkFigures(); !own.empty()) {
            facts = {facts[0], facts[2]};
            facts.insert(facts.end(), own.begin(), own.end());
        }
        if (const auto distance = m_plot->cursorDistance())
            facts.insert(facts.end(),
                         {{"A to B", timeOf(*distance)}, {"In clocks", QString::number(*distance, 'f', 2)}});
        m_facts->show(facts);
        for (int i = 1; i < m_stack->count(); ++i)
            static_cast<Plot*>(m_stack->widget(i))->rebuild();
    }

    void save() {
        const QString file = askToSave(this, "Save the lanes of one frame", "lanes.vcd",
                                       "Value change dump (*.vcd);;$readmemh (*.hex);;Binary (*.bin)");
        if (file.isEmpty())
            return;
        m_bench.workers.keep(Workers::Stake::File, "Saving the lanes", this,
                             [this, file, snapshot = project(), choice = m_bench.picture.current()](const Job& job) {
                                 writeLaneStream(snapshot,
                                                 {.format = streamFormatNamed(QFileInfo(file).suffix().toStdString()),
                                                  .picture = [&](int frame) { return choice.picture(frame); }},
                                                 toPath(file), job);
                                 return [this, file] { m_bench.confirm("Saved " + file); };
                             });
    }

    LanePlot* m_plot;
    Segments* m_views;
    Segments* m_zoom;
    QStackedWidget* m_stack;
    QSpinBox* m_x;
    QSpinBox* m_y;
    FactList* m_facts;
    QLabel* m_exactness;
    QVBoxLayout* m_options = nullptr;
    QWidget* m_picture = nullptr;
    QWidget* m_buttons = nullptr;
    std::shared_ptr<const Panel> m_shown;
    std::optional<std::pair<LinkFormat, Raster>> m_encoded;
    JobSlot m_encode;
};

} // namespace

Page* makeLanesPage(Workbench& bench) {
    return new LanesPage(bench);
}

} // namespace pb::ui
