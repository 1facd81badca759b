#include "app/cli/command.hpp"

#include "core/base/text.hpp"
#include "core/model/settings.hpp"
#include "core/patterns/patterns.hpp"
#include "core/pictures/image_file.hpp"

#include <fmt/format.h>

namespace pb::cli {

std::vector<Command> allCommands() {
    return {listCommand(),     showCommand(),    newCommand(),     checkCommand(),   solveCommand(),
            exportCommand(),   importCommand(),  patternCommand(), encodeCommand(),  simulateCommand(),
            diagnoseCommand(), captureCommand(), measureCommand(), compareCommand(), opticalCommand(),
            labelCommand(),    pinsCommand(),    budgetCommand(),  draftCommand()};
}

Option targetOption() {
    return {"TARGET", Option::Required, "A library id, a panel file (.toml) or a project (.pbench)"};
}

Option setOption() {
    return {"--set", Option::Repeated, "KEY=VALUE, applied in order; 'show' lists the keys"};
}

Option outputOption(Option::Kind kind) {
    return {"-o,--output", kind, "The file to write; - is standard output"};
}

std::vector<Option> withPictureOptions(std::vector<Option> options) {
    options.insert(options.end(), {{"--pattern", Option::Optional, "A pattern, as in 'pattern --list'"},
                                   {"--image", Option::Optional, "A PNG, BMP or JPEG image of the module's size"},
                                   {"--fit", Option::Flag, "Scale an image of another size to fit"}});
    return options;
}

void tell(std::string_view message) {
    fmt::print(stderr, "panelbench-cli: {}\n", message);
}

std::string findingsText(const std::string& title, const Report& report, bool withPasses) {
    std::string text = fmt::format("{}: {}\n", title, report.verdict());
    std::size_t unmeasured = 0;
    for (const Finding* finding : report.byGravity()) {
        const bool notMeasured = finding->status == Status::Unchecked && finding->measured() && !finding->value;
        unmeasured += notMeasured && !withPasses ? 1 : 0;
        if ((finding->status == Status::Pass || notMeasured) && !withPasses)
            continue;
        text += fmt::format("  {:<9} {}: {}\n", uppered(nameOf(finding->status)), finding->key(), finding->message());
        if (finding->margin && finding->status != Status::Unchecked)
            text += fmt::format("{:12}Margin: {}\n", "", formatRounded(*finding->margin, finding->dimension));
        for (const Finding::Instance& each : finding->instances)
            if (finding->instances.size() > 1 && each.cycle > 0 && finding->rule->topic == Topic::Power)
                text += fmt::format("{:12}Cycle {}: {} ± {}, {}\n", "", each.cycle,
                                    formatQuantity(each.value, finding->dimension),
                                    formatQuantity(each.uncertainty, finding->dimension), nameOf(each.status));
        for (const auto& fix : {finding->fix, finding->alternative}) {
            if (!fix)
                continue;
            text += fmt::format("{:12}{}: {}, with", "", fix == finding->fix ? "Fix" : "Or", fix->label);
            for (const Assignment& change : fix->changes)
                text += fmt::format(" --set {}={}", change.key, replaced(change.value, " ", ""));
            text += '\n';
        }
    }
    if (unmeasured > 0)
        text += fmt::format("  UNCHECKED {} for want of a measured value; --all lists them.\n",
                            counted(unmeasured, "more rule"));
    const std::string least = report.leastMargin();
    return text + fmt::format("  {} passed.{}\n", counted(report.count(Status::Pass), "rule"),
                              least.empty() ? "" : " " + least + ".");
}

const std::vector<std::string>& Invocation::all(const std::string& name) const {
    static const std::vector<std::string> none;
    const auto found = given.find(name);
    return found == given.end() ? none : found->second;
}

int Invocation::number(const std::string& name, int lowest, int highest, int fallback) const {
    const auto value = has(name) ? parseInt(text(name)) : fallback;
    if (!value || *value < lowest || *value > highest)
        throw InputError(
            fmt::format("{} {}: use a whole number from {} to {}.", name, inQuotes(text(name)), lowest, highest));
    return *value;
}

const Library& Invocation::library() {
    if (!m_library) {
        m_library = Library::load();
        for (const std::string& problem : m_library->problems())
            tell("skipped " + problem);
    }
    return *m_library;
}

Project Invocation::open(const std::string& target) {
    Project project = library().open(target);
    if (const std::string drift = library().driftOf(project); !drift.empty())
        tell(target + ": " + drift);
    if (const auto* entry = library().find(target); entry && entry->own)
        tell(fmt::format("{} is from your own file, {}", entry->panel->id, toUtf8(entry->file)));
    for (const std::string& text : all("--set"))
        library().apply(project, parseAssignment(text));
    return project;
}

std::function<Picture(int)> Invocation::pictures(const Project& project) const {
    if (has("--pattern") == has("--image"))
        throw InputError("give either --pattern NAME or --image FILE.");
    if (has("--pattern"))
        return
            [choice = choosePattern(targetOf(project), text("--pattern"))](int frame) { return choice.picture(frame); };
    return [frame = image(project, "--image")](int) { return pictureOf(frame); };
}

std::shared_ptr<const Frame> Invocation::image(const Project& project, const std::string& option) const {
    try {
        return readImage(path(option), targetOf(project), has("--fit"));
    } catch (const WrongImageSize& error) {
        throw InputError(fmt::format("{} Add --fit to scale it.", error.what()));
    }
}

void Invocation::print(const Json& document, const std::string& plain) const {
    writeFile("-", json() ? printed(document) : plain);
}

void Invocation::wrote(std::vector<std::string> notes, Json extra) const {
    std::erase(notes, "");
    for (const std::string& note : notes)
        tell("note: " + note);
    if (text("--output") == "-")
        return;
    extra["file"] = text("--output");
    extra["notes"] = notes;
    print(extra, "");
    if (!json())
        tell("wrote " + text("--output"));
}

Exit Invocation::conclude(const std::string& title, const Report& report) const {
    print(toJson(report), findingsText(title, report, has("--all")));
    return report.passes() ? Done : LimitBroken;
}

} // namespace pb::cli
