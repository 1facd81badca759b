#include "ui/widgets/pattern_screen.hpp"

#include "ui/look/qt_text.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/layouts.hpp"
#include "ui/widgets/preview.hpp"

#include <QAbstractItemView>
#include <QCheckBox>
#include <QDialog>
#include <QGuiApplication>
#include <QKeyEvent>
#include <QListWidget>
#include <QListWidgetItem>
#include <QPainter>
#include <QRect>
#include <QScreen>
#include <QSpinBox>

#include <algorithm>

namespace pb::ui {
namespace {

QSize pixelsOf(const QScreen& screen) {
    return screen.size() * screen.devicePixelRatio();
}

} // namespace

PatternScreen::PatternScreen(Workbench& bench, QWidget* owner, QScreen* screen, std::vector<std::string> playlist,
                             double seconds)
    : QWidget(owner, Qt::Window | Qt::FramelessWindowHint), m_bench(bench), m_playlist(std::move(playlist)),
      m_render(bench.workers) {
    setObjectName("Full screen");
    setAccessibleName("Full-screen pattern");
    setAttribute(Qt::WA_DeleteOnClose);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setCursor(Qt::BlankCursor);
    m_nextFrame.setSingleShot(true);
    m_nextFrame.setTimerType(Qt::PreciseTimer);
    m_caption.setSingleShot(true);
    m_nextPattern.setInterval(qRound((seconds > 0 ? seconds : 5) * 1000));
    connect(&m_nextFrame, &QTimer::timeout, this, &PatternScreen::renderFrame);
    connect(&m_nextPattern, &QTimer::timeout, this, [this] { step(1); });
    connect(&m_caption, &QTimer::timeout, this, qOverload<>(&QWidget::update));
    connect(&bench.picture, &PictureChoice::changed, this, &PatternScreen::restart);
    if (seconds > 0)
        m_nextPattern.start();
    setScreen(screen);
    setGeometry(screen->geometry());
    showFullScreen();
    activateWindow();
    showCaption();
    restart();
}

void PatternScreen::restart() {
    m_nextFrame.stop();
    m_clock.start();
    m_frame = 0;
    renderFrame();
}

/// Frames are paced by the screen's rate but not locked to it. A late one is shown late, never skipped.
void PatternScreen::renderFrame() {
    m_render.start({}, [this, choice = m_bench.picture.current(), frame = m_frame](const Job& job) {
        return [this, moves = choice.pattern.moves, image = toImage(choice.picture(frame), job)] {
            m_image = image;
            update();
            const double due = ++m_frame * 1000 / std::max(screen()->refreshRate(), 24.0);
            if (moves)
                m_nextFrame.start(std::max(qRound(due - static_cast<double>(m_clock.elapsed())), 1));
        };
    });
}

void PatternScreen::step(int by) {
    const auto count = std::ssize(m_playlist);
    const auto at =
        std::find(m_playlist.begin(), m_playlist.end(), m_bench.picture.current().pattern.name) - m_playlist.begin();
    if (count > 0)
        m_bench.picture.choose(m_playlist[at == count ? 0 : (at + by + count) % count]);
}

void PatternScreen::showCaption() {
    m_caption.start(2500);
    update();
}

void PatternScreen::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), Qt::black);
    painter.save();
    painter.scale(1 / devicePixelRatioF(), 1 / devicePixelRatioF());
    painter.drawImage(0, 0, m_image);
    painter.restore();
    if (!m_caption.isActive())
        return;
    const PatternChoice& choice = m_bench.picture.current();
    const QString text = (QStringList{qs(choice.pattern.title + "  (" + choice.text() + ")")} +
                          screenWarnings(*screen(), m_bench.picture.target()) +
                          QStringList{QString("← → pattern · ↑ ↓ value · Space %1 · I this note · Esc leaves")
                                          .arg(m_nextPattern.isActive() ? "pauses" : "plays")})
                             .join('\n');
    const int flags = Qt::AlignHCenter | Qt::AlignBottom | Qt::TextWordWrap;
    const QRect box = painter.boundingRect(rect().adjusted(40, 40, -40, -60), flags, text);
    painter.fillRect(box.adjusted(-16, -10, 16, 10), theme().card);
    painter.setPen(theme().text);
    painter.drawText(box, flags, text);
}

