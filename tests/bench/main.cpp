#include "core/library/library.hpp"
#include "core/links/kernels.hpp"
#include "tests/bench/bench.hpp"

#include <QApplication>
#include <QTemporaryDir>
#include <benchmark/benchmark.h>
#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <stdexcept>

namespace pb::bench {
namespace {

class MedianReporter : public benchmark::ConsoleReporter {
public:
    MedianReporter() : ConsoleReporter(OO_None) {}

    void ReportRuns(const std::vector<Run>& runs) override {
        for (const Run& run : runs) {
            if (run.aggregate_name != "median")
                continue;
            medians[run.run_name.function_name] = run.GetAdjustedRealTime() / 1e3;
            fmt::print("{:10.3f} ms  {}\n", run.GetAdjustedRealTime(), run.run_name.function_name);
        }
    }

    Medians medians;
};

} // namespace

void timeWork(const std::string& name, int iterations, std::function<void()> work, int runs) {
    benchmark::RegisterBenchmark(name.c_str(),
                                 [work = std::move(work)](benchmark::State& state) {
                                     while (state.KeepRunning())
                                         work();
                                 })
        ->Iterations(iterations)
        ->Repetitions(runs)
        ->UseRealTime()
        ->Unit(benchmark::kMillisecond);
}

void compare(Outcomes& outcomes, const Medians& medians, const std::string& work, const std::string& baseline,
             double target, bool atMost) {
    if (!medians.contains(work) || !medians.contains(baseline))
        return;
    const double ratio = atMost ? medians.at(work) / medians.at(baseline) : medians.at(baseline) / medians.at(work);
    outcomes.push_back({work, fmt::format("{:.2f} ms", medians.at(work) * 1e3),
                        fmt::format("{}: {:.2f} ms", baseline, medians.at(baseline) * 1e3),
                        fmt::format("{:.2f} × {}", ratio, atMost ? "the time" : "as fast"),
                        fmt::format("{} {} ×", atMost ? "≤" : "≥", target),
                        atMost ? ratio <= target : ratio >= target});
}

Project module(const char* id) {
    return Library::load().open(id);
}

std::string cliProgram() {
    return QApplication::applicationDirPath().toStdString() + "/panelbench-cli";
}

std::string scratchFile(const char* name) {
    static const QTemporaryDir folder;
    return folder.filePath(name).toStdString();
}

double runProgram(const std::vector<std::string>& command) {
    // A child starts with its parent's peak memory on record, so GNU time stands between the two.
    const std::string report = scratchFile("peak");
    std::vector<std::string> words{"time", "-f", "%M", "-o", report};
    words.insert(words.end(), command.begin(), command.end());
    std::vector<char*> arguments;
    arguments.reserve(words.size() + 1);
    for (std::string& word : words)
        arguments.push_back(word.data());
    arguments.push_back(nullptr);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    pid_t child = 0;
    int status = posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (status != 0 || waitpid(child, &status, 0) != child || status != 0)
        throw std::runtime_error(command.front() + " failed");
    return std::stod(readBytes(report, 1000)) * 1024;
}

} // namespace pb::bench

int main(int argc, char** argv) try {
    using namespace pb::bench;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("QT_LOGGING_RULES", "*=false");
    qputenv("XDG_CONFIG_HOME", scratchFile("config").c_str());
    const QApplication application(argc, argv);
    if (QApplication::arguments().contains("--visit-every-page")) {
        visitEveryPage();
        return 0;
    }
    benchmark::Initialize(&argc, argv);
    registerLinkWork();
    registerCommandWork();
    registerCaptureWork();
    MedianReporter reporter;
    benchmark::RunSpecifiedBenchmarks(&reporter);

    Outcomes outcomes;
    judgeLinkWork(reporter.medians, outcomes);
    judgeCommandWork(reporter.medians, outcomes);
    judgeCaptureWork(reporter.medians, outcomes);
    if (const std::string filter = benchmark::GetBenchmarkFilter(); filter.empty() || filter == "window")
        measureWindow(outcomes, QApplication::applicationFilePath().toStdString());
    fmt::print(
        "\nVector code: {}\n\n| Work | Measured | Baseline | Ratio | Target | Met |\n|---|---|---|---|---|---|\n",
        pb::kernels::targets().front());
    for (const Outcome& o : outcomes)
        fmt::print("| {} | {} | {} | {} | {} | {} |\n", o.work, o.measured, o.baseline, o.ratio, o.target,
                   o.met ? "yes" : "NO");
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "panelbench-bench: %s\n", error.what());
    return 1;
}
