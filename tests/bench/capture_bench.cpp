#include "core/base/files.hpp"
#include "core/checks/compare.hpp"
#include "core/checks/solver.hpp"
#include "core/library/library.hpp"
#include "tests/bench/bench.hpp"

#include <fmt/format.h>

#include <map>
#include <random>
#include <tuple>

namespace pb::bench {

namespace {

constexpr const char* loadLarge = "Load a 5-million-row, 3-channel CSV";
constexpr const char* loadSmall = "the same with 500 000 rows";
constexpr const char* loadPandas = "pandas.read_csv";
constexpr const char* solveWork = "Solve M315DJJ-K30 on a PLL for most margin";
constexpr int largeRows = 5'000'000;

/// Made on first use, so that a filtered run does not wait for it.
const std::string& noisyTable(int rows) {
    static std::map<int, std::string> files;
    if (files.contains(rows))
        return files[rows];
    files[rows] = scratchFile(fmt::format("{}.csv", rows).c_str());
    OutputFile out(files[rows]);
    std::mt19937 random(1);
    std::normal_distribution<double> noise(0, 0.03);
    out.write("Time (s),CH1 (V),CH2 (V),CH3 (V)\n");
    for (int i = 0; i < rows; ++i) {
        const double on = i > rows / 4 ? 1 : 0;
        out.write(fmt::format("{:.7e},{:.4e},{:.4e},{:.4e}\n", i * 4e-7 - 0.5, 12 * on + noise(random),
                              1.2 * on + noise(random), 3.3 * on + noise(random)));
    }
    out.commit();
    return files[rows];
}

double loadTable(int rows) {
    return runProgram({cliProgram(), "capture", noisyTable(rows)});
}

} // namespace

void registerCaptureWork() {
    timeWork(
        loadLarge, 1, [] { loadTable(largeRows); }, 7);
    timeWork(
        loadSmall, 1, [] { loadTable(largeRows / 10); }, 7);
    // Python's start and the import of pandas are timed apart and taken off.
    timeWork(
        loadPandas, 1,
        [] {
            runProgram(
                {"/usr/bin/python3", "-c", "import pandas, sys; pandas.read_csv(sys.argv[1])", noisyTable(largeRows)});
        },
        3);
    timeWork(
        "import pandas", 1,
        [] {
            runProgram({"/usr/bin/python3", "-c", "import pandas"});
        },
        3);
    Project project = module("M315DJJ-K30");
    Library::load().apply(project, {"source", "generic-pll"});
    timeWork(solveWork, 5, [project] { solve({&project, 1}, {.goal = Goal::MostMargin}); });
}

void judgeCaptureWork(const Medians& medians, Outcomes& outcomes) {
    Medians all = medians;
    all["a blink"] = 0.05;
    compare(outcomes, all, solveWork, "a blink", 1, true);
    if (all.contains(loadPandas))
        all[loadPandas] -= all["import pandas"];
    compare(outcomes, all, loadLarge, loadPandas, 4);
    compare(outcomes, all, loadLarge, loadSmall, 11, true);
    if (!all.contains(loadLarge))
        return;
    const double peak = loadTable(largeRows) / 1e6;
    const double allowed = 8.0 * 3 * largeRows / 1e6 + 64;
    outcomes.push_back({"Peak memory of that load", fmt::format("{:.0f} MB", peak),
                        fmt::format("8 bytes a sample + 64 MB: {:.0f} MB", allowed),
                        fmt::format("{:.2f} ×", peak / allowed), "< 1 ×", peak < allowed});
}

Capture longCapture() {
    constexpr std::size_t samples = 50'000'000;
    const auto time = std::make_shared<TimeBase>(TimeBase{samples, 0, 2e-8});
    Capture capture{.name = "50 million samples"};
    for (const auto& [name, level, start] : {std::tuple{"Vcc", 12.0F, 5}, {"Data", 1.2F, 7}, {"Backlight", 3.3F, 18}}) {
        std::vector<float> values(samples);
        std::minstd_rand random(start);
        for (std::size_t i = 0; i < samples; ++i)
            values[i] = level * ((i > start * 1'000'000U && i < samples - start * 1'000'000U ? 1.0F : 0.0F) +
                                 static_cast<float>(random() % 256) / 8192);
        capture.channels.push_back(std::make_shared<Channel>(name, "V", time, std::move(values)));
    }
    return capture;
}

} // namespace pb::bench
