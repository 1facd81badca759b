#include "core/base/text.hpp"
#include "core/links/lvds/lvds.hpp"
#include "core/model/defaults.hpp"
#include "core/store/panel_file.hpp"
#include "core/store/project_file.hpp"
#include "tests/support/support.hpp"

#include <algorithm>

namespace pb::test {

namespace {

std::string asUtf16(const std::string& utf8, bool bigEndian) {
    std::string bytes;
    for (const char16_t unit : pathFromUtf8(utf8).u16string())
        bytes += bigEndian ? std::string{static_cast<char>(unit >> 8), static_cast<char>(unit)}
                           : std::string{static_cast<char>(unit), static_cast<char>(unit >> 8)};
    return bytes;
}

std::vector<std::string> savedVariants(const std::string& text) {
    return {"\xEF\xBB\xBF" + text, replaced(text, "\n", "\r\n"), "\xFF\xFE" + asUtf16(text, false),
            "\xFE\xFF" + asUtf16(text, true), asUtf16(text, false)};
}

} // namespace

TEST(PanelFile, AMistakeIsReportedAtItsLine) {
    const std::array<std::array<const char*, 3>, 9> mistakes{{
        {"max = \"78.58 MHz\"", "mxa = \"78.58 MHz\"", "unknown key"},
        {"min = \"66.7 MHz\"", "min = \"96.7 MHz\"", "above the maximum"},
        {"min = \"200 ms\"", "min = 200", "no unit"},
        {"typ = \"60 Hz\"", "typ = \"70 Hz\"", "outside the limit"},
        {"[power.off_time]", "[power.of_time]", "Did you mean off_time?"},
        {"width = 1920", "widht = 1920", "Did you mean width?"},
        {"count = 2", "count = 3", "1, 2 or 4"},
        {"max = \"61 Hz\"", "max = 61 Hz", "not valid TOML"},
        {"\"timing.hsync\" = 44", "\"timing.hsync\" = -4", "not possible"},
    }};
    for (const auto& mistake : mistakes) {
        const std::string text = editedPanel("M280HKJ-L30", mistake[0], mistake[1]);
        const auto line =
            1 + std::count(text.begin(), text.begin() + static_cast<std::ptrdiff_t>(text.find(mistake[1])), '\n');
        const std::string error = errorOf([&] { parsePanel(text, "mine.toml"); });
        EXPECT_THAT(error, testing::StartsWith(fmt::format("mine.toml:{}: ", line)));
        EXPECT_THAT(error, HasSubstr(mistake[2]));
    }
    EXPECT_THAT(errorOf([] { parsePanel("format = 99", "new.toml"); }), HasSubstr("newer"));
}

TEST(PanelFile, ReadsTheSameHoweverItWasSaved) {
    const auto clean = setUp("M280HKJ-L30").panel;
    std::vector<std::string> variants = savedVariants(clean->definition);

    variants.emplace_back();
    for (const char16_t letter : pathFromUtf8(clean->definition).u16string())
        variants.back() += letter == u'Ω' ? "\\u03A9" : std::string(1, static_cast<char>(letter));
    variants.push_back(editedPanel("M280HKJ-L30", "78.58 MHz", "78,58 mhz"));
    for (const std::string& variant : variants)
        EXPECT_THAT(differences(*readPanelFile(scratch("variant.toml", variant)), *clean), testing::IsEmpty());
}

TEST(PanelFile, PinsAreThoseOfTheDatasheets) {
    EXPECT_EQ(setUp("M280HKJ-L30").panel->pinsOf("E1"), "15, 16");
    EXPECT_EQ(setUp("V390HJ1-P02").panel->pinsOf("E0"), "12, 13");
    EXPECT_EQ(setUp("V390HJ1-P02").panel->pinsOf("OCLK"), "35, 36");
    EXPECT_EQ(setUp("M315DJJ-K30").panel->pinsOf("L7"), "49, 50");
    EXPECT_EQ(setUp("M260J3-L01").panel->connector.pins.at(26), "VCC");
}

TEST(ProjectFile, ReopensWholeAtAnyPathHoweverItWasSaved) {
    for (const char* id : modules) {
        const Project saved =
            setUp(id, {"timing.rate=59.94Hz", "power.vcc_to_data=-1.234567891ms", "supply.ripple=50mV",
                       "supply.voltage=none", "timing.vsync_polarity=negative"});
        writeProjectFile(pathFromUtf8(scratch("Prüfung 試験 🙂.pbench")), saved);
        EXPECT_EQ(library().open(scratch("Prüfung 試験 🙂.pbench")).setup, saved.setup);
        for (const std::string& variant : savedVariants(serializeProject(saved))) {
            const Project opened = library().open(scratch("variant.pbench", variant));
            EXPECT_EQ(opened.setup, saved.setup);
            EXPECT_EQ(opened.panel->definition, saved.panel->definition);
        }
    }
}

TEST(ProjectFile, TheFixturesOfFormatOneOpen) {
    const Project project = library().open(fixture("format-1.pbench"));
    EXPECT_EQ(project.panel->id, "V390HJ1-P02");
    EXPECT_EQ(project.setup.timing.clock.count, 123'750'000);
    EXPECT_EQ(project.setup.mapping, lvds::jeida24);
    EXPECT_FALSE(project.setup.strapHigh);
    EXPECT_EQ(library().open(fixture("format-1.toml")).setup.timing.h.total(), 1344);
    const Project measured = library().open(fixture("format-1-measured.pbench"));
    EXPECT_EQ(measured.setup.source->id, "sn65dsi84");
    EXPECT_EQ(measured.readings().value("link.swing"), Rational(3, 10));
    EXPECT_EQ(findingOf(measured, "power.vcc_rise").waiver, "agreed with the maker");
    EXPECT_NEAR(findingOf(measured, "measured.power.data_to_backlight").value->toDouble(), 0.120, 0.001);
}

TEST(ProjectFile, ACutAtAnyPlaceIsAnError) {
    const std::string text = serializeProject(startingProject(readPanelFile(fixture("format-1.toml"))));
    for (std::size_t length = 0; length + 1 < text.size(); ++length)
        ASSERT_THAT(errorOf([&] { parseProject(text.substr(0, length), "cut.pbench"); }),
                    testing::StartsWith("cut.pbench"))
            << length;
}

TEST(ProjectFile, EditedNewerAndOversizedFilesAreNamedAsSuch) {
    const std::string text = serializeProject(setUp("M280HKJ-L30"));
    const auto error = [&](const char* from, const char* to) {
        return errorOf([&] { parseProject(replaced(text, from, to), "p.pbench"); });
    };
    EXPECT_THAT(error("<value>250 ms", "<value>150 ms"), HasSubstr("edited outside"));
    EXPECT_THAT(error("13.2 V", "19.2 V"), HasSubstr("edited outside"));
    EXPECT_THAT(error("<format>2", "<format>3"), HasSubstr("newer PanelBench"));
    EXPECT_THAT(error("<entries>", "<entries>99999999"), HasSubstr("limit"));
    EXPECT_THAT(error("<key>timing.hsync</key>", "<key"), HasSubstr("damaged"));
    std::filesystem::resize_file(scratch("huge.pbench", text), std::uintmax_t{1} << 32);
    EXPECT_THAT(errorOf([] { library().open(scratch("huge.pbench")); }), HasSubstr("too large"));
}

} // namespace pb::test
