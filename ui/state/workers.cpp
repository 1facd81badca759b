#include "ui/state/workers.hpp"

#include "ui/look/qt_text.hpp"

#include <QMetaObject>

namespace pb::ui {

// More threads than long jobs, so that a check never queues behind a render or a save.
Workers::Workers() : m_pool(std::make_unique<WorkerPool>(6)) {}

Workers::~Workers() {
    for (const auto& running : m_running)
        running->stop.request_stop();
    m_pool.reset();
}

std::shared_ptr<Workers::Running> Workers::oldestTitled() const {
    for (const auto& running : m_running)
        if (!running->title.isEmpty() && !running->stop.stop_requested())
            return running;
    return nullptr;
}

void JobSlot::start(const QString& title, Work work, Failure failure) {
    stop();
    Workers* const workers = &m_workers;
    m_current = std::make_shared<Workers::Running>();
    m_current->title = title;
    if (failure)
        m_current->cancelled = [failure] { failure("Cancelled."); };
    else
        failure = [workers](const QString& message) { emit workers->failed(message); };
    workers->m_running.push_back(m_current);
    workers->m_pool->submit([workers, running = m_current, work = std::move(work), failure = std::move(failure)] {
        Finish finish;
        try {
            const Job job{running->stop.get_token(), [&](double done) { running->progress = done; }};
            job.throwIfStopped();
            finish = work(job);
        } catch (const std::bad_alloc&) {
            finish = [failure] { failure("There is not enough memory for this."); };
        } catch (const std::exception& error) {
            finish = [failure, message = qs(error.what())] { failure(message); };
        }
        QMetaObject::invokeMethod(
            workers,
            [workers, running, finish = std::move(finish)] {
                workers->m_running.remove(running);
                if (finish && !running->stop.stop_requested())
                    finish();
            },
            Qt::QueuedConnection);
    });
    emit workers->started();
}

void JobSlot::stop() {
    if (m_current)
        m_current->stop.request_stop();
    m_current.reset();
}

} // namespace pb::ui