void PatternScreen::keyPressEvent(QKeyEvent* event) {
    const PatternChoice& choice = m_bench.picture.current();
    const int key = event->key();
    if (key == Qt::Key_Escape) {
        close();
    } else if (key == Qt::Key_Left || key == Qt::Key_Right) {
        step(key == Qt::Key_Right ? 1 : -1);
    } else if ((key == Qt::Key_Up || key == Qt::Key_Down) && !choice.values.empty()) {
        const int by = (key == Qt::Key_Up ? 1 : -1) * (event->modifiers() & Qt::ShiftModifier ? 16 : 1);
        m_bench.picture.setValue(0, std::clamp(choice.values[0] + by, choice.pattern.parameters[0].lowest,
                                               choice.pattern.parameters[0].highest));
    } else if (key == Qt::Key_Space) {
        m_nextPattern.isActive() ? m_nextPattern.stop() : m_nextPattern.start();
        showCaption();
    } else {
        showCaption();
    }
}

void PatternScreen::mouseReleaseEvent(QMouseEvent* /*event*/) {
    showCaption();
}

QStringList screenWarnings(const QScreen& screen, const FrameShape& module) {
    QStringList warnings;
    // Qt gives the size in scaled units, so it is known only to within one of those.
    const QSize size = pixelsOf(screen);
    const QSize off = size - QSize(module.width, module.height);
    if (std::max(std::abs(off.width()), std::abs(off.height())) > screen.devicePixelRatio() / 2)
        warnings << QString("This screen has %1×%2 pixels and the module %3×%4. The pattern is not scaled: it is cut "
                            "or padded with black.")
                        .arg(size.width())
                        .arg(size.height())
                        .arg(module.width)
                        .arg(module.height);
    if (const int bits = std::min(screen.depth() / 3, 8); bits != module.bits)
        warnings << QString("Live output has %1 bits per colour and the module %2. For exact codes, play a saved file "
                            "on the board.")
                        .arg(bits)
                        .arg(module.bits);
    return warnings;
}

void askForFullScreen(Workbench& bench, QWidget* owner) {
    QDialog dialog(owner);
    dialog.setWindowTitle("Full screen");
    auto* screens = new ChoiceBox("Monitor");
    QLabel* warning = paragraph({}, Text::Normal, "warn");
    for (const QScreen* screen : QGuiApplication::screens())
        screens->addItem(QString("%1  %2×%3")
                             .arg(screen->name())
                             .arg(pixelsOf(*screen).width())
                             .arg(pixelsOf(*screen).height())
                             .trimmed());
    const auto chosenScreen = [screens] {
        return QGuiApplication::screens().value(screens->currentIndex(), QGuiApplication::primaryScreen());
    };
    const auto warn = [&] { warning->setText(screenWarnings(*chosenScreen(), bench.picture.target()).join('\n')); };
    QObject::connect(screens, &QComboBox::currentIndexChanged, &dialog, warn);
    screens->setCurrentIndex(screens->count() - 1);
    warn();

    auto* list = new QListWidget;
    list->setObjectName("Playlist");
    list->setAccessibleName("Playlist");
    list->setSelectionMode(QAbstractItemView::MultiSelection);
    for (const Pattern& pattern : bench.picture.patterns())
        (new QListWidgetItem(qs(pattern.title), list))->setData(Qt::UserRole, qs(pattern.name));
    auto* play = new QCheckBox("Step by itself, every");
    QSpinBox* seconds = numberBox("Seconds", 1, 3600);
    seconds->setValue(5);
    seconds->setSuffix(" s");
    QPushButton* start = button(
        "Show", {}, [&] { dialog.accept(); }, "primary");
    start->setDefault(true);

    QVBoxLayout* layout = column(&dialog, 18, 10);
    layout->addLayout(row({label("Monitor", Text::Strong), nullptr, screens}));
    layout->addWidget(warning);
    layout->addWidget(label("Playlist: pick some, or none for all", Text::Strong));
    layout->addWidget(list, 1);
    layout->addLayout(row({play, seconds, nullptr, button("Cancel", {}, [&] { dialog.reject(); }), start}));
    dialog.resize(scaled(480), scaled(480));
    if (dialog.exec() != QDialog::Accepted)
        return;
    std::vector<std::string> playlist;
    for (int i = 0; i < list->count(); ++i)
        if (list->selectedItems().isEmpty() || list->item(i)->isSelected())
            playlist.push_back(list->item(i)->data(Qt::UserRole).toString().toStdString());
    if (std::find(playlist.begin(), playlist.end(), bench.picture.current().pattern.name) == playlist.end())
        bench.picture.choose(playlist.front());
    new PatternScreen(bench, owner, chosenScreen(), playlist, play->isChecked() ? seconds->value() : 0);
}

} // namespace pb::ui
