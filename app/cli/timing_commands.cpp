#include "app/cli/command.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/checks/check.hpp"
#include "core/checks/compare.hpp"
#include "core/checks/solver.hpp"
#include "core/imports/import.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb::cli {

namespace {

std::string porchText(const Timing& t) {
    return fmt::format("{}/{}/{}, {}/{}/{}", t.h.front, t.h.sync, t.h.back, t.v.front, t.v.sync, t.v.back);
}

std::optional<Rational> frequencyOption(const Invocation& call, const std::string& name, Rational lowest,
                                        Rational highest) {
    if (!call.has(name))
        return std::nullopt;
    const Rational value = parseQuantity(call.text(name), Dimension::Frequency);
    if (value < lowest || value > highest)
        throw InputError(fmt::format("{} {}: use {}.", name, inQuotes(call.text(name)),
                                     formatRange(lowest, highest, Dimension::Frequency)));
    return value;
}

Goal goalOption(const Invocation& call) {
    const std::vector<std::string> names{"nearest", "lowest-clock", "most-margin"};
    const auto found =
        std::find(names.begin(), names.end(), call.has("--goal") ? lowered(call.text("--goal")) : names.front());
    if (found == names.end())
        throw InputError(fmt::format("--goal {} is not known. {}", inQuotes(call.text("--goal")),
                                     suggestion(call.text("--goal"), names)));
    return static_cast<Goal>(found - names.begin());
}

Json solutionJson(const Solution& solution) {
    const Timing& t = solution.timing;
    Json json{{rules::timingClock.key, t.clock.count},
              {rules::timingHtotal.key, t.h.total()},
              {rules::timingVtotal.key, t.v.total()},
              {rules::timingRate.key, toJson(t.frameRate())}};
    for (const Porch& porch : porches)
        json[porch.key()] = porch.of(t);
    return json;
}

/// How sure the limits are that the best timing was held against, on the module with the least proof.
Verdict proofOfTiming(const std::vector<Project>& projects, const Solutions& found) {
    std::vector<RuleRef> wanted = essentialRules();
    std::erase_if(wanted, [](const RuleRef& rule) { return rule->topic != Topic::Timing; });
    std::optional<Verdict> least;
    for (Project project : projects) {
        if (!found.best.empty())
            project.setup.timing = found.best.front().timing;
        const Verdict own =
            check(project).verdictOn(wanted, false, [](const Finding& f) { return f.rule->ofTiming && !f.measured(); });
        if (!least || std::pair(own.missing.size(), own.warnings) > std::pair(least->missing.size(), least->warnings))
            least = own;
    }
    least->failures = found.best.empty() ? std::max<std::size_t>(least->failures, 1) : least->failures;
    return *least;
}

Exit runSolve(Invocation& call) {
    std::vector<Project> projects;
    for (const std::string& target : call.all("TARGET"))
        projects.push_back(call.open(target));
    TimingRequest request{.rate = frequencyOption(call, "--rate", 1, TimingRequest::fastestRate),
                          .goal = goalOption(call),
                          .count =
                              static_cast<std::size_t>(call.number("--count", 1, TimingRequest::mostSolutions, 8))};
    if (const auto clock = frequencyOption(call, "--clock", 1'000, 10'000'000'000))
        request.clock = Hertz::nearest(*clock);
    const CommonSetup common = commonSetup(projects, request);
    const Solutions& found = common.timing;
    Json json{{"solutions", Json::array()}};
    std::string text = found.best.empty() ? "No timing is legal.\n"
                                          : "Totals, clock and rate; porches; how centred in the limits. Best first:\n";
    for (const Solution& solution : found.best) {
        json["solutions"].push_back(solutionJson(solution));
        text += fmt::format("  {:<44} {:<24} {:3.0f} %\n", describe(solution.timing), porchText(solution.timing),
                            solution.centring * 100);
    }
    if (found.best.empty()) {
        json["reason"] = join(found.collisions, " ");
        json["nearest"] = found.nearest ? solutionJson(*found.nearest) : Json();
        text += "  " + join(found.collisions, "\n  ") + "\n";
        text += found.nearest ? "The nearest that is: " + describe(found.nearest->timing) + "\n" : "";
    }
    const bool powerCollides = projects.size() > 1 && !common.power;
    if (powerCollides)
        text += "No power sequence suits them all. " +
                (json["power_reason"] = join(common.powerCollisions, " ")).get<std::string>() + "\n";
    for (const Interval interval : intervals) {
        if (projects.size() == 1 || powerCollides)
            break;
        text += fmt::format("{}  {:<30} {}\n", interval == intervals.front() ? "One power sequence for all:\n" : "",
                            ruleOf(interval).key, formatQuantity((*common.power)[interval].si(), Dimension::Time));
        json["power"][std::string(ruleOf(interval).key)] = toJson((*common.power)[interval].si());
    }
    for (const auto& [key, range] : projects.size() == 1 ? reachOf(projects.front()) : Reach())
        json["reachable"][std::string(key)] = {{"min", toJson(range.first)}, {"max", toJson(range.second)}};
    const Verdict proof = proofOfTiming(projects, found);
    json.update(toJson(proof));
    if (!found.best.empty() && !proof.missing.empty())
        text = proof.headline() + "\n" + text;
    call.print(json, text);
    return found.best.empty() || powerCollides || (call.has("--strict") && !proof.isStrictPass()) ? LimitBroken : Done;
}

Json importedJson(const ImportedTiming& imported) {
    const Timing& t = imported.timing;
    Json json{{"name", imported.name},
              {"clock", t.clock.count > 0 ? Json(t.clock.count) : Json()},
              {"hactive", t.h.active},
              {"vactive", t.v.active}};
    for (const Porch& porch : porches)
        json[std::string(porch.rule.name())] = porch.of(t);
    json.update({{"htotal", t.h.total()},
                 {"vtotal", t.v.total()},
                 {"rate", t.clock.count > 0 ? toJson(t.frameRate()) : Json()},
                 {"live", imported.standing == ImportedTiming::Live},
                 {"connector", imported.connector.empty() ? Json() : Json(imported.connector)},
                 {"de_polarity", imported.deLow ? "negative" : "positive"},
                 {"clock_edge", imported.risingEdge ? Json(*imported.risingEdge ? "rising" : "falling") : Json()},
                 {"hsync_polarity", t.h.syncPositive ? "positive" : "negative"},
                 {"vsync_polarity", t.v.syncPositive ? "positive" : "negative"},
                 {"mapping", imported.mapping ? Json(imported.mapping->name) : Json()},
                 {"links", imported.links ? Json(*imported.links) : Json()},
                 {"link_order", imported.linksSwapped ? Json(*imported.linksSwapped ? "swapped" : "normal") : Json()},
                 {"delays", Json::object()},
                 {"unjudged", imported.unjudged},
                 {"notes", imported.notes}});
    for (const auto& [name, delay] : imported.delays)
        json["delays"][name] = toJson(delay);
    return json;
}

std::string importedText(const ImportedTiming& imported) {
    const Timing& t = imported.timing;
    std::vector<std::string> parts{
        fmt::format("{}×{} in {}", t.h.active, t.v.active,
                    t.clock.count > 0 ? describe(t) : fmt::format("{} × {}", t.h.total(), t.v.total())),
        "porches " + porchText(t),
        fmt::format("{}hsync {}vsync", t.h.syncPositive ? '+' : '-', t.v.syncPositive ? '+' : '-'),
        imported.deLow ? "DE active low" : "",
        imported.mapping ? std::string(imported.mapping->name) : "",
        imported.links ? counted(*imported.links, "link") : "",
        imported.connector,
        imported.standing == ImportedTiming::Live ? "live" : ""};
    std::erase(parts, "");
    return join(parts, "; ") + "  " + imported.name;
}

Exit runImport(Invocation& call) {
    const Import import = readImport(call.path("FILE"), call.library().pasteOptions(call.includeFolders()));
    Json json{{"form", import.form}, {"timings", Json::array()}};
    std::string text = fmt::format("{}: {}\n", import.form, counted(import.timings.size(), "timing"));
    for (const ImportedTiming& imported : import.timings) {
        json["timings"].push_back(importedJson(imported));
        text += "  " + importedText(imported) + "\n";
        for (const std::string& other : imported.unjudged)
            text += fmt::format("    Not judged: {}.\n", other);
        for (const std::string& note : imported.notes)
            text += "    " + note + "\n";
    }
    if (import.project)
        json["settings"] = settingsJson(*import.project);
    call.print(json, text);
    return Done;
}

} // namespace

Command solveCommand() {
    return {"solve",
            "Find timings that are legal for one or more modules and their source",
            {{"TARGET", Option::AtLeastOne, targetOption().help},
             setOption(),
             strictOption(),
             {"--rate", Option::Optional, "The frame rate, such as 60Hz"},
             {"--clock", Option::Optional, "A fixed whole-pixel clock, such as 148.5MHz"},
             {"--goal", Option::Optional, "nearest (to the present timing), lowest-clock or most-margin"},
             {"--count", Option::Optional, "How many to list"}},
            runSolve};
}

Command importCommand() {
    return {"import",
            "Read the timings in a device tree, C source, log, tool's output, boot settings or EDID",
            {{"FILE", Option::Required, "Its form is told by content"}, includeOption()},
            runImport};
}

} // namespace pb::cli
