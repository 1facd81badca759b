// The numbers here are typed from the datasheets, not taken from the panel files.
#include "core/checks/check.hpp"
#include "core/checks/legal_totals.hpp"
#include "core/rules/rules.hpp"
#include "tests/support/support.hpp"

#include <tuple>

namespace pb::test {
namespace {

/// One end of a limit: the last value inside, and one step further.
struct Edge {
    std::string rule;
    std::string inside;
    std::string outside;
    Status beyond = Status::Fail;
    std::string key = rule;
};

class Edges {
public:
    std::vector<Edge> all;

    /// Per link, as printed.
    Edges& clock(const char* min, const char* belowMin, const char* max, const char* aboveMax) {
        all.push_back({"timing.clock", min, belowMin, Status::Fail, "timing.link_clock"});
        all.push_back({"timing.clock", max, aboveMax, Status::Fail, "timing.link_clock"});
        return *this;
    }
    Edges& totals(int links, int hMin, int hMax, int vMin, int vMax) {
        for (const auto& [axis, edge, step] :
             {std::tuple{"h", hMin * links, -1}, {"h", hMax * links, 1}, {"v", vMin, -1}, {"v", vMax, 1}})
            for (const char* part : {"total", "blank"})
                all.push_back({fmt::format("timing.{}{}", axis, part), std::to_string(edge),
                               std::to_string(edge + step), Status::Fail, fmt::format("timing.{}total", axis)});
        return *this;
    }
    Edges& min(const std::string& rule, const char* value, Status beyond = Status::Fail) {
        return add(rule, value, 0, -1, beyond);
    }
    Edges& max(const std::string& rule, const char* value, Status beyond = Status::Fail) {
        return add(rule, value, 0, 1, beyond);
    }
    Edges& above(const std::string& rule, const char* value) { return add(rule, value, 1, 0, Status::Fail); }
    Edges& below(const std::string& rule, const char* value) { return add(rule, value, -1, 0, Status::Fail); }
    Edges& range(const std::string& rule, const char* low, const char* high, Status beyond = Status::Fail) {
        return min(rule, low, beyond).max(rule, high, beyond);
    }
    Edges& assumedPower() {
        return range("power.vcc_rise", "0.5ms", "10ms", Status::Warn)
            .min("power.vcc_to_data", "0ms")
            .max("power.vcc_to_data", "50ms", Status::Warn)
            .min("power.data_to_backlight", "500ms", Status::Warn)
            .min("power.backlight_to_data_off", "100ms", Status::Warn)
            .min("power.data_off_to_vcc", "0ms")
            .max("power.data_off_to_vcc", "50ms", Status::Warn)
            .min("power.off_time", "1000ms", Status::Warn);
    }

private:
    Edges& add(const std::string& name, const char* value, int insideSteps, int outsideSteps, Status beyond) {
        const Rule& rule = *findRule(name);
        const Rational step = rule.dimension == Dimension::Time ? Picoseconds::resolution()
                              : name == "link.spread_rate"      ? 1
                                                                : Rational(1, 1'000'000);
        const auto at = [&](int steps) {
            return formatQuantity(parseQuantity(value, rule.dimension) + step * steps, rule.dimension);
        };
        all.push_back(
            {name, at(insideSteps), at(outsideSteps), beyond, rule.field.empty() ? name : std::string(rule.field)});
        return *this;
    }
};

void expectEdges(const char* id, const Edges& edges, std::size_t testedElsewhere = 0) {
    for (const Edge& edge : edges.all) {
        SCOPED_TRACE(fmt::format("{} at {}", edge.rule, edge.inside));
        EXPECT_EQ(findingOf(setUp(id, {edge.key + "=" + edge.inside}), edge.rule).status, Status::Pass);
        Project broken = setUp(id, {edge.key + "=" + edge.outside});
        const Finding finding = findingOf(broken, edge.rule);
        EXPECT_EQ(finding.status, edge.beyond);
        EXPECT_EQ(finding.basis == Basis::Assumed, edge.beyond == Status::Warn);
        EXPECT_LE(finding.margin.value(), 0);
        EXPECT_FALSE(finding.consequence.empty() || finding.reference.empty());
        applyFix(broken, finding.fix.value());
        EXPECT_TRUE(check(broken).passes()) << finding.fix->label;
    }
    std::size_t bounds = 0;
    const Project project = setUp(id);
    for (const Finding& finding : check(project).findings)
        for (const Limit& band : finding.measured() ? std::span<const Limit>() : project.panel->bands(*finding.rule))
            bounds += (band.min ? 1 : 0) + (band.max ? 1 : 0);
    EXPECT_EQ(bounds, edges.all.size() + testedElsewhere) << "a bound in the panel file has no test";
}

} // namespace

TEST(Limits, M280HKJ) {
    expectEdges("M280HKJ-L30",
                Edges()
                    .clock("66.7MHz", "66699999.5Hz", "78.58MHz", "78580000.5Hz")
                    .totals(2, 1050, 1140, 1115, 1130)
                    .range("timing.rate", "57Hz", "61Hz")
                    .max("link.spread", "3%")
                    .max("link.spread_rate", "100kHz")
                    .range("power.vcc_rise", "0.5ms", "10ms")
                    .range("power.vcc_to_data", "0ms", "50ms")
                    .min("power.data_to_backlight", "200ms")
                    .min("power.backlight_to_data_off", "100ms")
                    .range("power.data_off_to_vcc", "0ms", "50ms")
                    .range("power.vcc_fall", "0.1ms", "350ms")
                    .min("power.off_time", "1000ms")
                    .range("supply.voltage", "10.8V", "13.2V")
                    .range("supply.absolute", "-0.3V", "13.5V")
                    .max("supply.ripple", "300mV")
                    .max("backlight.current", "69mA")
                    .max("backlight.absolute", "69mA"),
                2);
}

TEST(Limits, M215HCA) {
    expectEdges("M215HCA-L5Z", Edges()
                                   .clock("57.5MHz", "57499999.5Hz", "97.98MHz", "97980000.5Hz")
                                   .totals(2, 1050, 1150, 1110, 1290)
                                   .range("timing.rate", "49Hz", "77Hz")
                                   .max("link.spread", "3%")
                                   .max("link.spread_rate", "100kHz")
                                   .range("power.vcc_rise", "0.5ms", "10ms")
                                   .range("power.vcc_to_data", "0ms", "50ms")
                                   .min("power.data_to_backlight", "450ms")
                                   .min("power.backlight_to_data_off", "100ms")
                                   .range("power.data_off_to_vcc", "0ms", "50ms")
                                   .range("power.vcc_fall", "0.1ms", "100ms")
                                   .min("power.off_time", "1000ms")
                                   .range("supply.voltage", "4.5V", "5.5V")
                                   .range("supply.absolute", "-0.3V", "6V")
                                   .max("supply.ripple", "300mV")
                                   .max("backlight.current", "55mA")
                                   .max("backlight.absolute", "55mA"));
}

TEST(Limits, M260J3) {
    expectEdges("M260J3-L01", Edges()
                                  .clock("50MHz", "49999999.5Hz", "83MHz", "83000000.5Hz")
                                  .totals(2, 1030, 1075, 1209, 1245)
                                  .range("timing.rate", "40Hz", "63Hz")
                                  .above("power.vcc_rise", "0.5ms")
                                  .max("power.vcc_rise", "10ms")
                                  .above("power.vcc_to_data", "0ms")
                                  .max("power.vcc_to_data", "50ms")
                                  .min("power.data_to_backlight", "500ms")
                                  .min("power.backlight_to_data_off", "90ms")
                                  .above("power.data_off_to_vcc", "0ms")
                                  .max("power.data_off_to_vcc", "50ms")
                                  .min("power.off_time", "500ms")
                                  .range("supply.voltage", "4.5V", "5.5V")
                                  .range("supply.absolute", "-0.3V", "6V")
                                  .max("supply.ripple", "100mV")
                                  .range("backlight.current", "3mA", "8mA")
                                  .max("backlight.absolute", "8mA"));
}

TEST(Limits, V390HJ1) {
    expectEdges("V390HJ1-P02", Edges()
                                   .clock("60MHz", "59999999.5Hz", "80MHz", "80000000.5Hz")
                                   .totals(2, 1050, 1150, 1115, 1135)
                                   .range("timing.rate", "47Hz", "53Hz")
                                   .range("timing.rate", "57Hz", "63Hz")
                                   .max("link.spread", "2%")
                                   .max("link.spread_rate", "200kHz")
                                   .assumedPower()
                                   .range("supply.voltage", "10.8V", "13.2V")
                                   .range("supply.absolute", "-0.3V", "13.5V"));
}

TEST(Limits, M315DJJ) {
    expectEdges("M315DJJ-K30", Edges()
                                   .clock("70MHz", "69999999.875Hz", "80MHz", "80000000.125Hz")
                                   .totals(8, 530, 570, 2200, 2790)
                                   .range("timing.rate", "57.5Hz", "62.5Hz")
                                   .max("link.spread", "0.5%")
                                   .max("link.spread_rate", "30kHz")
                                   .assumedPower()
                                   .range("supply.voltage", "10.8V", "13.2V")
                                   .range("supply.absolute", "-0.3V", "13.5V")
                                   .below("supply.ripple", "1.2V")
                                   .range("backlight.current", "103.4mA", "116.6mA")
                                   .max("backlight.absolute", "116.6mA"));
}

TEST(Limits, TypicalSetupsHaveNoFailureOrWarning) {
    EXPECT_TRUE(library().problems().empty());
    for (const char* id : modules)
        EXPECT_EQ(check(setUp(id)).worst(), Status::Pass) << id;
}

TEST(Limits, WherePeriodAndFrequencyDisagreeItWarns) {
    const auto period = [](const char* clock) {
        return findingOf(setUp("M280HKJ-L30", {std::string("timing.link_clock=") + clock}), "timing.period").status;
    };
    // 1 / 14.9 ns = 67 114 093.96 Hz and 1 / 12.7 ns = 78 740 157.48 Hz.
    EXPECT_EQ(period("67114094Hz"), Status::Pass);
    EXPECT_EQ(period("67114093.5Hz"), Status::Warn);
    EXPECT_EQ(period("66.7MHz"), Status::Warn);
    EXPECT_EQ(period("78740157Hz"), Status::Pass);
    EXPECT_EQ(period("78740157.5Hz"), Status::Fail);
}

TEST(Limits, ANegativeIntervalFailsEvenWhereTheLimitIsAssumedOrAbsent) {
    for (const char* id : modules) {
        for (const Interval interval : intervals) {
            const Finding finding =
                findingOf(setUp(id, {fmt::format("{}=-1ps", ruleOf(interval).key)}), std::string(ruleOf(interval).key));
            EXPECT_EQ(finding.status, Status::Fail) << id << finding.key();
            EXPECT_NE(finding.basis, Basis::Assumed);
        }
    }
}

TEST(Limits, NoLimitOrNoValueIsNeverAPass) {
    EXPECT_EQ(findingOf(setUp("M260J3-L01"), "power.vcc_fall").status, Status::Unchecked);
    EXPECT_EQ(findingOf(setUp("M260J3-L01", {"link.spread=1%"}), "link.spread").status, Status::Unchecked);
    EXPECT_EQ(findingOf(setUp("M280HKJ-L30"), "supply.ripple").status, Status::Unchecked);
    EXPECT_EQ(findingOf(setUp("M215HCA-L5Z"), "timing.last_line").status, Status::Unchecked);
}

TEST(Limits, AnAssumedLimitNeverReadsAsTheMakers) {
    for (const char* value : {"100ms", "600ms"}) {
        const Finding finding = findingOf(setUp("V390HJ1-P02", {std::string("power.data_to_backlight=") + value}),
                                          "power.data_to_backlight");
        EXPECT_THAT(finding.message(), HasSubstr("assumed"));
        EXPECT_THAT(finding.message(), Not(HasSubstr("§")));
    }
}

TEST(Limits, AValueJustPastItsBoundDoesNotPrintAsTheBound) {
    EXPECT_THAT(findingOf(setUp("M280HKJ-L30", {"timing.clock=150975001Hz"}), "timing.rate").message(),
                HasSubstr("is 61.0000004 Hz"));
}

TEST(Limits, TotalsMustDivideByTheLinks) {
    EXPECT_EQ(findingOf(setUp("M280HKJ-L30", {"timing.htotal=2201"}), "timing.alignment").status, Status::Fail);
    EXPECT_EQ(findingOf(setUp("M315DJJ-K30", {"timing.htotal=4404"}), "timing.alignment").status, Status::Fail);
    EXPECT_EQ(findingOf(setUp("M315DJJ-K30", {"timing.htotal=4408"}), "timing.alignment").status, Status::Pass);
}

TEST(Limits, TheMappingFollowsTheStrap) {
    const auto mapping = [](const std::vector<std::string>& settings) {
        return findingOf(setUp("V390HJ1-P02", settings), "link.mapping");
    };
    EXPECT_EQ(mapping({"strap.SELLVDS=low", "link.mapping=jeida-24"}).status, Status::Pass);
    EXPECT_THAT(mapping({"strap.sellvds=LOW"}).message(), HasSubstr("gray 128 shows as 2,"));
    EXPECT_THAT(mapping({"link.mapping=jeida-24"}).message(), HasSubstr("gray 128 shows as 32,"));
    EXPECT_EQ(mapping({"link.mapping=jeida-24"}).fix->label, "Set SELLVDS low");
    EXPECT_THAT(mapping({"link.mapping=jeida-18"}).message(), HasSubstr("white as 63"));
    EXPECT_EQ(findingOf(setUp("M260J3-L01", {"link.sync_bits=sent"}), "link.sync_bits").status, Status::Fail);
}

TEST(Limits, ASpreadThatLeavesTheClockRangeOnlyWarns) {
    // 80 MHz / 1.02 = 78.431 372 5 MHz.
    EXPECT_EQ(findingOf(setUp("V390HJ1-P02", {"link.spread=2%", "timing.link_clock=78431372.5Hz"}), "link.spread_clock")
                  .status,
              Status::Pass);
    EXPECT_EQ(
        findingOf(setUp("V390HJ1-P02", {"link.spread=2%", "timing.link_clock=78431373Hz"}), "link.spread_clock").status,
        Status::Warn);
}

TEST(Limits, SnappingFindsTotalsThatPass) {
    for (const char* id : modules) {
        for (const Hold hold : {Hold::Clock, Hold::Rate}) {
            for (const int corner : {0, 1, 2, 3}) {
                Project project = setUp(id);
                const auto [h, v] = nearestLegalTotals(project, hold, corner % 2 * 9000, corner / 2 * 9000).value();
                assign(project, {"timing.htotal", std::to_string(h)}, hold);
                assign(project, {"timing.vtotal", std::to_string(v)}, hold);
                EXPECT_TRUE(check(project).passes()) << id << ' ' << h << ' ' << v;
            }
        }
    }
    EXPECT_TRUE(legalTotals(setUp("G121I1-L01", {"timing.clock=75MHz"}), Hold::Clock).empty());
    EXPECT_TRUE(legalTotals(setUp("M280HKJ-L30", {"timing.clock=100MHz"}), Hold::Clock).empty());
    EXPECT_EQ(legalTotals(setUp("V390HJ1-P02", {"timing.clock=136MHz"}), Hold::Clock).size(), 2);
}

} // namespace pb::test
