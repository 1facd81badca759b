#include "core/board/tree_checks.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/board/panel_node.hpp"
#include "core/board/probing.hpp"
#include "core/board/software_sequence.hpp"
#include "core/board/tree_clocks.hpp"
#include "core/links/link_types.hpp"
#include "core/model/defaults.hpp"
#include "core/model/judge.hpp"
#include "core/tree/graph.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {

namespace {

std::string modeText(const Timing& t) {
    return fmt::format("{}×{} at {}, porches {}/{}/{} and {}/{}/{}", t.h.active, t.v.active,
                       formatQuantity(t.clock.si(), Dimension::Frequency), t.h.front, t.h.sync, t.h.back, t.v.front,
                       t.v.sync, t.v.back);
}

std::vector<std::string> shownAll(const std::vector<TreeNode>& nodes) {
    std::vector<std::string> names(nodes.size());
    std::transform(nodes.begin(), nodes.end(), names.begin(), [](TreeNode node) { return node.shown(); });
    return names;
}

/// The compatible of a panel that names a module, and by neither that nor its label this one; else "".
std::string otherModuleIn(TreeNode panel, const Panel& module) {
    const std::string named = panel ? panel.text("compatible") : "";
    const std::string model = named.substr(std::min(named.find(','), named.size()));
    return model.empty() || model.substr(1) == identifierOf(module, '-') ||
                   panel.isCompatible({compatibleOf(module)}) || sameIgnoringCase(panel.text("label"), module.id)
               ? ""
               : named;
}

class TreeAudit {
public:
    TreeAudit(const Project& project, const Fitting& fitting, Report& report)
        : m_project(project), m_module(*project.panel), m_fitting(fitting), m_survey(fitting.survey),
          m_panel(m_survey.panel), m_video(videoOf(m_survey)), m_report(report),
          m_linux(m_module.link.type().inLinux(m_module.link)), m_binding(m_linux.binding) {}

    void run() {
        checkPath();
        checkPanel();
        checkTiming();
        checkLinks();
        checkClocks();
        checkSupply();
        checkBacklight();
        for (const PredictedInterval& each : predictSequence(m_project, m_survey))
            checkPrediction(each);
    }

private:
    /// Fails with the faults, warns with the doubts, or else passes with the statement.
    void add(const Rule& rule, const std::string& statement, std::vector<std::string> faults,
             const std::vector<std::string>& doubts = {}) {
        const Status status = !faults.empty() ? Status::Fail : passIf(doubts.empty(), Status::Warn);
        faults.insert(faults.end(), doubts.begin(), doubts.end());
        m_report.findings.push_back(derivedFinding(rule, status, faults.empty() ? statement : join(faults, " ")));
        m_report.findings.back().reference = m_fitting.before->file;
    }

    void checkPath() {
        const Transmitter& transmitter = m_survey.transmitter;
        std::vector<std::string> faults;
        std::vector<TreeNode> off = m_survey.disabled(m_video.links);
        if (m_panel && !m_panel.live())
            off.push_back(m_panel);
        if (m_survey.path.size() < 2 && !transmitter.shape().controller)
            faults.push_back(fmt::format("Nothing is wired to the input of {}{}.", transmitter.title(),
                                         transmitter.shape().barePorts && transmitter.first.node.child("ports")
                                             ? ", since a ports node hides the ports beside it"
                                             : ""));
        if (!off.empty())
            faults.push_back(fmt::format("{} must have status = \"okay\".", listed(shownAll(off))));
        for (const Outlet& outlet : {transmitter.single(), m_video.links == 2 ? transmitter.second : Outlet()})
            if (const TreeNode endpoint = endpointOf(outlet.node, outlet.port);
                remoteOf(endpoint) && remoteOf(remoteOf(endpoint)) != endpoint)
                faults.push_back(fmt::format("{} points at the panel, which does not point back.", endpoint.shown()));
        for (const std::string& text : m_video.links == 1 ? transmitter.shape().single : transmitter.shape().dual)
            if (const std::string name = text.substr(0, text.find('='));
                name != text && name + "=" + transmitter.device.text(name) != text)
                faults.push_back(
                    fmt::format("{} needs {}\".", transmitter.device.shown(), replaced(text, "=", " = \"")));
        ProbeFaults more = pathFaults(m_survey, m_project.setup.timing.clock);
        faults.insert(faults.end(), more.faults.begin(), more.faults.end());
        more.doubts.insert(more.doubts.end(), m_fitting.gaps.begin(), m_fitting.gaps.end());
        add(rules::treePath,
            fmt::format("The path is {} → {}, enabled throughout.", m_survey.pathText(),
                        m_panel ? settingText(m_panel) : "its timing"),
            faults, more.doubts);
    }

