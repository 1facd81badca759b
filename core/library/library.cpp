#include "core/library/library.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/log.hpp"
#include "core/base/places.hpp"
#include "core/base/text.hpp"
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

#include "core/base/worker_pool.hpp"
#include <algorithm>
#include <map>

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

/// A shipped file is named after its module; a user's may have any name.
std::vector<Path> filesFor(std::string_view id, const Path& folder, bool own) {
    if (std::error_code absent; !own && id.find_first_of("/\\") == std::string_view::npos)
        if (const Path file = folder / pathFromUtf8(std::string(id) + ".toml");
            std::filesystem::is_regular_file(file, absent))
            return {file};
    std::vector<Path> files = filesIn(folder, ".toml");
    const auto sift = [&](int begin, int end) {
        for (Path& file : std::span(files).subspan(begin, end - begin))
            if (std::error_code odd; own ? std::filesystem::is_regular_file(file, odd) && isAnothers(file, id)
                                         : !sameIgnoringCase(toUtf8(file.stem()), id))
                file.clear();
    };
    constexpr int batch = 100;
    files.size() > batch ? parallelFor(static_cast<int>(files.size()), batch, sift)
                         : sift(0, static_cast<int>(files.size()));
    std::erase(files, Path());
    return files;
}

} // namespace

Library Library::load() {
    return load(installedDataFolder() / "panels", userPanelFolder());
}

Library Library::load(const Path& installed, const Path& own) {
    Library library(installed, own);
    library.entries();
    library.sources();
    return library;
}

Library Library::onDemand(std::function<void(const std::string&)> report) {
    Library library(installedDataFolder() / "panels", userPanelFolder());
    library.m_report = std::move(report);
    return library;
}

void Library::complain(const std::string& problem) const {
    if (std::count(m_problems.begin(), m_problems.end(), problem) > 0)
        return;
    logWarning(m_problems.emplace_back(problem));
    if (m_report)
        m_report(problem);
}

std::vector<Library::Entry> Library::readEntries(std::optional<std::string_view> id) const {
    std::vector<Entry> all;
    for (const auto& [folder, own] : {std::pair{m_installed, false}, {m_own, true}, {m_installed / "kernel", false}}) {
        if (id && !own && entryNamed(all, *id))
            break;
        for (const Path& file : id ? filesFor(*id, folder, own) : filesIn(folder, ".toml")) {
            try {
                const Entry entry{readPanelFile(file), file, own};
                const Entry* known = entryNamed(all, entry.panel->id);
                if (known && known->own == own)
                    throw InputError(
                        toUtf8(file), 0,
                        fmt::format("its id is already used by {}. Change one of them.", toUtf8(known->file)));
                if (known && own)
                    all[known - all.data()] = entry;
                else if (!known)
                    all.push_back(entry);
            } catch (const InputError& error) {
                complain(error.what());
            }
        }
        if (!id && all.empty() && folder == m_installed)
            complain(toUtf8(m_installed) + ": the panel library is missing. Install PanelBench again.");
    }
    return all;
}

const std::vector<Library::Entry>& Library::entries() const {
    if (!m_entries)
        m_entries = readEntries(std::nullopt);
    return *m_entries;
}

const std::vector<std::shared_ptr<const Source>>& Library::sources() const {
    if (m_sources)
        return *m_sources;
    auto& all = m_sources.emplace();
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
    if (m_entries)
        return entryNamed(*m_entries, id);
    const auto [known, added] = m_entriesById.try_emplace(lowered(id));
    if (added)
        known->second = readEntries(id);
    return entryNamed(known->second, id);
}

const Library::Entry* Library::findCompatible(std::string_view compatible) const {
    for (const Entry& entry : entries())
        if (sameIgnoringCase(compatibleOf(*entry.panel), trimmed(compatible)))
            return &entry;
    return nullptr;
}

PasteOptions Library::pasteOptions(std::vector<Path> includes) const {
    std::map<std::string, std::shared_ptr<const Panel>> modules;
    for (const Entry& entry : entries())
        modules.emplace(compatibleOf(*entry.panel), entry.panel);
    return {std::move(includes), [modules](std::string_view compatible) {
                const auto found = modules.find(lowered(compatible));
                return found == modules.end() ? nullptr : found->second;
            }};
}

Project Library::open(std::string_view target) const {
    const Path path = pathFromUtf8(target);
    if (extensionOf(path) == ".pbench")
        return readProjectFile(path);
    if (extensionOf(path) == ".toml")
        return startingProject(readPanelFile(path));
    if (extensionOf(path) == ".json") {
        if (const auto project = readImport(path).project)
            return *project;
        throw InputError(toUtf8(path), 0, "this is not a PanelBench JSON export. Check its timing with --timing.");
    }
    if (const Entry* entry = find(target))
        return startingProject(entry->panel);
    std::vector<std::string> ids;
    ids.reserve(entries().size());
    for (const Entry& entry : entries())
        ids.push_back(entry.panel->id);
    throw InputError(fmt::format("{} is not a module in the library, a .toml panel file or a .pbench project. {}",
                                 inQuotes(target), suggestion(target, ids)));
}

Project Library::example() const {
    if (entries().empty())
        throw InputError(join(m_problems, "\n"));
    const auto marked =
        std::find_if(entries().begin(), entries().end(), [](const Entry& entry) { return entry.panel->example; });
    return startingProject((marked == entries().end() ? entries().front() : *marked).panel);
}

std::string Library::driftOf(const Project& project) const {
    const Entry* entry = find(project.panel->id);
    const auto lines = entry ? differences(*project.panel, *entry->panel) : std::vector<std::string>();
    if (lines.empty())
        return {};
    return fmt::format("This definition of {} differs from the library's, and is the one in use: {}.",
                       project.panel->id, join(lines, "; "));
}

Project restarted(const Project& earlier, std::shared_ptr<const Panel> panel) {
    Project result = startingProject(std::move(panel));
    result.setup.source = earlier.setup.source;
    result.setup.board = earlier.setup.board;
    if (earlier.setup.board.tree)
        result.setup.dsiLanes = earlier.setup.dsiLanes;
    suitPllToTiming(result);
    result.evidence = earlier.evidence;
    result.details = earlier.details;
    if (result.panel->id != earlier.panel->id)
        result.details.serial.clear();
    return result;
}

Project rebased(const Project& project, std::shared_ptr<const Panel> panel, std::vector<std::string>* dropped) {
    Project result = restarted(project, std::move(panel));
    result.setup.waivers = project.setup.waivers;
    for (const Assignment& assignment : storedSettings(project)) {
        try {
            assign(result, assignment);
        } catch (const InputError&) {
            if (dropped)
                dropped->push_back(
                    fmt::format("{} ({})", settingOf(*project.panel, assignment.key).title, assignment.value));
        }
    }
    return result;
}

} // namespace pb
