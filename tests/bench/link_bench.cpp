#include "core/base/files.hpp"
#include "core/base/worker_pool.hpp"
#include "core/faults/faults.hpp"
#include "core/faults/simulation.hpp"
#include "core/patterns/patterns.hpp"
#include "tests/bench/bench.hpp"

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <cstring>
#include <fstream>

namespace pb::bench {
namespace {

constexpr const char* big = "M315DJJ-K30";
constexpr const char* small = "M280HKJ-L30";
constexpr const char* copy4k = "memcpy of its lane bytes";
constexpr const char* copyOnAll = "that copy on all cores";
constexpr const char* linkRate = "one frame at 60 Hz";
constexpr const char* pipeline = "Generate, encode, fault and decode at 4K";
constexpr const char* ourPng = "Render 4K bars and write a 16-bit PNG";
constexpr const char* ffmpegPng = "ffmpeg smptehdbars";

/// A run of `encode`, whose further frames cost what more of them add to one.
struct Encoding {
    const char* id;
    std::string format;
    int frames;

    bool isText() const { return format != "bin"; }
    std::string title() const { return fmt::format("`encode {} --format {}`, each further frame", id, format); }
    std::string nameFor(int count) const { return fmt::format("encode {} {} {}", id, format, count); }
    std::string baseline() const {
        return fmt::format("writing the bytes of that {} {} from memory", id == big ? "4K" : "1080p", format);
    }

    /// Text goes to a new file, as its baseline does; bytes are discarded.
    double run(int count) const {
        std::filesystem::remove(scratchFile("lanes"));
        return runProgram({cliProgram(), "encode", id, "--pattern", "noise", "--format", format, "--frames",
                           std::to_string(count), "-o", isText() ? scratchFile("lanes") : "-"});
    }
};

const std::vector<Encoding> encodings{{big, "bin", 101},  {small, "bin", 301}, {big, "hex", 5},
                                      {small, "hex", 17}, {big, "vcd", 3},     {small, "vcd", 3}};

void registerEncoding(const Encoding& encoding) {
    for (const int count : {1, encoding.frames})
        timeWork(
            encoding.nameFor(count), 1, [=] { encoding.run(count); }, 5);
    if (!encoding.isText())
        return;
    const auto bytes = std::make_shared<std::size_t>();
    for (const int count : {1, encoding.frames}) {
        timeWork(
            encoding.nameFor(count) + " plain", 1,
            [=, piece = std::string(1 << 20, 'x')] {
                if (*bytes == 0) {
                    encoding.run(1);
                    *bytes = std::filesystem::file_size(scratchFile("lanes"));
                }
                std::filesystem::remove(scratchFile("lanes"));
                std::ofstream file(scratchFile("lanes"), std::ios::binary);
                for (std::size_t done = 0; done < *bytes * count; done += piece.size())
                    file << piece;
            },
            5);
    }
}

} // namespace

void registerLinkWork() {
    const Project project = module(big);
    const auto size = static_cast<std::size_t>(project.setup.timing.pixelsPerFrame()) * project.sent().bytesPerClock();
    // Several, taken in turn, so that none is still in the processor's cache when it comes again.
    const auto buffers = std::make_shared<std::vector<std::string>>(4, std::string(size, 'x'));
    const auto turn = std::make_shared<int>();
    for (const int parts : {1, 16}) {
        timeWork(parts == 1 ? copy4k : copyOnAll, 16, [=] {
            ++*turn;
            parallelFor(parts, 1, [&](int part, int) {
                std::memcpy(&(*buffers)[*turn % 4][size / parts * part],
                            &(*buffers)[(*turn + 2) % 4][size / parts * part], size / parts);
            });
            benchmark::ClobberMemory();
        });
    }
    for (const Encoding& encoding : encodings)
        registerEncoding(encoding);
    timeWork(pipeline, 16,
             [=, seen = std::make_shared<std::array<Frame, 4>>(), noise = choosePattern(targetOf(project), "noise"),
              faults = Faults{parseFault(project, "swap=L1:L2"), parseFault(project, "stuck=B3:1")}] {
                 ++*turn;
                 simulate(project, noise.picture(*turn), faults, seen->at(*turn % 4));
             });
    // Both as whole programs, start-up included.
    timeWork(ourPng, 1, [] {
        runProgram({cliProgram(), "pattern", big, "bars", "--json", "-o", scratchFile("ours.png")});
    });
    timeWork(ffmpegPng, 1, [] {
        runProgram({"ffmpeg", "-nostdin", "-v", "error", "-y", "-f", "lavfi", "-i", "smptehdbars=s=3840x2160",
                    "-frames:v", "1", "-pix_fmt", "rgb48be", scratchFile("theirs.png")});
    });
}

void judgeLinkWork(const Medians& medians, Outcomes& outcomes) {
    Medians all = medians;
    all[linkRate] = 1.0 / 60;
    for (const Encoding& encoding : encodings) {
        for (const auto& [name, suffix] : {std::pair{encoding.title(), ""}, {encoding.baseline(), " plain"}})
            if (all.contains(encoding.nameFor(1) + suffix) && all.contains(encoding.nameFor(encoding.frames) + suffix))
                all[name] = (all[encoding.nameFor(encoding.frames) + suffix] - all[encoding.nameFor(1) + suffix]) /
                            (encoding.frames - 1);
        if (encoding.isText())
            compare(outcomes, all, encoding.title(), encoding.baseline(), 2, true);
        else if (encoding.id == small)
            compare(outcomes, all, encoding.title(), linkRate, 10);
        else
            for (const char* baseline : {copy4k, copyOnAll})
                compare(outcomes, all, encoding.title(), baseline, 2, true);
    }
    if (all.contains(encodings[0].title())) {
        const double few = encodings[0].run(2), many = encodings[0].run(500);
        outcomes.push_back({"Peak memory, encoding 500 frames at 4K", fmt::format("{:.0f} MB", many / 1e6),
                            fmt::format("2 frames: {:.0f} MB", few / 1e6), fmt::format("{:.2f} ×", many / few),
                            "< 1.1 ×", many < 1.1 * few});
    }
    compare(outcomes, all, pipeline, linkRate, 6);
    compare(outcomes, all, ourPng, ffmpegPng, 2);
}

} // namespace pb::bench
