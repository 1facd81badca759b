#include "ui/pages/lanes/lane_scene.hpp"

#include "core/links/link_codec.hpp"
#include "core/links/slots.hpp"
#include "core/model/link_type.hpp"
#include "ui/look/qt_text.hpp"

#include <QChar>

#include <algorithm>
#include <cmath>
#include <map>

namespace pb::ui {
namespace {

class LaneDrawing {
public:
    LaneDrawing(Scene& scene, const Recording& recording, const Panel& panel, double pixelsPerClock)
        : m_scene(scene), m_recording(recording), m_format(recording.format()), m_codec(codecOf(m_format)),
          m_panel(panel), m_pixelsPerClock(pixelsPerClock),
          m_first(std::clamp<std::int64_t>(static_cast<std::int64_t>(scene.x.from), 0, recording.clocks())),
          m_end(std::clamp<std::int64_t>(static_cast<std::int64_t>(std::ceil(scene.x.to)), 0, recording.clocks())) {}

    void draw() {
        m_top = -0.5;
        for (const auto& [name, signal] : {std::pair{"DE", &Control::de}, {"HS", &Control::hs}, {"VS", &Control::vs}}) {
            const auto member = signal;
            drawActivity(nextRow(0.55, name), signal == &Control::de ? theme().vcc : theme().light,
                         [&](std::int64_t from, std::int64_t to) {
                             const std::int64_t high = m_recording.highClocks(member, from, to);
                             return static_cast<double>(member == &Control::de && m_wires && m_recording.raster().deLow
                                                            ? to - from - high
                                                            : high);
                         });
        }
        for (int link = 0; link < m_format.links; ++link) {
            if (m_wires)
                drawWires();
            else if (m_codec.look().clockSlots)
                drawSerialLink(link);
            else
                drawBusLink(link);
        }
        m_scene.y = {m_top - 0.05, 0};
        for (std::int64_t clock = m_first; m_pixelsPerClock > 24 && clock <= m_end; ++clock)
            m_scene.guides.push_back(
                {{static_cast<double>(clock), m_top}, {static_cast<double>(clock), -0.5}, theme().border});
    }

private:
    double pixelsPerBit() const { return m_pixelsPerClock / m_recording.bitsPerClock(); }

    Span nextRow(double height, const QString& name = {}) {
        const Span row{m_top - height + 0.1, m_top - 0.1};
        m_top -= height;
        const QString pins = qs(m_panel.pinsOf(name.toStdString()));
        if (!name.isEmpty())
            m_scene.rows.push_back(
                {row.middle(), name, pins.isEmpty() ? pins : (pins.contains(',') ? "pins " : "pin ") + pins, true});
        return row;
    }

    static void extend(QPolygonF& line, Span x, double y) {
        if (!line.isEmpty() && line.back().y() == y)
            line.back().setX(x.to);
        else
            line << QPointF(x.from, y) << QPointF(x.to, y);
    }

    /// Where single bits are too narrow: a line where the signal is steady, else a band as strong as its share of ones.
    void drawActivity(Span row, const QColor& colour,
                      const std::function<double(std::int64_t, std::int64_t)>& highClocks) {
        constexpr int shades = 8;
        const auto step = std::max<std::int64_t>(static_cast<std::int64_t>(std::ceil(2 / m_pixelsPerClock)), 1);
        QPolygonF line;
        int lastShade = 0;
        for (std::int64_t from = m_first / step * step; from < m_end; from += step) {
            const std::int64_t to = std::min(from + step, m_recording.clocks());
            const double share = highClocks(from, to) / static_cast<double>(to - from);
            const Span x{static_cast<double>(from), static_cast<double>(to)};
            const int shade = share <= 0 || share >= 1 ? 0 : 1 + static_cast<int>(share * shades);
            if (shade > 0 && shade == lastShade)
                m_scene.areas.back().x.to = x.to;
            else if (shade > 0)
                m_scene.areas.push_back({x, row, faded(colour, 0.2 + 0.7 * shade / shades)});
            lastShade = shade;
            extend(line, x, share >= 1 ? row.to : row.from);
        }
        m_scene.traces.push_back({line, colour, 1});
    }

    void drawLaneActivity(Span row, int lane) {
        drawActivity(row, theme().data, [&](std::int64_t from, std::int64_t to) {
            return static_cast<double>(m_recording.ones(lane, from, to)) / m_recording.bitsPerClock();
        });
    }

    void drawValues(Span row, int link) {
        for (std::int64_t clock = m_first; m_pixelsPerClock > scaled(90) && clock < m_end; ++clock) {
            const auto [x, y] = m_recording.pixelAt(link, clock);
            const bool active = m_recording.raster().controlAt(x, y).de;
            const QString value = active ? codesText(decodePixel(m_format, m_recording.word(link, clock))) : "blanking";
            m_scene.labels.push_back({{static_cast<double>(clock) + 0.5, row.middle()},
                                      m_pixelsPerClock > scaled(150) ? QString("x %1:  %2").arg(x).arg(value) : value,
                                      active ? theme().text : theme().muted});
        }
    }

