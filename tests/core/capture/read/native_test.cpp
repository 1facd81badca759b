#include "core/base/text.hpp"
#include "core/capture/read/capture_file.hpp"
#include "tests/support/native_files.hpp"
#include "tests/support/support.hpp"

#include <random>

namespace pb::test {

/// The values are worked out by the makers' formulas.
namespace {

void expectChannel(const std::string& bytes, const char* name, const std::vector<float>& values, double first,
                   double last) {
    const Capture capture = parseCapture(bytes, "file");
    const Channel& channel = *capture.channels.at(0);
    EXPECT_EQ(channel.name, name);
    EXPECT_THAT(channel.values, testing::Pointwise(testing::FloatNear(1e-5F), values)) << name;
    EXPECT_NEAR(channel.time->at(0), first, 1e-9) << name;
    EXPECT_NEAR(channel.time->end(), last, 1e-9) << name;
}

} // namespace

TEST(NativeFiles, AreToldByContentAndScaled) {
    expectChannel(keysightFile("AG10"), "VCC", {1, 1.5, 5, 5.5}, 0.5, 0.5015);
    expectChannel(keysightFile("RG01"), "VCC", {1, 1.5, 5, 5.5}, -0.5, -0.4985);
    expectChannel(isfFile(), "Ch2", {2.25, -1.75}, -0.5, -0.499);
    expectChannel(wfmFile(), "file", {2, 0.5}, -0.0995, -0.0985);
    expectChannel(lecroyFile(), "C3", {0, 1, 2, -2}, -0.125, 10);
    expectChannel(saleaeFile(), "file", {1, 0, 1, 1}, 0, 2);
    expectChannel(siglentFile(), "C2", {1, 3}, -0.005, -0.004);
    expectChannel(sigrokFile(), "BL", {0, 1, 1}, 0, 0.0008);
}

TEST(NativeFiles, AVariantThatIsNotConfirmedIsRefusedOrDoubted) {
    EXPECT_THAT(errorOf([] { parseCapture(replaced(wfmFile(), "#003", "#002"), "f"); }), HasSubstr("export it as CSV"));
    EXPECT_THAT(parseCapture(replaced(isfFile(), "RI", "RP"), "f").doubts,
                ElementsAre(HasSubstr("not been confirmed")));
}

TEST(NativeFiles, NoCountInAHeaderIsTrusted) {
    EXPECT_THAT(errorOf([] { parseCapture(Laid{saleaeFile()}.put<std::uint64_t>(36, 1ULL << 61).bytes, "f"); }),
                HasSubstr("cut short or damaged"));
    std::mt19937 random(3);
    int refused = 0;
    for (const std::string& whole :
         {keysightFile("AG10"), isfFile(), wfmFile(), lecroyFile(), saleaeFile(), siglentFile(), sigrokFile()}) {
        for (int round = 0; round < 400; ++round) {
            std::string bytes = round % 4 == 0 ? whole.substr(0, 1 + random() % whole.size()) : whole;
            for (int i = 0; i < 3; ++i)
                bytes[random() % std::min<std::size_t>(bytes.size(), 850)] = static_cast<char>(random());
            try {
                for (const auto& channel : parseCapture(bytes, "f").channels)
                    ASSERT_EQ(channel->values.size(), channel->time->count);
            } catch (const InputError&) {
                ++refused;
            }
        }
    }
    EXPECT_GT(refused, 700);
}

/// The bytes are those of `iconv -f UTF-8 -t PAGE`.
TEST(NativeFiles, ChannelNamesKeepTheirCodePage) {
    for (const auto& [bytes, name] : {std::pair{"\xB1\xB3\xB9\xE2", "背光"},
                                      {"\x93\x64\x8C\xB9", "電源"},
                                      {"\xCF\xE8\xF2\xE0\xED\xE8\xE5", "Питание"},
                                      {"Gr\xF6\xDF"
                                       "e",
                                       "Größe"},
                                      {"电源", "电源"}})
        EXPECT_EQ(
            parseCapture(std::string("Time (s),") + bytes + " (V)\r\n0,0\r\n1,2\r\n2,2\r\n", "f").channels.at(0)->name,
            name);
}

TEST(NativeFiles, ASecondCurveIsNotDroppedInSilence) {
    EXPECT_THAT(parseCapture(isfFile(), "f").doubts, testing::IsEmpty());
    EXPECT_THAT(parseCapture(isfFile() + isfFile(), "f").doubts, ElementsAre(HasSubstr("was not read")));
}

} // namespace pb::test
