#include "core/links/dsi/dsi.hpp"

#include "core/base/text.hpp"
#include "core/base/toml_table.hpp"
#include "core/links/packet_link.hpp"
#include "core/model/judge.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb::dsi {
namespace {

std::vector<Need> dsiNeeds() {
    std::vector<Need> all = signalNeeds(false);
    all.insert(all.end(), {{"video_mode", videoMode, {"burst", "sync-pulse", "sync-event"}},
                           {"clock_mode", clockMode, {"continuous", "non-continuous"}},
                           {"eot", endOfTransmission, {"sent", "omitted"}}});
    return all;
}

bool isBurst(const Project& project) {
    return project.setup.value(videoMode) == Rational(0);
}

class Dsi : public PacketLink {
public:
    const LinkFacts& facts() const override { return m_facts; }
    std::string laneName(const LinkFormat& /*format*/, int /*link*/, int lane) const override {
        return "D" + std::to_string(lane);
    }
    std::string clockName(const LinkFormat& /*format*/, int /*link*/) const override { return "CLK"; }

    void readKeys(TomlTable& link, Panel& panel) const override {
        panel.link.packetLanes = link.integer("lanes", 1, 4, 0);
        if (sameIgnoringCase(link.text("video_mode", ""), "command"))
            link.fail("video_mode", "command mode has no video timing on the link, and is not modelled.");
    }

    void start(Project& project) const override {
        PacketLink::start(project);
        if (const auto rate = isBurst(project) ? fastEnough(project) : std::nullopt)
            project.setup.values[std::string(laneRate.key)] = *rate;
    }

    std::vector<RuleRef> essentials(const Panel& /*panel*/) const override {
        return {rules::linkLanes, laneRate, rules::linkBandwidth, videoMode};
    }
    std::vector<Setting> settings(const Panel& /*panel*/) const override {
        return {lanesSetting(), rateSetting(laneRate)};
    }

    void check(const Project& project, Report& report) const override {
        report.findings.insert(report.findings.end(),
                               {judgeLanes(project, false), checkLaneRate(project), checkBandwidth(project)});
    }

    std::optional<Limit> clockRange(const Project& project) const override {
        const auto lanes = lanesOf(project);
        const auto given = project.setup.value(laneRate);
        const Limit* own = project.panel->limit(laneRate);
        if (!lanes || !(given || (own && own->bounded())))
            return std::nullopt;
        Limit range = given ? Limit{.max = Bound{*given, Basis::Derived}, .basis = Basis::Derived}
                            : Limit{.min = own->min, .max = own->max, .basis = own->basis};
        for (auto* bound : {&range.min, &range.max})
            if (*bound)
                (*bound)->value = (*bound)->value * *lanes / project.setup.mapping.bitsPerPixel();
        return range;
    }

    std::vector<std::pair<std::string, std::string>> figures(const Project& project) const override {
        const auto rate = rateOf(project);
        return {{"Video data rate", rateText(videoRate(project))},
                {isOpenBurst(project) ? "Least lane rate" : "Lane rate", rateText(rate)},
                {isOpenBurst(project) ? "Least DSI clock" : "DSI clock",
                 rate ? formatRounded(*rate / 2, Dimension::Frequency) : "not known"}};
    }

    std::vector<LinkOption> options(const Project& project) const override {
        std::vector<LinkOption> all;
        const Limit* limit = project.panel->limit(laneRate);
        const auto given = project.setup.value(laneRate);
        const int has = project.panel->link.packetLanes;
        for (int lanes = 1; lanes <= 4 && (given || (limit && limit->max)); ++lanes) {
            const Rational rate = std::max<Rational>(given ? *given : limit->max->value, 1);
            all.push_back(
                {.title = fmt::format("{} at {}{}", counted(lanes, "lane"), given ? "" : "up to ", rateText(rate)),
                 .load = videoRate(project) / (rate * lanes),
                 .allowed = (has == 0 || lanes == has) && (!given || !limit || limit->admits(rate)),
                 .chosen = lanesOf(project) == lanes});
        }
        return all;
    }

    std::string useOfPin(std::string_view name) const override {
        return name == "RESET" ? "Reset" : name == "TE" ? "Tearing effect, output" : "";
    }

