#include "ui/plots/plot_canvas.hpp"

#include "ui/plots/scene_painter.hpp"

#include <QBrush>
#include <QChar>
#include <QLocale>
#include <QPaintEvent>
#include <QPen>
#include <QResizeEvent>
#include <QSharedPointer>
#include <QVector>
#include <QWidget>
#include <qcustomplot.h>

#include <algorithm>
#include <utility>

namespace pb::ui {
namespace {

class TextTicker : public QCPAxisTicker {
public:
    Scene::TickText text;
    bool whole = false;

protected:
    double getTickStep(const QCPRange& range) override {
        return std::max(niceStep(range.size() / tickCount()).toDouble(), whole ? 1.0 : 0.0);
    }
    QString getTickLabel(double tick, const QLocale& /*locale*/, QChar /*format*/, int /*precision*/) override {
        return text ? text(tick) : QString();
    }
};

class SceneLayer : public QCPLayerable {
public:
    SceneLayer(QCustomPlot* plot, const QString& layer, std::function<void(QPainter&)> paint)
        : QCPLayerable(plot, layer), m_paint(std::move(paint)) {}

protected:
    void applyDefaultAntialiasingHint(QCPPainter* /*painter*/) const override {}
    void draw(QCPPainter* painter) override { m_paint(*painter); }

private:
    std::function<void(QPainter&)> m_paint;
};

} // namespace

class PlotCanvas::Surface : public QCustomPlot {
public:
    explicit Surface(QWidget* parent) : QCustomPlot(parent) {
        setAttribute(Qt::WA_TransparentForMouseEvents);
        setFocusPolicy(Qt::NoFocus);
        // Without this hint a two-pixel pen takes hundreds of times as long.
        setPlottingHints(QCP::phFastPolylines);
        setAttribute(Qt::WA_OpaquePaintEvent);
        axisRect()->setAutoMargins(QCP::msNone);
        for (QCPAxis* axis : {xAxis, yAxis}) {
            axis->setTicker(QSharedPointer<TextTicker>::create());
            axis->setSubTicks(false);
            axis->setTickLength(0, 3);
        }
        addLayer("below", layer("main"), limBelow);
        new SceneLayer(this, "below", [this](QPainter& painter) {
            if (scene)
                painterOf().paintBelowTraces(painter);
        });
        new SceneLayer(this, "overlay", [this](QPainter& painter) {
            if (scene)
                painterOf().paintAboveTraces(painter, active);
        });
    }

    void take(const Scene& next) {
        scene = &next;
        setBackground(theme().card);
        axisRect()->setBackground(next.framed ? QBrush(theme().well) : QBrush());
        axisRect()->setMargins(next.margins);
        style(xAxis, next.x, next.xTicks, (width() - next.margins.left()) / scaled(110));
        style(yAxis, next.y, next.yTicks, height() / scaled(50));
        while (m_curves.size() < next.traces.size())
            m_curves.push_back(new QCPCurve(xAxis, yAxis));
        for (std::size_t i = 0; i < m_curves.size(); ++i) {
            m_curves[i]->setVisible(i < next.traces.size());
            if (i < next.traces.size())
                fill(*m_curves[i], next.traces[i]);
        }
        update();
    }

    const Scene* scene = nullptr;
    std::optional<int> active;

protected:
    /// Draws straight onto the widget. QCustomPlot's own buffers would cost a copy for each frame, and in 2.1.0 they
    /// do not follow a move to a screen with another scaling.
    void paintEvent(QPaintEvent* /*event*/) override {
        QCPPainter painter(this);
        painter.fillRect(rect(), theme().card);
        draw(&painter);
    }

    void resizeEvent(QResizeEvent* /*event*/) override { setViewport(rect()); }

private:
    ScenePainter painterOf() const { return {*scene, axisRect()->rect()}; }

    void style(QCPAxis* axis, Span range, const Scene::TickText& text, int ticks) const {
        axis->setRange(range.from, range.to);
        axis->setVisible(static_cast<bool>(text));
        axis->grid()->setVisible(text && scene->framed);
        axis->grid()->setPen(QPen(theme().grid, 0));
        axis->grid()->setZeroLinePen(Qt::NoPen);
        axis->setBasePen(QPen(theme().border, 0));
        axis->setTickPen(QPen(theme().border, 0));
        axis->setTickLabelColor(theme().muted);
        axis->setTickLabelFont(fontFor(Text::Small));
        const auto ticker = axis->ticker().staticCast<TextTicker>();
        ticker->text = text;
        ticker->whole = scene->wholeTicks;
        ticker->setTickCount(std::max(ticks, 3));
    }

    static void fill(QCPCurve& curve, const Scene::Trace& trace) {
        QVector<QCPCurveData> points;
        points.reserve(trace.points.size());
        for (const QPointF& point : trace.points)
            points.append({static_cast<double>(points.size()), point.x(), point.y()});
        curve.data()->set(points, true);
        curve.setPen(QPen(trace.colour, trace.width, trace.dashed ? Qt::DashLine : Qt::SolidLine, Qt::SquareCap));
        curve.setAntialiased(trace.width > 1);
    }

    std::vector<QCPCurve*> m_curves;
};

PlotCanvas::PlotCanvas(QWidget* parent) : m_surface(new Surface(parent)) {}

PlotCanvas::~PlotCanvas() {
    delete m_surface;
}

QWidget* PlotCanvas::widget() const {
    return m_surface;
}

void PlotCanvas::show(const Scene& scene) {
    m_surface->take(scene);
}

void PlotCanvas::setActiveHandle(std::optional<int> id) {
    if (std::exchange(m_surface->active, id) != id)
        m_surface->update();
}

QImage PlotCanvas::image(double scale) const {
    QImage image(m_surface->size() * scale, QImage::Format_RGB32);
    image.setDevicePixelRatio(scale);
    QCPPainter painter(&image);
    m_surface->toPainter(&painter, m_surface->width(), m_surface->height());
    return image;
}

} // namespace pb::ui
