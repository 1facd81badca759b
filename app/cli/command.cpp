#include "app/cli/command.hpp"

#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/board/tree_checks.hpp"
#include "core/library/board_choices.hpp"
#include "core/model/settings.hpp"
#include "core/patterns/patterns.hpp"
#include "core/pictures/image_file.hpp"
#include "core/store/project_file.hpp"
#include "core/tree/tree_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

namespace pb::cli {

std::vector<Command> allCommands() {
    std::vector<Command> commands{listCommand(),    showCommand(),     newCommand(),      checkCommand(),
                                  solveCommand(),   exportCommand(),   importCommand(),   patternCommand(),
                                  encodeCommand(),  simulateCommand(), diagnoseCommand(), captureCommand(),
                                  measureCommand(), boardCommand(),    compareCommand(),  opticalCommand(),
                                  labelCommand(),   pinsCommand(),     budgetCommand(),   draftCommand()};
    for (Command& command : commands)
        if (std::any_of(command.options.begin(), command.options.end(),
                        [](const Option& option) { return option.name == "TARGET" || option.name == "A"; }))
            command.options.insert(
                command.options.end(),
                {{"--timing", Option::Optional, "Take the timing from this file, in any form that 'import' reads"},
                 includeOption()});
    return commands;
}

Option targetOption() {
    return {"TARGET", Option::Required, "A library id, a panel file (.toml) or a project (.pbench)"};
}

Option setOption() {
    return {"--set", Option::Repeated, "KEY=VALUE, applied in order; 'show' lists the keys"};
}

Option strictOption() {
    return {"--strict", Option::Flag, "Exit with 1 unless the proof is complete and nothing warns"};
}

Option nameOption() {
    return {"--name", Option::Optional, "Its name in the project's evidence; it replaces any of that name"};
}

Option treeOption() {
    return {"--tree", Option::Optional, "The board's own device tree, .dtb or source; it sets the source"};
}

Option includeOption() {
    return {"-I", Option::Repeated, "A folder with includes of a device tree"};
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
    if (!m_library)
        m_library = Library::onDemand([](const std::string& problem) { tell("skipped " + problem); });
    return *m_library;
}

std::vector<Path> Invocation::includeFolders() const {
    std::vector<Path> folders(all("-I").size());
    std::transform(all("-I").begin(), all("-I").end(), folders.begin(), pathFromUtf8);
    return folders;
}

std::function<Picture(int)> Invocation::pictures(const Project& project) const {
    if (has("--pattern") == has("--image"))
        throw InputError("give either --pattern NAME or --image FILE.");
    if (has("--pattern")) {
        const PatternChoice choice = choosePattern(targetOf(project), text("--pattern"));
        if (choice.pattern.moves)
            return [choice](int frame) { return choice.picture(frame); };
        return [still = choice.picture()](int) { return still; };
    }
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

Exit Invocation::exitFor(const Report& report) const {
    return (has("--strict") ? report.verdict().isStrictPass() : report.passes()) ? Done : LimitBroken;
}

void Invocation::save(Project project) const {
    const Path file = path("--output");
    for (const char* input : {"FILE", "--timing", "--photo"})
        for (const std::string& name : all(input))
            if (std::error_code absent; std::filesystem::equivalent(pathFromUtf8(name), file, absent))
                throw InputError(name, 0,
                                 "the project would replace this input. Name another file, so that it is kept.");
    if (file != "-" && extensionOf(file) != ".pbench")
        tell("note: a project is opened by its extension, which is .pbench");
    stampEvidence(project);
    if (std::error_code absent; !std::filesystem::equivalent(path("TARGET"), file, absent))
        backUpOutput(serializeProject(project));
    writeProjectFile(file, project);
}

void Invocation::backUpOutput(std::string_view next) const {
    const Path file = path("--output");
    if (std::error_code absent; file == "-" || !std::filesystem::is_regular_file(file, absent))
        return;
    if (const std::string earlier = readBytes(file, limits::projectBytes); !earlier.empty() && earlier != next) {
        const Path copy = Path(file) += ".bak";
        writeFile(copy, earlier);
        tell(fmt::format("note: the earlier {} is kept as {}", text("--output"), toUtf8(copy)));
    }
}

void Invocation::carryEvidence(Project& project) const {
    std::error_code unreadable;
    if (!has("--output") || extensionOf(path("--output")) != ".pbench" ||
        !std::filesystem::exists(path("--output"), unreadable) ||
        std::filesystem::equivalent(path("TARGET"), path("--output"), unreadable))
        return;
    for (const Evidence& piece : readProjectFile(path("--output")).evidence)
        addEvidence(project, piece);
    tell(fmt::format("note: {0} keeps its earlier evidence; its plan is now that of the TARGET. To keep the plan too, "
                     "give {0} as the TARGET",
                     text("--output")));
}

void Invocation::keep(Project& project, Evidence piece, SameName unnamed) const {
    const std::string wanted = piece.name;
    const auto [name, replacedOne] =
        addEvidence(project, std::move(piece), has("--name") ? SameName::Replace : unnamed);
    if (has("--output") && replacedOne)
        tell(fmt::format("note: this replaces the evidence {}", inQuotes(name)));
    else if (has("--output") && name != wanted)
        tell(fmt::format("note: the project has other evidence named {}, so this is {}. Give --name to replace one",
                         inQuotes(wanted), inQuotes(name)));
}

} // namespace pb::cli
