#pragma once

#include "core/base/files.hpp"
#include "core/library/search.hpp"
#include "core/model/setup.hpp"
#include "core/paste/paste.hpp"
#include "core/rules/finding.hpp"

namespace pb {

/// The modules and video sources that can be picked by id. Copies share what has been read, on any thread.
class Library {
public:
    struct Entry {
        std::shared_ptr<const Panel> panel;
        Path file;
        bool own = false; ///< From the user's folder.
    };

    struct Match {
        const Entry* entry;
        Likeness likeness;
    };

    /// Those from datasheets, then the user's own, then those from the kernel, which are many and are read as they are
    /// needed. One of the user's replaces an installed one of the same id.
    static Library load();
    static Library load(const Path& installed, const Path& own);

    /// The same, but every file is read only when it is needed, and `report` hears of each problem then.
    static Library onDemand(std::function<void(const std::string&)> report);

    const std::vector<Entry>& entries() const;
    /// One message for each file that cannot be read; all are tried.
    std::vector<std::string> problems() const;
    /// The same, of the files that have been needed.
    std::vector<std::string> problemsSoFar() const;
    /// In any letter case; null if there is none.
    const Entry* find(std::string_view id) const;
    /// By its device tree compatible, in any letter case; null if there is none.
    const Entry* findCompatible(std::string_view compatible) const;
    /// The modules to show for what someone typed, best first.
    std::vector<Match> search(std::string_view text) const;
    /// For reading a timing that is only named by its compatible. They hold what they need of the library.
    PasteOptions pasteOptions(std::vector<Path> includes = {}) const;
    const std::vector<std::shared_ptr<const Source>>& sources() const;
    /// Like `assign`, but also takes the keys "source", "waive.RULE", "tree.…" and "project.…". Throws InputError.
    void apply(Project& project, const Assignment& assignment) const;
    /// Whether a key is one of those.
    static bool handles(std::string_view key);

    /// The project for a module's number in any spelling, a panel file or a project file. A part of a number, or one
    /// that is only like it, opens nothing. Throws InputError.
    Project open(std::string_view target) const;

    /// What the window opens on: the module whose file says `example = true`, else the first. Throws InputError.
    Project example() const;

    /// How a project's own copies of its module and source differ from the library's, in sentences; "" if they do not.
    std::string driftOf(const Project& project) const;
    /// With the library's module and source in their place. The settings that no longer apply are named in `dropped`.
    Project updated(const Project& project, std::vector<std::string>* dropped) const;

private:
    struct Contents;

    Library(Path installed, Path own);
    void readFiles(const std::vector<Path>& files, bool own, std::vector<Entry>& all) const;
    /// All but those from the kernel.
    const std::vector<Entry>& firstEntries() const;
    /// Those, and of the kernel's at least the ones whose number ends a text.
    std::vector<const Entry*> candidatesFor(std::string_view text) const;
    /// Throws the InputError that names the modules which are like it.
    const Entry& entryMeant(std::string_view target) const;
    void complain(const std::string& problem) const;
    void chooseSource(Setup& setup, std::string_view id) const;
    /// The same pointer, unless the library has another definition under its id.
    std::shared_ptr<const Source> ownVersionOf(const std::shared_ptr<const Source>& source) const;
    Project withoutRetiredSource(Project project) const;

    Path m_installed, m_own;
    std::function<void(const std::string&)> m_report;
    std::shared_ptr<Contents> m_contents;
};

/// Moves a project onto another definition of the same module. The settings that no longer apply are named in
/// `dropped`.
Project rebased(const Project& project, std::shared_ptr<const Panel> panel,
                std::vector<std::string>* dropped = nullptr);

/// A project for a module at its typical values, with the source, the evidence and the details of an earlier one.
Project restarted(const Project& earlier, std::shared_ptr<const Panel> panel);

} // namespace pb
