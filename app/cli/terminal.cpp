#include "app/cli/terminal.hpp"

#include <fmt/format.h>

#include <array>
#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <string>
#include <utility>

#ifdef _WIN32
#include <conio.h>
#include <io.h>
#else
#include <poll.h>
#include <unistd.h>
#endif

namespace pb::cli {
namespace {

constexpr std::chrono::milliseconds pollingPause{50};
std::atomic<bool> interrupted = false;

void onInterrupt(int /*signal*/) {
    interrupted = true;
}

bool enterWasPressed() {
#ifdef _WIN32
    return _kbhit() != 0 && _getch() == '\r';
#else
    pollfd input{STDIN_FILENO, POLLIN, 0};
    std::array<char, 256> line{};
    return poll(&input, 1, 0) > 0 && read(STDIN_FILENO, line.data(), line.size()) >= 0;
#endif
}

} // namespace

bool hasTerminal() {
    return isatty(0) != 0 && isatty(2) != 0;
}

Interruptible::Interruptible(std::string title)
    : m_title(std::move(title)), m_watch([this](const std::stop_token& done) {
          for (; !done.stop_requested() && !interrupted; std::this_thread::sleep_for(pollingPause)) {
          }
          m_stop.request_stop();
      }) {
    for (const int signal : {SIGINT, SIGTERM})
        std::signal(signal, onInterrupt);
}

Interruptible::~Interruptible() {
    for (const int signal : {SIGINT, SIGTERM})
        std::signal(signal, SIG_DFL);
}

Job Interruptible::job() const {
    return {m_stop.get_token(), [this, shown = -1](double done) mutable {
                // The cursor goes back, so that the next line writes over this one.
                if (const int percent = static_cast<int>(done * 100);
                    percent > 0 && std::exchange(shown, percent) != percent && hasTerminal())
                    fmt::print(stderr, "{}: {:2} %\r", m_title, percent);
            }};
}

void waitForUser(std::chrono::seconds unattended, const Job& job) {
    const auto until = std::chrono::steady_clock::now() + unattended;
    while (!job.stop.stop_requested() &&
           (hasTerminal() ? !enterWasPressed() : std::chrono::steady_clock::now() < until))
        std::this_thread::sleep_for(pollingPause);
}

} // namespace pb::cli
