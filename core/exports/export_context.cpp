#include "core/exports/export_context.hpp"

#include "core/base/escaping.hpp"
#include "core/base/text.hpp"
#include "core/checks/check.hpp"
#include "core/exports/export.hpp"
#include "core/model/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <utility>

namespace pb {
namespace {

void appendWrapped(std::vector<std::string>& lines, const std::string& text) {
    constexpr std::size_t width = 76;
    std::string line;
    for (const std::string& word : split(commentSafe(text), ' ')) {
        if (!line.empty() && line.size() + 1 + word.size() > width)
            lines.push_back(std::exchange(line, " "));
        line += (line.empty() ? "" : " ") + word;
    }
    lines.push_back(line);
}

} // namespace

ExportContext::ExportContext(Project exported, bool force)
    : project(std::move(exported)), requested(project), m_force(force) {
    project.setup.board.asWritten = false;
    if (const Timing made = project.achieved(); made != timing()) {
        note(fmt::format("{} makes {} when asked for {}, so this holds the clock that it makes.",
                         project.setup.source->name, formatQuantity(made.clock.si(), Dimension::Frequency),
                         formatQuantity(timing().clock.si(), Dimension::Frequency)));
        // A request that is out of the source's reach must still fail.
        judge();
        project.setup.timing = made;
    }
    judge();
    for (const ExtraSignal& signal : panel().extraSignals)
        note(fmt::format("Not in this file: {} must come on {} {}, and go off {} {}.", signal.name,
                         formatQuantity(*project.setup.value(*signal.on.rule), Dimension::Time), signal.on.rule->events,
                         formatQuantity(*project.setup.value(*signal.off.rule), Dimension::Time),
                         signal.off.rule->events));
    for (const ExtraSignal& signal : panel().extraSignals) {
        if (const auto volts = signal.voltage ? project.setup.value(**signal.voltage) : std::nullopt)
            note(fmt::format("The rail {} is planned at {}.", signal.name, formatQuantity(*volts, Dimension::Voltage)));
        if (signal.toData)
            note(fmt::format("Data is planned {} after {} comes on.",
                             formatQuantity(project.timeToData(signal), Dimension::Time), signal.name));
    }
    if (const std::string_view unmodelled = panel().link.type().facts().unmodelled; !unmodelled.empty())
        note(std::string(unmodelled));
    if (!panel().mappingKnown)
        note(fmt::format("The module's colour depth is not known; {} is only the setup's choice.",
                         project.setup.mapping.name));
    if (const auto& source = project.setup.source; source && source->clock.kind == ClockTree::Divided)
        note(fmt::format(
            "The video PLL of {} must run at {}.", source->name,
            formatQuantity(project.setup.sourcePll.value_or(source->clock.pll).si(), Dimension::Frequency)));
}

bool ExportContext::forced() const {
    return report.worst([](const Finding& f) { return !f.measured() && f.rule->topic != Topic::Prediction; }) ==
           Status::Fail;
}

void ExportContext::judge() {
    report = check(project);
    if (!forced() || m_force)
        return;
    std::string message = fmt::format("The export is refused: {}.", report.plan().outcome());
    for (const std::string& text : m_notes)
        message += "\n" + text;
    for (const Finding* finding : report.byGravity())
        if (finding->status == Status::Fail && !finding->measured() && finding->rule->topic != Topic::Prediction)
            message += "\n" + finding->message();
    throw ExportRefused(message);
}

const Setup& ExportContext::withSignals() {
    carry(rules::linkDePolarity.key);
    carry(clockEdgeKey);
    carry(syncEdgeKey);
    return project.setup;
}

void ExportContext::carryAll() {
    for (const Setting& setting : settingsOf(panel()))
        carry(setting.key);
}

std::vector<std::string> ExportContext::notes() const {
    std::vector<std::string> left;
    for (const Setting& setting : settingsOf(panel())) {
        const Setting::Value value = setting.of(project);
        // Ripple is a property of the board, and the others are what a source does unless it is told otherwise.
        const bool nothingToSet =
            setting.key == rules::supplyRipple.key || (setting.choices.empty() && value == Rational(0)) ||
            setting.format(value) == "normal" || setting.format(value) == "sent" || setting.format(value) == "sync-de";
        if (value && !nothingToSet && !m_carried.contains(setting.key) &&
            (setting.topic == Topic::Link || setting.topic == Topic::Supply || setting.topic == Topic::Backlight))
            left.push_back(fmt::format("{} {}",
                                       setting.key == rules::linkMapping.key ? "mapping" : midSentence(setting.title),
                                       setting.format(value)));
    }
    std::vector<std::string> all = m_notes;
    std::vector<std::string> guessed;
    const LinkFacts& link = panel().link.type().facts();
    for (const Need& need : link.needs)
        if (link.carrier == Carrier::Wires && need.fileKey.ends_with("_polarity") && !panel().needed(*need.rule))
            guessed.emplace_back(need.rule->title);
    if (!guessed.empty())
        all.push_back(
            fmt::format("The panel file does not give these, so they are the setup's choice and not the module's: {}.",
                        join(guessed)));
    if (!left.empty())
        all.push_back(fmt::format("Not in this file, so set it elsewhere: {}.", join(left)));
    return all;
}

void ExportContext::adjustTiming(const Timing& timing) {
    project.setup.timing = timing;
    judge();
}

void ExportContext::roundClock(std::int64_t step) {
    Timing rounded = timing();
    rounded.clock.count = std::max<std::int64_t>(Rational(rounded.clock.count, step).round(), 1) * step;
    if (rounded == timing())
        return;
    note(fmt::format("This format holds the clock in steps of {}, so {} became {}. The check is of that clock.",
                     formatQuantity(step, Dimension::Frequency),
                     formatQuantity(timing().clock.si(), Dimension::Frequency),
                     formatQuantity(rounded.clock.si(), Dimension::Frequency)));
    adjustTiming(rounded);
}

std::int64_t ExportContext::wholeDelay(Rational time, Rational unit, std::string_view what) {
    const std::int64_t count = std::max<std::int64_t>((time / unit).ceil(), 0);
    if (unit * count != time)
        note(fmt::format("The {} of {} cannot be written here, and became {}.", what,
                         formatQuantity(time, Dimension::Time), formatQuantity(unit * count, Dimension::Time)));
    return count;
}

Rational ExportContext::time(Interval first, std::optional<Interval> second) const {
    return project.setup.power[first].si() + (second ? project.setup.power[*second].si() : 0);
}

void ExportContext::noteTimingOnly() {
    note(fmt::format(
        "This holds the timing only. Set up the link ({}, {}), the supply and the power sequence elsewhere.",
        project.sent().summary(), project.setup.mapping.name));
    carry(rules::linkMapping.key);
}

void ExportContext::noteUnlimitedIntervals() {
    std::vector<std::string> titles;
    for (const Interval interval : intervals)
        if (const Limit* limit = panel().limit(ruleOf(interval)); !limit || !limit->bounded())
            titles.push_back(midSentence(std::string(ruleOf(interval).title)));
    if (!titles.empty())
        note(fmt::format("These times have no limit of their own in the panel file, so they are the setup's choice and "
                         "not the module's: {}.",
                         join(titles)));
}

void ExportContext::noteSizeAndStrap() {
    note(panel().activeWidth == 0 ? "The panel file has no active area; fill in the size."
                                  : "The active area is rounded to whole millimetres.");
    if (!panel().strap)
        return;
    carry(panel().strap->key());
    note(fmt::format("The board must hold {} {}.", panel().strap->name, project.setup.strapHigh ? "high" : "low"));
}

std::string ExportContext::shortMark() const {
    if (forced())
        return "FORCED EXPORT";
    if (report.count(Status::Waived) > 0)
        return "LIMIT WAIVED";
    if (report.hasUnconfirmed())
        return "UNCONFIRMED";
    if (!report.plan().passes())
        return "BAD SEQUENCE";
    if (!report.bench().passes())
        return "BENCH FAILS";
    return report.plan().level() == ProofLevel::Complete ? "" : "NOT PROVEN";
}

std::vector<std::string> ExportContext::remarks() const {
    const Verdict plan = report.plan();
    std::vector<std::string> texts{
        forced() ? fmt::format("WARNING: FORCED EXPORT, {}. Using it can damage the module.", plan.outcome())
                 : "Plan: " + plan.headline()};
    if (forced() && !plan.missing.empty())
        texts.push_back(fmt::format("Not proven: {}.", plan.gaps()));
    texts.push_back(fmt::format("Proof: {}{}.", nameOf(plan.level()),
                                project.setup.source ? ", with " + project.setup.source->name
                                                     : "; the source's limits are not checked"));
    texts.push_back(report.pieces.empty() ? "Bench: nothing was measured." : "Bench: " + report.bench().headline());
    std::vector<std::string> assumed;
    std::vector<std::string> unconfirmed;
    for (const Finding* finding : report.byGravity()) {
        if (finding->broken())
            texts.push_back(
                fmt::format("{} {}: {}", uppered(nameOf(finding->status)), finding->key(), finding->message()));
        else if (finding->status == Status::Pass && finding->basis == Basis::Assumed)
            assumed.push_back(finding->key());
        if (finding->basis == Basis::Unconfirmed)
            unconfirmed.push_back(finding->key());
    }
    if (panel().displayBasis == Basis::Unconfirmed)
        unconfirmed.emplace_back("the size");
    if (!unconfirmed.empty())
        texts.push_back(fmt::format("Drafted from a datasheet and still unconfirmed: {}.", join(unconfirmed)));
    if (!assumed.empty())
        texts.push_back(fmt::format("Checked against assumed limits, not the maker's: {}.", join(assumed)));
    return texts;
}

std::vector<std::string> ExportContext::commentLines() const {
    std::vector<std::string> lines;
    appendWrapped(lines, fmt::format("{}: {}x{} at {}, from PanelBench.", trimmed(panel().maker + " " + panel().id),
                                     panel().width, panel().height,
                                     formatRounded(timing().frameRate(), Dimension::Frequency)));
    for (const std::string& text : remarks())
        appendWrapped(lines, text);
    if (!notes().empty())
        lines.emplace_back();
    for (const std::string& text : notes())
        appendWrapped(lines, text);
    return lines;
}

std::string ExportContext::blockComment() const {
    return "/*\n" + lineComment(" *") + " */\n";
}

std::string ExportContext::lineComment(std::string_view marker) const {
    std::string text;
    for (const std::string& line : commentLines())
        text += fmt::format("{}{}{}\n", marker, line.empty() ? "" : " ", line);
    return text;
}

std::string ExportContext::compatible() {
    if (compatibleOf(panel()).starts_with("unknown,"))
        note("The panel file has no vendor prefix; replace 'unknown' in the compatible string.");
    return compatibleOf(panel());
}

std::string ExportContext::nameInC() {
    std::string name = compatible();
    std::replace_if(
        name.begin(), name.end(), [](unsigned char c) { return c > 127 || std::isalnum(c) == 0; }, '_');
    return name[0] <= '9' ? "panel_" + name : name;
}

} // namespace pb
