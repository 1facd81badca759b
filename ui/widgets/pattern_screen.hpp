#pragma once

#include "ui/state/workbench.hpp"

#include <QElapsedTimer>
#include <QImage>
#include <QKeyEvent>
#include <QMouseEvent>
#include <QPaintEvent>
#include <QScreen>
#include <QStringList>
#include <QWidget>

namespace pb::ui {

/// The shared picture on a whole monitor: one pixel of it on one pixel of the screen, from the top left.
class PatternScreen : public QWidget {
    Q_OBJECT

public:
    /// The keys step through `playlist`; with `seconds` above zero it also runs by itself.
    PatternScreen(Workbench& bench, QWidget* owner, QScreen* screen, std::vector<std::string> playlist, double seconds);

protected:
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    void restart();
    void renderFrame();
    void step(int by);
    void showCaption();

    Workbench& m_bench;
    std::vector<std::string> m_playlist;
    QImage m_image;
    int m_frame = 0;
    QElapsedTimer m_clock;
    QTimer m_nextFrame;
    QTimer m_nextPattern;
    QTimer m_caption;
    JobSlot m_render;
};

/// How a screen falls short of the module, a sentence each.
QStringList screenWarnings(const QScreen& screen, const FrameShape& module);

/// Asks for the monitor and the playlist, then opens a PatternScreen.
void askForFullScreen(Workbench& bench, QWidget* owner);

} // namespace pb::ui
