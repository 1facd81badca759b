#include "ui/pages/board/connection_box.hpp"

#include "core/base/text.hpp"
#include "core/live/board_state.hpp"
#include "core/live/frame_buffer.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/look/theme.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/layouts.hpp"
#include "ui/widgets/picture_picker.hpp"

#include <QCoreApplication>
#include <QMetaObject>
#include <QPointer>
#include <QSettings>

#include <algorithm>

namespace pb::ui {
namespace {

constexpr std::array addressHints{"root@192.168.7.2", "Serial number, if there are several",
                                  "/dev/ttyUSB0:115200 or COM3"};

QString addressKey(int way) {
    return QString("board/address%1").arg(way);
}

} // namespace

ConnectionBox::ConnectionBox(Workbench& bench,
                             std::function<void(std::shared_ptr<const BoardState>, const std::string&)> take)
    : m_bench(bench), m_take(std::move(take)), m_way(new Segments("Way to the board", {"ssh", "adb", "Serial"})),
      m_address(textBox("Board address")),
      m_read(button(
          "Read the board", "Runs a script that only reads. ssh needs a key; no password is asked for or stored.",
          [this] { read(); }, "primary")),
      m_show(button({}, "The only thing that changes the board. What was on its screen is put back afterwards.",
                    [this] { togglePattern(); })),
      m_job(bench.workers) {
    QVBoxLayout* lines = column(this, 0, 7);
    for (QWidget* widget : std::initializer_list<QWidget*>{m_way, m_address, m_read})
        lines->addWidget(widget);
    lines->addSpacing(8);
    lines->addWidget(label("A pattern on the real panel", Text::Strong));
    lines->addWidget(new PicturePicker(bench, PicturePicker::Look::DropDown));
    lines->addWidget(m_show);
    m_way->setCurrent(std::clamp(QSettings().value("board/way").toInt(), 0, 2));
    showWay();
    setShowing(false);
    connect(m_way, &Segments::chosen, this, &ConnectionBox::showWay);
    connect(m_address, &QLineEdit::returnPressed, m_read, &QPushButton::click);
}

void ConnectionBox::showWay() {
    m_address->setPlaceholderText(addressHints.at(m_way->current()));
    m_address->setText(QSettings().value(addressKey(m_way->current())).toString());
}

BoardAccess ConnectionBox::rememberedAccess() {
    const QString address = m_address->text().trimmed();
    QSettings().setValue("board/way", m_way->current());
    QSettings().setValue(addressKey(m_way->current()), address);
    return {static_cast<BoardAccess::Kind>(m_way->current()), address.toStdString()};
}

void ConnectionBox::read() {
    m_job.start(
        "Reading the board",
        [this, access = rememberedAccess()](const Job& job) {
            const auto state = parseBoardState(askBoard(*openShell(access, job), job, true), access.title());
            return [this, state, access] { m_take(state, access.title()); };
        },
        [this](const QString& error) { m_bench.fail(error); });
}

void ConnectionBox::togglePattern() {
    if (m_release)
        return m_release->store(true);
    setShowing(true);
    const PatternChoice choice = m_bench.picture.current();
    const auto inView = [self = QPointer(this),
                         name = qs(choice.pattern.title)](const std::vector<std::string>& notes) {
        QMetaObject::invokeMethod(qApp, [self, name, notes] {
            if (self)
                emit self->m_bench.noticed({.status = notes.empty() ? Status::Pass : Status::Warn,
                                            .text = name + " is on the panel. " + qs(join(notes, " ")),
                                            .topic = "outcome"});
        });
    };
    m_job.start(
        "Showing a pattern on the board",
        [this, access = rememberedAccess(), choice, inView, release = m_release](const Job& job) {
            showOnBoard(*openShell(access, job), choice.picture(), job, [&](const std::vector<std::string>& notes) {
                inView(notes);
                while (!*release && !job.stop.stop_requested())
                    std::this_thread::sleep_for(std::chrono::milliseconds(30));
            });
            return [this] {
                setShowing(false);
                m_bench.confirm("The board's screen is as it was.");
            };
        },
        [this](const QString& error) {
            setShowing(false);
            m_bench.fail(error);
        });
}

void ConnectionBox::setShowing(bool showing) {
    m_release = showing ? std::make_shared<std::atomic<bool>>(false) : nullptr;
    m_show->setText(showing ? "Put the console back" : "Show it on the panel");
    m_read->setEnabled(!showing);
}

} // namespace pb::ui
