#include "core/checks/check.hpp"
#include "core/store/project_file.hpp"
#include "tests/support/support.hpp"

namespace pb::test {

TEST(Formats, AFormat1WaiverWithACarriageReturnOpens) {
    const Project project = readProjectFile(fixture("format-1-waiver.pbench"));
    EXPECT_THAT(project.setup.waivers.at("timing.rate"),
                testing::MatchesRegex("Agreed with the maker.\r?\nSee the mail of 3 March."));
    ASSERT_EQ(project.evidence.size(), 1);
    EXPECT_EQ(project.readings().value("link.swing"), Rational(3, 10));
    EXPECT_EQ(findingOf(project, "timing.rate").status, Status::Waived);
}

TEST(Formats, AFormat2ProjectOpensWhole) {
    const Project project = readProjectFile(fixture("format-2.pbench"));
    EXPECT_EQ(project.details.board, "Kiosk rev B");
    ASSERT_EQ(project.evidence.size(), 2);
    EXPECT_EQ(project.piece("Cold start")->origin, "synthetic-faulty-board.csv");
    EXPECT_EQ(project.readings().value("measured.timing.clock"), Rational(148'500'000));
    EXPECT_EQ(findingOf(project, "measured.power.data_to_backlight").evidence, "Cold start");
    EXPECT_EQ(check(parseProject(serializeProject(project), "p")), check(project));
}

TEST(Formats, EvidenceOfAnotherModuleIsKeptAndDoesNotCount) {
    const Project moved = restarted(readProjectFile(fixture("format-2.pbench")), setUp("M215HCA-L5Z").panel);
    EXPECT_EQ(moved.evidence.size(), 2);
    EXPECT_EQ(check(moved).bench().level(), ProofLevel::None);
    EXPECT_TRUE(check(moved).passes());
}

} // namespace pb::test
