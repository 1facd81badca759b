#pragma once

#include "core/base/worker_pool.hpp"

#include <QObject>
#include <QString>

#include <atomic>
#include <list>
#include <memory>
#include <optional>

namespace pb::ui {

/// The window's worker threads, and the jobs on them.
class Workers : public QObject {
    Q_OBJECT

public:
    /// What is lost if a job does not finish.
    enum class Stake { File, Evidence };
    /// Runs on the window's thread, and only if the job is still wanted.
    using Finish = std::function<void()>;
    /// Runs on a worker. It must hold copies of what it reads.
    using Work = std::function<Finish(const Job&)>;
    using Failure = std::function<void(const QString&)>;

    struct Running {
        QString title; ///< Empty for a job that is never worth showing.
        std::stop_source stop;
        std::atomic<double> progress = 0;
        std::function<void()> cancelled; ///< Run when the user cancels it.
        std::optional<Stake> stake;
    };

    Workers();
    /// Stops every job and joins the threads, so that none outlives its receiver.
    ~Workers() override;

    bool idle() const { return m_running.empty(); }
    /// The oldest titled job that is still wanted; null if there is none.
    std::shared_ptr<Running> oldestTitled() const;

    /// Runs a job that no later one replaces. It ends early only if the user cancels it, or `owner` is gone.
    void keep(Stake stake, const QString& title, QObject* owner, Work work);
    /// Those of them that still run.
    std::vector<std::shared_ptr<Running>> kept() const;

signals:
    void started();
    void failed(const QString& message);

private:
    friend class JobSlot;
    std::shared_ptr<Running> run(const QString& title, Work work, Failure failure);

    std::list<std::shared_ptr<Running>> m_running;
    std::unique_ptr<WorkerPool> m_pool;
};

/// Runs one job at a time. Starting another stops the one before, whose result is dropped if it still arrives.
class JobSlot {
public:
    using Finish = Workers::Finish;
    using Work = Workers::Work;
    using Failure = Workers::Failure;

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
