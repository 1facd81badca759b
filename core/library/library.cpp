#include "core/library/library.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/log.hpp"
#include "core/base/places.hpp"
#include "core/base/text.hpp"
#include "core/base/worker_pool.hpp"
#include "core/board/panel_node.hpp"
#include "core/checks/waivers.hpp"
#include "core/imports/import.hpp"
#include "core/library/board_choices.hpp"
#include "core/model/defaults.hpp"
#include "core/model/settings.hpp"
#include "core/store/panel_file.hpp"
#include "core/store/project_file.hpp"
#include "core/store/source_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <mutex>
#include <span>

namespace pb {

namespace {

const Library::Entry* entryNamed(const std::vector<Library::Entry>& entries, std::string_view id) {
    const auto found = std::find_if(entries.begin(), entries.end(),
                                    [&](const Library::Entry& entry) { return sameIgnoringCase(entry.panel->id, id); });
    return found == entries.end() ? nullptr : &*found;
}

/// Whether a file begins by giving itself another id. If that is not plain to see, only parsing it can tell.
bool isAnothers(const Path& file, std::string_view id) {
    std::array<char, 1024> room{};
    std::string_view text = readStart(file, room);
    text = text.substr(0, std::min(text.find("\n["), text.find(R"(""")")));
    constexpr std::string_view opening = "\nid = \"";
    const std::size_t start = text.find(opening), end = start == std::string_view::npos
                                                            ? start
                                                            : text.find_first_of("\"\\", start + opening.size());
    return end != std::string_view::npos && text[end] == '"' &&
           !sameIgnoringCase(trimmed(text.substr(start + opening.size(), end - start - opening.size())), id);
}

/// A shipped file is named after its module, in capitals.
std::vector<Path> shippedFileFor(std::string_view id, const Path& folder) {
    if (id.find_first_of("/\\") != std::string_view::npos)
        return {};
    const Path file = folder / pathFromUtf8(uppered(id) + ".toml");
    std::error_code absent;
    return std::filesystem::is_regular_file(file, absent) ? std::vector{file} : std::vector<Path>();
}

/// A user's file may have any name.
std::vector<Path> ownFilesFor(std::string_view id, const Path& folder) {
    std::vector<Path> files = filesIn(folder, ".toml");
    const auto sift = [&](int begin, int end) {
        for (Path& file : std::span(files).subspan(begin, end - begin))
            if (std::error_code odd; std::filesystem::is_regular_file(file, odd) && isAnothers(file, id))
                file.clear();
    };
    constexpr int batch = 100;
    files.size() > batch ? parallelFor(static_cast<int>(files.size()), batch, sift)
                         : sift(0, static_cast<int>(files.size()));
    std::erase(files, Path());
    return files;
}

/// What follows a module's name that opens nothing.
std::string adviceOn(const std::vector<Library::Match>& matches) {
    if (matches.empty())
        return "'list' shows the library, and 'draft' makes a panel file from a datasheet.";
    constexpr std::size_t most = 6;
    std::vector<std::string> ids;
    for (const Library::Match& match : std::span(matches).first(std::min(matches.size(), most)))
        ids.push_back(match.entry->panel->id);
    if (matches.size() > most)
        ids.push_back(fmt::format("{} more that 'list' finds", matches.size() - most));
    const std::string question =
        ids.size() == 1 ? fmt::format("Did you mean {}?", ids.front()) : fmt::format("It is like {}.", listed(ids));
    return matches.front().likeness > Likeness::Part ? fmt::format("{} {}", question, resemblanceWarning) : question;
}

} // namespace

/// What has been read so far. It only grows, so references into it stay valid.
struct Library::Contents {
    std::recursive_mutex mutex;
    std::optional<std::vector<Entry>> firstEntries, entries;
    std::map<std::string, std::vector<Entry>> entriesById;                  ///< What `find` has read until then.
    std::optional<std::vector<std::pair<std::string, std::string>>> kernel; ///< Bare numbers and ids, by file name.
    std::optional<std::vector<std::shared_ptr<const Source>>> sources;
    std::vector<std::string> problems;
};

Library::Library(Path installed, Path own)
    : m_installed(std::move(installed)), m_own(std::move(own)), m_contents(std::make_shared<Contents>()) {}

Library Library::load() {
    return load(installedDataFolder() / "panels", userPanelFolder());
}

Library Library::load(const Path& installed, const Path& own) {
    Library library(installed, own);
    library.firstEntries();
    library.sources();
    return library;
}

Library Library::onDemand(std::function<void(const std::string&)> report) {
    Library library(installedDataFolder() / "panels", userPanelFolder());
    library.m_report = std::move(report);
    return library;
}

void Library::complain(const std::string& problem) const {
    std::vector<std::string>& problems = m_contents->problems;
    if (std::count(problems.begin(), problems.end(), problem) > 0)
        return;
    logWarning(problems.emplace_back(problem));
    if (m_report)
        m_report(problem);
}

std::vector<std::string> Library::problems() const {
    entries();
    sources();
    return problemsSoFar();
}

std::vector<std::string> Library::problemsSoFar() const {
    const std::scoped_lock lock(m_contents->mutex);
    return m_contents->problems;
}

void Library::readFiles(const std::vector<Path>& files, bool own, std::vector<Entry>& all) const {
    std::vector<std::shared_ptr<const Panel>> panels(files.size());
    std::vector<std::string> errors(files.size());
    const auto read = [&](int begin, int end) {
        for (int i = begin; i < end; ++i) {
            try {
                panels[i] = readPanelFile(files[i]);
            } catch (const InputError& error) {
                errors[i] = error.what();
            }
        }
    };
    constexpr int batch = 16;
    files.size() > batch ? parallelFor(static_cast<int>(files.size()), batch, read)
                         : read(0, static_cast<int>(files.size()));
    for (std::size_t i = 0; i < files.size(); ++i) {
        const Entry* known = panels[i] ? entryNamed(all, panels[i]->id) : nullptr;
        if (!panels[i])
            complain(errors[i]);
        else if (!known)
            all.push_back({panels[i], files[i], own});
        else if (known->own == own)
            complain(InputError(toUtf8(files[i]), 0,
                                fmt::format("its id is already used by {}. Change one of them.", toUtf8(known->file)))
                         .what());
        else if (own)
            all[known - all.data()] = {panels[i], files[i], own};
    }
}

const std::vector<Library::Entry>& Library::firstEntries() const {
    const std::scoped_lock lock(m_contents->mutex);
    if (!m_contents->firstEntries) {
        std::vector<Entry> all;
        readFiles(filesIn(m_installed, ".toml"), false, all);
        if (all.empty())
            complain(toUtf8(m_installed) + ": the panel library is missing. Install PanelBench again.");
        readFiles(filesIn(m_own, ".toml"), true, all);
        m_contents->firstEntries = std::move(all);
    }
    return *m_contents->firstEntries;
}

const std::vector<Library::Entry>& Library::entries() const {
    const std::scoped_lock lock(m_contents->mutex);
    if (!m_contents->entries) {
        std::vector<Entry> all = firstEntries();
        readFiles(filesIn(m_installed / "kernel", ".toml"), false, all);
        m_contents->entries = std::move(all);
    }
    return *m_contents->entries;
}

const std::vector<std::shared_ptr<const Source>>& Library::sources() const {
    const std::scoped_lock lock(m_contents->mutex);
    if (m_contents->sources)
        return *m_contents->sources;
    auto& all = m_contents->sources.emplace();
    for (const Path& folder : {m_installed, m_own}) {
        for (const Path& file : filesIn(folder / "sources", ".toml")) {
            try {
                const auto source = parseSource(readText(file, limits::panelBytes), toUtf8(file));
                std::erase_if(all, [&](const auto& known) { return known->id == source->id; });
                all.push_back(source);
            } catch (const InputError& error) {
                complain(error.what());
            }
        }
    }
    return all;
}

void Library::chooseSource(Setup& setup, std::string_view id) const {
    std::vector<std::string> ids{"none"};
    std::shared_ptr<const Source> chosen;
    for (const auto& source : sources()) {
        ids.push_back(source->id);
        chosen = sameIgnoringCase(source->id, id) ? source : chosen;
    }
    if (!chosen && !id.empty() && !sameIgnoringCase(id, "none"))
        throw InputError(fmt::format("source: {} is not a source profile. {}", inQuotes(id), suggestion(id, ids)));
    setup.source = chosen;
}

bool Library::handles(std::string_view key) {
    return sameIgnoringCase(key, sourceKey) || waivedBy(key) || findDetail(key) || isTreeKey(lowered(key));
}

void Library::apply(Project& project, const Assignment& assignment) const {
    const std::string key = lowered(assignment.key);
    if (key == sourceKey)
        chooseSource(project.setup, assignment.value);
    else if (const DetailField* field = findDetail(key))
        setDetail(project, *field, assignment.value);
    else if (const auto rule = waivedBy(key))
        waive(project, *rule, assignment.value);
    else if (!chooseInTree(project, assignment, *this))
        assign(project, assignment);
}

const Library::Entry* Library::find(std::string_view id) const {
    id = trimmed(id);
    const std::scoped_lock lock(m_contents->mutex);
    if (m_contents->entries)
        return entryNamed(*m_contents->entries, id);
    if (const Entry* entry = m_contents->firstEntries ? entryNamed(*m_contents->firstEntries, id) : nullptr)
        return entry;
    const auto [known, added] = m_contents->entriesById.try_emplace(lowered(id));
    std::vector<Entry>& read = known->second;
    if (added && !m_contents->firstEntries) {
        readFiles(shippedFileFor(id, m_installed), false, read);
        readFiles(ownFilesFor(id, m_own), true, read);
    }
    if (added && !entryNamed(read, id))
        readFiles(shippedFileFor(id, m_installed / "kernel"), false, read);
    return entryNamed(read, id);
}

std::vector<const Library::Entry*> Library::candidatesFor(std::string_view text) const {
    const std::scoped_lock lock(m_contents->mutex);
    if (!m_contents->kernel) {
        auto& kernel = m_contents->kernel.emplace();
        for (const Path& file : filesIn(m_installed / "kernel", ".toml"))
            kernel.emplace_back(bareNumber(toUtf8(file.stem())), toUtf8(file.stem()));
    }
    std::vector<const Entry*> candidates;
    for (const Entry& entry : firstEntries())
        candidates.push_back(&entry);
    const std::string bare = bareNumber(text);
    for (const auto& [number, id] : *m_contents->kernel)
        if (const Entry* entry = bare.ends_with(number) ? find(id) : nullptr; entry && !entry->own)
            candidates.push_back(entry);
    return candidates;
}

const Library::Entry* Library::findCompatible(std::string_view compatible) const {
    for (const Entry* entry : candidatesFor(compatible))
        if (sameIgnoringCase(compatibleOf(*entry->panel), trimmed(compatible)))
            return entry;
    return nullptr;
}

std::vector<Library::Match> Library::search(std::string_view text) const {
    const ModuleSearch wanted(text);
    std::vector<Match> matches;
    Likeness best = Likeness::Similar;
    for (const Entry& entry : entries())
        best = std::min(best, matches.emplace_back(Match{&entry, wanted.likenessOf(*entry.panel)}).likeness);
    // A mere resemblance is shown only where there is nothing better.
    std::erase_if(matches, [&](const Match& match) { return match.likeness > std::max(best, Likeness::Part); });
    std::stable_sort(matches.begin(), matches.end(),
                     [](const Match& a, const Match& b) { return a.likeness < b.likeness; });
    return matches;
}

const Library::Entry& Library::entryMeant(std::string_view target) const {
    if (const Entry* entry = find(target))
        return *entry;
    const ModuleSearch wanted(target);
    std::vector<const Entry*> same = candidatesFor(target);
    std::erase_if(same, [&](const Entry* entry) { return wanted.likenessOf(*entry->panel) != Likeness::Same; });
    if (same.size() == 1)
        return *same.front();
    throw InputError(fmt::format("{} is not a module in the library, a .toml panel file or a .pbench project. {}",
                                 inQuotes(target), adviceOn(search(target))));
}

PasteOptions Library::pasteOptions(std::vector<Path> includes) const {
    return {std::move(includes), [library = *this](std::string_view compatible) {
                const Entry* entry = library.findCompatible(compatible);
                return entry ? entry->panel : nullptr;
            }};
}

Project Library::open(std::string_view target) const {
    const Path path = pathFromUtf8(target);
    if (extensionOf(path) == ".pbench")
        return withoutRetiredSource(readProjectFile(path));
    if (extensionOf(path) == ".toml")
        return startingProject(readPanelFile(path));
    if (extensionOf(path) == ".json") {
        if (const auto project = readImport(path).project)
            return withoutRetiredSource(*project);
        throw InputError(toUtf8(path), 0, "this is not a PanelBench JSON export. Check its timing with --timing.");
    }
    return startingProject(entryMeant(target).panel);
}

Project Library::example() const {
    if (entries().empty())
        throw InputError(join(problems(), "\n"));
    const auto marked =
        std::find_if(entries().begin(), entries().end(), [](const Entry& entry) { return entry.panel->example; });
    return startingProject((marked == entries().end() ? entries().front() : *marked).panel);
}

} // namespace pb
