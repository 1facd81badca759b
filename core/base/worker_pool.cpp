#include "core/base/worker_pool.hpp"

#include <algorithm>
#include <atomic>
#include <memory>
#include <utility>

namespace pb {
namespace {

/// Shared with helpers that may start only after the loop has ended; those find no piece left and touch nothing else.
struct Loop {
    int count = 0;
    int grain = 1;
    int pieces = 0;
    const std::function<void(int, int)>* body = nullptr;
    const Job* job = nullptr;
    std::atomic<int> next = 0;
    std::atomic<bool> failed = false;
    std::mutex mutex;
    std::condition_variable finished;
    int done = 0;
    std::exception_ptr error;

    void run() {
        for (int piece = next++; piece < pieces; piece = next++) {
            std::exception_ptr caught;
            try {
                if (!failed) {
                    job->step(static_cast<double>(piece) / pieces);
                    (*body)(piece * grain, std::min(count, (piece + 1) * grain));
                }
            } catch (...) {
                caught = std::current_exception();
                failed = true;
            }
            const std::scoped_lock lock(mutex);
            if (caught && !error)
                error = std::move(caught);
            caught = nullptr;
            if (++done == pieces)
                finished.notify_all();
        }
    }
};

} // namespace

WorkerPool::WorkerPool(int threads) {
    for (int i = 0; i < threads; ++i)
        m_threads.emplace_back([this] { work(); });
}

WorkerPool::~WorkerPool() {
    {
        const std::scoped_lock lock(m_mutex);
        m_closing = true;
    }
    m_wake.notify_all();
    for (std::thread& thread : m_threads)
        thread.join();
}

void WorkerPool::submit(std::function<void()> task) {
    {
        const std::scoped_lock lock(m_mutex);
        m_tasks.push_back(std::move(task));
    }
    m_wake.notify_one();
}

void WorkerPool::work() {
    for (;;) {
        std::unique_lock lock(m_mutex);
        m_wake.wait(lock, [this] { return m_closing || !m_tasks.empty(); });
        if (m_closing)
            return;
        const auto task = std::move(m_tasks.front());
        m_tasks.pop_front();
        lock.unlock();
        task();
    }
}

int coreCount() {
    static const int cores = std::clamp(static_cast<int>(std::thread::hardware_concurrency()), 1, 64);
    return cores;
}

void parallelFor(int count, int grain, const std::function<void(int, int)>& body, const Job& job) {
    // Never destroyed: joining threads while a DLL unloads would hang on Windows.
    static auto* const helpers = new WorkerPool(coreCount() - 1);
    const auto loop = std::make_shared<Loop>();
    loop->count = count;
    loop->grain = grain;
    loop->pieces = (count + grain - 1) / grain;
    loop->body = &body;
    loop->job = &job;
    for (int i = 1; i < std::min(coreCount(), loop->pieces); ++i)
        helpers->submit([loop] { loop->run(); });
    loop->run();
    std::unique_lock lock(loop->mutex);
    loop->finished.wait(lock, [&] { return loop->done == loop->pieces; });
    if (loop->error)
        std::rethrow_exception(std::exchange(loop->error, nullptr));
}

} // namespace pb
