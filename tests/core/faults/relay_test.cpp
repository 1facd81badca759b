#include "core/faults/faults.hpp"
#include "core/faults/simulation.hpp"
#include "core/links/kernels.hpp"
#include "core/patterns/patterns.hpp"
#include "tests/support/support.hpp"

namespace pb::test {

/// On V-by-One, lane k carries every eighth pixel from k on.
TEST(Faults, WireFaultsMoveWholePixelsOnEveryInstructionSet) {
    const Project project = setUp("M315DJJ-K30");
    const Picture noise = choosePattern(targetOf(project), "noise").picture();
    std::vector<Pixel> sent(noise.width), seen(noise.width);
    noise.row(7, sent.data());
    for (const std::string& target : kernels::targets()) {
        kernels::useTarget(target);
        FaultyLink(project, {parseFault(project, "swap=L1:L6"), parseFault(project, "open=L3"),
                             parseFault(project, "stuck=B0:1")})
            .transmit(7, sent.data(), seen.data());
        int wrong = 0;
        for (int x = 0; x < noise.width; ++x)
            wrong += seen[x] != (x % 8 == 3 ? 0 : sent[x + std::array{0, 5, 0, 0, 0, 0, -5, 0}.at(x % 8)] | 1) ? 1 : 0;
        EXPECT_EQ(wrong, 0) << target;
    }
    kernels::useTarget("");
}

} // namespace pb::test
