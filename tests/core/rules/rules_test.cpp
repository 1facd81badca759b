#include "core/checks/check.hpp"
#include "core/checks/measured_checks.hpp"
#include "core/links/link_types.hpp"
#include "core/model/defaults.hpp"
#include "core/model/settings.hpp"
#include "core/optical/optical_readings.hpp"
#include "core/store/panel_file.hpp"
#include "tests/support/support.hpp"

#include <algorithm>
#include <set>

namespace pb::test {

TEST(Rules, EachIsDeclaredOnceUnderItsTopicAndIsEditedAtARealSetting) {
    std::vector<RuleRef> all = allRules();
    for (const LinkType* type : linkTypes())
        all.insert(all.end(), type->facts().rules.begin(), type->facts().rules.end());
    std::set<std::string_view> keys;
    std::set<int> places;
    for (const RuleRef& rule : all) {
        EXPECT_TRUE(keys.insert(rule->key).second) << rule->key;
        EXPECT_TRUE(rule->capturePlace == 0 || places.insert(rule->capturePlace).second) << rule->key;
        EXPECT_EQ(rule->key, std::string(nameOf(rule->topic)) + "." + std::string(rule->name()));
    }
    for (const char* id : modules) {
        const Project project = setUp(id, {"source=sn65dsi84"});
        const std::vector<OpticalStep> steps = opticalSteps(*project.panel);
        for (const Finding& finding : check(project).findings)
            EXPECT_TRUE(finding.field.empty() || finding.field == sourceKey ||
                        findSetting(*project.panel, finding.field) ||
                        std::any_of(steps.begin(), steps.end(),
                                    [&](const OpticalStep& step) { return step.answers(finding.field); }))
                << id << ' ' << finding.key();
    }
}

TEST(Rules, AMeasuredValueIsJudgedWhateverItsRule) {
    // §4.3.1 of M280HKJ-L30 allows a swing of 600 mV at most.
    const Report report = checkMeasurement(setUp("M280HKJ-L30"), {.values = {{rules::linkSwing, 0.7, 0.01}}});
    EXPECT_EQ(report.find(rules::linkSwing)->status, Status::Fail);
}

TEST(Rules, AFindingOnAModulesOwnSignalOutlivesTheModule) {
    const auto finding = [] {
        const Project project = startingProject(parsePanel(contentOf(fixture("format-1.toml")) + R"(
[[signals]]
name = "RESET"
on = { after = "vcc", min = "5 ms", basis = "assumed" }
off = { before = "vcc", min = "0 ms", basis = "assumed" }
)",
                                                           "a panel"));
        return findingOf(project, "signal.reset.on");
    }();
    EXPECT_THAT(finding.message(), HasSubstr("RESET on is 10 ms"));
}

TEST(Rules, NoKeyIsDeclaredTwice) {
    for (const LinkType* type : linkTypes()) {
        std::set<std::string_view> keys;
        for (const auto* list : {&allRules(), &type->facts().rules})
            for (const RuleRef& rule : *list)
                EXPECT_TRUE(keys.insert(rule->key).second) << rule->key;
    }
}

} // namespace pb::test
