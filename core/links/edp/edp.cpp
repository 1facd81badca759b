#include "core/links/edp/edp.hpp"

#include "core/base/text.hpp"
#include "core/base/toml_table.hpp"
#include "core/links/edp/edp_sequence.hpp"
#include "core/links/packet_link.hpp"
#include "core/model/judge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace pb::edp {
namespace {

/// RBR, HBR, HBR2 and HBR3, and eDP 1.4's rates between them, in bits per second on a lane.
constexpr std::array<std::int64_t, 8> rates{1'620'000'000, 2'160'000'000, 2'430'000'000, 2'700'000'000,
                                            3'240'000'000, 4'320'000'000, 5'400'000'000, 8'100'000'000};
constexpr std::array<std::int64_t, 4> commonRates{1'620'000'000, 2'700'000'000, 5'400'000'000, 8'100'000'000};

/// What is left after 8b/10b coding.
Rational payloadOf(int lanes, Rational rate) {
    return rate * lanes * Rational(8, 10);
}

/// Linux leaves 0.6 % for the spreading of the link's clock.
bool leavesRoom(Rational video, Rational payload) {
    return video * Rational(1006, 1000) <= payload;
}

class Edp : public PacketLink {
public:
    const LinkFacts& facts() const override { return m_facts; }
    std::string laneName(const LinkFormat& /*format*/, int /*link*/, int lane) const override {
        return "ML" + std::to_string(lane);
    }

    void readKeys(TomlTable& link, Panel& panel) const override {
        panel.link.packetLanes = link.integer("lanes", 1, 4, 0);
        if (panel.link.packetLanes == 3)
            link.fail("lanes", "eDP has 1, 2 or 4 lanes.");
    }

    void complete(Panel& panel) const override { deriveVccToData(panel); }

    void start(Project& project) const override {
        PacketLink::start(project);
        if (const Limit* limit = project.panel->limit(linkRate); limit && (limit->typ || limit->max))
            project.setup.values[std::string(linkRate.key)] = (limit->typ ? *limit->typ : limit->max->value).floor();
        startSequence(project);
    }

    std::vector<RuleRef> essentials(const Panel& /*panel*/) const override {
        return {rules::linkLanes, linkRate, rules::linkBandwidth};
    }

    std::vector<Setting> settings(const Panel& panel) const override {
        std::vector<Setting> all = sequenceSettings(panel);
        all.insert(all.begin(), {lanesSetting(), rateSetting(linkRate)});
        return all;
    }

    void check(const Project& project, Report& report) const override {
        Finding lanes = judgeLanes(project, true);
        if (lanesOf(project) == 3) {
            lanes.status = Status::Fail;
            lanes.remarks.emplace_back("eDP has 1, 2 or 4 lanes.");
        }
        report.findings.insert(report.findings.end(), {lanes, judge(project, linkRate, project.setup.value(linkRate)),
                                                       checkBandwidth(project)});
        checkSequence(project, report);
    }

    void amend(const Project& project, Finding& finding) const override {
        if (finding.rule == rules::powerVccToData)
            allowEarlyHotPlug(project, finding);
        if (finding.rule != linkRate || finding.broken() || std::count(rates.begin(), rates.end(), *finding.value) > 0)
            return;
        finding.status = Status::Warn;
        finding.remarks.emplace_back(
            "That is not one of eDP's usual rates: 1.62, 2.16, 2.43, 2.7, 3.24, 4.32, 5.4 and 8.1 Gb/s.");
    }

    std::optional<Limit> clockRange(const Project& project) const override {
        const auto payload = capacity(project);
        if (!payload)
            return std::nullopt;
        return Limit{.max = Bound{(*payload * Rational(1000, 1006) / project.setup.mapping.bitsPerPixel()).floor(),
                                  Basis::Derived},
                     .basis = Basis::Derived};
    }