    void checkPanel() {
        std::vector<std::string> faults;
        std::vector<std::string> doubts;
        const bool generic = m_panel.isCompatible({m_binding});
        for (const LinkType* other : linkTypes())
            if (const std::string binding(other->inLinux({other->facts().mappings.front()}).binding);
                !binding.empty() && binding != m_binding && !m_linux.namesMapping && m_panel.isCompatible({binding}))
                faults.push_back(fmt::format("{} is for {}, and the module has {}.", binding, other->facts().title,
                                             m_module.link.summary()));
        if (generic && m_linux.onAuxBus && m_panel.parent().name() != "aux-bus")
            faults.push_back(fmt::format("{} must stand in the aux-bus node of its transmitter.", m_binding));
        for (const char* name : {"width-mm", "height-mm", "data-mapping"})
            if (generic && m_linux.namesMapping && !m_panel.has(name))
                faults.push_back(fmt::format("panel-lvds does not probe without {}.", name));
        if (generic && !m_linux.onAuxBus && !m_panel.child("panel-timing"))
            faults.push_back(m_binding + " does not probe without a panel-timing node.");
        if (m_panel && !generic && m_survey.transmitter.shape().genericPanel)
            faults.push_back(fmt::format("{} sends LVDS only to a panel-lvds, and parallel RGB to any other.",
                                         m_survey.transmitter.source->name));
        else if (m_panel && !generic && !m_panel.isCompatible({m_module.compatible}))
            doubts.push_back(fmt::format("Linux is not known to have a driver for {}. Add its {} entry, or use {}.",
                                         inQuotes(m_panel.text("compatible")), m_linux.driver, m_binding));
        if (generic && m_linux.namesMapping && m_panel.isCompatible({m_module.compatible}))
            doubts.emplace_back("Both panel-simple and panel-lvds match the panel, and only the first has its delays. "
                                "Keep its own compatible alone.");
        if (m_panel.has("data-mirror"))
            faults.emplace_back(
                "data-mirror reverses the bits on every lane; the module reads them in the usual order.");
        if (m_project.setup.board.asWritten && m_fitting.after)
            doubts.push_back(fmt::format(
                "{}, so the check is of the tree with the overlay.",
                m_fitting.replaced
                    ? fmt::format("The tree's own panel, {}, is not this module", m_fitting.replaced.shown())
                    : "The tree has no panel"));
        else if (const std::string other = m_fitting.after ? "" : otherModuleIn(m_panel, m_module); !other.empty())
            doubts.push_back(fmt::format(
                "The panel has this module's size, but is named {}. If it is this module, give it the compatible {}.",
                inQuotes(other), compatibleOf(m_module)));
        add(rules::treePanel,
            fmt::format(
                "The panel is {}, {}.",
                join(m_panel ? m_panel.texts("compatible") : std::vector<std::string>{"the transmitter's own timing"},
                     " and "),
                m_fitting.after ? "as the overlay writes it" : "as the tree has it"),
            faults, doubts);
    }

