#include "ui/pages/lanes/link_diagrams.hpp"

#include "core/links/link_rates.hpp"
#include "core/links/reference_codec.hpp"
#include "core/links/slots.hpp"
#include "core/model/link_type.hpp"
#include "ui/look/qt_text.hpp"

#include <QChar>

#include <algorithm>
#include <bit>

namespace pb::ui {
namespace {

std::vector<std::pair<QString, Pixel>> tableColours(int bits, Pixel chosen, int room) {
    const int full = maxCode(bits);
    std::vector<std::pair<QString, Pixel>> rows{{"Chosen pixel", chosen}};
    for (const auto& [name, unit] : {std::pair{"Black", rgbPixel(0, 0, 0)},
                                     {"Red", rgbPixel(1, 0, 0)},
                                     {"Green", rgbPixel(0, 1, 0)},
                                     {"Blue", rgbPixel(0, 0, 1)},
                                     {"Cyan", rgbPixel(0, 1, 1)},
                                     {"Magenta", rgbPixel(1, 0, 1)},
                                     {"Yellow", rgbPixel(1, 1, 0)},
                                     {"White", rgbPixel(1, 1, 1)}})
        rows.emplace_back(name, unit * full);
    const std::vector<int> codes =
        room >= 24 ? std::vector{1, 2, full / 2 + 1, full - 2, full - 1} : std::vector{1, full / 2 + 1, full - 1};
    for (const auto& [name, channel] : {std::pair{"Red", 0}, {"Green", 1}, {"Blue", 2}})
        for (const int code : codes)
            rows.emplace_back(QString("%1 %2").arg(name).arg(code), code << channelShift(channel));
    return rows;
}

QString scopeReading(std::uint8_t byte, int length) {
    const int edges =
        std::popcount(static_cast<unsigned>((byte ^ (byte >> 1 | byte << (length - 1))) & maxCode(length)));
    const QString bits = QString("%1   ").arg(byte, length, 2, QChar('0'));
    if (edges == 0)
        return bits + (byte == 0 ? "steady low" : "steady high");
    return bits + QString("%1 per clock, high %2/%3")
                      .arg(edges == 2 ? "1 pulse" : QString("%1 pulses").arg(edges / 2))
                      .arg(std::popcount(byte))
                      .arg(length);
}

} // namespace

Scene colourTable(const Project& project, Pixel chosen, QSize size) {
    const LinkFormat format = project.sent();
    const int bits = format.mapping.depth;
    const int bytes = bytesPerPixel(format);
    const auto rows = tableColours(bits, chosen, size.height() / scaled(20));
    const double byteColumn = 3 * bits + 2.0;
    Scene scene{.x = {-1.4, byteColumn + bytes * 1.5},
                .y = {-0.1 - static_cast<double>(rows.size()), 1},
                .margins = {scaled(82), 0, 0, 0}};
    const auto columnOf = [bits](int channel, int bit) { return channel * (bits + 0.5) + bits - 1 - bit; };
    for (int channel = 0; channel < 3; ++channel)
        for (int bit = 0; bit < bits; ++bit) {
            const Slot slot{static_cast<Slot::Kind>(channel), bit};
            scene.labels.push_back({{columnOf(channel, bit) + 0.5, 0.5}, qs(slot.name()), theme().of(slot)});
        }
    // The first byte of a parallel bus has its control lines, which no colour changes.
    const int first = format.type().facts().carrier == Carrier::Wires ? 1 : 0;
    const double pitch = 1.5 * bytes / (bytes - first);
    for (int i = first; i < bytes; ++i)
        scene.labels.push_back({{byteColumn + (i - first + 0.5) * pitch, 0.5},
                                format.bytesPerClock() == 1 ? qs(format.laneName(i)) : QString("#%1").arg(i),
                                theme().muted});

    double y = 0;
    for (const auto& [name, pixel] : rows) {
        const Span band{y - 0.93, y - 0.07};
        const Pixel swatch = convertDepth(pixel, bits, 8);
        scene.rows.push_back({band.middle(), name, {}, true});
        scene.regions.push_back({QRectF(-1.3, band.from + 0.08, 0.9, 0.7), theme().border, false, false});
        scene.areas.push_back({{-1.3, -0.4},
                               {band.from + 0.08, band.to - 0.08},
                               QColor(channelOf(swatch, 0), channelOf(swatch, 1), channelOf(swatch, 2))});
        for (int channel = 0; channel < 3; ++channel) {
            for (int bit = 0; bit < bits; ++bit) {
                const bool high = (channelOf(pixel, channel) >> bit & 1) != 0;
                const double x = columnOf(channel, bit);
                scene.areas.push_back({{x + 0.04, x + 0.96},
                                       band,
                                       faded(theme().of(Slot{static_cast<Slot::Kind>(channel)}), high ? 0.4 : 0.06)});
                scene.labels.push_back(
                    {{x + 0.5, band.middle()}, high ? "1" : "0", high ? theme().text : theme().muted});
            }
        }
        const LinkWord word = encodePixel(format, pixel, {.de = true});
        for (int i = first; i < bytes; ++i)
            scene.labels.push_back({{byteColumn + (i - first + 0.5) * pitch, band.middle()},
                                    QString("%1").arg(word[i], 2, 16, QChar('0')).toUpper(),
                                    theme().text});
        y -= 1;
    }
    return scene;
}

Scene scopeTraces(const Project& project, Pixel colour) {
    constexpr int clocks = 3;
    const LinkFormat format = project.sent();
    const int length = format.bitsPerClock();
    const Rational bitTime = ratesOf(format, project.achieved().clock).bitTime();
    const double bit = bitTime.toDouble() * 1e9;
    const LinkWord word = encodePixel(format, colour, rasterOf(project.setup).controlAt(0, 0));
    const double end = length * clocks * bit;
    Scene scene{.x = {0, end},
                .y = {-format.lanesPerLink() - 1.45, 0.4},
                .margins = {scaled(84), 0, 12, scaled(22)},
                .xTicks = [](double tick) { return QString("%1 ns").arg(tick); }};
    for (int slot = 0; slot <= length * clocks; ++slot)
        scene.guides.push_back(
            {{slot * bit, scene.y.from + 0.45}, {slot * bit, 0}, slot % length == 0 ? theme().border : theme().grid});
    for (int lane = -1; lane < format.lanesPerLink(); ++lane) {
        const std::uint8_t byte = lane < 0 ? codecOf(format).look().clockSlots.value() : word[lane];
        const Span row{-lane - 1.9, -lane - 1.38};
        QPolygonF line;
        for (int slot = 0; slot < length * clocks; ++slot) {
            const double level = (byte >> (length - 1 - slot % length) & 1) != 0 ? row.to : row.from;
            line << QPointF((slot + (slot == 0 ? 0 : 0.08)) * bit, level) << QPointF((slot + 0.92) * bit, level);
        }
        scene.traces.push_back({line, lane < 0 ? theme().muted : theme().data});
        const std::string name = lane < 0 ? format.clockName(0) : format.laneName(lane);
        const QString pins = qs(project.panel->pinsOf(name));
        scene.rows.push_back({row.middle(), qs(name), pins.isEmpty() ? pins : "pins " + pins});
        scene.labels.push_back({{0, row.to},
                                scopeReading(byte, length),
                                theme().text,
                                Text::Small,
                                Qt::AlignLeft | Qt::AlignBottom,
                                {4, -3}});
    }
    scene.labels.push_back({{0, 0.4},
                            QString("Each pair differentially, during active video of the flat colour %1.%2")
                                .arg(codesText(colour), format.links > 1 ? " Every link looks the same." : ""),
                            theme().muted,
                            Text::Small,
                            Qt::AlignLeft | Qt::AlignTop});
    const double y = scene.y.from + 0.27;
    scene.arrows = {
        {{0, length * bit}, y, {}, "one clock, " + rounded(bitTime * length, Dimension::Time)},
        {{2 * length * bit, (2 * length + 1) * bit}, y, {}, "one bit, " + rounded(bitTime, Dimension::Time)}};
    return scene;
}

Scene startUpOrder(const Panel& panel, const StartUp& order) {
    double y = 0.4 + static_cast<double>(order.handshakes.size());
    Scene scene{.x = {0, StartUp::length}, .y = {-1.1, y + 0.9}, .margins = {scaled(84), 0, 8, 0}};
    for (const auto& [name, x, text] : order.handshakes) {
        scene.traces.push_back({{{{0, y + 0.55}, {x, y + 0.55}, {x, y}, {StartUp::length, y}}}, theme().vcc});
        scene.labels.push_back({{x, y + 0.3}, qs(text), theme().text, Text::Small, Qt::AlignLeft, {8, 0}});
        const std::string pin = panel.pinsOf(name);
        scene.rows.push_back({y + 0.27, qs(name), qs(pin.empty() ? pin : "pin " + pin)});
        scene.guides.push_back({{x, 0.2}, {x, y}, theme().border});
        y -= 1;
    }
    scene.rows.push_back({0.55, "Lanes", "source"});
    for (const StartUp::Phase& phase : order.phases) {
        const Span x{phase.from, phase.to};
        scene.areas.push_back(
            {x, {0.25, 0.85}, faded(&phase == &order.phases.back() ? theme().data : theme().light, 0.3)});
        scene.labels.push_back({{x.middle(), 0.55}, qs(phase.text), theme().text});
    }
    y = -0.15;
    for (const std::string& line : order.notes) {
        scene.labels.push_back({{0, y}, qs(line), theme().muted, Text::Small, Qt::AlignLeft});
        y -= 0.25;
    }
    return scene;
}

} // namespace pb::ui
