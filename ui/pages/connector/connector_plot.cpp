#include "ui/pages/connector/connector_plot.hpp"

#include "ui/look/qt_text.hpp"

#include <QtWidgets>

#include <algorithm>
#include <array>

namespace pb::ui {

namespace {

bool isColourWire(const PinRow& pin) {
    return pin.name.size() == 2 && pin.use.find(", bit ") != std::string::npos;
}

QColor colourOfPin(const PinRow& pin) {
    if (isColourWire(pin))
        return theme().data;
    if (pin.kind == PinKind::Pair)
        return pin.link % 2 == 1 ? theme().light : theme().data;
    const std::array colours{theme().data, theme().muted, theme().bad,  theme().border,
                             theme().vcc,  theme().bad,   theme().green};
    return colours.at(static_cast<std::size_t>(pin.kind));
}

QString groupName(const PinRow& pin) {
    // The wires of a colour are too many to name each.
    if (isColourWire(pin))
        return qs(pin.use.substr(0, pin.use.find(',')));
    return qs(pin.kind == PinKind::Pair ? pin.name.substr(0, pin.name.size() - 1) : pin.name);
}

} // namespace

ConnectorPlot::ConnectorPlot(Workbench& bench) : Plot(bench, "Connectors") {
    setFocusPolicy(Qt::ClickFocus);
}

void ConnectorPlot::select(int pin) {
    m_selected = pin;
    rebuild();
}

QPointF ConnectorPlot::centreOf(int pin) const {
    return m_boxes.at(pin).center();
}

// Coordinates are pixels, with y upward from the top at 0.
Scene ConnectorPlot::build() {
    const std::vector<PinRow> pins = pinList(*project().panel);
    m_boxes.assign(pins.size(), {});
    if (pins.empty())
        return messageScene("This module has no pin list. Add one in the panel editor.");
    Scene scene{.x = {0, static_cast<double>(width())}, .y = {-static_cast<double>(height()), 0}};
    const double slack = std::max(height() - scaled(300), 0) / 4.0;
    addConnector(scene, pins, false, -slack);
    addConnector(scene, pins, true, -2.5 * slack - scaled(142));
    // The legend is on the first title's line, where no pin can reach.
    double x = scaled(130);
    const double line = -slack - scaled(9);
    const std::pair<PinRow, const char*> legend[] = {
        {{.kind = PinKind::Pair}, std::any_of(pins.begin(), pins.end(), isColourWire) ? "data" : "pair"},
        {{.kind = PinKind::Supply}, "supply"},
        {{.kind = PinKind::Ground}, "ground"},
        {{.kind = PinKind::Control}, "control"},
        {{.kind = PinKind::Return}, "return"},
        {{.kind = PinKind::Open}, "do not connect"}};
    for (const auto& [sample, name] : legend) {
        scene.areas.push_back({{x, x + 12},
                               {line - 6, line + 6},
                               faded(colourOfPin(sample), sample.kind == PinKind::Open ? 1 : 0.5),
                               sample.kind == PinKind::Open});
        scene.labels.push_back({{x + 17, line}, name, theme().muted, Text::Small, Qt::AlignLeft});
        x += 28 + QFontMetrics(fontFor(Text::Small)).horizontalAdvance(name);
    }
    return scene;
}

void ConnectorPlot::addConnector(Scene& scene, const std::vector<PinRow>& pins, bool backlight, double y) {
    const Panel& panel = *project().panel;
    const Connector& connector = backlight ? panel.backlight.connector : panel.connector;
    const QString title = backlight ? "Backlight: " + qs(panel.backlight.summary())
                                    : QString("Signal: %1 pins").arg(connector.pins.size());
    scene.labels.push_back({{2, y}, title, theme().text, Text::Strong, Qt::AlignLeft | Qt::AlignTop});
    if (connector.pins.empty())
        return;
    const double pitch = std::min<double>((width() - 28.0) / connector.pins.size(), scaled(62));
    const Span body{y - scaled(76), y - scaled(34)};
    scene.regions.push_back(
        {QRectF(QPointF(2, body.from - 6), QPointF(26 + pitch * connector.pins.size(), body.to + 6)), theme().muted,
         false, false});
    std::array<double, 3> taken{-99, -99, -99};
    for (std::size_t i = 0; i < pins.size(); ++i) {
        if (pins[i].backlight != backlight)
            continue;
        const PinRow& pin = pins[i];
        const double x = 14 + pitch * (pin.number - 1);
        const bool open = pin.kind == PinKind::Open;
        m_boxes[i] = QRectF(x, body.from, pitch, body.length());
        scene.areas.push_back({{x + 1, x + pitch - 1}, body, faded(colourOfPin(pin), open ? 1 : 0.42), open});
        scene.labels.push_back({{x + pitch / 2, body.to - scaled(11)}, QString::number(pin.number), theme().text});
        if (pin.kind == PinKind::Pair)
            scene.labels.push_back({{x + pitch / 2, body.from + scaled(11)},
                                    pin.name.ends_with('-') ? "−" : "+",
                                    theme().text,
                                    Text::Strong});
        if (std::cmp_equal(i, m_selected))
            scene.traces.push_back({QPolygonF(m_boxes[i]), theme().text});
        if (pin.number > 1 && groupName(pins[i - 1]) == groupName(pin))
            continue;
        // Neighbours of one name share a label, on the first line below that has room for it.
        std::size_t count = 1;
        while (i + count < pins.size() && pins[i + count].backlight == backlight &&
               groupName(pins[i + count]) == groupName(pin))
            ++count;
        const double half = QFontMetrics(fontFor(Text::Small)).horizontalAdvance(groupName(pin)) / 2.0 + 2;
        const double middle = x + pitch * count / 2;
        const auto line =
            std::find_if(taken.begin(), taken.end() - 1, [&](double end) { return end <= middle - half; });
        const double top = body.from - scaled(16 + 14 * static_cast<int>(line - taken.begin()));
        *line = middle + half;
        const QColor colour = open ? theme().muted : colourOfPin(pin);
        scene.guides.push_back({{x + 2, body.from - 11}, {x + pitch * count - 2, body.from - 11}, colour});
        scene.guides.push_back({{middle, body.from - 11}, {middle, top}, faded(colour, 0.5)});
        scene.labels.push_back({{middle, top}, groupName(pin), colour, Text::Small, Qt::AlignTop});
    }
}

void ConnectorPlot::clickedAt(QPointF point, Qt::KeyboardModifiers /*modifiers*/) {
    for (std::size_t i = 0; i < m_boxes.size(); ++i)
        if (m_boxes[i].contains(point))
            return emit pinClicked(static_cast<int>(i));
}

} // namespace pb::ui
