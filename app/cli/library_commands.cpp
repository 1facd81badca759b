#include "app/cli/command.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/checks/check.hpp"
#include "core/model/link_type.hpp"
#include "core/model/readings.hpp"
#include "core/model/settings.hpp"
#include "core/store/project_file.hpp"

#include <fmt/format.h>

namespace pb::cli {
namespace {

/// Throws InputError if there is none.
std::vector<Library::Match> modulesAskedFor(Invocation& call) {
    if (call.has("--compatible") && call.has("WORDS"))
        throw InputError("give either words to search for or --compatible.");
    if (call.has("--compatible")) {
        if (const Library::Entry* entry = call.library().findCompatible(call.text("--compatible")))
            return {{entry, Likeness::Same}};
        throw InputError(fmt::format("no module of the library has the compatible {}. 'draft' makes a panel file from "
                                     "its entry in panel-simple.c.",
                                     inQuotes(call.text("--compatible"))));
    }
    const std::string words = join(call.all("WORDS"), " ");
    std::vector<Library::Match> matches = call.library().search(words);
    if (matches.empty() && call.has("WORDS"))
        throw InputError(fmt::format("no module of the library matches {}. Try a part of the number; 'draft' makes a "
                                     "panel file from a datasheet.",
                                     inQuotes(words)));
    return matches;
}

Exit runList(Invocation& call) {
    const std::vector<Library::Match> matches = modulesAskedFor(call);
    const bool whole = !call.has("--compatible") && !call.has("WORDS");
    Json json{{"panels", Json::array()},
              {"problems", whole ? call.library().problems() : call.library().problemsSoFar()}};
    std::string text;
    if (!matches.empty() && matches.front().likeness > Likeness::Part)
        text = fmt::format("{}\n", resemblanceWarning);
    for (const auto& [entry, likeness] : matches) {
        const Panel& panel = *entry->panel;
        Json& listing = json["panels"].emplace_back(summaryJson(panel));
        listing["file"] = toUtf8(entry->file);
        listing["compatible"] = panel.compatible;
        listing["active_width"] = panel.activeWidth.toDouble();
        listing["active_height"] = panel.activeHeight.toDouble();
        if (call.has("WORDS"))
            listing["match"] = nameOf(likeness);
        const char* shipped = panel.displayBasis == Basis::Driver ? " (from the kernel)" : "";
        text += fmt::format("{:<24} {:<24} {}{}\n", panel.id, panel.maker, panel.summary(),
                            entry->own ? " (your own file)" : shipped);
    }
    if (!whole) {
        call.print(json, text);
        return Done;
    }
    text += "\nSources, for --set source=ID\n";
    for (const auto& source : call.library().sources()) {
        json["sources"].push_back(
            {{"id", source->id}, {"name", source->name}, {"driver", source->driver}, {"notes", source->notes}});
        text += fmt::format("{:<24} {}: {}\n", source->id, source->name, source->summary());
    }
    call.print(json, text);
    return Done;
}

Exit runShow(Invocation& call) {
    const Project project = call.open();
    const Panel& panel = *project.panel;
    std::string text = fmt::format("{}, {}\n{}\n\nSettings\n", panel.id, panel.maker, panel.summary());
    for (const Setting& setting : settingsOf(panel))
        text += fmt::format("  {:<28} {}\n", setting.key, setting.format(setting.of(project)));
    for (const Assignment& choice :
         project.setup.board.tree ? treeChoices(project.setup.board) : std::vector<Assignment>())
        text += fmt::format("  {:<28} {}\n", choice.key, choice.value);
    const LinkType& type = panel.link.type();
    std::vector<std::pair<std::string, std::string>> ofLink = type.figures(project);
    for (const Assignment& need : statedNeeds(panel))
        ofLink.emplace_back("Needs " + need.key, need.value);
    text += ofLink.empty() ? "" : "\nLink\n";
    for (const auto& [title, value] : ofLink)
        text += fmt::format("  {:<28} {}\n", title, value);
    if (!type.facts().unmodelled.empty())
        text += fmt::format("  {}\n", type.facts().unmodelled);
    text += "\nReadings\n";
    for (const Setting& reading : electricalReadings(panel))
        text += fmt::format("  {:<28} {}\n", reading.key, reading.format(reading.of(project)));
    for (const Setting& reading : essentialReadings(panel))
        text += fmt::format("  {:<28} {}\n", reading.key, reading.format(reading.of(project)));
    text += "\nFor the report\n";
    for (const DetailField& field : detailFields)
        text += fmt::format("  {:<28} {}\n", field.key, project.details.*field.text);
    text += project.evidence.empty() ? "" : "\nEvidence\n";
    for (const Evidence& piece : project.evidence)
        text += fmt::format("  {:<28} {} · on {}\n", piece.name, piece.summary(), piece.module);
    text += "\nLimits, in whole pixels\n";
    for (const RuleRef& each : rulesOf(panel)) {
        const Rule& rule = *each;
        const Limit* limit = panel.limit(rule);
        if (limit && limit->bounded())
            text += fmt::format("  {:<28} {:<7}{:<30} {}{} {}\n", rule.key, limit->symbol,
                                describe(project.bands(rule), rule.dimension), nameOf(limit->basis),
                                limit->tentative ? ", tentative" : "", referenceOf(limit->section));
    }
    text += panel.errata.empty() ? "" : "\nErrata\n";
    for (const Remark& erratum : panel.errata)
        text += fmt::format("  {} ({}): {}\n", erratum.name, referenceOf(erratum.section), erratum.text);
    call.print(toJson(project), text);
    return Done;
}

Exit runNew(Invocation& call) {
    Project project = call.open();
    for (const std::string& name : call.all("--remove"))
        removeEvidence(project, name);
    const Path path = call.path("--output");
    if (path != "-" && extensionOf(path) != ".pbench")
        throw InputError(toUtf8(path), 0, "a project is opened by its extension. End the name in .pbench.");
    call.save(project);
    const Verdict verdict = check(project).verdict();
    call.wrote({verdict.passes() ? "" : verdict.outcome() + "; 'check' lists them."});
    return Done;
}

} // namespace

Command listCommand() {
    return {"list",
            "List the modules in the library",
            {{"WORDS", Option::List, "Only those that match: a part number or a piece of one, a maker, 800x480, eDP"},
             {"--compatible", Option::Optional, "Only the one with this device tree compatible"}},
            runList};
}

Command showCommand() {
    return {"show", "Print a module's settings, limits and errata", {targetOption(), setOption()}, runShow};
}

Command newCommand() {
    return {"new",
            "Save a setup as a project",
            {targetOption(),
             setOption(),
             treeOption(),
             {"--update", Option::Flag, "Take the library's module and source in place of the project's own copies"},
             {"--remove", Option::Repeated, "Take the evidence of this name out of the project"},
             outputOption()},
            runNew};
}

} // namespace pb::cli
