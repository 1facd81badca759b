#include "app/cli/command.hpp"
#include "app/cli/findings_text.hpp"
#include "app/cli/terminal.hpp"
#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/checks/board_checks.hpp"
#include "core/live/board_output.hpp"
#include "core/live/board_script.hpp"
#include "core/live/board_shell.hpp"
#include "core/live/frame_buffer.hpp"
#include "core/patterns/patterns.hpp"

#include <fmt/format.h>

#include <chrono>

namespace pb::cli {
namespace {

std::optional<BoardAccess> accessIn(const Invocation& call) {
    std::vector<BoardAccess> ways;
    for (const auto& [option, kind] :
         {std::pair{"--ssh", BoardAccess::Ssh}, {"--adb", BoardAccess::Adb}, {"--serial", BoardAccess::Serial}})
        if (call.has(option))
            ways.push_back({kind, call.text(option), hasTerminal()});
    if (!call.has("TARGET") || ways.size() + (call.has("FILE") ? 1 : 0) != 1)
        throw InputError(
            "give a TARGET and one of FILE…, --ssh HOST, --adb [SERIAL] and --serial PORT[:BAUD]; or --script alone.");
    if (ways.empty() && call.has("--show"))
        throw InputError("--show needs the board itself: give --ssh, --adb or --serial.");
    return ways.empty() ? std::nullopt : std::optional(ways.front());
}

/// One text of all the files, and the names of those that add nothing.
std::string piecesIn(const Invocation& call, std::vector<std::string>& notes) {
    std::string text;
    for (const std::string& file : call.all("FILE")) {
        const std::string piece = boardPiece(readBytes(pathFromUtf8(file), limits::boardBytes), file);
        if (call.all("FILE").size() > 1 && parseBoardState(piece, file)->empty())
            notes.push_back(fmt::format("Not used: {}, in which nothing tells of a display.", file));
        text += piece;
    }
    return text;
}

Json timingJson(std::optional<Rational> clock, const Timing* timing) {

    return {{"clock", clock ? toJson(*clock) : Json()},
            {"rate", clock && timing ? toJson(*clock / timing->pixelsPerFrame()) : Json()},
            {"htotal", timing ? Json(timing->h.total()) : Json()},
            {"vtotal", timing ? Json(timing->v.total()) : Json()}};
}

Json reviewJson(const Project& project, const BoardReview& review) {
    const BoardOutput& output = review.output;
    const Timing* mode = output.mode ? &output.mode->imported.timing : nullptr;
    Json json = toJson(review.report);
    json.update({{"conclusion", review.conclusion()},
                 {"planned", timingJson(project.setup.timing.clock.si(), &project.setup.timing)},
                 {"requested", timingJson(output.requested(), mode)},
                 {"delivered", timingJson(output.clock, output.live() ? mode : nullptr)}});
    json["delivered"]["serial_clock"] = output.serialClock ? toJson(*output.serialClock) : Json();
    for (const ChainStep& step : review.steps)
        json["steps"].push_back({{"step", step.rule->name()},
                                 {"state", step.state()},
                                 {"message", step.statement},
                                 {"line", step.quote},
                                 {"remedy", step.remedy}});
    return json;
}

std::string reviewText(const std::string& title, const BoardReview& review) {
    Report limits = review.report;
    std::erase_if(limits.findings, [](const Finding& f) { return f.rule->topic == Topic::Board || !f.broken(); });
    std::string text = fmt::format("{}: {}\n{}\n\n  {:<14}{:<20}{:<20}{}\n", title, review.report.verdict().headline(),
                                   review.conclusion(), "", "Planned", "Requested", "Delivered");
    for (const BoardReview::Row& row : review.rows)
        text += fmt::format("  {:<14}{:<20}{:<20}{}\n", row.title, row.planned, row.requested,
                            row.delivered.empty() ? "not seen" : row.delivered);
    text += "\n";
    for (const ChainStep& step : review.steps) {
        text += fmt::format("  {:<9} {}: {}\n", uppered(step.state()), step.rule->key, step.statement);
        text += step.quote.empty() ? "" : fmt::format("{:12}| {}\n", "", step.quote);
        text += step.remedy.empty() ? "" : fmt::format("{:12}{}\n", "", step.remedy);
    }
    for (const Finding* finding : limits.byGravity())
        text += fmt::format("  {:<9} {}: {}\n", uppered(nameOf(finding->status)), finding->key(), finding->message());
    return text;
}

void showPattern(BoardShell& shell, const PatternChoice& pattern, const Job& job) {
    showOnBoard(shell, pattern.picture(), job, [&](const std::vector<std::string>& notes) {
        for (const std::string& note : notes)
            tell("note: " + note);
        if (pattern.pattern.moves)
            tell("note: this pattern moves, and the board shows its first frame");
        tell(fmt::format("{} is on the panel. {}", pattern.text(),
                         hasTerminal() ? "Press Enter to put the console back." : "The console comes back in 10 s."));
        waitForUser(std::chrono::seconds(10), job);
    });
}

Exit runBoard(Invocation& call) {
    if (call.has("--script")) {
        call.print({{"script", boardScript()}}, boardScript());
        return Done;
    }
    const auto access = accessIn(call);
    Project project = call.open();
    const auto pattern =
        call.has("--show") ? std::optional(choosePattern(targetOf(project), call.text("--show"))) : std::nullopt;
    call.carryEvidence(project);
    const Interruptible work(access ? access->title() : "");
    const auto shell = access ? openShell(*access, work.job()) : nullptr;
    std::vector<std::string> notes;
    std::vector<std::string> names;
    for (const std::string& file : call.all("FILE"))
        names.push_back(toUtf8(pathFromUtf8(file).filename()));
    const std::string origin = access ? access->title() : join(names);
    const auto state = parseBoardState(shell ? askBoard(*shell, work.job(), !pattern) : piecesIn(call, notes), origin);
    notes.insert(notes.end(), state->notes.begin(), state->notes.end());
    const BoardReview review = reviewBoard(project, *state);
    if (!pattern)
        requireSeen(review, *state, origin);
    Evidence piece = evidenceOf(state, origin);
    if (call.has("--name"))
        piece.name = call.text("--name");
    call.keep(project, piece, SameName::Replace);
    if (call.has("--output"))
        call.save(project);
    Json json = reviewJson(project, review);
    json["notes"] = notes;
    call.print(json, reviewText(origin + " against " + project.panel->id, review) + notesText(notes));
    if (pattern)
        showPattern(*shell, *pattern, work.job());
    return call.exitFor(review.report);
}

} // namespace

Command boardCommand() {
    return {"board",
            "Judge what a running Linux board sends, and find why its panel is dark",
            {{"TARGET", Option::Optional, targetOption().help},
             {"FILE", Option::List, "The script's output, or pieces such as clk_summary, DRM's state and dmesg"},
             {"--ssh", Option::Optional, "Read the board through your ssh: HOST or USER@HOST"},
             {"--adb", Option::MaybeValue, "Read it through your adb, by its serial number if there are several"},
             {"--serial", Option::Optional, "Read it over a console that is logged in: PORT[:BAUD]"},
             {"--show", Option::Optional, "Then show this pattern on its frame buffer"},
             {"--script", Option::Flag, "Print the read-only script that is run on the board"},
             setOption(),
             strictOption(),
             nameOption(),
             {"-o,--output", Option::Optional, "Also save the project, with the board's answer added to its evidence"}},
            runBoard};
}

} // namespace pb::cli
