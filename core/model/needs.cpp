#include "core/model/needs.hpp"

#include "core/model/judge.hpp"
#include "core/model/link_type.hpp"
#include "core/rules/sentence.hpp"

#include <fmt/format.h>

namespace pb {
namespace {

std::string asSet(const Need& need, std::int64_t index) {
    return need.choices.at(need.latches ? 1 - index : index);
}

} // namespace

std::vector<Need> signalNeeds(bool clocked) {
    const std::vector<std::string> levels{"positive", "negative"};
    std::vector<Need> all{{"hsync_polarity", rules::timingHsyncPolarity, levels},
                          {"vsync_polarity", rules::timingVsyncPolarity, levels}};
    if (clocked)
        all.insert(all.end(), {{"de_polarity", rules::linkDePolarity, levels},
                               {"latch_edge", rules::linkClockEdge, {"rising", "falling"}, true}});
    return all;
}

Setting settingFor(const Need& need) {
    Setting setting{.key = std::string(need.rule->key),
                    .title = std::string(need.rule->title),
                    .topic = need.rule->topic,
                    .highest = need.choices.size() - 1};
    for (int i = 0; i < std::ssize(need.choices); ++i)
        setting.choices.push_back(asSet(need, i));
    return keptByKey(setting);
}

Finding judgeNeed(const Panel& panel, const Need& need, Setting::Value sent) {
    Finding finding = linkFinding(panel, *need.rule, sent ? asSet(need, sent->num()) : "");
    const std::string subject =
        sent && need.latches ? fmt::format("{}: the source drives on the {} edge", finding.title(), finding.choice)
                             : fmt::format("{} is {}", finding.title(), sent ? finding.choice : "not given");
    const Needed* needed = panel.needed(*need.rule);
    if (!needed) {
        finding.basis.reset();
        finding.wanted = "unknown";
        finding.statement = subject + "; what the module needs is not known.";
        return finding;
    }
    finding.basis = needed->basis;
    if (!needed->choice) {
        finding.excused = needed->basis < Basis::Unconfirmed;
        finding.statement = fmt::format("{}; the module takes any ({}).", subject, authorityOf(finding));
        return finding;
    }
    finding.wanted = asSet(need, *needed->choice);
    finding.statement =
        need.latches ? fmt::format("{}; the module reads on the {} edge, so it must be driven on the {} one ({}).",
                                   subject, need.choices.at(*needed->choice), finding.wanted, authorityOf(finding))
                     : fmt::format("{}; the module needs {} ({}).", subject, finding.wanted, authorityOf(finding));
    if (sent)
        finding.conclude(*sent == *needed->choice);
    return finding;
}

Finding judgeNeed(const Project& project, const Need& need) {
    const Setup& setup = project.setup;
    const auto polarity = [](bool positive) { return Setting::Value(positive ? 0 : 1); };
    return judgeNeed(*project.panel, need,
                     need.rule == rules::timingHsyncPolarity   ? polarity(setup.timing.h.syncPositive)
                     : need.rule == rules::timingVsyncPolarity ? polarity(setup.timing.v.syncPositive)
                     : need.rule == rules::linkDePolarity      ? polarity(!setup.deLow())
                                                               : setup.value(*need.rule));
}

std::vector<Assignment> statedNeeds(const Panel& panel) {
    std::vector<Assignment> stated;
    for (const Need& need : panel.link.type().facts().needs)
        if (const Needed* needed = panel.needed(*need.rule))
            stated.push_back({std::string(need.fileKey), needed->choice ? need.choices.at(*needed->choice) : "any"});
    return stated;
}

} // namespace pb
