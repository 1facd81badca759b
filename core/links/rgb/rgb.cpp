#include "core/links/rgb/rgb.hpp"

#include "core/base/text.hpp"
#include "core/links/rgb/rgb_codec.hpp"
#include "core/model/judge.hpp"

#include <fmt/format.h>

#include <array>
#include <optional>
#include <utility>

namespace pb::rgb {
namespace {

enum Mode { SyncAndDe, DeOnly, SyncOnly };

std::vector<Need> rgbNeeds() {
    std::vector<Need> all = signalNeeds(true);
    all.insert(all.end(), {{"sync_latch_edge", syncEdge, {"rising", "falling"}, true},
                           {"sync_mode", syncMode, {"sync-de", "de", "sync"}}});
    return all;
}

/// The source changes the lines on one edge and the module reads them on the other, so half a period must hold each
/// of these. Returns the longest, and its rule.
std::optional<std::pair<Limit, RuleRef>> longestAroundEdge(const Project& project) {
    std::optional<std::pair<Limit, RuleRef>> longest;
    for (const Rule* rule : {&rules::linkSetup, &rules::linkHold, &rules::linkClockHigh, &rules::linkClockLow})
        for (const Limit& band : project.bands(*rule))
            if (band.min && !band.min->multiple && band.min->value > (longest ? longest->first.min->value : 0))
                longest = {Limit{.min = band.min, .basis = band.min->basis, .section = band.section}, *rule};
    return longest;
}

/// The one by which the module says where the picture starts after the sync.
const Rule& startRule(const Panel& panel, bool horizontal) {
    const AxisRules of = axisRules(horizontal);
    return panel.limit(of.start) ? of.start : of.back;
}

class Rgb : public LinkType {
public:
    const LinkFacts& facts() const override { return m_facts; }
    int lanesPerLink(const LinkFormat& /*format*/) const override { return 4; }
    int bitsPerClock(const LinkFormat& /*format*/) const override { return 8; }
    Rational wireBitsPerClock(const LinkFormat& /*format*/) const override { return 1; }
    std::string linkName(const LinkFormat& /*format*/, int /*link*/) const override { return "RGB"; }

    std::string laneName(const LinkFormat& /*format*/, int /*link*/, int lane) const override {
        return std::array{"Sync", "D23-16", "D15-8", "D7-0"}.at(lane);
    }

    std::string clockName(const LinkFormat& /*format*/, int /*link*/) const override { return "PCLK"; }

    void start(Project& project) const override {
        project.setup.values.try_emplace(std::string(syncMode.key), static_cast<int>(SyncAndDe));
    }

    std::vector<RuleRef> essentials(const Panel& panel) const override {
        const Needed* mode = panel.needed(syncMode);
        const auto is = [&](Mode wanted) { return mode && mode->choice == wanted; };
        std::vector<RuleRef> all{syncMode, rules::linkClockEdge};
        if (!is(SyncOnly))
            all.emplace_back(rules::linkDePolarity);
        if (!is(DeOnly))
            all.insert(all.end(), {rules::timingHsyncPolarity, rules::timingVsyncPolarity});
        // Without DE the module counts clocks and lines from the sync to the picture.
        if (is(SyncOnly))
            all.insert(all.end(), {startRule(panel, true), startRule(panel, false)});
        return all;
    }

    void check(const Project& project, Report& report) const override {
        if (const auto longest = longestAroundEdge(project)) {
            Finding finding = judge(*project.panel, halfPeriod, {longest->first},
                                    1 / (project.achieved().clock.si() * project.setup.spreadPeak()) / 2);
            finding.remarks.push_back(
                fmt::format("That limit is the {}; the source's own delay and the skew of the wires come on top.",
                            midSentence(std::string(longest->second->title))));
            report.findings.push_back(finding);
        }
        if (project.setup.value(syncMode) != Rational(static_cast<int>(SyncOnly)))
            return;
        for (Finding& finding : report.findings)
            if (finding.rule == syncMode && finding.excused &&
                !(project.panel->limit(startRule(*project.panel, true)) &&
                  project.panel->limit(startRule(*project.panel, false)))) {
                finding.excused = false;
                finding.flaw = Gap::NoLimit;
                finding.remarks.emplace_back("Without DE it counts the back porches, whose limits are not known.");
            }
    }

    std::optional<Limit> clockRange(const Project& project) const override {
        const auto longest = longestAroundEdge(project);
        if (!longest)
            return std::nullopt;
        const Bound& least = *longest->first.min;
        return Limit{.max = Bound{1 / least.value / 2 / project.setup.spreadPeak(), least.basis, least.exclusive},
                     .basis = least.basis};
    }

    std::vector<std::pair<std::string, std::string>> figures(const Project& project) const override {
        return {{"Data wires", std::to_string(project.setup.mapping.bitsPerPixel())},
                {"Clock period", formatRounded(1 / project.achieved().clock.si(), Dimension::Time)}};
    }

    std::string useOfPin(std::string_view name) const override {
        constexpr std::array colours{"Red", "Green", "Blue"};
        if (const auto colour = name.size() == 2 ? std::string_view("RGB").find(name[0]) : std::string_view::npos;
            colour < colours.size() && parseInt(name.substr(1)))
            return fmt::format("{}, bit {}", colours.at(colour), name[1]);
        for (const auto& [pin, use] : {std::pair{"PCLK", "Pixel clock"},
                                       {"DE", "Data enable"},
                                       {"HS", "Horizontal sync"},
                                       {"VS", "Vertical sync"}})
            if (name == pin)
                return use;
        return {};
    }

    LinuxLink inLinux(const LinkFormat& /*format*/) const override {
        return {.connector = "DPI", .binding = "panel-dpi", .label = "dpi", .namesMapping = false};
    }

    const LinkCodec* codec() const override { return &rgb::codec(); }

private:
    LinkFacts m_facts{.id = "rgb",
                      .title = "RGB",
                      .noun = "link",
                      .mappings = {rgb888, rgb666, rgb565},
                      .rules = {syncMode, syncEdge, halfPeriod},
                      .ownKeys = {"de_polarity", "latch_edge", "sync_latch_edge", "sync_mode"},
                      .filters = {"RGB"},
                      .needs = rgbNeeds(),
                      .carrier = Carrier::Wires};
};

} // namespace

const LinkType& type() {
    static const Rgb only;
    return only;
}

} // namespace pb::rgb
