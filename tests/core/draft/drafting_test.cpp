#include "core/base/text.hpp"
#include "core/checks/check.hpp"
#include "core/draft/drafting.hpp"
#include "core/draft/editing.hpp"
#include "core/exports/export.hpp"
#include "core/links/lane_stream.hpp"
#include "core/links/vbyone/vbyone.hpp"
#include "core/model/defaults.hpp"
#include "core/model/settings.hpp"
#include "core/patterns/patterns.hpp"
#include "core/store/panel_file.hpp"
#include "tests/support/support.hpp"

#include <set>

namespace pb::test {

// The two sheets are invented, in the styles of real ones.
namespace {

std::shared_ptr<const Panel> draftedPanel(const std::string& text) {
    return parsePanel(draftFromBytes(text, "sheet").text(), "draft");
}

std::string limitIn(const Panel& panel, const char* rule) {
    return describe(panel.bands(*findRule(rule)), findRule(rule)->dimension);
}

} // namespace

TEST(Drafting, ATabbedSheetWithMergedCellsMarkupAndTwoBands) {
    const auto panel = draftedPanel(contentOf(fixture("sheets/tabbed.txt")));
    EXPECT_EQ(panel->id, "QX240ABC-T01");
    EXPECT_EQ(panel->summary(), "1920×1080 · 2 × LVDS · 8 bit · 5 V");
    const std::pair<const char*, const char*> limits[] = {{"timing.clock", "120 – 170 MHz"},
                                                          {"timing.htotal", "2080 – 2400"},
                                                          {"timing.vtotal", "1100 – 1200"},
                                                          {"timing.rate", "48 – 52 Hz or 58 – 62 Hz"},
                                                          {"timing.hblank", "no limit"},
                                                          {"link.spread", "at most 2 %"},
                                                          {"supply.absolute", "-0.3 – 6.5 V"},
                                                          {"supply.ripple", "at most 200 mV"},
                                                          {"power.vcc_rise", "above 0.5 ms, at most 10 ms"},
                                                          {"power.off_time", "at least 800 ms"},
                                                          {"power.data_to_backlight", "at least 300 ms"}};
    for (const auto& [rule, text] : limits)
        EXPECT_EQ(limitIn(*panel, rule), text) << rule;
    EXPECT_TRUE(panel->limit(rules::timingVtotal)->tentative);
    EXPECT_THAT(panel->limit(rules::timingClock)->quote, HasSubstr("60 | 74.25 | 85 | MHz"));
    EXPECT_THAT(draftFromText(contentOf(fixture("sheets/tabbed.txt")), "s").conclusions,
                testing::Contains(HasSubstr("the clock is per link, and the horizontal counts are whole pixels")));
}

TEST(Drafting, ALaidOutSheetReadsTheSameFromPdfAndFromAPaste) {
    const std::string text = contentOf(fixture("sheets/laid-out.txt"));
    std::string pasted = text;
    while (pasted.find("  ") != std::string::npos)
        pasted = replaced(pasted, "  ", " ");
    for (const std::string& form : {text, pasted, contentOf(fixture("sheets/laid-out.pdf"))}) {
        const auto panel = draftedPanel(form);
        EXPECT_EQ(panel->summary(), "1024×768 · 1 × LVDS · 6 bit · 3.3 V");
        EXPECT_EQ(limitIn(*panel, "timing.clock"), "50 – 80 MHz");
        EXPECT_EQ(limitIn(*panel, "timing.hback"), "100 – 200");
        EXPECT_EQ(limitIn(*panel, "timing.vfront"), "1 – 20");
        EXPECT_THAT(limitIn(*panel, "power.data_to_backlight"), HasSubstr("(12 frames)"));
        EXPECT_EQ(panel->pinsOf("O2") + " " + panel->pinsOf("OCLK"), "10, 11 13, 14");
    }
}

TEST(Drafting, ADraftNeverInventsAndStaysMarkedUntilConfirmed) {
    Drafted drafted = draftFromText(contentOf(fixture("sheets/tabbed.txt")), "s");
    EXPECT_THAT(drafted.missing,
                testing::IsSupersetOf({"the pin list", "a limit for Vcc fall", "the mapping (VESA is assumed)"}));
    const auto header = [&] {
        return exportProject(startingProject(reviewDraft(drafted.draft).panel), exportFormatNamed("c-header"), false)
            .content;
    };
    EXPECT_THAT(findingOf(startingProject(reviewDraft(drafted.draft).panel), "timing.clock").message(),
                HasSubstr("(unconfirmed)"));
    EXPECT_THAT(header(), HasSubstr("unconfirmed"));
    for (const std::string& path : drafted.draft.unconfirmed())
        drafted.draft.set(path + ".basis", "datasheet");
    EXPECT_THAT(header(), Not(HasSubstr("unconfirmed")));
    EXPECT_THAT(errorOf([] { draftFromBytes("Dear all,\nthe meeting is at 10.\n", "mail.txt"); }),
                HasSubstr("mail.txt: this does not look like"));
    EXPECT_THAT(errorOf([] { draftFromBytes(contentOf(fixture("sheets/scan.pdf")), "s.pdf"); }),
                HasSubstr("it is a scan"));
    EXPECT_THAT(errorOf([] { draftFromBytes("%PDF-1.4 junk", "s.pdf"); }), HasSubstr("damaged"));
    EXPECT_EQ(startingProject(draftedPanel(contentOf(fixture("timings/edid-dump.txt")))).setup.timing,
              setUp("M280HKJ-L30").setup.timing);
}

TEST(Editing, EveryLibraryPanelSurvivesTheEditorAndMistakesAreNamed) {
    for (const Library::Entry& entry : library().entries()) {
        const DraftReview review = reviewDraft(PanelDraft(entry.panel->definition));
        ASSERT_TRUE(review.panel) << review.error;
        EXPECT_THAT(differences(*review.panel, *entry.panel), testing::IsEmpty());
        EXPECT_THAT(review.doubts, testing::IsEmpty()) << entry.panel->id;
    }
    const auto with = [](const char* path, const char* value) {
        PanelDraft draft(setUp("M280HKJ-L30").panel->definition);
        draft.set(path, value);
        return reviewDraft(draft);
    };
    EXPECT_EQ(with("timing.clock.typ", "90 MHz").errorPath, "timing.clock.typ");
    EXPECT_THAT(with("timing.clock.per_link", "").doubts,
                testing::IsSupersetOf({HasSubstr("give 30 Hz"), HasSubstr("No timing is legal")}));
    EXPECT_THAT(with("link.count", "1").doubts, Not(testing::Contains(HasSubstr("pin list"))));
    EXPECT_THAT(with("link.mapping", "vesa-30").doubts, testing::Contains("The pin list has O4- nowhere."));
}

TEST(Editing, DelaysInFramesAndExtraSignalsAreChecked) {
    const std::string panel =
        scratch("more.toml", contentOf(fixture("format-1.toml")) +
                                 "[power]\ndata_to_backlight = { min = '6 frames', basis = 'datasheet', section = '4' "
                                 "}\n[[signals]]\nname = 'RESET'\n"
                                 "on = { after = 'vcc', min = '5 ms', basis = 'datasheet', section = '4' }\noff = { "
                                 "before = 'vcc', min = '0 ms', basis = 'datasheet', section = '4' }\n");
    EXPECT_EQ(findingOf(setUp(panel, {"timing.rate=60Hz", "power.data_to_backlight=100ms"}), "power.data_to_backlight")
                  .status,
              Status::Pass);
    EXPECT_EQ(
        findingOf(setUp(panel, {"timing.rate=50Hz", "power.data_to_backlight=119ms"}), "power.data_to_backlight").min,
        Rational(12, 100));
    Project early = setUp(panel, {"signal.reset.on=4ms"});
    applyFix(early, findingOf(early, "signal.reset.on").fix.value());
    EXPECT_EQ(findingOf(early, "signal.reset.on").status, Status::Pass);
}

TEST(Library, EveryPanelIsCheckedAndEachKindGoesThroughEncodeAndTheExports) {
    std::size_t fromKernel = 0;
    std::set<std::string> kinds;
    for (const Library::Entry& entry : library().entries()) {
        SCOPED_TRACE(entry.panel->id);
        const Project project = startingProject(entry.panel);
        fromKernel += entry.panel->displayBasis == Basis::Driver ? 1 : 0;
        EXPECT_EQ(entry.panel->displayBasis == Basis::Driver, &entry >= &library().entries().at(5));
        // A few of the kernel's own modes have an empty porch.
        for (const Finding& finding : check(project).findings)
            EXPECT_TRUE(finding.status != Status::Fail &&
                        (finding.status != Status::Warn || (fromKernel > 0 && finding.rule->key == "timing.porches")))
                << finding.message();
        const LinkFormat link = project.sent();
        if (fromKernel > 0 && !kinds.insert(link.summary() + std::string(link.mapping.name)).second)
            continue;
        const bool serial = link.type().facts().id == "lvds" || link.type() == vbyone::type();
        for (const FolderEntry& format : exportAll(project, scratch("all"), false))
            EXPECT_TRUE(format.result || format.format == "sn65dsi8x" || (!serial && !format.skipped.empty()) ||
                        (format.format == "panel-simple" && link.type() == vbyone::type()))
                << format.skipped;
        if (!serial)
            continue;
        writeLaneStream(
            project, {.endLine = 2, .picture = [&](int) { return choosePattern(targetOf(project), "bars").picture(); }},
            scratch("lanes.bin"));
        EXPECT_GE(contentOf(scratch("lanes.bin")).size(),
                  2 * project.setup.timing.h.total() / link.links * link.lanes());
    }
    EXPECT_GE(fromKernel, 100);
    // Typed from innolux_g121i1_l01 in Linux 6.12.
    EXPECT_EQ(limitIn(*setUp("G121I1-L01").panel, "timing.clock"), "67.45 – 74.55 MHz");
    EXPECT_EQ(setUp("G121I1-L01").panel->limit(rules::supplyVoltage), nullptr);
}

TEST(Drafting, ACountDoesNotInheritTheUnitOfTheClockAboveIt) {
    const Drafted drafted = draftFromText(contentOf(fixture("sheets/unit-below.txt")), "sheet");
    EXPECT_THAT(drafted.text(), HasSubstr("Guard band"));
    const DraftReview review = reviewDraft(drafted.draft);
    ASSERT_TRUE(review.panel) << review.error;
    EXPECT_EQ(limitIn(*review.panel, "timing.vtotal"), "778 – 990");
}

} // namespace pb::test
