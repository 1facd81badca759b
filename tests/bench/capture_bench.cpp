#include "core/capture/measure/measure.hpp"
#include "core/capture/read/capture_file.hpp"
#include "core/checks/compare.hpp"
#include "core/library/library.hpp"
#include "tests/bench/bench.hpp"

#include <fmt/format.h>

#include <cstring>
#include <random>
#include <tuple>

namespace pb::bench {
namespace {

constexpr const char* loadLarge = "Load a 5-million-row, 3-channel CSV";
constexpr const char* loadMedium = "Load a 2-million-row, 3-channel CSV";
constexpr const char* pandasLarge = "pandas.read_csv";
constexpr const char* pandasMedium = "pandas.read_csv of it";
constexpr const char* loadBinary = "Load 50 million samples from a Keysight file";
constexpr const char* readBinary = "reading its bytes into memory";
constexpr const char* measureLarge = "Measure 3 × 5 million loaded samples";
constexpr const char* measureSmall = "the same with a tenth of them";
constexpr const char* solveWork = "Solve M315DJJ-K30 on a PLL for most margin";
constexpr int largeRows = 5'000'000;
constexpr int mediumRows = 2'000'000;
constexpr int oneChannelRows = 30'000'000;

/// One power cycle. Made on first use, so that a filtered run does not wait for it.
const std::string& noisyTable(int rows, bool onlyVcc = false) {
    static std::map<int, std::string> files;
    if (files.contains(rows))
        return files[rows];
    files[rows] = scratchFile(fmt::format("{}.csv", rows).c_str());
    OutputFile out(files[rows]);
    std::mt19937 random(1);
    std::normal_distribution<double> noise(0, 0.03);
    out.write(onlyVcc ? "Time (s),CH1 (V)\n" : "Time (s),CH1 (V),CH2 (V),CH3 (V)\n");
    for (int i = 0; i < rows; ++i) {
        const double t = i * (onlyVcc ? 1e-7 : 2.0 / rows) - 0.5;
        const double vcc = 12 * std::clamp(std::min(t / 0.003, (0.9 - t) / 0.02), 0.0, 1.0) + noise(random);
        out.write(onlyVcc ? fmt::format("{:.7f},{:.2f}\n", t, vcc)
                          : fmt::format("{:.7e},{:.4e},{:.4e},{:.4e}\n", t, vcc,
                                        (t > 0.03 && t < 0.86 ? 1.2 : 0) + noise(random),
                                        (t > 0.3 && t < 0.6 ? 3.3 : 0) + noise(random)));
    }
    out.commit();
    return files[rows];
}

const std::string& binaryFile() {
    static const std::string file = [] {
        const Capture capture = longCapture();
        const std::vector<float>& values = capture.channels[0]->values;
        std::string head = "AG10" + std::string(160, '\0');
        const auto put = [&](std::size_t at, auto value) { std::memcpy(&head[at], &value, sizeof value); };
        for (const auto& [at, value] : {std::pair<int, std::size_t>{8, 1},
                                        {12, 140},
                                        {20, 1},
                                        {24, values.size()},
                                        {152, 12},
                                        {156, 0x40001},
                                        {160, 4 * values.size()}})
            put(at, static_cast<std::uint32_t>(value));
        put(44, 2e-8);
        OutputFile out(scratchFile("long.bin"));
        out.write(head);
        out.write({reinterpret_cast<const char*>(values.data()), 4 * values.size()});
        out.commit();
        return scratchFile("long.bin");
    }();
    return file;
}

double load(const std::string& file) {
    return runProgram({cliProgram(), "capture", file});
}

void measureTable(int rows) {
    static std::map<int, Capture> loaded;
    static const Project project = module("M280HKJ-L30");
    if (!loaded.contains(rows))
        loaded[rows] = readCapture({noisyTable(rows)});
    measure(loaded[rows], *project.panel, suggestRoles(loaded[rows], *project.panel));
}

void addMemory(Outcomes& outcomes, const char* work, const std::string& file, double samples) {
    const double peak = load(file) / 1e6;
    const double allowed = 8 * samples / 1e6 + 64;
    outcomes.push_back({work, fmt::format("{:.0f} MB", peak),
                        fmt::format("8 bytes a sample + 64 MB: {:.0f} MB", allowed),
                        fmt::format("{:.2f} ×", peak / allowed), "< 1 ×", peak < allowed});
}

} // namespace

void registerCaptureWork() {
    for (const auto& [ours, theirs, count] :
         {std::tuple{loadLarge, pandasLarge, largeRows}, {loadMedium, pandasMedium, mediumRows}}) {
        timeWork(
            ours, 1, [rows = count] { load(noisyTable(rows)); }, 7);
        timeWork(
            theirs, 1,
            [rows = count] {
                runProgram(
                    {"/usr/bin/python3", "-c", "import pandas, sys; pandas.read_csv(sys.argv[1])", noisyTable(rows)});
            },
            3);
    }
    // Python's start and the import of pandas are timed apart and taken off.
    timeWork(
        "import pandas", 1,
        [] {
            runProgram({"/usr/bin/python3", "-c", "import pandas"});
        },
        3);
    timeWork(
        loadBinary, 1, [] { load(binaryFile()); }, 7);
    timeWork(
        readBinary, 1,
        [] {
            runProgram({"/bin/dd", "if=" + binaryFile(), "bs=201M", "iflag=fullblock", "status=none"});
        },
        7);
    timeWork(
        measureLarge, 1, [] { measureTable(largeRows); }, 7);
    timeWork(
        measureSmall, 1, [] { measureTable(largeRows / 10); }, 7);

    Project project = module("M315DJJ-K30");
    Library::load().apply(project, {"source", "generic-pll"});
    timeWork(solveWork, 5, [project] { solve({&project, 1}, {.goal = Goal::MostMargin}); });
}

void judgeCaptureWork(const Medians& medians, Outcomes& outcomes) {
    Medians all = medians;
    all["a blink"] = 0.05;
    compare(outcomes, all, solveWork, "a blink", 1, true);
    for (const char* pandas : {pandasLarge, pandasMedium})
        if (all.contains(pandas))
            all[pandas] -= all["import pandas"];
    compare(outcomes, all, loadLarge, pandasLarge, 8);
    compare(outcomes, all, loadMedium, pandasMedium, 6);
    compare(outcomes, all, loadBinary, readBinary, 3, true);
    compare(outcomes, all, measureLarge, loadLarge, 1, true);
    compare(outcomes, all, measureLarge, measureSmall, 11, true);
    if (!all.contains(loadLarge))
        return;
    addMemory(outcomes, "Peak memory, loading 5 million rows of 3 channels", noisyTable(largeRows), 3.0 * largeRows);
    addMemory(outcomes, "Peak memory, loading 30 million rows of one", noisyTable(oneChannelRows, true),
              oneChannelRows);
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
