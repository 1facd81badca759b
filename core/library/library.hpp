#pragma once

#include "core/base/files.hpp"
#include "core/model/setup.hpp"
#include "core/paste/paste.hpp"
#include "core/rules/finding.hpp"

namespace pb {

/// The modules and video sources that can be picked by id.
class Library {
public:
    struct Entry {
        std::shared_ptr<const Panel> panel;
        Path file;
        bool own = false; ///< From the user's folder.
    };

    /// Those from datasheets, then the user's own, then those from the kernel. One of the user's replaces an installed
    /// one of the same id.
    static Library load();
    static Library load(const Path& installed, const Path& own);

    /// The same, but a file is read only when it is needed, and `report` hears of each problem then. Such a library
    /// serves one thread.
    static Library onDemand(std::function<void(const std::string&)> report);

    const std::vector<Entry>& entries() const;
    /// One message for each file that could not be read.
    const std::vector<std::string>& problems() const { return m_problems; }
    /// In any letter case; null if there is none.
    const Entry* find(std::string_view id) const;
    /// By its device tree compatible, in any letter case; null if there is none.
    const Entry* findCompatible(std::string_view compatible) const;
    /// For reading a timing that is only named by its compatible. They hold what they need of the library.
    PasteOptions pasteOptions(std::vector<Path> includes = {}) const;
    const std::vector<std::shared_ptr<const Source>>& sources() const;
    /// Like `assign`, but also takes the keys "source", "waive.RULE", "tree.…" and "project.…". Throws InputError.
    void apply(Project& project, const Assignment& assignment) const;
    /// Whether a key is one of those.
    static bool handles(std::string_view key);

    /// The project for an id, a panel file or a project file. Throws InputError.
    Project open(std::string_view target) const;

    /// What the window opens on: the module whose file says `example = true`, else the first. Throws InputError.
    Project example() const;

    /// How a project's own copy of its module differs from the library's, as a sentence; "" if it does not.
    std::string driftOf(const Project& project) const;

private:
    Library(Path installed, Path own) : m_installed(std::move(installed)), m_own(std::move(own)) {}
    /// Of all modules, or of at least those that have this id.
    std::vector<Entry> readEntries(std::optional<std::string_view> id) const;
    void complain(const std::string& problem) const;
    void chooseSource(Setup& setup, std::string_view id) const;

    Path m_installed, m_own;
    std::function<void(const std::string&)> m_report;
    mutable std::optional<std::vector<Entry>> m_entries;
    mutable std::map<std::string, std::vector<Entry>> m_entriesById; ///< What `find` has read until then.
    mutable std::optional<std::vector<std::shared_ptr<const Source>>> m_sources;
    mutable std::vector<std::string> m_problems;
};

/// Moves a project onto another definition of the same module. The settings that no longer apply are named in
/// `dropped`.
Project rebased(const Project& project, std::shared_ptr<const Panel> panel,
                std::vector<std::string>* dropped = nullptr);

/// A project for a module at its typical values, with the source, the evidence and the details of an earlier one.
Project restarted(const Project& earlier, std::shared_ptr<const Panel> panel);

} // namespace pb
