// What release 0.1 answered, as tests/fixtures/release-0.1/record.py wrote it down, still holds.
#include "core/base/text.hpp"
#include "core/paste/plain_text.hpp"
#include "tests/app/cli.hpp"

#include <algorithm>
#include <cmath>

namespace pb::test {

namespace {

using Json = nlohmann::json;

Json released() {
    return Json::parse(contentOf(fixture("release-0.1/interface.json")));
}

/// The entry of a later list that stands for one of the earlier: by its key if it has one, else by its place.
const Json* successorOf(const Json& entry, std::size_t place, const Json& later) {
    const auto where = [&](const auto& same) {
        const auto found = std::find_if(later.begin(), later.end(), same);
        return found == later.end() ? nullptr : &*found;
    };
    if (entry.is_string())
        return where([&](const Json& each) { return each == entry; });
    for (const char* key : {"rule", "id", "name"})
        if (entry.is_object() && entry.contains(key) && entry[key] != "…" && !entry.contains("pin"))
            return where([&](const Json& each) { return each.value(key, Json()) == entry[key]; });
    return place < later.size() ? &later[place] : nullptr;
}

/// Every field is still there, with its value unless that was corrected. An ellipsis stands for any text.
void expectKept(const Json& earlier, const Json* later, const std::string& path) {
    ASSERT_NE(later, nullptr) << path << " is gone";
    // The changelog has these two corrections.
    const bool corrected = holds(path, "link.high_level") || holds(path, "link.low_level");
    if (earlier.is_object()) {
        for (const auto& field : earlier.items())
            expectKept(field.value(), later->contains(field.key()) ? &(*later)[field.key()] : nullptr,
                       fmt::format("{}/{}", path, field.key()));
    } else if (earlier.is_array()) {
        for (std::size_t i = 0; i < earlier.size(); ++i)
            if (earlier[i] != "…")
                expectKept(earlier[i], successorOf(earlier[i], i, *later),
                           fmt::format("{}/{}", path,
                                       earlier[i].contains("rule") ? earlier[i]["rule"].dump() : std::to_string(i)));
    } else if (earlier == "…") {
        EXPECT_TRUE(later->is_string()) << path;
    } else if (earlier.is_number() && later->is_number() && !corrected) {
        EXPECT_NEAR(later->get<double>(), earlier.get<double>(), 1e-9 * std::abs(earlier.get<double>())) << path;
    } else if (!corrected) {
        EXPECT_EQ(*later, earlier) << path;
    }
}

} // namespace

TEST(Release01, EveryCommandKeepsItsFlags) {
    const Json flags = released().at("flags");
    ASSERT_EQ(flags.size(), 19);
    for (const auto& command : flags.items()) {
        const std::string help = accepted({program("panelbench-cli"), command.key(), "--help"});
        for (const std::string flag : command.value())
            EXPECT_THAT(help, testing::ContainsRegex("  " + flag + "[ \n]")) << command.key();
    }
}

TEST(Release01, EveryCallKeepsItsStatusFieldsAndValues) {
    scratch("panelbench/panels/sources/mine.toml", contentOf(fixture("release-0.1/source.toml")));
    const Json calls = released().at("calls");
    ASSERT_GT(calls.size(), 80);
    for (const Json& call : calls) {
        Arguments command{"env", "-C", toUtf8(scratchFolder()), program("panelbench-cli"), "--json"};
        for (const std::string word : call.at("arguments"))
            command.push_back(replaced(word, "ROOT", toUtf8(sourceFolder())));
        const Ran ran = run(command);
        const std::string name = call.at("arguments").dump();
        EXPECT_EQ(ran.status, call.at("status")) << name << ran.err;
        const Json output = ran.out.empty() ? Json::object() : Json::parse(ran.out);
        expectKept(call.at("output"), &output, name);
    }
    std::filesystem::remove_all(scratch("panelbench/panels"));
}

TEST(Release01, ItsCaptureKeepsItsValuesButProvesNothing) {
    const Json answer = cliJson({"check", fixture("format-1-measured.pbench")}, 1);
    EXPECT_NEAR(ruleIn(answer, "measured.power.data_to_backlight")["value"], 0.120, 0.001);
    EXPECT_THAT(ruleIn(answer, "measured.capture.doubts")["message"], HasSubstr("Measure the file again"));
    EXPECT_THAT(answer["bench"]["missing"], testing::Contains("supply.voltage"));
}

TEST(Release01, ItsShippedSourceIsCorrectedAndItsModuleIsOffered) {
    const std::string old = fixture("release-0.1/imx6.pbench");
    // The binding fsl,imx6q-ldb asks for this property with two links.
    const Ran overlay = cli({"export", old, "--format", "dts", "-o", "-"});
    EXPECT_THAT(overlay.out, HasSubstr("fsl,dual-channel"));
    EXPECT_THAT(overlay.err, testing::AllOf(HasSubstr("M260J3-L01 differs"), Not(HasSubstr("source imx6 differs"))));
    ASSERT_EQ(cli({"new", old, "--update", "-o", scratch("updated.pbench")}).status, 0);
    const Json shown = cliJson({"show", scratch("updated.pbench")});
    EXPECT_EQ(shown["settings"]["power.data_to_backlight"], 0.7);
    EXPECT_EQ(cliJson({"check", scratch("updated.pbench")})["proof"], "complete");
}

TEST(Release01, AProgramBuiltWithItsHeaderRunsOnThisLibrary) {
    Arguments compile{"sh", "-c", "exec " BUILD_COMPILER " " BUILD_FLAGS " -std=c++17 \"$@\"", "sh"};
    compile.insert(compile.end(),
                   {"-I", fixture("release-0.1/include"), sourceFolder() / "tests/consumer/main.cpp", "-L",
                    program("../lib"), "-lpanelbench", "-Wl,-rpath," + program("../lib"), "-o", scratch("old")});
    accepted(compile);
    EXPECT_THAT(accepted({scratch("old")}), HasSubstr("power.data_to_backlight needs 0.2 s (datasheet)"));
}

} // namespace pb::test
