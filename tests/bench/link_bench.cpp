#include "core/checks/compare.hpp"
#include "core/faults/faults.hpp"
#include "core/faults/simulation.hpp"
#include "core/links/reference_codec.hpp"
#include "core/patterns/patterns.hpp"
#include "tests/bench/bench.hpp"

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <cstring>

namespace pb::bench {
namespace {

/// Several frames of noise, taken in turn, so that none is still in the processor's cache when it comes again.
struct Footage {
    Project project;
    std::vector<Frame> frames;
    std::vector<LaneFrame> lanes;
    std::size_t turn = 0;

    Footage(const char* id, int count) : project(module(id)), frames(count), lanes(count) {
        for (int i = 0; i < count; ++i) {
            render(choosePattern(targetOf(project), "noise").picture(i), frames[i]);
            encodeFrame(project.sent(), rasterOf(project.setup), viewOf(frames[i]), lanes[i]);
        }
    }
    std::size_t next() { return ++turn % frames.size(); }
};

constexpr const char* copy4k = "memcpy of the lane bytes";
constexpr const char* encode4k = "Encode a 4K V-by-One frame";
constexpr const char* decode4k = "Decode a 4K V-by-One frame";
constexpr const char* encodeLvds = "Encode a 1080p dual-LVDS frame";
constexpr const char* referenceLvds = "bit-by-bit reference";
constexpr const char* pipeline = "Generate, encode, fault and decode at 4K";
constexpr const char* ourPng = "Render 4K bars and write a 16-bit PNG";
constexpr const char* ffmpegPng = "ffmpeg smptehdbars";

} // namespace

void registerLinkWork() {
    const auto big = std::make_shared<Footage>("M315DJJ-K30", 4);
    const auto small = std::make_shared<Footage>("M280HKJ-L30", 12);
    timeWork(copy4k, 16, [big] {
        const std::size_t i = big->next();
        std::memcpy(big->lanes[i].row(0, 0), big->lanes[(i + 2) % 4].row(0, 0), big->lanes[i].size());
        benchmark::ClobberMemory();
    });
    timeWork(encode4k, 16, [big] {
        const std::size_t i = big->next();
        encodeFrame(big->project.sent(), rasterOf(big->project.setup), viewOf(big->frames[i]), big->lanes[i]);
    });
    timeWork(decode4k, 16, [big] {
        const std::size_t i = big->next();
        decodeFrame(big->project.sent(), rasterOf(big->project.setup), big->lanes[i], big->frames[i]);
    });
    timeWork(encodeLvds, 48, [small] {
        const std::size_t i = small->next();
        encodeFrame(small->project.sent(), rasterOf(small->project.setup), viewOf(small->frames[i]), small->lanes[i]);
    });
    timeWork(referenceLvds, 1, [small] {
        const std::size_t i = small->next();
        referenceEncode(small->project.sent(), rasterOf(small->project.setup), small->frames[i], small->lanes[i]);
    });
    const Faults faults{parseFault(big->project, "swap=L1:L2"), parseFault(big->project, "stuck=B3:1")};
    timeWork(pipeline, 16, [big, faults, noise = choosePattern(targetOf(big->project), "noise")] {
        const std::size_t i = big->next();
        simulate(big->project, noise.picture(static_cast<int>(big->turn)), faults, big->frames[i]);
    });
    // Both as whole programs, start-up included.
    timeWork(ourPng, 1, [] {
        runProgram({cliProgram(), "pattern", "M315DJJ-K30", "bars", "--json", "-o", scratchFile("ours.png")});
    });
    timeWork(ffmpegPng, 1, [] {
        runProgram({"ffmpeg", "-nostdin", "-v", "error", "-y", "-f", "lavfi", "-i", "smptehdbars=s=3840x2160",
                    "-frames:v", "1", "-pix_fmt", "rgb48be", scratchFile("theirs.png")});
    });
}

void judgeLinkWork(const Medians& medians, Outcomes& outcomes) {
    Medians all = medians;
    all["one frame at 60 Hz"] = 1.0 / 60;
    compare(outcomes, all, encode4k, copy4k, 2, true);
    compare(outcomes, all, decode4k, copy4k, 2, true);
    compare(outcomes, all, encodeLvds, referenceLvds, 20);
    compare(outcomes, all, pipeline, "one frame at 60 Hz", 1);
    compare(outcomes, all, ourPng, ffmpegPng, 2);
}

} // namespace pb::bench