    /// One byte's bits from `x` on. A serial lane sends the top bit first; a bus is drawn the same way round.
    void drawBits(Span row, double x, std::uint8_t byte, std::span<const Slot> layout, QPolygonF& line) {
        const double width = 1.0 / m_recording.bitsPerClock();
        const int count = layout.empty() ? m_recording.bitsPerClock() : static_cast<int>(layout.size());
        for (int i = 0; i < count; ++i) {
            const bool high = (byte >> (count - 1 - i) & 1) != 0;
            const Span cell{x + i * width, x + (i + 1) * width};
            extend(line, cell, high ? row.to : row.from);
            if (layout.empty() || cell.to < m_scene.x.from || cell.from > m_scene.x.to)
                continue;
            const QColor colour = theme().of(layout[i]);
            if (high || pixelsPerBit() > 10)
                m_scene.areas.push_back({cell, row, faded(colour, high ? 0.4 : 0.07)});
            if (pixelsPerBit() > scaled(19))
                m_scene.labels.push_back(
                    {{cell.middle(), row.middle()}, qs(layout[i].name()), high ? theme().text : colour});
        }
    }

    void drawSerialLink(int link) {
        drawValues(nextRow(0.8), link);
        const bool bits = pixelsPerBit() >= 4;
        for (int lane = -1; lane < m_format.lanesPerLink(); ++lane) {
            const int index = link * m_format.lanesPerLink() + lane;
            const Span row =
                nextRow(lane < 0 ? 0.75 : 1, qs(lane < 0 ? m_format.clockName(link) : m_format.laneName(index)));
            QPolygonF line;
            for (std::int64_t clock = m_first; bits && clock < m_end; ++clock)
                drawBits(row, static_cast<double>(clock),
                         lane < 0 ? *m_codec.look().clockSlots : m_recording.word(link, clock)[lane],
                         lane < 0 ? std::span<const Slot>() : m_codec.slotsOf(m_format.mapping, lane), line);
            if (bits)
                m_scene.traces.push_back({line, lane < 0 ? theme().muted : theme().text, 1});
            else if (lane < 0)
                m_scene.areas.push_back({m_scene.x, row, faded(theme().muted, 0.35)});
            else
                drawLaneActivity(row, index);
        }
    }

    void drawWires() {
        const Span clockRow = nextRow(0.55, qs(m_format.clockName(0)));
        QPolygonF line;
        for (std::int64_t half = 2 * m_first; m_pixelsPerClock >= 6 && half < 2 * m_end; ++half)
            extend(line, {static_cast<double>(half) / 2, static_cast<double>(half + 1) / 2},
                   (half % 2 == 0) == m_recording.raster().drivenOnRising ? clockRow.to : clockRow.from);
        if (line.isEmpty())
            m_scene.areas.push_back({m_scene.x, clockRow, faded(theme().muted, 0.35)});
        else
            m_scene.traces.push_back({line, theme().muted, 1});
        drawValues(nextRow(0.55), 0);
        // Far out, a few pixels stand for each column of the screen.
        constexpr std::int64_t samples = 7;
        std::map<std::int64_t, std::vector<Pixel>> columns;
        for (const Slot wire : wiresOf(m_format))
            drawActivity(nextRow(0.5, qs(wire.name())), theme().of(wire), [&](std::int64_t from, std::int64_t to) {
                std::vector<Pixel>& pixels = columns[from];
                for (std::int64_t i = std::ssize(pixels), count = std::min(to - from, samples); i < count; ++i)
                    pixels.push_back(decodePixel(m_format, m_recording.word(0, from + i * (to - from) / count)));
                const auto high = std::count_if(pixels.begin(), pixels.end(), [&](Pixel pixel) {
                    return (channelOf(pixel, wire.kind) >> wire.bit & 1) != 0;
                });
                return static_cast<double>(high * (to - from)) / static_cast<double>(pixels.size());
            });
    }

    void drawBusLink(int link) {
        drawValues(nextRow(0.55), link);
        for (int lane = 0; lane < m_format.lanesPerLink(); ++lane)
            drawBus(link, lane * m_format.bytesPerClock(), link * m_format.lanesPerLink() + lane);
    }

    /// The lane's bytes start at `first` in its link's word.
    void drawBus(int link, int first, int lane) {
        const Span row = nextRow(0.9, qs(m_format.laneName(lane)));
        if (pixelsPerBit() < 2.2)
            return drawLaneActivity(row, lane);
        QPolygonF line;
        const double width = 1.0 / m_format.bytesPerClock();
        for (std::int64_t clock = m_first; clock < m_end; ++clock) {
            const LinkWord word = m_recording.word(link, clock);
            for (int i = first; i < first + m_format.bytesPerClock(); ++i) {
                const double x = static_cast<double>(clock) + (i - first) * width;
                const auto layout = m_codec.slotsOf(m_format.mapping, i);
                if (pixelsPerBit() > 14) {
                    drawBits(row, x, word[i], layout, line);
                    continue;
                }
                const double gap = 1 / m_pixelsPerClock;
                m_scene.areas.push_back(
                    {{x + gap, x + width - gap},
                     row,
                     faded(i < 3 ? theme().of(layout[0]) : theme().muted, word[i] == 0 ? 0.1 : 0.32)});
                m_scene.labels.push_back({{x + width / 2, row.middle()},
                                          QString("%1").arg(word[i], 2, 16, QChar('0')).toUpper(),
                                          word[i] == 0 ? theme().muted : theme().text});
            }
        }
        m_scene.traces.push_back({line, theme().text, 1});
    }

    Scene& m_scene;
    const Recording& m_recording;
    const LinkFormat& m_format;
    const LinkCodec& m_codec;
    const Panel& m_panel;
    double m_pixelsPerClock;
    std::int64_t m_first;
    std::int64_t m_end;
    double m_top = 0;
    bool m_wires = m_format.type().facts().carrier == Carrier::Wires;
};

} // namespace

void drawLanes(Scene& scene, const Recording& recording, const Panel& panel, double pixelsPerClock) {
    LaneDrawing(scene, recording, panel, pixelsPerClock).draw();
}

} // namespace pb::ui
