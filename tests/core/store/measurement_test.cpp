#include "core/store/measurement_json.hpp"
#include "tests/support/support.hpp"

namespace pb::test {

TEST(StoredCapture, AMemberThatIsAbsentTakesItsDefaultAndAnUnknownRuleIsNamed) {
    const Measurement old =
        parseMeasurement(R"({"name": "old", "values": [{"rule": "power.vcc_rise", "value": 0.002}]})");
    ASSERT_EQ(old.values.size(), 1);
    EXPECT_EQ(old.values[0].value, 0.002);
    EXPECT_FALSE(old.values[0].clipped);
    EXPECT_TRUE(old.doubts.empty());
    EXPECT_THAT(errorOf([] { parseMeasurement(R"({"values": [{"rule": "power.warp"}]})"); }), HasSubstr("power.warp"));
}

} // namespace pb::test