    void checkTiming() {
        const bool ownDriver = !m_panel.isCompatible({"panel-lvds"}) && m_panel.isCompatible({m_module.compatible});
        if (!ownDriver && m_linux.onAuxBus)
            return add(
                rules::treeTiming, "", {},
                {"Linux takes the timing from the module's EDID, and not from the plan. Check that with 'board'."});
        if (!ownDriver && !m_video.timingNode)
            return add(rules::treeTiming, "", {}, {"The timing is in the panel's driver, and was not seen."});
        Timing sent;
        try {
            sent = ownDriver && !m_video.timingNode ? startingProject(m_project.panel).setup.timing
                                                    : timingInNode(m_video.timingNode);
        } catch (const InputError& error) {
            return add(rules::treeTiming, "", {error.what()});
        }
        std::vector<std::string> faults;
        std::vector<std::string> doubts;
        const std::string text = modeText(sent);
        if (sent.h.active != m_module.width || sent.v.active != m_module.height)
            faults.push_back(fmt::format("The tree has {}; the module has {}×{} pixels.{}", text, m_module.width,
                                         m_module.height,
                                         sent.v.active == m_module.height && m_module.link.links > 1
                                             ? " A tree counts whole pixels, not those of one link."
                                             : ""));
        else if (text != modeText(m_project.setup.timing) && text != modeText(m_project.achieved()))
            doubts.push_back(fmt::format(
                "{} {}, which is not the plan. The other findings are of the plan.",
                m_video.timingNode ? "The tree has" : fmt::format("{} sends its own timing,", m_linux.driver), text));
        if (ownDriver && m_video.timingNode)
            doubts.emplace_back("panel-simple discards a panel-timing whose flags or ranges differ from its own.");
        for (const Need& need : m_module.link.type().facts().needs) {
            const Finding finding = judgeNeed(m_module, need, choiceInTiming(m_video.timingNode, need));
            const bool unstated =
                m_video.timingNode && !ownDriver && finding.choice.empty() && finding.basis && !finding.excused;
            if (finding.broken())
                (finding.status == Status::Fail ? faults : doubts).push_back("In the tree: " + finding.statement);
            else if (unstated && need.rule == rules::linkClockEdge)
                doubts.emplace_back("The timing has no pixelclk-active, so the controller's driver picks the edge.");
            else if (unstated && need.fileKey.ends_with("_polarity") &&
                     (finding.wanted == "negative" || (!m_linux.namesMapping && need.rule != rules::linkDePolarity)))
                // Without the property Linux leaves DE active high, and a sync to the controller's driver.
                (need.rule == rules::linkDePolarity ? faults : doubts)
                    .push_back(fmt::format("The timing does not give the {}, which must be {}.",
                                           midSentence(finding.title()), finding.wanted));
        }
        if (m_video.timingNode.number("de-active") == 0U && m_linux.namesMapping &&
            !m_module.needed(rules::linkDePolarity))
            faults.emplace_back("de-active = <0> inverts DE, which the module takes as active high.");
        for (const char* flag : {"interlaced", "doublescan", "doubleclk"})
            if (m_video.timingNode.has(flag))
                faults.push_back(fmt::format("The timing has {}, which no panel takes.", flag));
        add(rules::treeTiming, fmt::format("Linux will ask for {}.", text), faults, doubts);
    }

    void checkLinks() {
        for (Finding& finding : m_report.findings)
            if (finding.rule == rules::linkCount && m_video.links != m_module.link.links)
                finding = judgeLinkCount(m_module, m_video.links);
        if (!m_linux.namesMapping)
            return checkUnnamedMapping();
        std::vector<std::string> faults;
        const std::string planned(m_project.setup.mapping.name);
        const std::string sent = !m_video.mapping.empty() || !m_panel.isCompatible({m_module.compatible})
                                     ? m_video.mapping
                                     : std::string(m_module.link.mapping.name);
        if (!sent.empty() && sent != planned)
            faults.push_back(fmt::format("The tree sends {}; the plan has {}.", inQuotes(sent), planned));
        if (m_video.links == 2 && m_survey.transmitter.second.node && m_video.swapped != m_project.setup.linksSwapped)
            faults.emplace_back("The tree has the odd and the even pixels the other way round from the plan.");
        if (m_project.setup.linksSwapped && !m_survey.transmitter.second.node)
            faults.emplace_back("This transmitter's tree cannot swap the links.");
        add(rules::treeMapping, fmt::format("The tree sends {} on {}.", sent, counted(m_video.links, "link")), faults,
            sent.empty() ? std::vector<std::string>{"The tree does not say which mapping is sent."}
                         : std::vector<std::string>());
    }

    /// Neither panel-dpi nor edp-panel has a property for it.
    void checkUnnamedMapping() {
        const Outlet outlet = m_survey.transmitter.single();
        const std::size_t wired = endpointOf(outlet.node, outlet.port).cells("data-lanes").size();
        if (const auto lanes = m_project.setup.value(rules::linkLanes);
            wired > 0 && lanes > Rational(static_cast<int>(wired)))
            return add(
                rules::treeMapping, "",
                {fmt::format(
                    "data-lanes of the transmitter's output has {}; the plan has {}. Set {} to what the board has.",
                    counted(wired, "lane"), lanes->floor(), rules::linkLanes.key)});
        const std::string planned(m_project.setup.mapping.name);
        const bool own = m_panel.isCompatible({m_module.compatible}) && m_module.mappingKnown;
        const std::string sent = own ? std::string(m_module.link.mapping.name) : m_video.mapping;
        if (sent.empty())
            return add(
                rules::treeMapping, "", {},
                {m_linux.onAuxBus
                     ? "The depth and the link rate are agreed with the module at start-up, and are not in the tree."
                     : fmt::format("panel-dpi does not tell the controller the bus format. See that it sends {}.",
                                   planned)});
        std::vector<std::string> faults, doubts;
        if (sent != planned)
            faults.push_back(fmt::format("The tree sends {}; the plan has {}.", inQuotes(sent), planned));
        else if (!own)
            doubts.push_back(fmt::format("Only the kernel of the board's maker reads bus-format. Mainline Linux sends "
                                         "its driver's default, which may not be {}.",
                                         planned));
        add(rules::treeMapping, fmt::format("Its driver asks for {}.", sent), faults, doubts);
    }