    std::vector<std::pair<std::string, std::string>> figures(const Project& project) const override {
        const auto payload = capacity(project);
        return {
            {"Video data rate", rateText(videoRate(project))},
            {"Link carries", rateText(payload)},
            {"Link load", payload ? formatRounded(videoRate(project) / *payload, Dimension::Ratio, 1) : "not known"}};
    }

    std::vector<LinkOption> options(const Project& project) const override {
        std::vector<LinkOption> all;
        const Limit* limit = project.panel->limit(linkRate);
        const int has = project.panel->link.packetLanes;
        for (const int lanes : {1, 2, 4})
            for (const std::int64_t rate : rates)
                if (const bool chosen = project.setup.value(linkRate) == Rational(rate);
                    chosen || std::count(commonRates.begin(), commonRates.end(), rate) > 0)
                    all.push_back({.title = linkText(lanes, rate),
                                   .load = videoRate(project) / payloadOf(lanes, rate),
                                   .allowed = (has == 0 || lanes <= has) && (!limit || limit->admits(rate)),
                                   .chosen = chosen && lanesOf(project) == lanes});
        return all;
    }

    std::string useOfPin(std::string_view name) const override {
        if (name == "HPD")
            return "Hot-plug detect, output";
        return name == "BL_EN" ? "Backlight enable" : name == "BL_PWM" ? "Backlight dimming" : "";
    }

    LinuxLink inLinux(const LinkFormat& /*format*/) const override {
        return {.connector = "eDP",
                .binding = "edp-panel",
                .label = "edp",
                .driver = "panel-edp",
                .namesMapping = false,
                .onAuxBus = true};
    }

private:
    static std::string linkText(int lanes, Rational rate) {
        return fmt::format("{} at {}", counted(lanes, "lane"), rateText(rate));
    }

    static std::optional<Rational> capacity(const Project& project) {
        const auto lanes = lanesOf(project);
        const auto rate = project.setup.value(linkRate);
        return lanes > 0 && rate ? std::optional(payloadOf(*lanes, *rate)) : std::nullopt;
    }

    /// The slowest link that the module is known to take, and that carries the video.
    static std::optional<Fix> wideEnough(const Project& project) {
        const Limit* limit = project.panel->limit(linkRate);
        const int lanes = project.panel->link.packetLanes;
        for (const std::int64_t rate : commonRates)
            if (limit && limit->max && limit->admits(rate) && leavesRoom(videoRate(project), payloadOf(lanes, rate)))
                return Fix{"Use " + linkText(lanes, rate),
                           {{std::string(rules::linkLanes.key), std::to_string(lanes)},
                            {std::string(linkRate.key), rateText(rate)}}};
        return std::nullopt;
    }

    static Finding checkBandwidth(const Project& project) {
        const auto payload = capacity(project);
        if (!payload)
            return openBandwidth(project, fmt::format("{} and {}", rules::linkLanes.key, linkRate.key));
        Finding finding = judgeBandwidth(
            project, *payload, linkText(*lanesOf(project), *project.setup.value(linkRate)) + " with 8b/10b coding");
        if (finding.status == Status::Pass && !leavesRoom(videoRate(project), *payload)) {
            finding.status = Status::Warn;
            finding.remarks.emplace_back("That leaves less than the 0.6 % that a spread link clock takes.");
        }
        if (finding.broken())
            finding.fix = wideEnough(project);
        return finding;
    }

    LinkFacts m_facts{.id = "edp",
                      .title = "eDP",
                      .noun = "link",
                      .mappings = {rgb18, rgb24, rgb30},
                      .rules = {linkRate, hotPlug, hotPlugReliable, training, hotPlugToLight, onToLight},
                      .ownKeys = {"lanes", "lanes_basis", "rate"},
                      .filters = {"eDP"},
                      .needs = signalNeeds(false),
                      .carrier = Carrier::Packets,
                      .unmodelled = "The packets of eDP, its link training and its AUX channel are not modelled: only "
                                    "the bandwidth and the times around them are checked.",
                      .otherPairs = {"AUX"}};
};

} // namespace

const LinkType& type() {
    static const Edp only;
    return only;
}

} // namespace pb::edp
