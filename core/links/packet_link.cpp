#include "core/links/packet_link.hpp"

#include "core/base/text.hpp"
#include "core/model/judge.hpp"
#include "core/rules/sentence.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {

int PacketLink::bitsPerClock(const LinkFormat& format) const {
    const int lanes = std::max(format.packetLanes, 1);
    return (format.mapping.bitsPerPixel() + lanes - 1) / lanes;
}

void PacketLink::start(Project& project) const {
    if (const int lanes = project.panel->link.packetLanes; lanes > 0)
        project.setup.values[std::string(rules::linkLanes.key)] = lanes;
}

Setting PacketLink::lanesSetting() {
    Setting setting = keptByKey(ruleSetting(rules::linkLanes, 1, 4));
    setting.rule.reset();
    return setting;
}

Setting PacketLink::rateSetting(const Rule& rule) {
    Setting setting = keptByKey(ruleSetting(rule, 1'000'000, 100'000'000'000));
    setting.resolution = 1;
    return setting;
}

std::optional<int> PacketLink::lanesOf(const Project& project) {
    const auto lanes = project.setup.value(rules::linkLanes);
    return lanes ? std::optional<int>(lanes->floor()) : std::nullopt;
}

Rational PacketLink::videoRate(const Project& project) {
    return project.achieved().clock.si() * project.setup.mapping.bitsPerPixel();
}

std::string PacketLink::rateText(std::optional<Rational> rate) {
    return rate ? formatRounded(*rate, Dimension::BitRate) : "not known";
}

Finding PacketLink::judgeLanes(const Project& project, bool fewer) {
    const Panel& panel = *project.panel;
    const int has = panel.link.packetLanes;
    const auto lanes = lanesOf(project);
    Finding finding = linkFinding(panel, rules::linkLanes, {});
    finding.value = project.setup.value(rules::linkLanes);
    const std::string subject =
        lanes ? "The source drives " + counted(*lanes, "lane") : "The number of lanes is not given";
    if (has == 0) {
        finding.basis.reset();
        finding.wanted = "unknown";
        finding.statement = subject + "; how many the module has is not known.";
        return finding;
    }
    finding.basis = panel.lanesBasis;
    finding.wanted = fmt::format("{}{}", fewer && has > 1 ? "at most " : "", has);
    finding.statement =
        fmt::format("{}; the module {} {} ({}).", subject, fewer ? "has" : "needs", has, authorityOf(finding));
    if (lanes)
        finding.conclude(*lanes == has || (fewer && *lanes > 0 && *lanes < has));
    return finding;
}

Finding PacketLink::judgeBandwidth(const Project& project, Rational capacity, const std::string& link) {
    const Limit limit{.max = Bound{capacity, Basis::Derived}, .basis = Basis::Derived, .section = "a link of " + link};
    return judge(*project.panel, rules::linkBandwidth, {limit}, videoRate(project));
}

Finding PacketLink::openBandwidth(const Project& project, const std::string& lacking) {
    Finding finding =
        derivedFinding(rules::linkBandwidth, Status::Unchecked,
                       fmt::format("The video needs {}. Whether the link carries that cannot be told without {}.",
                                   rateText(videoRate(project)), lacking));
    finding.value = videoRate(project);
    finding.wanted = "unknown";
    return finding;
}

} // namespace pb
