#include "core/checks/check.hpp"
#include "core/model/defaults.hpp"
#include "core/store/project_file.hpp"
#include "tests/support/support.hpp"

#include <random>
#include <set>

namespace pb::test {
namespace {

std::set<std::string> missingIn(const Verdict& verdict) {
    std::set<std::string> keys;
    for (const Verdict::Missing& each : verdict.missing)
        keys.emplace(each.rule->key);
    return keys;
}

/// Some essential readings, each near the planned value or far from it.
Evidence randomReadings(const Project& project, std::mt19937& random) {
    const Report report = check(project);
    Evidence piece{.name = "piece", .origin = "test"};
    for (const RuleRef& rule : essentialRules())
        if (const Finding* planned = report.find(*rule, false);
            planned && planned->value && !isCount(rule->dimension) && random() % 3 > 0)
            piece.readings.values[measuredKey(*rule)] =
                *planned->value * (random() % 5 > 0 ? Rational(1) : Rational(1 + random() % 30, 10));
    return piece;
}

} // namespace

TEST(Proof, RemovingALimitOrAValueNeverImprovesIt) {
    std::mt19937 random(12);
    for (int round = 0; round < 60; ++round) {
        Project project = startingProject(
            library().entries()[round % 2 ? random() % library().entries().size() : random() % 5].panel);
        addEvidence(project, randomReadings(project, random));
        for (int cut = 0; cut < 8; ++cut) {
            const Report before = check(project);
            const RuleRef& rule = essentialRules()[random() % essentialRules().size()];
            auto panel = std::make_shared<Panel>(*project.panel);
            if (random() % 2)
                panel->limits.erase(std::string(rule->key));
            else if (random() % 6)
                project.evidence[0].readings.values.erase(measuredKey(*rule));
            else
                project.setup.supply.reset();
            project.panel = panel;
            const Report after = check(project);
            EXPECT_THAT(missingIn(after.plan()), testing::IsSupersetOf(missingIn(before.plan())))
                << panel->id << " " << rule->key;
            EXPECT_THAT(missingIn(after.bench()), testing::IsSupersetOf(missingIn(before.bench())))
                << panel->id << " " << rule->key;
        }
    }
}

TEST(Proof, AddingEvidenceNeverHidesAFailure) {
    std::mt19937 random(13);
    int failures = 0;
    for (int round = 0; round < 30; ++round) {
        Project project = setUp(modules.at(round % modules.size()));
        for (int piece = 0; piece < 5; ++piece) {
            const Report before = check(project);
            addEvidence(project, randomReadings(project, random));
            const Report after = check(project);
            for (const Finding& finding : before.findings) {
                if (!finding.broken())
                    continue;
                ++failures;
                ASSERT_NE(after.find(finding.key()), nullptr);
                EXPECT_LE(after.find(finding.key())->status, finding.status) << finding.key();
            }
        }
    }
    EXPECT_GT(failures, 50);
}

TEST(Proof, AnyTextSurvivesASave) {
    const std::vector<std::string> parts{"\r",    "\n",   "\r\n", "\t",   " ",   "<",
                                         "&amp;", "]]>",  "\\",   "%0D",  "\\r", "\"",
                                         "\x01",  "\x7f", "µ",    "液晶", "😀",   std::string(1, '\0')};
    std::mt19937 random(14);
    for (int round = 0; round < 60; ++round) {
        std::string text = "a";
        for (int i = 0; i < 8; ++i)
            text += parts[random() % parts.size()];
        Project project = setUp("M280HKJ-L30");
        project.details = {text, text, text, text, text};
        // A name and a reason are trimmed when they are entered.
        project.setup.waivers["timing.rate"] = text + "z";
        project.evidence.push_back(
            {text + "z", text, text, project.panel->id, nullptr, {{{"link.swing", Rational(3, 10)}}}});
        const Project opened = parseProject(serializeProject(project), "p");
        EXPECT_TRUE(opened.details == project.details && opened.setup == project.setup &&
                    opened.evidence == project.evidence)
            << round;
    }
}

} // namespace pb::test
