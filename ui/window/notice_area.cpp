#include "ui/window/notice_area.hpp"

#include "core/model/link_type.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/layouts.hpp"
#include "ui/widgets/status_icon.hpp"

#include <QProgressBar>

namespace pb::ui {
namespace {

QFrame* noticeStrip(QHBoxLayout* layout) {
    auto* strip = new QFrame;
    strip->setProperty("role", "notice");
    layout->setContentsMargins(14, 5, 8, 5);
    strip->setLayout(layout);
    return strip;
}

} // namespace

NoticeArea::NoticeArea(Workbench& bench, QWidget* over) : QWidget(over), m_bench(bench), m_strips(column(this, 0, 6)) {
    setObjectName("Notices");
    connect(&bench, &Workbench::noticed, this, &NoticeArea::add);
    over->installEventFilter(this);
    addProgress();
    fitContent();
}

bool NoticeArea::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize)
        fitContent();
    return false;
}

void NoticeArea::add(const Notice& notice) {
    for (int i = m_strips->count() - 1; i >= 0 && !notice.topic.isEmpty(); --i)
        // A failure is not swept away by the success of something else.
        if (QWidget* strip = m_strips->itemAt(i)->widget();
            strip->property("topic") == notice.topic &&
            !(notice.status == Status::Pass && strip->property("failure").toBool()))
            remove(strip);
    if (notice.text.isEmpty())
        return;

    QLabel* text = paragraph(notice.text.size() > 600 ? notice.text.left(600) + "…" : notice.text);
    text->setTextInteractionFlags(Qt::TextSelectableByMouse);
    QHBoxLayout* layout = row({new StatusIcon(notice.status), text});
    layout->setStretch(1, 1);
    QFrame* strip = noticeStrip(layout);
    strip->setProperty("topic", notice.topic);
    strip->setProperty("failure", notice.status == Status::Fail);
    if (notice.act)
        layout->addWidget(button(
            notice.action, {},
            [this, strip, act = notice.act] {
                remove(strip);
                act();
            },
            "fix"));
    layout->addWidget(button(
        notice.dismissal, {},
        [this, strip, dismissed = notice.dismissed] {
            remove(strip);
            if (dismissed)
                dismissed();
        },
        "segment"));
    // What only informs goes by itself.
    if (notice.status == Status::Pass || (notice.status == Status::Unchecked && !notice.text.contains('\n')))
        QTimer::singleShot(5000, strip, [this, strip] { remove(strip); });
    m_strips->addWidget(strip);
    strip->show();
    fitContent();
}

void NoticeArea::remove(QWidget* strip) {
    m_strips->removeWidget(strip);
    strip->hide();
    strip->deleteLater();
    fitContent();
}

void NoticeArea::addProgress() {
    QLabel* title = label({});
    auto* bar = new QProgressBar;
    bar->setTextVisible(false);
    const auto watched = std::make_shared<std::weak_ptr<Workers::Running>>();
    QFrame* strip = noticeStrip(row({title, bar,
                                     button(
                                         "Cancel", {},
                                         [watched] {
                                             if (const auto job = watched->lock();
                                                 job && job->stop.request_stop() && job->cancelled)
                                                 job->cancelled();
                                         },
                                         "fix")}));
    strip->hide();
    m_strips->addWidget(strip);

    auto* poll = new QTimer(this);
    poll->setInterval(100);
    connect(&m_bench.workers, &Workers::started, poll, [poll] {
        if (!poll->isActive())
            poll->start();
    });
    connect(poll, &QTimer::timeout, this, [=, this, ticks = 0]() mutable {
        const auto job = m_bench.workers.oldestTitled();
        ticks = job && job == watched->lock() ? ticks + 1 : 0;
        *watched = job;
        if (!job)
            poll->stop();
        if (job) {
            title->setText(job->title + "…");
            bar->setValue(qRound(job->progress * 100));
        }
        strip->setVisible(ticks >= 4);
        fitContent();
    });
}

void NoticeArea::fitContent() {
    bool any = false;
    for (int i = 0; i < m_strips->count(); ++i)
        any = any || !m_strips->itemAt(i)->widget()->isHidden();
    setVisible(any);
    if (!any)
        return;
    constexpr int gap = 12;
    const int wide = std::min(parentWidget()->width() - 2 * gap, scaled(720));
    m_strips->invalidate();
    const int high =
        m_strips->hasHeightForWidth() ? m_strips->totalHeightForWidth(wide) : m_strips->totalSizeHint().height();
    setGeometry(gap, parentWidget()->height() - high - gap, wide, high);
    raise();
}

} // namespace pb::ui
