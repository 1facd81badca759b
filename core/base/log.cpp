#include "core/base/log.hpp"

#include "core/base/input_limits.hpp"
#include "core/base/places.hpp"

#include <fmt/format.h>
#include <spdlog/logger.h>
#include <spdlog/sinks/dist_sink.h>
#include <spdlog/sinks/rotating_file_sink.h>

#include <memory>

namespace pb {
namespace {

struct Log {
    std::shared_ptr<spdlog::sinks::dist_sink_mt> sinks = std::make_shared<spdlog::sinks::dist_sink_mt>();
    spdlog::logger logger{"panelbench", sinks};
};

Log& theLog() {
    static Log log;
    return log;
}

} // namespace

Path logFile() {
    return stateFolder() / "panelbench.log";
}

void startLog() {
    constexpr std::size_t olderFiles = 3;
    try {
        theLog().sinks->set_sinks(
            {std::make_shared<spdlog::sinks::rotating_file_sink_mt>(logFile().native(), limits::megabyte, olderFiles)});
    } catch (const spdlog::spdlog_ex& error) {
        fmt::print(stderr, "panelbench: running without a log: {}\n", error.what());
    }
    theLog().logger.flush_on(spdlog::level::info);
    logInfo(fmt::format("PanelBench {} started", version()));
}

void logInfo(std::string_view message) {
    theLog().logger.info("{}", message);
}

void logWarning(std::string_view message) {
    theLog().logger.warn("{}", message);
}

} // namespace pb
