#include "core/base/text.hpp"
#include "tests/app/cli.hpp"

#include <poll.h>
#include <pty.h>
#include <stop_token>
#include <thread>
#include <tuple>
#include <unistd.h>

namespace pb::test {
namespace {

using Edits = std::vector<std::pair<std::string, std::string>>;

std::string boardText(const Edits& edits = {}) {
    std::string text = contentOf(fixture("boards/sound.txt"));
    for (const auto& [from, to] : edits) {
        EXPECT_THAT(text, HasSubstr(from));
        text = replaced(text, from, to);
    }
    return text;
}

nlohmann::json asked(const std::string& text, const std::string& module = "G101ICE-L01") {
    const Ran ran = cli({"board", module, scratch("board.txt", text), "--json"});
    EXPECT_NE(ran.status, 2) << ran.err;
    return nlohmann::json::parse(ran.out);
}

std::string stepsOf(const nlohmann::json& answer) {
    std::vector<std::string> states;
    for (const auto& step : answer.at("steps"))
        states.push_back(step.at("state"));
    return join(states);
}

TEST(Boards, ASoundOneHoldsThoughAProbeWasDeferred) {
    const auto answer = asked(boardText());
    EXPECT_EQ(stepsOf(answer), "holds, holds, holds, holds, holds, holds, holds");
    EXPECT_EQ(answer["verdict"], "pass");
    EXPECT_EQ(ruleIn(answer, "link.count")["value"], 1);
    EXPECT_THAT(answer["missing"], testing::Contains("link.mapping"));
}

TEST(Boards, TheDeliveredClockIsJudgedAndNotTheRequestedOne) {
    // The panel takes up to 74.7 MHz.
    const auto answer = asked(boardText({{"497700000", "583333331"}, {"71100000", "83333333"}}));
    EXPECT_EQ(ruleIn(answer, "timing.clock")["value"], 83333333);
    EXPECT_EQ(ruleIn(answer, "timing.clock")["status"], "fail");
    EXPECT_EQ(answer["requested"]["clock"], 71100000);
    EXPECT_NEAR(answer["delivered"]["rate"], 83333333.0 / 1440 / 823, 1e-6);
    const auto unseen = asked(boardText({{"media_", "other_"}}));
    EXPECT_EQ(ruleIn(unseen, "timing.clock")["status"], "unchecked");
    EXPECT_THAT(unseen["missing"], testing::Contains("timing.clock"));
}

TEST(Boards, EachFaultBreaksItsOwnStepAndQuotesItsLine) {
    const std::tuple<Edits, const char*, const char*> faults[] = {
        {{{"sound-card\tasoc", "panel\tplatform: supplier backlight not ready\nx\tasoc"}},
         "driver",
         "supplier backlight"},
        {{{"status:connected", "status:disconnected"}}, "connector", "LVDS-1/status"},
        {{{"dpms:On", "dpms:Off"}}, "mode", "dpms:Off"},
        {{{"active=1", "active=0"}}, "mode", "1280 1340"},
        {{{"800 808 815 823", "768 808 815 823"}}, "mode", "768"},
        {{{"497700000", "519750000"}}, "clock", "media_ldb"},
        {{{"497700000", "248850000"}}, "clock", "media_ldb"},
        {{{"disp2_pix 1 1", "disp2_pix 0 0"}}, "clock", "disp2_pix"},
        {{{"71100000 0 0 50000 Y", "71100000 0 0 50000 N"}}, "clock", "disp2_pix"},
        {{{"== regulator", " media_ldb_root_clk 0 0 0 497700000 0 0 50000 N\n== regulator"}}, "clock", "root_clk"},
        {{{"0x48 0x0", "0x48 0x10"}}, "mode", ""},
        {{{"1280 1340 1380", "1280 1282 1284"}}, "mode", "1282"},
        {{{"/sys/class/backlight/", "gone "},
          {"== end", "[ 3.1] pwm-backlight: probe of backlight failed with error -22\n== end"}},
         "backlight",
         "-22"},
        {{{"== end", "== end\n# cd /sys/class/backlight/backlight\n# cat bl_power\n4"}}, "backlight", "bl_power:4"},
        {{{"disp1_pix 0 0 0 24000000 0 0 50000 N", "disp1_pix 1 1 0 71100000 0 0 50000 Y"},
          {"== end", "[ 3.1] sn65dsi83 1-002c: failed to lock PLL, ret=-110\n== end"}},
         "bridge",
         "lock PLL"},
        {{{"1    1      0 unknown", "0    1      0 unknown"}}, "supply", "VDD LCD"},
        {{{"bl_power:0", "bl_power:4"}}, "backlight", "bl_power:4"},
        {{{"brightness:6", "brightness:0"}}, "backlight", "brightness:0"},
        {{{"requested enabled", "requested"}}, "backlight", "pwm-0"}};
    for (const auto& [edits, name, line] : faults) {
        const auto answer = asked(boardText(edits));
        EXPECT_EQ(answer["verdict"], "fail") << line;
        for (const auto& step : answer["steps"]) {
            EXPECT_EQ(step["state"] == "broken", step["step"] == name) << line << ": " << step;
            EXPECT_THAT(step["line"], HasSubstr(step["step"] == name ? line : ""));
        }
    }
    EXPECT_THAT(ruleIn(asked(boardText(), "M280HKJ-L30"), "board.supply")["message"],
                HasSubstr("3.3 V, which is outside"));
}

TEST(Boards, EveryLayoutOfTheClockSummaryReadsWithoutItsHeading) {
    for (const char* line :
         {"   dclk_vop0   1   1   70000000   0", "dclk_vop0 1 1 70000000 0 0", "dclk_vop0 1 1 0 70000000 0 0 50000",
          "dclk_vop0 2 2 0 70000000 0 ----- 50000 Y ff900000.vop dclk", "dclk_vop0 1 1 70000000"})
        EXPECT_EQ(asked(line)["delivered"]["clock"], 70000000) << line;
}

TEST(Boards, OfTwoRunningClocksTheNearerIsNeverTaken) {
    const std::string clocks = "dclk_vop0 1 1 0 71100000 0 0 50000\ndclk_vop1 1 1 0 148500000 0 0 50000\n";
    const std::string mode =
        "crtc[3]: crtc-1\n\tactive=1\n\tmode: \"\": 60 71100 1280 1340 1380 1440 800 808 815 823 0x48 0x0\n";
    EXPECT_TRUE(asked(clocks + mode)["delivered"]["clock"].is_null());
    EXPECT_EQ(asked(clocks + replaced(mode, "crtc-1", "video_port1"))["delivered"]["clock"], 148500000);
}

TEST(Boards, PiecesAddUpAndSayWhatIsMissing) {
    const std::string log = scratch("log.txt", "[ 1.4] platform panel: deferred probe pending\n");
    const auto alone = cliJson({"board", "G101ICE-L01", log, scratch("mail.txt", "Dear all,")}, 1);
    EXPECT_THAT(alone["steps"][3]["remedy"], HasSubstr("cat /sys/kernel/debug/clk/clk_summary"));
    EXPECT_THAT(alone["notes"][0], HasSubstr("mail.txt"));
    const std::string later = scratch("later.txt", "# cat /sys/class/drm/card0-LVDS-1/status\r\nconnected\r\n");
    EXPECT_THAT(stepsOf(cliJson({"board", "G101ICE-L01", log, later})), testing::StartsWith("holds, holds, not seen"));
    EXPECT_EQ(cli({"board", "G101ICE-L01", scratch("mail.txt")}).status, 2);
    EXPECT_EQ(ruleIn(asked(boardText({{"== end", ""}})), "board.output")["status"], "warn");
}

TEST(Boards, TheBootedTreeGivesTheLink) {
    const std::string tree = scratch("fdt");
    EXPECT_EQ(cli({"export", "M280HKJ-L30", "--tree", fixture("trees/kiosk.dts"), "--set", "link.mapping=jeida-24",
                   "--force", "--format", "dtb", "-o", tree})
                  .status,
              0);
    for (const std::string& file : {tree, scratch("packed.txt", accepted({"base64", tree}))}) {
        const auto answer = cliJson({"board", "M280HKJ-L30", file}, 1);
        EXPECT_EQ(ruleIn(answer, "link.mapping")["status"], "fail");
        EXPECT_EQ(ruleIn(answer, "link.count")["status"], "pass");
    }
}

TEST(Boards, TheAnswerIsEvidenceAndStaysText) {
    const std::string text = boardText({{"VDD LCD", "<b>LCD</b>"}, {"71100000", "83333333"}});
    EXPECT_EQ(cli({"board", "G101ICE-L01", scratch("board.txt", text), "-o", scratch("b.pbench")}).status, 1);
    const auto report = cliJson({"check", scratch("b.pbench")}, 1);
    EXPECT_EQ(ruleIn(report, "timing.clock")["status"], "pass");
    EXPECT_EQ(ruleIn(report, "measured.timing.clock")["value"], 83333333);
    const std::string html = cli({"export", scratch("b.pbench"), "--format", "html", "--force", "-o", "-"}).out;
    EXPECT_THAT(html, testing::AllOf(HasSubstr("&lt;b&gt;LCD"), Not(HasSubstr("<b>LCD")), HasSubstr("83.333 MHz")));
}

TEST(Boards, TheScriptIsPosixAndWritesNothing) {
    const std::string script = cli({"board", "--script"}).out;
    accepted({"shellcheck", "--shell=sh", scratch("script.sh", script)});
    EXPECT_THAT(replaced(script, "2>/dev/null", ""), Not(testing::ContainsRegex(">|mount |i2cset|dmesg -")));
    for (const std::string& line : split(script, '\n'))
        EXPECT_LT(line.size(), 800U);
}

/// Runs the command with a program of this name and text first in PATH.
Ran withProgram(const std::string& name, const std::string& text, Arguments arguments) {
    std::filesystem::permissions(scratch("programs/" + name, "#!/bin/sh\n" + text), std::filesystem::perms::owner_all);
    arguments.insert(arguments.begin(), {"env", "PATH=" + scratch("programs") + ":/usr/bin:/bin",
                                         program("panelbench-cli"), "board", "G101ICE-L01"});
    return run(arguments);
}

TEST(Boards, AHostNameIsNeverAnOptionAndEveryEndHasItsCause) {
    const std::string logging =
        fmt::format("echo \"$@\" >{}; cat {}", scratch("arguments"), fixture("boards/sound.txt"));
    EXPECT_EQ(withProgram("ssh", logging, {"--ssh", "root@board"}).status, 0);
    EXPECT_THAT(contentOf(scratch("arguments")),
                testing::AllOf(testing::EndsWith("-- root@board sh\n"), Not(HasSubstr("StrictHostKey"))));
    EXPECT_EQ(withProgram("adb", logging, {"--adb"}).status, 0);
    EXPECT_EQ(contentOf(scratch("arguments")), "shell sh\n");
    for (const char* host : {"--ssh=-oProxyCommand=x", "--ssh=a;b", "--adb=-d"})
        EXPECT_THAT(withProgram("ssh", logging, {host}).err, HasSubstr(" is no "));
    const std::pair<const char*, const char*> ends[] = {
        {"echo 'Host key verification failed.' >&2; exit 255", "host key"},
        {"echo '== panelbench board'", "may have restarted"},
        {"yes noise", "floods"}};
    for (const auto& [text, words] : ends) {
        const Ran ran = withProgram("ssh", text, {"--ssh", "board"});
        EXPECT_EQ(ran.status, 2);
        EXPECT_THAT(ran.err, HasSubstr(words));
    }
}

/// A console that gives its answers in turn, one for each line that it gets.
Ran overConsole(const std::vector<std::string>& answers) {
    int master = 0;
    int slave = 0;
    std::array<char, 256> name{};
    EXPECT_EQ(openpty(&master, &slave, name.data(), nullptr, nullptr), 0);
    std::jthread console([&](const std::stop_token& stop) {
        for (auto answer = answers.begin(); answer != answers.end() && !stop.stop_requested();) {
            pollfd input{master, POLLIN, 0};
            if (char c = 0; poll(&input, 1, 20) > 0 && read(master, &c, 1) == 1 && c == '\r' &&
                            write(master, answer->data(), answer->size()) > 0)
                ++answer;
        }
    });
    Ran ran = cli({"board", "G101ICE-L01", "--serial", fmt::format("{}:57600", name.data())});
    console = {};
    close(master);
    close(slave);
    return ran;
}

TEST(Boards, AConsoleThatIsNoShellIsNamed) {
    EXPECT_THAT(overConsole({"\r\nkiosk login: "}).err, HasSubstr("asks for a login"));
    EXPECT_THAT(overConsole({"\r\nu-boot=> "}).err, HasSubstr("boot loader"));
    EXPECT_THAT(overConsole({"\xfe\x80\xf8\xe0"}).err, HasSubstr("garbled at 57600"));
    EXPECT_THAT(overConsole({"\r\n# ", "\r\nU-Boot SPL 2024.04\r\n"}).err, HasSubstr("has restarted"));
    EXPECT_THAT(cli({"board", "G101ICE-L01", "--serial", scratch("none")}).err, HasSubstr("cannot be opened"));
}

TEST(Boards, ReadingAMendedBoardAgainReplacesItsAnswer) {
    const std::string project = scratch("again.pbench"), answer = scratch("again.txt");
    writeFile(answer, boardText({{"bl_power:0", "bl_power:4"}}));
    EXPECT_EQ(cli({"board", "G101ICE-L01", answer, "-o", project}).status, 1);
    writeFile(answer, boardText());
    EXPECT_EQ(cli({"board", project, answer, "-o", project}).status, 0);
    EXPECT_EQ(cli({"check", project}).status, 0);
    EXPECT_EQ(cli({"board", project, answer, "-o", answer}).status, 2);
    EXPECT_EQ(contentOf(answer), boardText());
}

TEST(Boards, WhatIsOutdatedIsNamedAndOtherChipsAreNotTheDisplay) {
    EXPECT_THAT(asked("/sys/class/backlight/backlight/brightness:0\n" + boardText())["notes"].dump(),
                HasSubstr("Not used"));
    EXPECT_EQ(
        asked(boardText() +
              "[ 9.0] reboot: Restarting system\n[ 3.1] panel-lvds: probe of panel failed with error -22\n")["verdict"],
        "fail");
    EXPECT_EQ(asked(boardText({{"sound-card\t", "2-002c\t\nx\t"}}))["verdict"], "pass");
    // The i.MX6QP's gate stands before its divider.
    EXPECT_EQ(
        asked("ldb_di0_sel 1 1 497700000 0 0\nldb_di0 1 1 497700000 0 0\nldb_di0_podf 1 1 71100000 0 0\n")["delivered"]
                                                                                                          ["clock"],
        71100000);
}

} // namespace
} // namespace pb::test
