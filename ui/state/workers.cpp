#include "ui/state/workers.hpp"

#include "ui/look/qt_text.hpp"

#include <QMetaObject>

#include <algorithm>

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

void Workers::keep(Stake stake, const QString& title, QObject* owner, Work work) {
    const auto running = run(title, std::move(work), {});
    running->stake = stake;
    connect(owner, &QObject::destroyed, this, [job = std::weak_ptr(running)] {
        if (const auto still = job.lock())
            still->stop.request_stop();
    });
}

std::vector<std::shared_ptr<Workers::Running>> Workers::kept() const {
    std::vector<std::shared_ptr<Running>> found;
    std::copy_if(m_running.begin(), m_running.end(), std::back_inserter(found),
                 [](const auto& running) { return running->stake && !running->stop.stop_requested(); });
    return found;
}

std::shared_ptr<Workers::Running> Workers::run(const QString& title, Work work, Failure failure) {
    Workers* const workers = this;
    auto current = std::make_shared<Running>();
    current->title = title;
    if (failure)
        current->cancelled = [failure] { failure("Cancelled."); };
    else
        failure = [workers](const QString& message) { emit workers->failed(message); };
    m_running.push_back(current);
    m_pool->submit([workers, running = current, work = std::move(work), failure = std::move(failure)] {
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
    emit started();
    return current;
}

void JobSlot::start(const QString& title, Work work, Failure failure) {
    stop();
    m_current = m_workers.run(title, std::move(work), std::move(failure));
}

void JobSlot::stop() {
    if (m_current)
        m_current->stop.request_stop();
    m_current.reset();
}

} // namespace pb::ui
