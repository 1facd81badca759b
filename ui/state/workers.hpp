#pragma once

#include "core/base/worker_pool.hpp"

#include <QObject>
#include <QString>

#include <atomic>
#include <list>
#include <memory>

namespace pb::ui {

/// The window's worker threads, and the jobs on them.
class Workers : public QObject {
    Q_OBJECT

public:
    struct Running {
        QString title; ///< Empty for a job that is never worth showing.
        std::stop_source stop;
        std::atomic<double> progress = 0;
        std::function<void()> cancelled; ///< Run when the user cancels it.
    };

    Workers();
    /// Stops every job and joins the threads, so that none outlives its receiver.
    ~Workers() override;

    bool idle() const { return m_running.empty(); }
    /// The oldest titled job that is still wanted; null if there is none.
    std::shared_ptr<Running> oldestTitled() const;

signals:
    void started();
    void failed(const QString& message);

private:
    friend class JobSlot;

    std::list<std::shared_ptr<Running>> m_running;
    std::unique_ptr<WorkerPool> m_pool;
};

/// Runs one job at a time. Starting another stops the one before, whose result is dropped if it still arrives.
class JobSlot {
public:
    /// Runs on the window's thread, and only if the job is still the latest.
    using Finish = std::function<void()>;
    /// Runs on a worker. It must hold copies of what it reads.
    using Work = std::function<Finish(const Job&)>;
    using Failure = std::function<void(const QString&)>;

    explicit JobSlot(Workers& workers) : m_workers(workers) {}
    ~JobSlot() { stop(); }
    JobSlot(const JobSlot&) = delete;
    JobSlot& operator=(const JobSlot&) = delete;

    /// A job with a title shows its progress and can be cancelled. `failure` hears of errors and of that; without
    /// one, errors go to Workers::failed.
    void start(const QString& title, Work work, Failure failure = {});
    void stop();

private:
    Workers& m_workers;
    std::shared_ptr<Workers::Running> m_current;
};

} // namespace pb::ui
