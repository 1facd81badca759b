#pragma once

#include "core/base/worker_pool.hpp"

#include <chrono>
#include <string>

namespace pb::cli {

/// Someone is there to type.
bool hasTerminal();

/// While one exists, Ctrl-C stops its job instead of ending the program, and progress goes to the terminal, if any.
class Interruptible {
public:
    explicit Interruptible(std::string title);
    ~Interruptible();
    Interruptible(const Interruptible&) = delete;
    Interruptible& operator=(const Interruptible&) = delete;
    Job job() const;

private:
    std::string m_title;
    std::stop_source m_stop;
    std::jthread m_watch;
};

/// Returns on Enter; without a terminal, after this time. Also returns when the job is stopped.
void waitForUser(std::chrono::seconds unattended, const Job& job);

} // namespace pb::cli
