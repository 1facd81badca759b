#include "ui/editor/editor_forms.hpp"

#include "core/draft/editing.hpp"
#include "core/links/link_types.hpp"
#include "core/model/power_events.hpp"
#include "ui/editor/limit_row.hpp"
#include "ui/editor/link_choices.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/plots/plot.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/layouts.hpp"

#include <QtWidgets>

#include <algorithm>
#include <array>

namespace pb::ui {

namespace {

const QString notKnown = QStringLiteral("not known");

/// The seven intervals in seven equal columns, with a stretch of running between power-on and power-off.
Scene sequenceSketch() {
    constexpr std::array<double, PowerEventCount> x{0, 1, 2, 3, 3.3, 4.3, 5.3, 6.3, 7.3};
    Scene scene{.x = {-0.02, 7.32}, .y = {-0.5, 3}};
    scene.traces = {
        {{{{-0.02, 2.1},
           {x[Rise10], 2.15},
           {x[Rise90], 2.75},
           {1.1, 2.8},
           {5.2, 2.8},
           {x[Fall90], 2.75},
           {x[Fall10], 2.15},
           {6.4, 2.1},
           {7.2, 2.1},
           {7.32, 2.17}}},
         theme().vcc},
        {{{{0, 1.15}, {x[DataOn], 1.15}, {x[DataOn], 1.8}, {x[DataOff], 1.8}, {x[DataOff], 1.15}, {7.3, 1.15}}},
         theme().data},
        {{{{0, 0.2}, {x[LightOn], 0.2}, {x[LightOn], 0.85}, {x[LightOff], 0.85}, {x[LightOff], 0.2}, {7.3, 0.2}}},
         theme().light}};
    for (const auto& [y, name] : {std::pair{2.55, "Vcc"}, {1.5, "Data"}, {0.55, "Backlight"}})
        scene.labels.push_back({{6.8, y}, name, theme().muted});
    for (const Interval interval : intervals)
        scene.arrows.push_back({{x.at(eventsOf(interval).from), x.at(eventsOf(interval).to)}, -0.3});
    for (const double at : x)
        scene.guides.push_back({{at, -0.5}, {at, 3}, theme().grid});
    return scene;
}

} // namespace

EditorForm::EditorForm(Workbench& bench, PanelDraft& draft, Tab tab)
    : m_bench(bench), m_draft(draft), m_layout(column(this, 0, 8)) {
    m_layout->setContentsMargins(0, 0, 8, 0);
    const auto isSupply = [](const Rule& rule) {
        return rule == rules::supplyInrush ||
               (rule.use == Rule::Planned && (rule.topic == Topic::Supply || rule.topic == Topic::Backlight));
    };
    if (tab == Module)
        addModule();
    else if (tab == Timing)
        addTiming();
    else if (tab == Power)
        addPower();
    else if (tab == Pins)
        addPins();
    else
        addLimits([&](const Rule& rule) {
            return tab == Bench ? rule.use != Rule::Planned && !isSupply(rule) : isSupply(rule);
        });
    m_layout->addStretch();
}

void EditorForm::markError(const std::string& errorPath) {
    for (QLineEdit* box : findChildren<QLineEdit*>())
        setTone(box, box->objectName() == qs(errorPath) ? "bad" : "");
    for (LimitRow* limit : findChildren<LimitRow*>())
        limit->markError(errorPath);
}

QLineEdit* EditorForm::textFor(const std::string& path, const QString& hint) {
    QLineEdit* box = textBox(qs(path), qs(m_draft.get(path)), hint);
    connect(box, &QLineEdit::textEdited, this, [this, path](const QString& text) {
        m_draft.set(path, text.trimmed().toStdString());
        emit edited();
    });
    return box;
}

QWidget* EditorForm::choiceFor(const std::string& path, const QStringList& choices) {
    auto* box = new ChoiceBox(qs(path));
    box->addItems(choices);
    if (const QString own = qs(m_draft.get(path)); !own.isEmpty() && !choices.contains(own, Qt::CaseInsensitive))
        box->addItem(own);
    box->setCurrentIndex(std::max(box->findText(qs(m_draft.get(path)), Qt::MatchFixedString), 0));
    connect(box, &QComboBox::textActivated, this, [this, path](const QString& text) {
        m_draft.set(path, text == notKnown ? "" : text.toStdString());
        m_draft.erase(path + "_basis");

        emit edited();
    });
    return box;
}

void EditorForm::addLine(const QString& title, std::initializer_list<QWidget*> widgets) {
    QLabel* name = label(title, Text::Normal, "muted");
    name->setFixedWidth(scaled(130));
    QHBoxLayout* line = row(widgets);
    line->insertWidget(0, name);
    m_layout->addLayout(line);
}

/// Where the values of a table come from, and the button that confirms them.
void EditorForm::addOrigin(const std::string& table) {
    QPushButton* confirm = button(
        "Confirm", "I have checked this against the datasheet",
        [this, table] {
            m_draft.set(table + ".basis", "datasheet");
            emit outdated();
        },
        "fix");
    addLine("Basis, section",
            {choiceFor(table + ".basis", {"assumed", "unconfirmed", "datasheet", "derived", "driver"}),
             textFor(table + ".section", "section"), confirm});
    confirm->setVisible(m_draft.get(table + ".basis") == "unconfirmed");
    if (const std::string quote = m_draft.get(table + ".quote"); !quote.empty())
        addLine({}, {paragraph(qs(quote), Text::Small, "muted")});
}

void EditorForm::addModule() {
    addLine("Model", {textFor("id", "model name")});
    addLine("Maker", {textFor("maker", "name"), label("device tree prefix", Text::Normal, "muted"),
                      textFor("vendor", "such as innolux")});
    addLine("Datasheet", {textFor("datasheet", "title and version")});
    m_layout->addWidget(label("Display", Text::Strong));
    addLine("Pixels", {textFor("display.width", "width"), label("×"), textFor("display.height", "height")});
    addLine("Active area", {textFor("display.active_width", "width, such as 217 mm"), label("×"),
                            textFor("display.active_height", "height")});
    addLine("Diagonal, inches", {textFor("display.diagonal", "such as 10.1")});
    addOrigin("display");
    m_layout->addWidget(label("Link", Text::Strong));
    addLine("Interface", {linkChoices(m_draft, [this] { emit outdated(); })});
    if (const LinkType* type = linkTypeNamed(m_draft.get("link.type")))
        addLinkKeys(type->facts());
    addOrigin("link");
    addLine("Backlight", {choiceFor("backlight.kind", {"unknown", "none", "led", "ccfl"}),
                          label("strings or lamps", Text::Normal, "muted"), textFor("backlight.count", "count")});
}

void EditorForm::addLinkKeys(const LinkFacts& link) {
    const auto has = [&](const char* key) {
        return std::find(link.ownKeys.begin(), link.ownKeys.end(), key) != link.ownKeys.end();
    };
    if (has("sync_bits"))
        addLine("HS and VS bits", {choiceFor("link.sync_bits", {"ignored", "low"}), nullptr});
    if (has("strap"))
        addLine("Mapping strap",
                {textFor("link.strap.name", "pin name, if any"), textFor("link.strap.high", "mapping when high"),
                 textFor("link.strap.low", "mapping when low")});
    for (const Need& need : link.needs) {
        QStringList choices{notKnown};
        for (const std::string& choice : need.choices)
            choices << qs(choice);
        addLine(qs(need.rule->title),
                {choiceFor("link." + std::string(need.fileKey), choices << "any"),
                 label(need.latches ? "the edge on which the module reads" : "", Text::Normal, "muted"), nullptr});
    }
}

void EditorForm::addLimit(const std::string& path, const QString& title, bool perLink) {
    if (!m_grid) {
        m_layout->addLayout(m_grid = new QGridLayout);
        LimitRow::addHeadings(*m_grid);
    }
    connect(new LimitRow(*m_grid, m_draft, path, title, perLink), &LimitRow::edited, this, &EditorForm::edited);
}

void EditorForm::addLimits(const std::function<bool(const Rule&)>& wanted) {
    std::vector<RuleRef> all = allRules();
    if (const LinkType* type = linkTypeNamed(m_draft.get("link.type")))
        all.insert(all.end(), type->facts().rules.begin(), type->facts().rules.end());
    for (const RuleRef& rule : all) {
        if (!rule->hasOwnLimit() || !wanted(*rule))
            continue;
        const std::string key(rule->key);
        if (!rule->severalBands)
            addLimit(key, qs(rule->title), rule->perLink);
        for (std::size_t band = 0; rule->severalBands && band < std::max<std::size_t>(m_draft.count(key), 2); ++band)
            addLimit(key + "." + std::to_string(band), band == 0 ? qs(rule->title) : "  or");
    }
}

void EditorForm::addTiming() {
    addLimits([](const Rule& rule) {
        return rule.use == Rule::Planned && (rule.topic == Topic::Timing || rule.topic == Topic::Link);
    });
}

void EditorForm::addPower() {
    addAssignment();
    addLimits([](const Rule& rule) { return rule.topic == Topic::Power; });
    addSignals();
}

/// Under each arrow of the diagram stands the row of the sheet that it means. Choosing another exchanges the two.
void EditorForm::addAssignment() {
    auto* diagram = new Diagram(m_bench, "Interval diagram", [](QSize) { return sequenceSketch(); });
    diagram->setFixedHeight(scaled(104));
    diagram->setFocusPolicy(Qt::NoFocus);
    m_layout->addWidget(diagram);
    std::vector<std::string> paths;
    paths.reserve(intervals.size() + m_draft.count("unassigned"));
    for (const Interval interval : intervals)
        paths.emplace_back(ruleOf(interval).key);
    for (std::size_t i = 0; i < m_draft.count("unassigned"); ++i)
        paths.push_back("unassigned." + std::to_string(i));
    auto* choices = new QHBoxLayout;
    choices->setSpacing(4);
    for (std::size_t own = 0; own < intervals.size(); ++own) {
        auto* box = new ChoiceBox(qs(paths[own]) + " row");
        box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        box->setToolTip(plainTip("Which row of the sheet runs " + qs(ruleOf(intervals.at(own)).events)));
        box->addItem("none", qs("unassigned." + std::to_string(m_draft.count("unassigned"))));
        for (const std::string& path : paths)
            if (const LimitText text = m_draft.limit(path); !text.empty())
                box->addItem(qs(text.symbol.empty() ? text.min + " … " + text.max : text.symbol), qs(path));
        box->view()->setMinimumWidth(scaled(200));
        box->setCurrentIndex(std::max(box->findData(qs(paths[own])), 0));
        connect(box, &QComboBox::activated, this, [this, box, path = paths[own]] {
            if (box->currentIndex() > 0 || !m_draft.limit(path).empty())
                exchangeLimits(m_draft, path, box->currentData().toString().toStdString());
            emit outdated();
        });
        if (own == 3)
            choices->addStretch(3);
        choices->addWidget(box, 10);
    }
    m_layout->addLayout(choices);
}

void EditorForm::addSignals() {
    QStringList events{"vcc", "data", "backlight"};
    for (std::size_t i = 0; i < m_draft.count("signals"); ++i) {
        const std::string path = "signals." + std::to_string(i);
        addLine("Extra signal",
                {textFor(path + ".name", "name"), label("on after"), choiceFor(path + ".on.after", events),
                 label("off before"), choiceFor(path + ".off.before", events), button("Remove", {}, [this, path] {
                     m_draft.erase(path);
                     emit outdated();
                 })});
        m_grid = nullptr;
        addLimit(path + ".on", "On; negative is earlier");
        addLimit(path + ".off", "Off; negative is later");
        addLimit(path + ".voltage", "Voltage, of a rail");
        addLimit(path + ".to_data", "From on to data");
        events << qs(m_draft.get(path + ".name"));
    }
    m_layout->addLayout(
        row({button("Add a signal", "A second rail, a reset or PWM, which then appears on the Power page",
                    [this] {
                        const std::size_t count = m_draft.count("signals");
                        const std::string path = "signals." + std::to_string(count);
                        m_draft.set(path + ".name", count == 0 ? "RESET" : "SIGNAL" + std::to_string(count + 1));
                        for (const auto& [key, value] : {std::pair{".on.after", "vcc"},
                                                         {".on.basis", "assumed"},
                                                         {".off.before", "vcc"},
                                                         {".off.basis", "assumed"}})
                            m_draft.set(path + key, value);
                        emit outdated();
                    }),
             nullptr}));
}

void EditorForm::addPins() {
    m_layout->addWidget(
        paragraph("Name the pins from pin 1, with blanks between. LVDS has O0- O0+ … OCLK- OCLK+ for the first link "
                  "and E0- … for the second; V-by-One L0- …; eDP ML0- … and AUX-; DSI D0- … and CLK-; RGB R0 … B7, "
                  "PCLK, DE, HS and VS. Others are GND, VCC, NC, or any name.",
                  Text::Normal, "muted"));
    auto* pins = new QPlainTextEdit(qs(m_draft.get("connector.pins")));
    pins->setObjectName("connector.pins");
    pins->setAccessibleName("Pin names");
    pins->setTabChangesFocus(true);
    QLabel* numbered = paragraph({}, Text::Small, "muted");
    const auto names = [pins] { return pins->toPlainText().split(QRegularExpression("[\\s,;]+"), Qt::SkipEmptyParts); };
    const auto number = [names, numbered] { numbered->setText(numberedPins(names())); };
    connect(pins, &QPlainTextEdit::textChanged, this, [this, names, number] {
        std::vector<std::string> list;
        for (const QString& name : names())
            list.push_back(name.toUpper().toStdString());
        m_draft.setList("connector.pins", list);
        number();
        emit edited();
    });
    number();
    m_layout->addWidget(pins);
    m_layout->addWidget(numbered);
    addLine("Part, mates with", {textFor("connector.part", "part number"), textFor("connector.mates", "mating part")});
    addOrigin("connector");
}

} // namespace pb::ui
