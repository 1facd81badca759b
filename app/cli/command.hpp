#pragma once

#include "core/imports/review.hpp"
#include "core/library/library.hpp"
#include "core/pictures/frame.hpp"
#include "core/store/json_views.hpp"

#include <functional>
#include <map>

namespace pb::cli {

enum Exit { Done = 0, LimitBroken = 1, BadInput = 2 };

/// A positional argument (its name in capitals) or an option.
struct Option {
    /// Repeated takes one value each time; List and AtLeastOne take all the values that follow.
    enum Kind { Flag, MaybeValue, Optional, Required, Repeated, List, AtLeastOne };

    std::string name;
    Kind kind = Optional;
    std::string help;
};

/// One run of a command: what was typed, and the steps that commands share.
class Invocation {
public:
    std::map<std::string, std::vector<std::string>> given;

    bool has(const std::string& name) const { return !all(name).empty(); }
    const std::vector<std::string>& all(const std::string& name) const;
    /// The value of an option, or "".
    std::string text(const std::string& name) const { return has(name) ? all(name).back() : ""; }
    Path path(const std::string& name) const { return pathFromUtf8(text(name)); }
    std::vector<Path> includeFolders() const;
    int number(const std::string& name, int lowest, int highest, int fallback) const;
    bool json() const { return has("--json"); }

    /// Reads its files as they are needed, and reports then those that cannot be read.
    const Library& library();
    /// A target with its `--tree`, its `--timing` and every `--set` applied. Throws InputError for a timing of another
    /// size.
    Project open(const std::string& target);
    Project open() { return open(text("TARGET")); }
    /// The same, checked, whatever the size. A tree that describes the module is the plan.
    ImportReview audit(const std::string& target);
    /// What is broken in the last `--timing`, and that a project has no place for, such as the number of links.
    const std::vector<Finding>& objections() const { return m_objections; }
    /// The image that an option names, at the module's size and depth.
    std::shared_ptr<const Frame> image(const Project& project, const std::string& option) const;
    /// From `--pattern` or `--image`, by frame number.
    std::function<Picture(int)> pictures(const Project& project) const;

    /// With `--json`, prints the document; otherwise the text.
    void print(const Json& document, const std::string& plain) const;
    /// Reports the file that `-o` named, unless that is standard output.
    void wrote(std::vector<std::string> notes = {}, Json extra = Json::object()) const;
    /// The exit status that a report calls for, with or without `--strict`.
    Exit exitFor(const Report& report) const;
    /// Writes the project that `-o` names.
    void save(Project project) const;
    /// Keeps the file that `-o` names as FILE.bak, if its content is to change.
    void backUpOutput(std::string_view next) const;
    /// Adds a piece under the name that `--name` gives, if any, and says what became of it.
    void keep(Project& project, Evidence piece, SameName unnamed = SameName::KeepBoth) const;
    /// Takes over the evidence of the project that --output is about to replace.
    void carryEvidence(Project& project) const;

private:
    Project openWithTree(const std::string& target, bool asWritten);
    ImportReview withTiming(const Project& project);
    void settlePll(Project& project) const;

    std::optional<Library> m_library;
    std::vector<Finding> m_objections;
};

struct Command {
    std::string name;
    std::string help;
    std::vector<Option> options;
    Exit (*run)(Invocation&);
};

std::vector<Command> allCommands();

/// A line on standard error.
void tell(std::string_view message);

/// Options that several commands have.
Option targetOption();
Option setOption();
Option strictOption();
Option nameOption();
Option treeOption();
Option includeOption();
Option outputOption(Option::Kind kind = Option::Required);
std::vector<Option> withPictureOptions(std::vector<Option> options);

Command listCommand();
Command showCommand();
Command newCommand();
Command checkCommand();
Command exportCommand();
Command solveCommand();
Command importCommand();
Command patternCommand();
Command encodeCommand();
Command simulateCommand();
Command diagnoseCommand();
Command captureCommand();
Command measureCommand();
Command boardCommand();
Command compareCommand();
Command opticalCommand();
Command labelCommand();
Command pinsCommand();
Command budgetCommand();
Command draftCommand();

} // namespace pb::cli
