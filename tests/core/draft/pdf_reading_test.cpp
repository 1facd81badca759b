#include "core/base/text.hpp"
#include "core/checks/solver.hpp"
#include "core/draft/drafting.hpp"
#include "core/draft/editing.hpp"
#include "core/draft/questions.hpp"
#include "core/draft/taking.hpp"
#include "core/links/link_types.hpp"
#include "core/model/defaults.hpp"
#include "core/sheet/recognition.hpp"
#include "tests/support/sheet_writer.hpp"
#include "tests/support/support.hpp"

namespace pb::test {

// Every expected value is the one that the invented sheet prints.
namespace {

Drafted readSheet(const SheetWriter& sheet) {
    return draftFromBytes(sheet.bytes(), "sheet.pdf");
}

std::string printed(const Drafted& drafted, const char* path) {
    const LimitText limit = drafted.draft.limit(path);
    return limit.min + "|" + limit.typ + "|" + limit.max;
}

std::string questionOn(const Drafted& drafted, const std::string& path) {
    for (const Question& question : questionsOf(drafted.draft))
        if (question.about == path)
            return question.sentence();
    return "none";
}

SheetWriter sheetOf(const std::string& resolution, const std::string& link, const std::string& colours = "16.7M") {
    SheetWriter sheet;
    sheet.line("1. General description")
        .table(
            {170, 250},
            {{"Item", "Specification"}, {"Resolution", resolution}, {"Display colors", colours}, {"Interface", link}});
    return sheet;
}

SheetWriter& addLimits(SheetWriter& sheet, const std::string& heading, SheetWriter::Rows rows) {
    rows.insert(rows.begin(), {"Item", "Symbol", "Min.", "Typ.", "Max.", "Unit"});
    return sheet.line(heading).table({170, 60, 55, 55, 55, 50}, rows);
}

SheetWriter& addPins(SheetWriter& sheet, const std::string& names) {
    SheetWriter::Rows rows{{"Pin", "Symbol", "I/O"}};
    for (const std::string& name : splitAtSpaces(names))
        rows.push_back({std::to_string(rows.size()), name, "-"});
    return sheet.page().line("4. Pin assignment").table({40, 90, 40}, rows);
}

} // namespace

TEST(PdfReading, MergedCellsWrappedTextAndTablesSideBySide) {
    const Drafted drafted = readSheet(lvdsSheet());
    const DraftReview review = reviewDraft(drafted.draft);
    ASSERT_TRUE(review.panel) << review.error;
    EXPECT_EQ(review.panel->id, "KW101WX-A07");
    EXPECT_EQ(review.panel->summary(), "1280×800 · 1 × LVDS · 8 bit · 3.3 V");
    EXPECT_EQ(drafted.draft.get("link.mapping"), "vesa-24");
    EXPECT_EQ(drafted.draft.get("display.active_width"), "216.96 mm");
    EXPECT_EQ(review.panel->pinsOf("O2") + " " + review.panel->pinsOf("O3"), "11, 12 7, 8");
    const std::pair<const char*, const char*> values[] = {{"supply.absolute", "-0.3 V||4.2 V"},
                                                          {"supply.voltage", "3.1 V|3.3 V|3.5 V"},
                                                          {"timing.clock", "66.5 MHz|71.1 MHz|76.5 MHz"},
                                                          {"timing.htotal", "1380|1440|1500"},
                                                          {"timing.vtotal", "815|823|850"},
                                                          {"power.vcc_to_data", "0 ms||45 ms"},
                                                          {"power.data_to_backlight", "250 ms||"},
                                                          {"power.backlight_to_data_off", "180 ms||"},
                                                          {"power.data_off_to_vcc", "0 ms||40 ms"},
                                                          {"power.off_time", "700 ms||"},
                                                          {"power.vcc_fall", "||"}};
    for (const auto& [path, text] : values)
        EXPECT_EQ(printed(drafted, path), text) << path;
    EXPECT_THAT(questionsOf(drafted.draft), testing::IsEmpty());
}

TEST(PdfReading, AnOverprintedTableRunsOverAPageAndItsBackPorchIncludesTheSync) {
    SheetWriter sheet = sheetOf("480 RGB (H) x 272 (V)", "24-bit parallel RGB");
    addLimits(sheet.overprint(), "5. Input timing",
              {{"DCLK frequency", "Fclk", "8", "9", "12", "MHz"},
               {"HSYNC period", "Th", "490", "530", "600", "DCLK"},
               {"HSYNC back porch", "Thbp", "6", "42", "50", "^"},
               {"HSYNC front porch", "Thfp", "2", "8", "70", "^"},
               {"HSYNC pulse width", "Thw", "2", "4", "40", "^"}})
        .page()
        .table({170, 60, 55, 55, 55, 50},
               {{"VSYNC period", "Tv", "276", "290", "320", "H"}, {"VSYNC front porch", "Tvfp", "2", "8", "30", "^"}});
    const Drafted drafted = readSheet(sheet);
    const DraftReview review = reviewDraft(drafted.draft);
    ASSERT_TRUE(review.panel) << review.error;
    EXPECT_EQ(drafted.draft.get("link.type"), "rgb");
    EXPECT_EQ(printed(drafted, "timing.vtotal"), "276|290|320");
    const Timing timing = startingProject(review.panel).setup.timing;
    EXPECT_EQ(timing.h.total(), 530);
    EXPECT_EQ(timing.h.back + timing.h.sync, 42);
    const auto sum = [&](const char* sync, const char* back) {
        return findingOf(setUp(scratch("porch.toml", drafted.text()), {sync, back}), "timing.hstart").status;
    };
    EXPECT_EQ(sum("timing.hsync=30", "timing.hback=20"), Status::Pass);
    EXPECT_EQ(sum("timing.hsync=30", "timing.hback=21"), Status::Fail);
    const Project project = startingProject(review.panel);
    for (const Solution& each : solve({&project, 1}, {.goal = Goal::MostMargin}).best)
        EXPECT_LE(each.timing.h.sync + each.timing.h.back, 50);
}

TEST(PdfReading, WhatDisagreesIsAQuestionAndTheDraftOpensAgain) {
    SheetWriter sheet = sheetOf("1024 x 768", "LVDS", "262K");
    addLimits(sheet, "2. Electrical characteristics", {{"Supply voltage", "VDD", "3.6", "3.3", "3.0", "V"}});
    addLimits(sheet, "3. Timing",
              {{"Clock frequency", "Fc", "40", "45", "50", "MHz"},
               {"Frame rate", "Fr", "-", "60", "-", "Hz"},
               {"Horizontal total", "Th", "1200", "1344", "1400", "Tc"},
               {"Vertical total", "Tv", "780", "806", "900", "Th"}});
    const Drafted drafted = readSheet(addPins(sheet, "VDD GND RX0- RX0+ RX1- RX1+ RX2- RX2+ CLK- CLK+ RX3- RX3+"));
    EXPECT_EQ(printed(drafted, "supply.voltage") + printed(drafted, "timing.clock"), "||||");
    EXPECT_THAT(questionOn(drafted, "supply.voltage"), HasSubstr("not in that order"));
    EXPECT_THAT(questionOn(drafted, "timing.clock"), HasSubstr("65.00 MHz"));
    EXPECT_THAT(questionOn(drafted, "link"), HasSubstr("different depths"));
    Drafted again = draftFromBytes(drafted.text(), "draft.toml");
    const std::vector<Question> questions = questionsOf(again.draft);
    ASSERT_EQ(questions.size(), 3);
    for (std::size_t i = 0; i < questions.size(); ++i)
        if (questions[i].about == "timing.clock")
            answer(again.draft, i, 0);
    EXPECT_EQ(printed(again, "timing.clock"), "40 MHz|45 MHz|50 MHz");
    EXPECT_EQ(again.draft.get("timing.clock.basis"), "unconfirmed");
}

TEST(PdfReading, AFigureTellsTheIntervalsOfTwoInequalitiesOnALine) {
    SheetWriter sheet = sheetOf("1366 x 768", "LVDS");
    sheet.page().line("6. Power sequence").label(55, 20, "VDD").label(55, 80, "Signals").label(55, 140, "Backlight");
    sheet.label(120, 45, "T3").label(165, 45, "T1").label(215, 115, "T6").label(280, 80, "Valid");
    sheet.label(345, 115, "T2").label(400, 45, "T5").label(480, 45, "T4").skip(180);
    sheet.line("0.5 ms ≤ T3 ≤ 10 ms        0 ms ≤ T1 ≤ 50 ms")
        .line("T6 ≥ 300 ms        T2 ≥ 120 ms")
        .line("0 ms ≤ T5 ≤ 45 ms        T4 ≥ 900 ms");
    const Drafted drafted = readSheet(sheet);
    EXPECT_EQ(printed(drafted, "power.vcc_rise"), "0.5 ms||10 ms");
    EXPECT_EQ(printed(drafted, "power.vcc_to_data"), "0 ms||50 ms");
    EXPECT_EQ(printed(drafted, "power.data_to_backlight"), "300 ms||");
    EXPECT_EQ(printed(drafted, "power.backlight_to_data_off"), "120 ms||");
    EXPECT_EQ(printed(drafted, "power.off_time"), "900 ms||");
}

TEST(PdfReading, NumbersAloneDoNotSettleAnUnusualSequenceButALegendDoes) {
    SheetWriter sheet = sheetOf("480 x 272", "24-bit parallel RGB");
    sheet.line("6. Power sequence");
    for (const char* limit :
         {"0 ≤ T1 ≤ 10 ms", "0 ≤ T2 ≤ 80 ms", "0 ≤ T3 ≤ 150 ms", "140 ms ≤ T4", "140 ms ≤ T5", "2 ms ≤ T6"})
        sheet.line(limit);
    EXPECT_EQ(printed(readSheet(sheet), "power.off_time"), "||");
    EXPECT_THAT(questionOn(readSheet(sheet), "power.off_time"), HasSubstr("Look at the figure"));
    EXPECT_EQ(printed(readSheet(sheet.line("T6 : Power off time before a restart")), "power.off_time"), "2 ms||");
}

TEST(PdfReading, LimitsInAFigureAreToldByTheTracesAroundThem) {
    SheetWriter sheet = sheetOf("1280 x 800", "LVDS");
    for (const char* line : {"6. Power sequence", "Power on:", "<8ms", "VDD", "<40ms", "LVDS", ">220ms", "VLED",
                             ">10ms", "LED_EN", "Power off:", "VDD", ">5ms", "RESET", ">1ms", "LVDS", ">130ms", "VLED"})
        sheet.line(line);
    const Drafted drafted = readSheet(sheet);
    EXPECT_EQ(printed(drafted, "power.vcc_rise") + printed(drafted, "power.vcc_to_data"), "||< 8 ms||< 40 ms");
    EXPECT_EQ(printed(drafted, "power.data_to_backlight"), "> 220 ms||");
    EXPECT_EQ(printed(drafted, "power.backlight_to_data_off"), "> 130 ms||");
    EXPECT_EQ(printed(drafted, "power.data_off_to_vcc"), "||");
}

TEST(PdfReading, ASecondPeriodIsTheActivePartAndTwoTypicalValuesAreNone) {
    SheetWriter sheet = sheetOf("480 x 272", "24-bit parallel RGB");
    addLimits(
        sheet, "5. Timing",
        {{"Horizontal cycle", "TH", "-", "520", "-", "clock"}, {"Horizontal period", "THd", "-", "480", "-", "clock"}});
    sheet.line("6. Electrical characteristics")
        .table({150, 50, 40, 40, 50, 50},
               {{"Item", "Min.", "Typ.", "<", "Max.", "Unit"}, {"Supply voltage", "3.0", "3.3", "5.0", "5.5", "V"}});
    const Drafted drafted = readSheet(sheet);
    EXPECT_EQ(printed(drafted, "timing.htotal"), "|520|");
    EXPECT_EQ(printed(drafted, "supply.voltage"), "3 V||5.5 V");
}

TEST(PdfReading, ABoundIsNeverLostInSilenceAndASumIsNoPart) {
    SheetWriter sheet = sheetOf("1280 x 800", "LVDS");
    addLimits(sheet, "2. Electrical characteristics", {{"Supply voltage", "VCC", "3.0", "3.3", "3.6 1)", "V"}});
    addLimits(sheet, "3. Timing",
              {{"Horizontal total", "th", "1340", "1440", "1500 2", "Tc"},
               {"HS Width + Back Porch\n+ Front Porch", "thw", "60", "160", "220", "Tc"},
               {"Horizontal frequency", "fh", "42", "49", "60", "kHz"},
               {"Vertical total", "tv", "815", "823", "800+A", "Th"}});
    const Drafted drafted = readSheet(sheet);
    EXPECT_EQ(printed(drafted, "supply.voltage"), "3 V|3.3 V|3.6 V");
    EXPECT_EQ(printed(drafted, "timing.hblank") + " " + printed(drafted, "timing.hsync"), "60|160|220 ||");
    EXPECT_THAT(questionOn(drafted, "timing.htotal"), HasSubstr("1500 2"));
    EXPECT_THAT(join(draftFromBytes(drafted.text(), "draft.toml").conclusions),
                testing::AllOf(HasSubstr("'800+A', which is not taken"), HasSubstr("Horizontal frequency")));
}

TEST(PdfReading, ASecondT1AndASumOfIntervalsAreNotDropped) {
    SheetWriter sheet = sheetOf("1280 x 800", "LVDS");
    addLimits(sheet, "6. Power on sequence", {{"VDD rise time", "T1", "1", "-", "10", "ms"}});
    addLimits(sheet, "7. Power off sequence", {{"Backlight off to data off", "T1", "120", "-", "-", "ms"}});
    const Drafted drafted = readSheet(sheet.line("T2 + T3 ≥ 250 ms"));
    EXPECT_EQ(printed(drafted, "power.backlight_to_data_off"), "120 ms||");
    EXPECT_THAT(drafted.conclusions, testing::Contains(HasSubstr("T2 + T3")));
}

TEST(Drafting, ADriverGivesItsModeAndItsDsiLinkWhateverItsCommentsQuote) {
    const Drafted drafted = draftFromBytes(R"(/* 0 < T1 <= 10ms */
        static const struct drm_display_mode mode = { .clock = 55000, .hdisplay = 1024, .hsync_start = 1124,
            .hsync_end = 1144, .htotal = 1344, .vdisplay = 600, .vsync_start = 612, .vsync_end = 614, .vtotal = 635 };
        int probe(void) { dsi->lanes = 2; dsi->format = MIPI_DSI_FMT_RGB666_PACKED;
                          dsi->mode_flags = MIPI_DSI_MODE_VIDEO | MIPI_DSI_MODE_VIDEO_BURST; })",
                                           "panel.c");
    const DraftReview review = reviewDraft(drafted.draft);
    ASSERT_TRUE(review.panel) << review.error;
    EXPECT_EQ(drafted.draft.get("link.mapping") + " " + drafted.draft.get("link.lanes"), "dsi-rgb666-packed 2");
    EXPECT_EQ(findingOf(startingProject(review.panel), "link.video_mode").choice, "burst");
    EXPECT_EQ(review.panel->width, 1024);
}

