#include "core/capture/read/capture_file.hpp"
#include "core/capture/read/short_number.hpp"
#include "tests/support/support.hpp"

#include <cmath>
#include <cstdlib>
#include <random>

namespace pb::test {

TEST(ShortNumbers, AgreeWithTheCLibraryToTheLastBit) {
    std::mt19937 random(5);
    int taken = 0;
    for (int round = 0; round < 100'000; ++round) {
        const double value =
            (static_cast<double>(random()) / 2147483648.0 - 1) * std::pow(10, static_cast<int>(random() % 30) - 20);
        const int places = static_cast<int>(random() % 13);
        const std::string text =
            (round % 2 ? fmt::format("{:.{}e}", value, places) : fmt::format("{:.{}f}", value, places)) +
            ",\n\xB5"[round % 3] + std::string(40, '7');
        double number = 0;
        char* end = nullptr;
        const double expected = std::strtod(text.c_str(), &end);
        if (const char* ours = readShortNumber(text.c_str(), '.', number)) {
            ASSERT_EQ(number, expected) << text;
            ASSERT_EQ(ours, end) << text;
            ++taken;
        }
    }
    EXPECT_GT(taken, 50'000);
}

TEST(LongTables, KeepAGapInTheirTimes) {
    for (const int missing : {0, 1, 5000}) {
        std::string text = "Time (s),Vcc (V)\n";
        for (int row = 0; row < 60'000; ++row)
            text += fmt::format("{:.4f},{}\n", (row + (row < 30'000 ? 0 : missing)) * 1e-4, row % 7);
        const Capture capture = parseCapture(text, "long.csv");
        for (const int row : {0, 29'999, 30'000, 59'999})
            EXPECT_NEAR(capture.channels[0]->time->at(row), (row + (row < 30'000 ? 0 : missing)) * 1e-4, 1e-9)
                << missing;
    }
}

} // namespace pb::test
