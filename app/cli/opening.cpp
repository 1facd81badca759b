// How a command gets from its TARGET and options to a project.
#include "app/cli/command.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/board/tree_checks.hpp"
#include "core/checks/check.hpp"
#include "core/imports/import.hpp"
#include "core/library/board_choices.hpp"
#include "core/model/defaults.hpp"
#include "core/model/settings.hpp"
#include "core/tree/tree_file.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb::cli {
namespace {

auto setting(std::string_view key) {
    return [key](const Assignment& each) { return sameIgnoringCase(each.key, key); };
}

std::vector<Assignment> settingsIn(const Invocation& call) {
    std::vector<Assignment> settings(call.all("--set").size());
    std::transform(call.all("--set").begin(), call.all("--set").end(), settings.begin(), parseAssignment);
    return settings;
}

} // namespace

Project Invocation::openWithTree(const std::string& target, bool asWritten) {
    Project project = library().open(target);
    if (std::vector<std::string> dropped; has("--update")) {
        project = library().updated(project, &dropped);
        if (!dropped.empty())
            tell("note: the library's definition has no use for " + listed(dropped));
    }
    if (const std::string drift = library().driftOf(project); !drift.empty())
        tell(fmt::format("{}: {} 'new --update' takes the library's.", target, drift));
    if (const auto* entry = library().find(target); entry && entry->own)
        tell(fmt::format("{} is from your own file, {}", entry->panel->id, toUtf8(entry->file)));
    for (const Evidence& piece : project.evidence)
        if (!project.counts(piece))
            tell(fmt::format("{}: {} was measured on {}, so it does not count", target, inQuotes(piece.name),
                             piece.module));
    std::vector<Assignment> settings = settingsIn(*this);
    if (has("--tree")) {
        if (std::error_code absent; std::filesystem::equivalent(path("--tree"), path("--output"), absent))
            throw InputError(text("--output"), 0,
                             "this is the board's own tree. Name another file, so that it is kept.");
        attachTree(project, std::make_shared<DeviceTree>(readTree(path("--tree"), includeFolders())), library());
        // What says how the tree is to be read comes before what is taken from it, and that before the other settings.
        const auto rest =
            std::stable_partition(std::stable_partition(settings.begin(), settings.end(), setting(treeTransmitterKey)),
                                  settings.end(), setting(sourceKey));
        if (asWritten && std::none_of(settings.begin(), settings.end(), setting(treeUseKey)))
            settings.insert(rest, {std::string(treeUseKey), "as-written"});
    }
    for (const Assignment& each : settings)
        library().apply(project, each);
    if (has("--tree"))
        requireSettledTree(project, library());
    settlePll(project);
    return project;
}

void Invocation::settlePll(Project& project) const {
    const std::vector<Assignment> settings = settingsIn(*this);
    if (has("--tree") && std::none_of(settings.begin(), settings.end(), setting(sourcePllKey)) &&
        !isJudgedAsWritten(project))
        suitPllToTiming(project);
}

/// `--set` comes after the import, so it can correct one value of it.
ImportReview Invocation::withTiming(const Project& project) {
    const Import import = readImport(path("--timing"), library().pasteOptions(includeFolders()));
    std::vector<Assignment> later = settingsIn(*this);
    std::erase_if(later, [](const Assignment& each) { return Library::handles(each.key); });
    const bool whole = import.project && import.project->panel->id == project.panel->id;
    Project base = whole ? rebased(*import.project, project.panel) : project;
    if (project.setup.source)
        base.setup.source = project.setup.source;
    if (project.setup.board.tree)
        base.setup.board = project.setup.board;
    base.setup.waivers.insert(project.setup.waivers.begin(), project.setup.waivers.end());
    for (const Evidence& piece : whole ? project.evidence : std::vector<Evidence>())
        addEvidence(base, piece);
    ImportReview review = reviewImport(base, import.timings.front(), later);
    if (has("--tree") && review.usable && !review.corrected) {
        settlePll(review.asWritten);
        review = reviewImport(review.asWritten, import.timings.front(), later);
    }
    if (import.timings.size() > 1)
        review.notes.insert(review.notes.begin(),
                            fmt::format("this is the {} one of {} timings",
                                        import.timings.front().standing == ImportedTiming::Live ? "live" : "preferred",
                                        import.timings.size()));
    for (const std::string& note : review.notes)
        tell("note: " + note);
    return review;
}

Project Invocation::open(const std::string& target) {
    Project project = openWithTree(target, false);
    if (!has("--timing"))
        return project;
    const ImportReview review = withTiming(project);
    m_objections = review.objections;
    const Timing& timing = review.asWritten.setup.timing;
    std::vector<std::string> said;
    for (const Finding& finding : m_objections)
        said.push_back(finding.message());
    if (timing.h.active != project.panel->width || timing.v.active != project.panel->height)
        throw InputError(text("--timing"), 0, join(said, " "));
    for (const std::string& sentence : said)
        tell(fmt::format("{}: {}", text("--timing"), sentence));
    return review.asWritten;
}

ImportReview Invocation::audit(const std::string& target) {
    const Project project = openWithTree(target, true);
    if (const BoardTree& board = project.setup.board; board.tree && !board.asWritten)
        tell(fmt::format("note: this judges {} with the overlay; --set {}=as-written audits it as it is",
                         board.tree->file, treeUseKey));
    return has("--timing") ? withTiming(project) : ImportReview{project, check(project)};
}

} // namespace pb::cli
