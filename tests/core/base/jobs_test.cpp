#include "core/base/error.hpp"
#include "core/base/worker_pool.hpp"
#include "tests/support/support.hpp"

#include <algorithm>
#include <atomic>

namespace pb::test {

TEST(Jobs, EveryIndexIsVisitedOnceAlsoWhenLoopsNest) {
    std::vector<std::atomic<int>> visits(37 * 101);
    parallelFor(37, 2, [&](int begin, int end) {
        for (int outer = begin; outer < end; ++outer)
            parallelFor(101, 7, [&](int from, int to) {
                for (int inner = from; inner < to; ++inner)
                    ++visits[outer * 101 + inner];
            });
    });
    EXPECT_TRUE(std::all_of(visits.begin(), visits.end(), [](const auto& count) { return count == 1; }));
}

TEST(Jobs, AStopOrAnErrorEndsTheLoopEarly) {
    std::stop_source stop;
    std::atomic<int> pieces = 0;
    const auto stopAtOnce = [&](int, int) {
        ++pieces;
        stop.request_stop();
    };
    EXPECT_THROW(parallelFor(100'000, 1, stopAtOnce, {stop.get_token(), {}}), Cancelled);
    EXPECT_LE(pieces, coreCount());
    EXPECT_EQ(errorOf([] { parallelFor(1000, 1, [](int, int) { throw InputError("bad piece"); }); }), "bad piece");
}

} // namespace pb::test
