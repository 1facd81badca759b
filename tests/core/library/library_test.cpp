#include "core/base/text.hpp"
#include "core/checks/check.hpp"
#include "core/model/defaults.hpp"
#include "tests/support/support.hpp"

#include <algorithm>

namespace pb::test {
namespace {

Library unreadLibrary() {
    return Library::load(sourceFolder() / "panels", scratch("own"));
}

std::vector<std::string> foundBy(std::string_view text) {
    std::vector<std::string> found;
    for (const Library::Match& match : library().search(text))
        found.push_back(match.entry->panel->id + " " + std::string(nameOf(match.likeness)));
    return found;
}

} // namespace

TEST(Library, ABadFileDoesNotTakeTheOthersDownAndOwnFilesWin) {
    scratch("own/bad.toml", "format = 1\nid = [");
    scratch("own/new.TOML", editedPanel("M280HKJ-L30", "id = \"M280HKJ-L30\"", "id = \"Mine\""));
    scratch("own/same.toml", editedPanel("M215HCA-L5Z", "450 ms", "480 ms"));
    const Library loaded = Library::load(sourceFolder() / "panels", scratch("own"));
    EXPECT_THAT(loaded.problems(), ElementsAre(HasSubstr("bad.toml:2:")));
    EXPECT_EQ(loaded.entries().size(), library().entries().size() + 1);
    EXPECT_EQ(loaded.open("mine").panel->id, "Mine");
    EXPECT_THAT(loaded.driftOf(setUp("M215HCA-L5Z")),
                HasSubstr("at least 450 ms in the project, at least 480 ms in the library"));
    EXPECT_EQ(loaded.driftOf(setUp("M260J3-L01")), "");
}

TEST(Library, ANumberOpensInAnySpelling) {
    for (const char* typed : {"g101evn010", "G101EVN01.0", "G1O1EVNO1.O", " G101 EVN 01-0 ", "AUO G101EVN01.0",
                              "auo,g101evn010", "G101EVN01\u20110"})
        EXPECT_EQ(unreadLibrary().open(typed).panel->id, "G101EVN010") << typed;
    EXPECT_EQ(unreadLibrary().open("Innolux m280hkj l30").panel->id, "M280HKJ-L30");
    EXPECT_EQ(unreadLibrary().open("kyocera tcg121xglp").panel->id, "TCG121XGLP");
    EXPECT_EQ(unreadLibrary().open("NHD-4.3-480272EF-ATXL").panel->width, 480);
}

TEST(Library, WhatIsOnlyLikeANumberOpensNothingAndIsNamed) {
    const auto refusal = [](const char* typed) { return errorOf([&] { library().open(typed); }); };
    for (const char* typed : {"B101AW03 V.1", "B101AW03.0", "BOE B101AW03", "B101AW04"})
        EXPECT_THAT(refusal(typed), HasSubstr("Did you mean B101AW03? No module has just that number.")) << typed;
    EXPECT_THAT(refusal("G101EVN01.3"), testing::AllOf(HasSubstr("G101EVN010"), HasSubstr("No module has just that")));
    EXPECT_THAT(refusal("G101EVN"), testing::EndsWith("Did you mean G101EVN010?"));
    EXPECT_THAT(refusal("G070Y2"), HasSubstr("It is like G070Y2-L01 and G070Y2-T02."));
    EXPECT_THAT(refusal("innolux"), HasSubstr("more that 'list' finds."));
    EXPECT_THAT(refusal("nothing of the kind"), HasSubstr("'list' shows the library"));
    EXPECT_THAT(refusal("--"), HasSubstr("is not a module"));
}

TEST(Library, ASpellingOfTwoModulesOpensNeither) {
    scratch("own/mine.toml", editedPanel("M280HKJ-L30", "id = \"M280HKJ-L30\"", "id = \"G101EVN01.0\""));
    EXPECT_EQ(unreadLibrary().open("g101evn01.0").panel->width, 1920);
    EXPECT_EQ(unreadLibrary().open("g101evn010").panel->width, 1280);
    EXPECT_THAT(errorOf([] { unreadLibrary().open("G101EVN01 0"); }), HasSubstr("G101EVN01.0 and G101EVN010"));
}

TEST(Library, SearchGivesResemblancesOnlyWhereThereIsNothingBetter) {
    EXPECT_THAT(foundBy("umsh 8596md 1t"), testing::Contains("UMSH-8596MD-1T same"));
    EXPECT_THAT(foundBy("LT161010-2NHC"), ElementsAre("LT161010-2NHC same"));
    EXPECT_THAT(foundBy("innolux go7oy2"), ElementsAre("G070Y2-L01 part", "G070Y2-T02 part"));
    EXPECT_THAT(foundBy("AU Optronics G121EAN01.4"), ElementsAre("G121EAN01 longer"));
    EXPECT_THAT(foundBy("LP097QX1-SPC1"), ElementsAre("LP097QX1-SPA1 similar"));
    EXPECT_THAT(foundBy("sharp 2400x1600 edp"), ElementsAre("LQ123P1JX31 part"));
    EXPECT_THAT(foundBy("vbyone 12 V"), ElementsAre("M315DJJ-K30 part"));
    EXPECT_THAT(foundBy("XYZ12345"), testing::IsEmpty());
    EXPECT_EQ(foundBy(" ").size(), library().entries().size());
}

TEST(Library, OneModuleIsFoundWithoutReadingTheKernelsOthers) {
    scratch("shipped/M280HKJ-L30.toml", setUp("M280HKJ-L30").panel->definition);
    scratch("shipped/kernel/G101EVN010.toml", setUp("G101EVN010").panel->definition);
    scratch("shipped/kernel/G121EAN01.toml", "damaged");
    const Library loaded = Library::load(scratch("shipped"), scratch("none"));
    EXPECT_EQ(loaded.open("AUO G101EVN01.0").panel->width, 1280);
    EXPECT_EQ(loaded.pasteOptions().moduleFor("auo,g101evn010")->id, "G101EVN010");
    EXPECT_THAT(loaded.problemsSoFar(), testing::IsEmpty());
    EXPECT_THAT(loaded.problems(), ElementsAre(HasSubstr("G121EAN01.toml")));
}

TEST(Library, EachKernelPanelIsFoundByItsNamesAndNoneIsProven) {
    const Library unread = unreadLibrary();
    for (const Library::Entry& entry : library().entries()) {
        const Panel& panel = *entry.panel;
        if (panel.displayBasis != Basis::Driver)
            continue;
        SCOPED_TRACE(panel.id);
        const Library::Entry* found = unread.findCompatible(uppered(panel.compatible));
        ASSERT_TRUE(found);
        EXPECT_EQ(found->file, entry.file);
        EXPECT_EQ(unread.open(lowered(panel.maker + " " + panel.id)).panel, found->panel);
        EXPECT_FALSE(check(startingProject(entry.panel)).verdict().isStrictPass());
    }
}

} // namespace pb::test