    LinuxLink inLinux(const LinkFormat& /*format*/) const override {
        return {.connector = "DSI",
                .unbound = "MIPI DSI, where each module has a driver of its own",
                .label = "dsi",
                .namesMapping = false};
    }

private:
    /// The rate at which the lanes are just filled.
    static std::optional<Rational> leastRate(const Project& project) {
        const auto lanes = lanesOf(project);
        return lanes > 0 ? std::optional(videoRate(project) / *lanes) : std::nullopt;
    }

    static std::optional<Rational> rateOf(const Project& project) {
        return project.setup.value(laneRate) ? project.setup.value(laneRate) : leastRate(project);
    }

    /// The host may then run at any rate above the least.
    static bool isOpenBurst(const Project& project) { return isBurst(project) && !project.setup.value(laneRate); }

    /// A round rate within the module's limit that carries the video; for bursts with a tenth to spare, if there is
    /// room.
    static std::optional<Rational> fastEnough(const Project& project) {
        const auto least = leastRate(project);
        const Limit* limit = project.panel->limit(laneRate);
        if (!least || !limit || !limit->max)
            return std::nullopt;
        constexpr std::int64_t step = 1'000'000;
        const Rational wanted = (*least * (isBurst(project) ? Rational(11, 10) : 1) / step).ceil() * step;
        const Rational rate = limit->snap(limit->typ >= least ? *limit->typ : wanted, step).floor();
        return rate >= *least && rate >= step ? std::optional(rate) : std::nullopt;
    }

    static Finding checkLaneRate(const Project& project) {
        Finding finding = judge(project, laneRate, rateOf(project));
        if (finding.status == Status::Pass &&
            judge(project, laneRate, *finding.value * project.setup.spreadPeak()).broken()) {
            finding.status = Status::Warn;
            finding.remarks.emplace_back("With the clock's spread, its peak is past the limit.");
        }
        if (!finding.value || project.setup.value(laneRate))
            return finding;
        finding.remarks.push_back(fmt::format("That is the pixel clock × {} bits over {}.",
                                              project.setup.mapping.bitsPerPixel(),
                                              counted(*lanesOf(project), "lane")));
        if (isBurst(project) && finding.status == Status::Pass) {
            finding.status = Status::Unchecked;
            finding.remarks.push_back(fmt::format("Bursts are faster; give the host's rate as {}.", laneRate.key));
        }
        return finding;
    }

    static Finding checkBandwidth(const Project& project) {
        const auto lanes = lanesOf(project);
        const auto given = project.setup.value(laneRate);
        if (!leastRate(project) || isOpenBurst(project))
            return openBandwidth(project, std::string(leastRate(project) ? laneRate.key : rules::linkLanes.key));
        if (!given) {
            Finding finding = derivedFinding(rules::linkBandwidth, Status::Pass,
                                             fmt::format("The video needs {}, and the lanes' rate follows from that.",
                                                         rateText(videoRate(project))));
            finding.value = videoRate(project);
            return finding;
        }
        Finding finding =
            judgeBandwidth(project, *given * *lanes, fmt::format("{} at {}", counted(*lanes, "lane"), rateText(given)));
        if (finding.status == Status::Pass && isBurst(project) && *given < *leastRate(project) * Rational(102, 100)) {
            finding.status = Status::Warn;
            finding.remarks.emplace_back("That leaves bursts less than 2 % for the packets' overhead.");
        }
        if (const auto rate = finding.broken() ? fastEnough(project) : std::nullopt; rate > given)
            finding.fix = Fix{"Set the lane rate to " + rateText(rate),
                              {{std::string(laneRate.key), formatQuantity(*rate, Dimension::BitRate)}}};
        return finding;
    }

    LinkFacts m_facts{.id = "mipi-dsi",
                      .title = "MIPI DSI",
                      .noun = "link",
                      .mappings = {rgb888, rgb666Packed, rgb666, rgb565},
                      .rules = {laneRate, videoMode, clockMode, endOfTransmission},
                      .ownKeys = {"lanes", "lanes_basis", "lane_rate", "video_mode", "clock_mode", "eot"},
                      .filters = {"MIPI DSI"},
                      .needs = dsiNeeds(),
                      .carrier = Carrier::Packets,
                      .unmodelled =
                          "The packets of MIPI DSI, their overhead and the module's initialisation commands are not "
                          "modelled. Most modules stay dark without those commands, which only their maker can give."};
};

} // namespace

const LinkType& type() {
    static const Dsi only;
    return only;
}

} // namespace pb::dsi