TEST(Editing, AnotherInterfaceAndBackLosesNothing) {
    PanelDraft draft(contentOf(fixture("links/dsi.toml")));
    const std::string before = draft.text();
    const Mapping own = mappingNamed(draft.get("link.mapping")).value();
    setMapping(draft, mappingNamed("edp-24").value());
    EXPECT_EQ(draft.count("link.lane_rate"), 0);
    setMapping(draft, own);
    draft.erase("link.count");
    EXPECT_EQ(draft.text(), before);
}

TEST(PdfReading, EdpAndDsiAreNotTakenForLvds) {
    SheetWriter edp = sheetOf("1920 x 1080", "eDP 1.2, 2 lanes", "262K");
    edp.page()
        .line("6. Power sequence")
        .table({60, 220, 55, 55}, {{"Symbol", "Description", "Min.", "Max."},
                                   {"T1", "Power rail rise time", "0.5ms", "10ms"},
                                   {"T2", "Delay from LCDVCC to\nblack video generation", "0ms", "200ms"},
                                   {"T3", "Delay from LCDVCC\nto HPD high", "0ms", "180ms"}});
    const Drafted notebook = readSheet(edp);
    EXPECT_EQ(notebook.draft.get("link.type") + notebook.draft.get("link.lanes"), "edp2");
    EXPECT_EQ(printed(notebook, "power.hpd"), "0 ms||180 ms");
    EXPECT_EQ(printed(notebook, "power.vcc_to_data") + printed(notebook, "power.data_to_backlight"), "||||");
    SheetWriter dsi = sheetOf("720 x 1280", "MIPI DSI");
    const Drafted phone = readSheet(addPins(dsi, "GND D0N D0P D1N D1P CLKN CLKP D2N D2P GND RESET IOVCC"));
    EXPECT_EQ(phone.draft.get("link.type") + phone.draft.get("link.lanes"), "mipi-dsi3");
    const Drafted silent = readSheet(sheetOf("800 x 480", "see the drawing"));
    EXPECT_EQ(silent.draft.get("link.type"), "");
    EXPECT_TRUE(isUnfinishedDraft(silent.text()));
}

