#include "core/formats/exports/export_draft.hpp"

#include "core/checks/check.hpp"
#include "core/formats/exports/export.hpp"
#include "core/model/text.hpp"

#include <fmt/format.h>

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

ExportDraft::ExportDraft(Project exported, bool force) : project(std::move(exported)), m_force(force) {
    judge();
}

void ExportDraft::judge() {
    report = check(project);
    if (report.passes() || m_force)
        return;
    std::string message = fmt::format("The export is refused: {}.", report.verdict());
    for (const std::string& text : notes)
        message += "\n" + text;
    for (const Finding* finding : report.byGravity())
        if (finding->status == Status::Fail)
            message += "\n" + finding->message;
    throw ExportRefused(message);
}

void ExportDraft::adjustTiming(const Timing& timing) {
    project.setup.timing = timing;
    judge();
}

void ExportDraft::roundClock(std::int64_t step) {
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

std::int64_t ExportDraft::wholeDelay(Rational time, Rational unit, std::string_view what) {
    const std::int64_t count = std::max<std::int64_t>((time / unit).ceil(), 0);
    if (unit * count != time)
        note(fmt::format("The {} of {} cannot be written here, and became {}.", what,
                         formatQuantity(time, Dimension::Time), formatQuantity(unit * count, Dimension::Time)));
    return count;
}

Rational ExportDraft::time(Interval first, std::optional<Interval> second) const {
    return project.setup.power[first].si() + (second ? project.setup.power[*second].si() : 0);
}

void ExportDraft::noteTimingOnly() {
    note(fmt::format(
        "This holds the timing only. Set up the link ({}, {}), the supply and the power sequence elsewhere.",
        project.sent().summary(), nameOf(project.setup.mapping)));
    noteSyncBits();
}

void ExportDraft::noteSyncBits() {
    if (project.setup.syncLow)
        note("The source must hold the HS and VS bits low on the link; this format cannot say so.");
}

std::vector<std::string> ExportDraft::commentLines() const {
    std::vector<std::string> lines;
    appendWrapped(lines, fmt::format("{}: {}x{} at {}, from PanelBench.", trimmed(panel().maker + " " + panel().id),
                                     panel().width, panel().height,
                                     formatRounded(timing().frameRate(), Dimension::Frequency)));
    if (report.passes())
        appendWrapped(lines, fmt::format("{}; {} could not be checked.", report.verdict(),
                                         counted(report.count(Status::Unchecked), "rule")));
    else
        appendWrapped(lines,
                      fmt::format("WARNING: FORCED EXPORT, {}. Using it can damage the module.", report.verdict()));
    std::vector<std::string> assumed;
    for (const Finding* finding : report.byGravity()) {
        if (finding->broken())
            appendWrapped(lines,
                          fmt::format("{} {}: {}", uppered(nameOf(finding->status)), finding->rule, finding->message));
        else if (finding->status == Status::Pass && finding->basis == Basis::Assumed)
            assumed.push_back(finding->rule);
    }
    if (!assumed.empty())
        appendWrapped(lines, fmt::format("Checked against assumed limits, not the maker's: {}.", join(assumed)));
    if (!notes.empty())
        lines.emplace_back();
    for (const std::string& text : notes)
        appendWrapped(lines, text);
    return lines;
}

std::string ExportDraft::blockComment() const {
    return "/*\n" + lineComment(" *") + " */\n";
}

std::string ExportDraft::lineComment(std::string_view marker) const {
    std::string text;
    for (const std::string& line : commentLines())
        text += fmt::format("{}{}{}\n", marker, line.empty() ? "" : " ", line);
    return text;
}

std::string ExportDraft::identifier(char separator) const {
    std::string name;
    for (const char c : lowered(panel().id)) {
        if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9'))
            name += c;
        else if (!name.empty() && name.back() != separator)
            name += separator;
    }
    if (name.ends_with(separator))
        name.pop_back();
    return name.empty() ? "module" : name;
}

std::string ExportDraft::compatible() {
    if (panel().vendor.empty())
        note("The panel file has no vendor prefix; replace 'unknown' in the compatible string.");
    return (panel().vendor.empty() ? "unknown" : panel().vendor) + "," + identifier('-');
}

std::string commentSafe(std::string_view text) {
    std::string result;
    for (const char c : text) {
        const char previous = result.empty() ? ' ' : result.back();
        if ((previous == '*' && c == '/') || (previous == '/' && c == '*') || (previous == '?' && c == '?'))
            result += ' ';
        // A backslash at the end of a wrapped line would join the next one to it.
        if (c == '\\')
            result += "∖";
        else
            result += static_cast<unsigned char>(c) < ' ' || c == '\x7F' ? ' ' : c;
    }
    // Compilers refuse the characters that reorder text.
    for (const char last : {'\xAA', '\xAB', '\xAC', '\xAD', '\xAE', '\xA6', '\xA7', '\xA8', '\xA9'})
        result = replaced(result, std::string{'\xE2', last < '\xAA' ? '\x81' : '\x80', last}, " ");
    return result;
}

std::string cString(std::string_view text) {
    std::string result = "\"";
    for (const unsigned char c : text) {
        if (c == '"' || c == '\\')
            result += {'\\', static_cast<char>(c)};
        else if (c < ' ' || c > '~' || c == '?')
            result += fmt::format("\\{:03o}", c);
        else
            result += static_cast<char>(c);
    }
    return result + '"';
}

} // namespace pb
