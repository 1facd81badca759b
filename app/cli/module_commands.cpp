#include "app/cli/command.hpp"
#include "app/cli/findings_text.hpp"
#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/checks/check.hpp"
#include "core/checks/compare.hpp"
#include "core/checks/evidence_checks.hpp"
#include "core/checks/power_budget.hpp"
#include "core/library/label.hpp"
#include "core/links/pin_list.hpp"
#include "core/optical/optical_readings.hpp"
#include "core/store/project_file.hpp"

#include <fmt/format.h>

namespace pb::cli {

namespace {

Exit runCompare(Invocation& call) {
    const std::vector<Project> projects{call.open(call.text("A")), call.library().open(call.text("B"))};
    const Comparison comparison = compare(projects[0], projects[1].panel);
    Json json = toJson(comparison.report);
    std::string text =
        fmt::format("  {:<10}{:<26}{:<34}{}\n", "", "", "Board for " + projects[0].panel->id, projects[1].panel->id);
    for (const Difference& row : comparison.differences) {
        json["differences"].push_back({{"topic", row.topic},
                                       {"board", row.board},
                                       {"module", row.module},
                                       {"status", nameOf(row.status)},
                                       {"destructive", row.destructive}});
        text += fmt::format("  {:<10}{:<26}{:<34}{}\n", row.destructive ? "DESTROYS" : uppered(nameOf(row.status)),
                            row.topic, row.board, row.module);
    }
    json["notes"] = comparison.notes;
    call.print(json, findingsText(fmt::format("{} on a board for {}", projects[1].panel->id, projects[0].panel->id),
                                  comparison.report, false) +
                         notesText(comparison.notes) + "\n" + text);
    return call.exitFor(comparison.report);
}

Exit runOptical(Invocation& call) {
    Project project = call.open();
    const OpticalTable table =
        readOpticalTable(project, readText(call.path("FILE"), limits::readingsBytes), call.text("FILE"));
    const std::string file = decodeText(toUtf8(call.path("FILE").filename()));
    const Evidence piece{
        .name = call.has("--name") ? call.text("--name") : file, .origin = file, .readings = table.readings};
    call.keep(project, piece);
    const Report report = checkOptics(project);
    const auto own = std::find_if(report.pieces.begin(), report.pieces.end(), [&](const Report::Piece& each) {
        return project.piece(each.name)->readings == table.readings;
    });
    requireJudged({own->findings}, *project.panel, call.text("FILE"), table.notes);
    call.carryEvidence(project);
    if (call.has("--output"))
        call.save(project);
    Json json = toJson(report);
    json.update({{"conditions", project.panel->optical.conditions}, {"notes", table.notes}});
    call.print(json, findingsText(project.panel->id, report, true) + notesText(table.notes) +
                         "  Test conditions: " + project.panel->optical.conditions + "\n");
    return call.exitFor(report);
}

Exit runLabel(Invocation& call) {
    const DecodedLabel label = decodeLabel(call.library(), join(call.all("CODE"), " "), presentYear());
    Json json{{"model", label.namesModel ? Json(label.models.front()) : Json()},
              {"models", label.models},
              {"layout", label.layout},
              {"month", label.month},
              {"day", label.day},
              {"years", label.years}};
    std::string text =
        fmt::format("{}\n  {:<16} {}\n  {:<16} {}\n", label.layout, "Module",
                    label.namesModel ? label.models.front() : "not in this code; it fits " + join(label.models),
                    "Made on", label.dateText());
    for (const auto& [name, value] : label.fields) {
        json[replaced(lowered(name), " ", "_")] = value;
        text += fmt::format("  {:<16} {}\n", name, value);
    }
    call.print(json, text);
    return Done;
}

Exit runPins(Invocation& call) {
    const Project project = call.open();
    if (project.panel->connector.pins.empty())
        throw InputError(fmt::format("{} has no pin list. Add one in the panel editor.", project.panel->id));
    if (call.has("--output")) {
        writeFile(call.path("--output"), pinListCsv(*project.panel));
        call.wrote();
        return Done;
    }
    Json json{{"pins", Json::array()}};
    std::string text;
    for (const PinRow& pin : pinList(*project.panel)) {
        json["pins"].push_back({{"connector", pin.backlight ? "backlight" : "signal"},
                                {"pin", pin.number},
                                {"name", pin.name},
                                {"use", pin.use}});
        text += fmt::format("{:<10}{:>3}  {:<9}{}\n", pin.backlight ? "backlight" : "signal", pin.number, pin.name,
                            pin.use);
    }
    call.print(json, text);
    return Done;
}

Exit runBudget(Invocation& call) {
    Json json{{"patterns", Json::array()}};
    std::string text = fmt::format("{:<10}{:<20}{:<20}{:<20}{}\n", "Pattern", "Current", "Cell", "Backlight",
                                   "Total, typical / worst");
    for (const BudgetRow& row : powerBudget(*call.open().panel)) {
        json["patterns"].push_back({{"pattern", row.pattern}});
        text += fmt::format("{:<10}", row.pattern);
        for (const auto& [name, range] : {std::pair{"current", row.current},
                                          {"cell", row.cell},
                                          {"backlight", row.backlight},
                                          {"total", row.total}}) {
            json["patterns"].back()[name] = {{"typ", toJson(range.typical)}, {"max", toJson(range.worst)}};
            text += fmt::format(
                "{:<20}", describe(range, std::string_view(name) == "current" ? Dimension::Current : Dimension::Power));
        }
        text += '\n';
    }
    call.print(json, json["patterns"].empty() ? "The panel file gives no supply currents.\n" : text);
    return Done;
}

} // namespace

Command compareCommand() {
    return {"compare",
            "Judge module B on a board that was set up for A",
            {{"A", Option::Required, "The board: a library id, a panel file or a project; --set applies to it"},
             {"B", Option::Required, "The module to plug in"},
             setOption(),
             strictOption()},
            runCompare};
}

Command opticalCommand() {
    return {"optical",
            "Judge optical readings",
            {targetOption(),
             {"FILE", Option::Required, "Rows of pattern, point and Yxy, Yu'v' or XYZ"},
             setOption(),
             strictOption(),
             nameOption(),
             {"-o,--output", Option::Optional, "Also save the project, with the readings added to its evidence"}},
            runOptical};
}

Command labelCommand() {
    return {"label",
            "Decode the serial code on a module's label",
            {{"CODE", Option::AtLeastOne, "With or without dashes"}},
            runLabel};
}

Command pinsCommand() {
    return {"pins",
            "List a module's pins, or write them as CSV",
            {targetOption(), setOption(), outputOption(Option::Optional)},
            runPins};
}

Command budgetCommand() {
    return {
        "budget", "Print the power that a module draws on its test patterns", {targetOption(), setOption()}, runBudget};
}

} // namespace pb::cli