TEST(PdfReading, AScanIsRecognisedWithoutAWrongValue) {
    const std::string scan = scanOf(lvdsSheet().bytes());
    if (!canRecognise()) {
        EXPECT_THAT(errorOf([&] { draftFromBytes(scan, "scan.pdf"); }), HasSubstr("Install tesseract"));
        return;
    }
    const Drafted drafted = draftFromBytes(scan, "scan.pdf");
    EXPECT_THAT(drafted.conclusions, testing::Contains(HasSubstr("read by tesseract")));
    EXPECT_EQ(drafted.draft.get("display.width"), "1280");
    int right = 0;
    for (const auto& [path, text] : {std::pair{"timing.clock", "66.5 MHz|71.1 MHz|76.5 MHz"},
                                     {"timing.rate", "55 Hz|60 Hz|65 Hz"},
                                     {"timing.htotal", "1380|1440|1500"},
                                     {"timing.vtotal", "815|823|850"},
                                     {"supply.voltage", "3.1 V|3.3 V|3.5 V"},
                                     {"power.data_to_backlight", "250 ms||"}}) {
        EXPECT_THAT(printed(drafted, path), testing::AnyOf(text, "||")) << path;
        right += printed(drafted, path) == text ? 1 : 0;
    }
    EXPECT_GE(right, 4);
}

TEST(Editing, CommentsStayWithTheirKeys) {
    PanelDraft draft("# Rev. B of the sheet\nformat = 1\nid = 'A#1' # on the label\n\n[display]\n"
                     "# Asked the maker\nwidth = 800\nheight = 480 # scanned upwards\n");
    draft.set("display.width", "1024");
    draft.erase("display.height");
    EXPECT_THAT(PanelDraft(draft.text()).text(),
                testing::AllOf(HasSubstr("# Rev. B of the sheet\n"), HasSubstr("\"A#1\" # on the label\n"),
                               HasSubstr("# Asked the maker\nwidth = 1024\n"), HasSubstr("# scanned upwards")));
}

} // namespace pb::test
