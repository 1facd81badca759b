#include "core/checks/check.hpp"
#include "core/checks/compare.hpp"
#include "core/links/pin_list.hpp"
#include "tests/support/support.hpp"

#include <fmt/format.h>

#include <array>
#include <tuple>

namespace pb::test {

TEST(Compare, DestructiveDifferencesComeFirst) {
    const auto first = [](const char* board, const char* module) {
        const Comparison result = compare(setUp(board), setUp(module).panel);
        EXPECT_TRUE(result.differences.front().destructive);
        return result.report.byGravity().front()->message();
    };
    EXPECT_THAT(first("M280HKJ-L30", "M215HCA-L5Z"), HasSubstr("12 V; §3.2.1 allows at most 6 V"));
    EXPECT_THAT(first("M260J3-L01", "M215HCA-L5Z"), HasSubstr("VCC meets NC on pin 27"));
    EXPECT_THAT(first("V390HJ1-P02", "M315DJJ-K30"), HasSubstr("VCC meets GND on pin 48, 51"));
    for (const char* id : modules) {
        EXPECT_EQ(compare(setUp(id), setUp(id).panel).report.worst(), Status::Pass) << id;
        EXPECT_THAT(pinProblems(*setUp(id).panel), testing::IsEmpty());
    }
}

TEST(Compare, OneSetupSuitsSeveralModulesOrItSaysWhyNot) {
    std::vector projects{setUp("M215HCA-L5Z", {"timing.rate=75Hz", "power.vcc_fall=300ms"}), setUp("M280HKJ-L30"),
                         setUp("V390HJ1-P02")};
    const CommonSetup common = commonSetup(projects);
    for (Project& project : projects) {
        project.setup.timing = common.timing.best.at(0).timing;
        project.setup.power = common.power.value();
        EXPECT_TRUE(check(project).passes()) << project.panel->id;
    }
    projects.push_back(setUp("M260J3-L01"));
    projects.push_back(setUp(scratch("slow.toml", editedPanel("M280HKJ-L30", "min = \"0.1 ms\"", "min = \"200 ms\""))));
    EXPECT_THAT(commonSetup(projects).timing.collisions, ElementsAre(HasSubstr("1920×1200")));
    EXPECT_THAT(commonSetup(projects).powerCollisions,
                ElementsAre(HasSubstr("Vcc fall must be 0.1 – 100 ms on M215HCA-L5Z")));
}

} // namespace pb::test
