#include "core/checks/check.hpp"
#include "core/model/settings.hpp"
#include "tests/support/support.hpp"

#include <rapidcheck.h>

namespace pb::test {

TEST(Limits, EveryBrokenRuleHasAFixThatMendsIt) {
    EXPECT_TRUE(rc::check([] {
        Project project = setUp(*rc::gen::elementOf(modules));
        const auto within = [](int usual, int percent) {
            return usual + usual / 100 * *rc::gen::resize(100, rc::gen::inRange(-percent, percent));
        };
        Timing& timing = project.setup.timing;
        timing.clock.count = within(static_cast<int>(timing.clock.count), 30);
        timing.h = timing.h.withTotal(within(timing.h.total(), 7));
        timing.v = timing.v.withTotal(within(timing.v.total(), 2));
        for (const Finding& finding : check(project).findings) {
            if (!finding.broken())
                continue;
            Project mended = project;
            applyFix(mended, finding.fix.value());
            const Report after = check(mended);
            RC_ASSERT(!after.find(finding.key()) || !after.find(finding.key())->broken());
        }
    }));
}

TEST(Quantity, WhatIsWrittenReadsBackExactly) {
    EXPECT_TRUE(rc::check([] {
        const Picoseconds time{
            *rc::gen::resize(100, rc::gen::inRange<std::int64_t>(-3'600'000'000'000'000, 3'600'000'000'000'000))};
        const Hertz clock{*rc::gen::resize(100, rc::gen::inRange<std::int64_t>(1, 10'000'000'000))};
        RC_ASSERT(parseQuantity(formatQuantity(time.si(), Dimension::Time), Dimension::Time) == time.si());
        RC_ASSERT(parseQuantity(formatQuantity(clock.si(), Dimension::Frequency), Dimension::Frequency) == clock.si());
    }));
}

} // namespace pb::test