    void checkClocks() {
        const Transmitter& transmitter = m_survey.transmitter;
        const Hertz planned = m_project.setup.sourcePll.value_or(transmitter.source->clock.pll);
        const auto pll = pllInTree(transmitter);
        const auto text = [](Hertz clock) { return formatQuantity(clock.si(), Dimension::Frequency); };
        if (!hasFreeClock(transmitter))
            add(rules::treeClock, "", {},
                {"The transmitter's clock does not come from the video PLL, so it may be far from the one that is "
                 "asked for. Set assigned-clock-parents, as the overlay does."});
        else if (transmitter.shape().pllClock && !pll)
            add(rules::treeClock, "", {},
                {fmt::format("The plan has the video PLL at {}, but no assigned-clock-rates sets it.", text(planned))});
        else if (pll) {
            const std::string setting = fmt::format("assigned-clock-rates of {} sets the video PLL to {}",
                                                    pllSetterOf(transmitter).shown(), text(*pll));
            const Timing& timing = m_project.setup.timing;
            std::vector<std::string> faults;
            if (*pll != planned)
                faults.push_back(fmt::format("In the tree, {}; the plan has {}.", setting, text(planned)));
            add(rules::treeClock, fmt::format("In the tree, {}.", setting), faults,
                (m_project.achieved().clock.si() / timing.clock.si() - 1).abs() < Rational(1, 200) || !faults.empty()
                    ? std::vector<std::string>()
                    : std::vector{fmt::format("In the tree, {}, which cannot make {}. Set it to {}.", setting,
                                              text(timing.clock),
                                              text({timing.clock.count * transmitter.source->clock.step}))});
        }
    }

    void checkSupply() {
        TreeNode regulator = m_survey.supply;
        if (!regulator)
            return add(
                rules::treeSupply, "", {},
                {fmt::format(
                    "The tree has no power-supply for the panel, so its voltage was not seen. Name its regulator "
                    "with {}, if the board has one.",
                    treeSupplyKey)});
        if (const auto faults = supplyFaults(regulator); !faults.empty())
            return add(rules::treeSupply, "", faults);
        // A switch without a voltage of its own hands on that of its input.
        for (int hops = 0; hops < 8 && !regulator.has("regulator-max-microvolt") &&
                           regulator.isCompatible({"regulator-fixed"}) && regulator.target("vin-supply");
             ++hops)
            regulator = regulator.target("vin-supply");
        if (!regulator.number("regulator-max-microvolt"))
            return add(rules::treeSupply, "", {},
                       {fmt::format("The tree gives no voltage for {}. Measure it before connecting the module.",
                                    m_survey.supply.shown())});
        const Rational high(*regulator.number("regulator-max-microvolt"), 1'000'000);
        const Rational low(regulator.number("regulator-min-microvolt").value_or(0), 1'000'000);
        Finding finding = judge(m_project, rules::supplyAbsolute, high);
        for (const Rational volts : {high, low})
            if (finding.status != Status::Fail)
                finding = judge(m_project, rules::supplyVoltage, volts);
        finding.rule = rules::treeSupply;
        finding.field.clear();
        finding.statement =
            fmt::format("The module's supply is {}{}.", m_survey.supply.shown(),
                        low == high ? ""
                                    : fmt::format(", which may stand anywhere from {}, since no panel driver sets it",
                                                  formatRange(low, high, Dimension::Voltage)));
        if (finding.broken())
            finding.remarks.push_back(fmt::format(
                "The overlay leaves a voltage as it is. Mend the board, or choose another regulator with {}.",
                treeSupplyKey));
        if (const auto planned = m_project.setup.supply;
            finding.status == Status::Pass && planned &&
            (planned->si() > high * Rational(11, 10) || planned->si() < low * Rational(9, 10))) {
            finding.status = Status::Warn;
            finding.remarks.push_back(fmt::format("The plan has {}. Correct that, or choose another regulator with {}.",
                                                  formatQuantity(planned->si(), Dimension::Voltage), treeSupplyKey));
        }
        if (m_survey.supplyByName || finding.status == Status::Unchecked)
            finding.status = std::min(finding.status, Status::Warn);
        if (m_survey.supplyByName)
            finding.remarks.push_back(fmt::format("Only {} suggests it; confirm it with {}={}.",
                                                  m_survey.placeholder.target("power-supply") == m_survey.supply
                                                      ? m_survey.placeholder.shown()
                                                      : "its name",
                                                  treeSupplyKey, settingText(m_survey.supply)));
        m_report.findings.push_back(finding);
    }

