#include "core/links/kernels.hpp"
#include "core/links/line_codec.hpp"
#include "core/links/reference_codec.hpp"
#include "core/patterns/patterns.hpp"
#include "tests/support/support.hpp"

namespace pb::test {

TEST(Codec, InterleavedLinesAreTheReferencesOnEveryInstructionSet) {
    const Raster raster{{104, 8, 8, 16}, {3, 1, 1, 1}};
    for (const char* id : {"M280HKJ-L30", "M315DJJ-K30", "LQ101K1LY04", "HSD100PXN1"}) {
        const Project project = setUp(id);
        const LinkFormat format = project.sent();
        Frame frame;
        render(choosePattern({{104, 3, format.mapping.depth}, format}, "noise").picture(), frame);
        LaneFrame lanes;
        referenceEncode(format, raster, frame, lanes);
        std::vector<std::uint8_t> expected, bytes(lanes.size());
        for (int y = 0; y < lanes.lines(); ++y)
            for (int clock = 0; clock < lanes.clocks(); ++clock)
                for (int lane = 0; lane < format.lanes(); ++lane)
                    std::copy_n(lanes.row(lane, y) + clock * format.bytesPerClock(), format.bytesPerClock(),
                                std::back_inserter(expected));
        for (const std::string& target : kernels::targets()) {
            kernels::useTarget(target);
            encodeFrame(*lineCodecFor(format, raster), lanes.lines(), viewOf(frame), bytes.data());
            EXPECT_EQ(bytes, expected) << id << " on " << target;
        }
    }
    kernels::useTarget("");
}

} // namespace pb::test
