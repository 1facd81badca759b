#include "core/base/input_limits.hpp"
#include "tests/app/cli.hpp"

#include <csignal>

namespace pb::test {

namespace {

Ran cliAfter(const std::string& shellLine, const Arguments& arguments) {
    Arguments command{"sh", "-c", shellLine + R"( && exec "$0" "$@")", program("panelbench-cli")};
    command.insert(command.end(), arguments.begin(), arguments.end());
    return run(command);
}

} // namespace

TEST(Saving, AKillAFullDiskAndAReadOnlyPlaceLeaveTheOldFileWhole) {
    const std::string path = scratch("kept/old.pbench", "old");
    const Arguments save{"new", "M260J3-L01", "-o", path};
    EXPECT_THAT(cliAfter("ulimit -f 2", save).status, testing::AnyOf(-1, 128 + SIGXFSZ));
    EXPECT_THAT(cliAfter("ulimit -f 2 && trap '' XFSZ", save).err, HasSubstr("cannot be written"));
    std::filesystem::permissions(path, std::filesystem::perms::owner_read);
    EXPECT_THAT(cli(save).err, HasSubstr("read-only"));
    EXPECT_EQ(contentOf(path), "old");
    EXPECT_THAT(cli({"export", "M260J3-L01", "--format", "json", "-o", "/dev/full"}).err, HasSubstr("No space left"));
    // Even root cannot write here.
    EXPECT_THAT(cli({"new", "M260J3-L01", "-o", "/sys/new.pbench"}).err, HasSubstr("Nothing was changed"));
}

TEST(Saving, WorkThatIsWrittenOverIsKeptAsABackup) {
    const std::string project = scratch("worked.pbench");
    ASSERT_EQ(
        cli({"new", "M260J3-L01", "--set", "project.serial=42", "--set", "link.swing=300mV", "-o", project}).status, 0);
    ASSERT_EQ(cli({"new", project, "--remove", library().open(project).evidence.at(0).name, "-o", project}).status, 0);
    EXPECT_TRUE(library().open(project).evidence.empty());
    EXPECT_FALSE(std::filesystem::exists(project + ".bak"));
    const std::string worked = contentOf(project);
    EXPECT_THAT(cli({"new", "M260J3-L01", "-o", project}).err, HasSubstr("worked.pbench.bak"));
    EXPECT_EQ(contentOf(project + ".bak"), worked);
    const std::string panel = scratch("confirmed.toml", "# confirmed");
    EXPECT_EQ(cli({"draft", fixture("sheets/laid-out.txt"), "-o", panel}).status, 0);
    EXPECT_EQ(contentOf(panel + ".bak"), "# confirmed");
}

TEST(InputLimits, AFilePastOneIsRefusedWithinAGigabyte) {
    const std::pair<Arguments, const char*> readers[] = {
        {{"check"}, "huge.toml"},           {{"check"}, "huge.pbench"},
        {{"import"}, "huge.dts"},           {{"capture"}, "huge.csv"},
        {{"capture"}, "huge.vcd"},          {{"optical", "M280HKJ-L30"}, "huge.csv"},
        {{"draft", "-o", "-"}, "huge.pdf"}, {{"simulate", "M280HKJ-L30", "-o", "-", "--image"}, "huge.png"}};
    for (auto [arguments, name] : readers) {
        std::filesystem::resize_file(scratch(name, "x"), limits::captureBytes + 1);
        arguments.push_back(scratch(name));
        EXPECT_THAT(cliAfter(memoryCap("-v 1000000"), arguments).err,
                    testing::AllOf(HasSubstr(name), HasSubstr("too large")));
    }
}

TEST(InputLimits, DeepNestingIsRefused) {
    std::string nodes = "/dts-v1/;\n/ { panel-timing { hactive = <800>; };";
    std::string keys = "format = 1\na";
    for (int i = 0; i < 100'000; ++i) {
        nodes += "a {";
        keys += ".a";
    }
    const std::string brackets(200'000, '[');
    for (const Arguments& arguments :
         {Arguments{"import", scratch("deep.dts", nodes)},
          {"check", scratch("keys.toml", keys + " = 1")},
          {"check", scratch("deep.toml", "a = " + brackets)},
          {"import", scratch("deep.json", "{\"settings\":" + brackets)},
          {"import",
           scratch("deep.c", "struct drm_display_mode m = { .hdisplay = " + std::string(200'000, '(') + "1 };")}}) {
        const Ran ran = cliAfter(memoryCap("-v 1000000"), arguments);
        EXPECT_EQ(ran.status, 2) << arguments.back();
        EXPECT_THAT(ran.err, HasSubstr(arguments.back()));
    }
}

} // namespace pb::test
