#include "core/capture/measure/measure.hpp"
#include "tests/bench/bench.hpp"
#include "ui/pages/captures/capture_plot.hpp"
#include "ui/plots/plot.hpp"
#include "ui/widgets/image_view.hpp"
#include "ui/window/main_window.hpp"
#include "ui/window/page_table.hpp"

#include <QtWidgets>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace pb::bench {
namespace {

/// The window at 1920×1080 with the 4K module and noise, timing each turn of its thread.
class TimedWindow {
public:
    TimedWindow() : m_bench(Library::load(), module("M315DJJ-K30")), m_window(m_bench) {
        m_bench.picture.choose("noise");
        m_window.resize(1920, 1080);
        m_window.show();
    }

    void show(const QString& page) {
        m_window.showPage(page);
        settle();
        settle();
    }

    void showCapture(const Capture& capture) {
        const Panel& panel = m_bench.document.panel();
        const auto measurement = std::make_shared<Measurement>(measure(capture, panel, suggestRoles(capture, panel)));
        m_bench.document.edit({}, [&](Project& project) { addEvidence(project, evidenceOf(measurement)); });
        static_cast<ui::CapturePlot*>(m_window.findChild<ui::Plot*>("Capture"))
            ->show(&m_bench.document.project().evidence.back(), capture.channels);
        m_window.showPage("captures");
        settle();
    }

    /// Drags every handle, and zooms and pans every plot and picture, on the page in view.
    std::vector<double> exercise() {
        m_turns.clear();
        for (auto* plot : m_window.findChildren<ui::Plot*>()) {
            if (!plot->isVisible())
                continue;
            for (const auto& handle : std::vector(plot->scene().handles)) {
                drag(plot, *plot->handlePosition(handle.id));
                m_bench.document.history().setIndex(0);
                settle();
            }
            zoomAndPan(plot);
        }
        for (auto* view : m_window.findChildren<ui::ImageView*>())
            if (view->isVisible())
                zoomAndPan(view);
        return m_turns;
    }

private:
    /// A turn is an input event with all the layout and painting that follows, or the arrival of results with theirs.
    void turn(QWidget* widget, QEvent* event) {
        QElapsedTimer timer;
        timer.start();
        if (event)
            QApplication::sendEvent(widget, event);
        QApplication::processEvents();
        QApplication::sendPostedEvents();
        const double seconds = static_cast<double>(timer.nsecsElapsed()) / 1e9;
        if (seconds > 2e-4)
            m_turns.push_back(seconds);
    }

    void settle() {
        do {
            QThread::usleep(300);
            turn(nullptr, nullptr);
        } while (!m_bench.workers.idle());
    }

    void drag(QWidget* widget, QPointF from) {
        constexpr int steps = 40;
        for (int i = 0; i <= steps; ++i) {
            const QPointF at = from + QPointF(120, 30) * std::sin(i * 0.16);
            const auto kind = i == 0       ? QEvent::MouseButtonPress
                              : i == steps ? QEvent::MouseButtonRelease
                                           : QEvent::MouseMove;
            QMouseEvent event(kind, at, at, kind == QEvent::MouseMove ? Qt::NoButton : Qt::LeftButton,
                              i == steps ? Qt::NoButton : Qt::LeftButton, {});
            turn(widget, &event);
            settle();
        }
    }

    void zoomAndPan(QWidget* widget) {
        const QPointF at = widget->rect().center();
        for (int i = -40; i < 42; ++i) {
            QWheelEvent event(at, at, {}, {0, i < 0 ? -120 : 120}, {}, {}, Qt::NoScrollPhase, false);
            turn(widget, &event);
            if (i >= 0 && i % 6 == 0)
                drag(widget, at + QPointF(0, 40));
        }
    }

    ui::Workbench m_bench;
    ui::MainWindow m_window;
    std::vector<double> m_turns;
};

} // namespace

void visitEveryPage() {
    TimedWindow window;
    for (const ui::PageKind& page : ui::pageKinds())
        window.show(page.name);
    window.show("faults");
}

void measureWindow(Outcomes& outcomes, const std::string& self) {
    TimedWindow window;
    const auto record = [&](const std::string& where) {
        std::vector<double> turns = window.exercise();
        if (turns.size() < 100)
            return;
        std::sort(turns.begin(), turns.end());
        const double slow = turns[turns.size() * 99 / 100];
        outcomes.push_back({fmt::format("Drag, zoom and pan on {}: 99th percentile of {} turns", where, turns.size()),
                            fmt::format("{:.1f} ms", slow * 1e3), "one frame: 16 ms",
                            fmt::format("{:.2f} × the time", slow / 0.016), "< 1 ×", slow < 0.016});
    };
    for (const ui::PageKind& page : ui::pageKinds()) {
        window.show(page.name);
        record(page.title.toStdString());
    }
    window.showCapture(longCapture());
    record("a capture of 3 × 50 million samples");
    const double peak = runProgram({self, "--visit-every-page"}) / 1e6;
    outcomes.push_back({"Peak memory, through every page to a 4K fault", fmt::format("{:.0f} MB", peak), "400 MB",
                        fmt::format("{:.2f} ×", peak / 400), "< 1 ×", peak < 400});
}

} // namespace pb::bench
