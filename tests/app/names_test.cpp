#include "core/base/places.hpp"
#include "core/base/text.hpp"
#include "core/paste/plain_text.hpp"
#include "tests/app/cli.hpp"

namespace pb::test {

namespace {

const std::string evilWords = R"(EVIL*/ EVIL<script>EVIL "q" $(touch p) ]]> --> & \)";

/// An example's file under an evil name, with some of its text replaced.
std::string evilCopy(const std::string& name, std::string_view from = {}, const std::string& to = {}) {
    const std::string text = contentOf(exampleFolder() / ("synthetic-" + name));
    return scratch("EVIL <script> \"q\" `p` &\nEVIL \\" + name, from.empty() ? text : replaced(text, from, to));
}

/// Each consumer's own reader must find the words in comments and text only. Returns how many files have them.
int expectOnlyText(const std::string& target) {
    const std::string folder = target + ".exports";
    EXPECT_EQ(cli({"export", target, "--all", "--force", "-o", folder}).status, 0);
    cli({"check", target, "--junit", folder + "/junit.xml"});
    int carrying = 0;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
        const Path& file = entry.path();
        SCOPED_TRACE(file.filename());
        const std::string text = contentOf(file);
        const auto is = [&](std::initializer_list<const char*> kinds) {
            return std::count(kinds.begin(), kinds.end(), file.extension().string()) > 0;
        };
        carrying += holds(text, "EVIL") ? 1 : 0;
        if (is({".c", ".h", ".v", ".dtso", ".overlay"})) {
            EXPECT_THAT(run({"cpp", "-fpreprocessed", "-dD", "-P", "-x", "c", file}).out,
                        testing::AllOf(Not(HasSubstr("EVIL")), HasSubstr("\n")));
        } else if (is({".html", ".xml"})) {
            const char* const kind = is({".html"}) ? "--html" : "--nonet";
            EXPECT_EQ(trimmed(run({"xmllint", kind, "--xpath", "count(//script)", file}).out), "0");
        } else if (is({".json"})) {
            EXPECT_TRUE(nlohmann::json::accept(text));
        } else if (!is({".dtb", ".diff", ".bin"})) {
            EXPECT_THAT(run({"grep", "-v", "^#", file}).out, Not(HasSubstr("EVIL")));
        }
    }
    return carrying;
}

} // namespace

TEST(Names, FromATreeABoardACaptureAndAPhotoStayTextInEveryExport) {
    const std::string project = scratch("evil.pbench");
    const std::string quoted = replaced(replaced(evilWords, "\\", "\\\\"), "\"", "\\\"") + "\\nEVIL";
    for (Arguments call :
         {Arguments{"new", "M280HKJ-L30", "--tree", evilCopy("kiosk.dts", "lcd-12v", "lcd" + quoted)},
          {"board", project, evilCopy("board-output.txt", "lcd-12v", "lcd" + evilWords)},
          {"measure", project, evilCopy("clipped.csv", "VCC (V)", "VCC " + replaced(evilWords, "\"", "") + " (V)")},
          {"diagnose", project, "--photo", evilCopy("photo.jpg")}}) {
        call.insert(call.end(), {"-o", project});
        ASSERT_LT(cli(call).status, 2) << call.front();
    }
    EXPECT_GT(expectOnlyText(project), 10);
}

TEST(Names, FromADatasheetStayTextInEveryExport) {
    const std::string sheet = replaced(contentOf(fixture("sheets/laid-out.txt")), "Clock frequency ",
                                       "Clock frequency " + replaced(evilWords, " ", "_"));
    ASSERT_EQ(cli({"draft", scratch("EVIL <script> &\nEVIL.txt", sheet), "-o", scratch("evil.toml")}).status, 0);
    EXPECT_GT(expectOnlyText(scratch("evil.toml")), 0);
}

} // namespace pb::test
