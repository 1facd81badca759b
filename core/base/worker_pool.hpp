#pragma once

#include <condition_variable>
#include <deque>
#include <exception>
#include <functional>
#include <mutex>
#include <stop_token>
#include <thread>
#include <vector>

namespace pb {

/// Thrown by work that noticed a stop request. Whoever asked for the stop expects no result.
struct Cancelled : std::exception {
    const char* what() const noexcept override { return "cancelled"; }
};

/// What long work gets from its caller: a way to be stopped and a way to tell how far it is.
struct Job {
    std::stop_token stop;
    std::function<void(double)> progress; ///< From 0 to 1; may be called on any thread.

    void throwIfStopped() const {
        if (stop.stop_requested())
            throw Cancelled();
    }
    /// Reports progress, then throws Cancelled if a stop was requested.
    void step(double done) const {
        if (progress)
            progress(done);
        throwIfStopped();
    }
    /// For a part of the work that should stop with it but not report on its own.
    Job quiet() const { return {stop, {}}; }
};

/// Threads that run tasks in the order given. Tasks must not throw.
class WorkerPool {
public:
    explicit WorkerPool(int threads);
    /// Drops the tasks that have not begun and waits for the others.
    ~WorkerPool();
    WorkerPool(const WorkerPool&) = delete;
    WorkerPool& operator=(const WorkerPool&) = delete;

    void submit(std::function<void()> task);

private:
    void work();

    std::mutex m_mutex;
    std::condition_variable m_wake;
    std::deque<std::function<void()>> m_tasks;
    bool m_closing = false;
    std::vector<std::thread> m_threads;
};

int coreCount();

/// Calls `body(begin, end)` for pieces of [0, count), `grain` long, on all cores; the caller takes part, so calls may
/// nest. Returns when all are done. Rethrows the first exception, or throws Cancelled.
void parallelFor(int count, int grain, const std::function<void(int, int)>& body, const Job& job = {});

} // namespace pb