    void checkBacklight() {
        const TreeNode light = m_survey.backlight;
        std::vector<std::string> doubts;
        if (!light && m_module.backlight.kind != Backlight::None)
            doubts.push_back(fmt::format("The panel has no backlight node, and no PWM or GPIO is made up for one. Add "
                                         "a pwm-backlight to the tree, or name one with {}.",
                                         treeBacklightKey));

        add(rules::treeBacklight,
            light ? fmt::format("The backlight is {}.", light.shown()) : "The module has no backlight.",
            backlightFaults(light), doubts);
    }

    void checkPrediction(const PredictedInterval& predicted) {
        const Rule& rule = ruleOf(predicted.interval);
        const bool timed = predicted.kind == PredictedInterval::Timed;
        Finding finding = timed ? judge(m_project, rule, predicted.time) : findingOn(rule);
        finding.rule = predictedRuleOf(predicted.interval);
        finding.field.clear();
        if (timed) {
            finding.remarks = {predicted.cause};
        } else {
            const bool reversed = predicted.kind == PredictedInterval::Reversed;
            finding.statement = fmt::format("{} {}. {}", rule.title,
                                            reversed ? "is predicted to be in the wrong order" : "cannot be predicted",
                                            predicted.cause);
            finding.status = reversed ? Status::Fail : Status::Warn;
            finding.consequence = reversed ? rule.ifLow : "";
        }
        if (!predicted.doubt.empty()) {
            finding.status = std::min(finding.status, Status::Warn);
            finding.remarks.push_back(predicted.doubt);
        }
        if (finding.broken())
            finding.remarks.push_back(predicted.mend);
        m_report.findings.push_back(finding);
    }

    const Project& m_project;
    const Panel& m_module;
    const Fitting& m_fitting;
    const Survey& m_survey;
    TreeNode m_panel;
    TreeVideo m_video;
    Report& m_report;
    LinuxLink m_linux;
    std::string m_binding;
};

} // namespace

bool isJudgedAsWritten(const Project& project) {
    const BoardTree& board = project.setup.board;
    return board.tree && board.asWritten && transmitterOf(project).source->speaks(project.panel->link.type()) &&
           describesModule(surveyOf(transmitterOf(project)), *project.panel);
}

Fitting treeInUse(const Project& project) {
    return isJudgedAsWritten(project) ? Fitting{project.setup.board.tree, nullptr, surveyOf(transmitterOf(project))}
                                      : fitModule(project);
}

void checkBoardTree(const Project& project, Report& report) {
    if (!project.setup.board.tree)
        return;
    try {
        TreeAudit(project, treeInUse(project), report).run();
    } catch (const InputError& error) {
        report.findings.push_back(derivedFinding(
            rules::treePath, Status::Fail, fmt::format("The module cannot be put into the tree: {}", error.what())));
    }
}

void pointToProperties(const Project& project, Report& report) {
    const auto isBrokenInterval = [](const Finding& f) { return f.measured() && f.broken() && intervalOf(*f.rule); };
    if (!project.setup.board.tree || std::none_of(report.findings.begin(), report.findings.end(), isBrokenInterval))
        return;
    try {
        const Fitting fitting = treeInUse(project);
        for (const PredictedInterval& predicted : predictSequence(project, fitting.survey))
            for (Finding& finding : report.findings)
                if (isBrokenInterval(finding) && intervalOf(*finding.rule) == predicted.interval)
                    finding.remarks.push_back(predicted.mend);
    } catch (const InputError&) {
        // The finding on the path has the cause.
    }
}

} // namespace pb
