#include "core/base/text.hpp"
#include "tests/app/cli.hpp"

#include <regex>

namespace pb::test {

namespace {

/// As GitHub spells them.
std::vector<std::string> anchorsIn(const Path& page) {
    std::vector<std::string> anchors;
    for (const std::string& line : split(contentOf(page), '\n'))
        if (line.starts_with('#'))
            anchors.push_back(
                replaced(std::regex_replace(lowered(line), std::regex(R"(^#+ |[^\w\- ])"), ""), " ", "-"));
    return anchors;
}

} // namespace

TEST(Manual, EveryCommandOfTheTasksRunsAsWritten) {
    if (!std::filesystem::exists(program("panelbench")))
        GTEST_SKIP() << "The report's task needs the window.";
    EXPECT_THAT(accepted({sourceFolder() / "tests/manual/run.sh", program("")}),
                testing::MatchesRegex("[1-9][0-9] commands.*"));
}

TEST(Manual, EveryLinkLeadsToAnInstalledFileAndHeading) {
    ASSERT_EQ(run({"cmake", "--install", program(".."), "--prefix", scratch("manual")}).status, 0);
    const std::regex link(R"(\]\(([^)# ]*)#?([^) ]*))");
    int links = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(scratch("manual/share/doc/panelbench"))) {
        const Path& page = entry.path();
        const std::string text = page.extension() == ".md" ? contentOf(page) : "";
        for (std::sregex_iterator match(text.begin(), text.end(), link), end; match != end; ++match, ++links) {
            const Path target = match->length(1) == 0 ? page : page.parent_path() / match->str(1);
            ASSERT_TRUE(std::filesystem::is_regular_file(target)) << page << match->str();
            if (match->length(2) > 0) {
                EXPECT_THAT(anchorsIn(target), testing::Contains(match->str(2))) << page;
            }
        }
    }
    EXPECT_GT(links, 100);
}

} // namespace pb::test
