#include "core/exports/export.hpp"
#include "core/links/lvds/lvds.hpp"
#include "tests/app/cli.hpp"
#include "tests/app/exported.hpp"
#include <fmt/ranges.h>

namespace pb::test {

TEST(Export, DtcCompilesTheOverlayAndItHoldsTheSetup) {
    for (const Project& project : legalSetups()) {
        const Timing& t = project.setup.timing;
        const bool lvds = project.panel->link.type() == lvds::type();
        const std::string tree = appliedOverlay(exported(project, "dts"));
        Arguments query{"fdtget", "-t", "u", tree};
        for (const char* name : {"clock-frequency", "hactive", "hfront-porch", "hsync-len", "hback-porch", "vactive",
                                 "vfront-porch", "vsync-len", "vback-porch", "hsync-active"})
            query.insert(query.end(), {lvds ? "/panel/panel-timing" : "/display/panel-timing", name});
        EXPECT_EQ(accepted(query),
                  fmt::format("{}\n", fmt::join(std::array<std::int64_t, 10>{t.clock.count, t.h.active, t.h.front,
                                                                             t.h.sync, t.h.back, t.v.active, t.v.front,
                                                                             t.v.sync, t.v.back, t.h.syncPositive},
                                                "\n")));
        if (!lvds)
            continue;
        EXPECT_EQ(accepted({"fdtget", tree, "/panel", "data-mapping"}), "vesa-24\n");
        EXPECT_THAT(accepted({"fdtget", "-p", tree, "/panel/ports/port@0"}), HasSubstr("dual-lvds-odd-pixels"));
        EXPECT_THAT(accepted({"fdtget", "-p", tree, "/panel/ports/port@1"}), HasSubstr("dual-lvds-even-pixels"));
    }
}

TEST(Export, TheModelineIsThatOfCea861) {
    EXPECT_THAT(contentOf(exported(setUp("M280HKJ-L30"), "modeline")),
                testing::EndsWith(
                    "\nModeline \"1920x1080_60.00\" 148.500 1920 2008 2052 2200 1080 1084 1089 1125 +hsync +vsync\n"));
    EXPECT_THAT(contentOf(exported(setUp("M315DJJ-K30"), "modeline")),
                HasSubstr("594.000 3840 4016 4104 4400 2160 2168 2178 2250"));
}

TEST(Export, GccTakesTheHeaderAndItsStepsAreTheSequence) {
    const auto steps = [](const Project& project) {
        return compiledAndRun(fmt::format(R"(#include "{}"
#include <stdio.h>

int main(void) {{
    printf("%u %d", PANEL_M280HKJ_L30_CLOCK_HZ, PANEL_M280HKJ_L30_HTOTAL);
    for (int i = 0; i < 6; ++i) {{
        struct panel_power_step s = i < 3 ? panel_m280hkj_l30_power_on[i] : panel_m280hkj_l30_power_off[i - 3];
        printf(" %d:%u", s.action, s.wait_us);
    }}
}})",
                                          exported(project, "c-header", true)));
    };
    EXPECT_EQ(steps(setUp("M280HKJ-L30")), "148500000 2200 0:32000 1:250000 2:0 3:250000 4:20000 5:1220000");
    EXPECT_THAT(steps(setUp("M280HKJ-L30", {"power.vcc_to_data=-12ms"})), HasSubstr(" 1:10000 0:240000 2:0 "));
    for (const Project& project : legalSetups())
        EXPECT_EQ(compiledAndRun(
                      fmt::format("#include \"{}\"\nint main(void) {{ return 0; }}\n", exported(project, "c-header"))),
                  "");
}

TEST(Export, ABrokenSetupIsRefusedUnlessForcedAndThenSaysSo) {
    for (const ExportFormat& format : exportFormats()) {
        if (format.needsTree || !format.suits(*setUp("M280HKJ-L30").panel))
            continue;
        const std::string file = scratch("forced." + std::string(format.name));
        Arguments arguments{"export",   "M280HKJ-L30",
                            "--set",    "source=sn65dsi84",
                            "--set",    "power.data_to_backlight=120ms",
                            "--format", std::string(format.name),
                            "-o",       file};
        const Ran refused = cli(arguments);
        EXPECT_EQ(refused.status, 1);
        EXPECT_THAT(refused.err, HasSubstr("T3 is 120 ms"));
        EXPECT_FALSE(std::filesystem::exists(file));
        arguments.emplace_back("--force");
        EXPECT_EQ(cli(arguments).status, 0) << format.name;
        EXPECT_THAT(contentOf(file), HasSubstr("FORCED")) << format.name;
    }
}

TEST(Export, AssumedLimitsAreNamedAndOutputIsDeterministic) {
    for (const char* format : {"dts", "modeline", "c-header", "json"}) {
        const Ran first = cli({"export", "V390HJ1-P02", "--format", format, "-o", "-"});
        EXPECT_THAT(first.out, HasSubstr("assumed"));
        EXPECT_THAT(first.out, Not(HasSubstr("FORCED")));
        EXPECT_EQ(first.out, cli({"export", "V390HJ1-P02", "--format", format, "-o", "-"}).out);
    }
}

TEST(Export, ARoundedClockIsCheckedAgain) {
    // 57 Hz exactly, but 136 829 070 Hz rounds down in a modeline.
    const Project project = setUp("M280HKJ-L30", {"timing.htotal=2130", "timing.vtotal=1127", "timing.rate=57Hz"});
    EXPECT_NO_THROW(exported(project, "dts"));
    EXPECT_THROW(exported(project, "modeline"), ExportRefused);
}

TEST(Export, ANameStaysText) {
    const Project project = withHostileName();
    const std::string& id = project.panel->id;
    EXPECT_EQ(accepted({"fdtget", "-t", "s", appliedOverlay(exported(project, "dts")), "/panel", "label"}), id + "\n");
    EXPECT_EQ(compiledAndRun(fmt::format("#include \"{}\"\n#include <stdio.h>\nint main(void) {{ "
                                         "fputs(PANEL_9A_B_TOUCH_PWNED_X_ERROR_NAME, stdout); }}",
                                         exported(project, "c-header"))),
              id);
    EXPECT_EQ(nlohmann::json::parse(contentOf(exported(project, "json")))["id"], id);
    EXPECT_EQ(accepted({"grep", "-cv", "^#", exported(project, "modeline")}), "1\n");
}

TEST(Exports, DelaysWithoutALimitAreNotPassedOffAsTheModules) {
    for (const char* format : {"panel-simple", "c-header", "wavedrom"}) {
        EXPECT_THAT(cli({"export", "G101EVN010", "--format", format, "-o", "-"}).err,
                    HasSubstr("not the module's: Vcc rise"))
            << format;
        EXPECT_THAT(cli({"export", "M280HKJ-L30", "--format", format, "-o", "-"}).err,
                    Not(HasSubstr("not the module's")));
    }
}

TEST(Exports, JsonAndAnotherFormatCannotShareStandardOutput) {
    EXPECT_EQ(cli({"export", "M280HKJ-L30", "--format", "dts", "-o", "-", "--json"}).status, 2);
    EXPECT_TRUE(cliJson({"export", "M280HKJ-L30", "--format", "json", "-o", "-"}).is_object());
}

} // namespace pb::test
