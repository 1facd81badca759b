#include "core/library/label.hpp"
#include "tests/support/support.hpp"

#include <fmt/format.h>

#include <array>
#include <tuple>

namespace pb::test {

TEST(Labels, DecodeWithEachCodesOwnDayLetters) {
    const DecodedLabel customer = decodeLabel(library(), "cm-s0j30-1-6-c-tn-1-np-2-3AV-0042", 2026);
    EXPECT_THAT(customer.models, ElementsAre("M280HKJ-L30"));
    EXPECT_EQ(customer.dateText(), "31 October 2013 or 2023");
    EXPECT_THAT(customer.fields, testing::IsSupersetOf({testing::Pair("Source driver", "Himax"),
                                                        testing::Pair("Module site", "Ningbo")}));
    const DecodedLabel maker = decodeLabel(library(), "AB C1 X 00 9CV 3 0001", 2026);
    EXPECT_FALSE(maker.namesModel);
    EXPECT_EQ(maker.dateText(), "28 December 2009 or 2019");
    for (const char* code : {"CMV5J30A66TN1TN161F0001", "CMV5J03A66TN1TN161F0001"})
        EXPECT_EQ(decodeLabel(library(), code, 2026).models.at(0) + decodeLabel(library(), code, 2026).dateText(),
                  "M315DJJ-K3015 January 2016 or 2026");
    EXPECT_EQ(decodeLabel(library(), "CN-019YCK-IN200-02T-A-123", 2026).dateText(), "29 February 2020");
    const auto error = [](const char* code) { return errorOf([&] { decodeLabel(library(), code, 2026); }); };
    EXPECT_THAT(error("CN-019YCK-IN200-12T-A-123"),
                testing::AllOf(HasSubstr("character 19"), HasSubstr("impossible date")));
    EXPECT_THAT(error("AB-C1-X-00-9CO-3-0001"), HasSubstr("character 14 of the code, 'O'"));
    EXPECT_THAT(error("CM-ZZZZZ-1-6-C-TN-1-NP-2-3AV-0042"), HasSubstr("character 4"));
    EXPECT_THAT(error("123"), HasSubstr("15, 20, 23"));
}

} // namespace pb::test
