#include "core/draft/editing.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/places.hpp"
#include "core/base/text.hpp"
#include "core/checks/check.hpp"
#include "core/checks/solver.hpp"
#include "core/links/link_types.hpp"
#include "core/links/pin_list.hpp"
#include "core/model/defaults.hpp"
#include "core/sheet/sheet.hpp"
#include "core/store/panel_file.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {

namespace {

void compareTypicals(const Panel& panel, std::vector<std::string>& doubts) {
    const auto typical = [&](const Rule& rule) { return panel.limit(rule) ? panel.limit(rule)->typ : std::nullopt; };
    const auto clock = typical(rules::timingClock);
    const auto h = typical(rules::timingHtotal);
    const auto v = typical(rules::timingVtotal);
    const auto bands = panel.bands(rules::timingRate);
    const auto fits = [&](const Limit& band) {
        return !band.typ || (*clock / (*h * *v) / *band.typ - 1).abs() < Rational(2, 100);
    };
    if (clock && h && v && !bands.empty() && std::none_of(bands.begin(), bands.end(), fits))
        doubts.push_back(
            fmt::format("The typical clock and totals give {}, not the typical rate. Is one of them per link?",
                        formatRounded(*clock / (*h * *v), Dimension::Frequency, 2)));
    for (const auto& [axis, active] : {std::pair{axisRules(true), panel.width}, {axisRules(false), panel.height}})
        if (const auto total = typical(axis.total);
            total && typical(axis.blank) && *total != active + *typical(axis.blank))
            doubts.push_back(fmt::format("The typical {} is not the active size plus the typical blanking.",
                                         midSentence(std::string(axis.total.title))));
}

} // namespace

std::shared_ptr<const Panel> parseDraft(const PanelDraft& draft) {
    try {
        return parsePanel(draft.text(), "");
    } catch (const InputError& error) {
        const std::string_view message = error.what();
        throw InputError(
            std::string(trimmed(message.substr(std::min(message.find_first_not_of(":0123456789"), message.size())))));
    }
}

DraftReview reviewDraft(const PanelDraft& draft, const Job& job) {
    DraftReview review;
    try {
        review.panel = parseDraft(draft);
    } catch (const InputError& error) {
        review.error = error.what();
        review.errorPath = review.error.substr(0, review.error.find_first_of(": "));
        for (const RuleRef& rule : allRules())
            if (const std::string key = std::string(rule->key) + ".";
                rule->hasOwnLimit() && (review.errorPath + ".").starts_with(key))
                review.error.replace(0, review.errorPath.size(), rule->title);
        return review;
    }
    compareTypicals(*review.panel, review.doubts);
    const Project project = startingProject(review.panel);
    const std::vector<Finding> findings = check(project).findings;
    if (std::any_of(findings.begin(), findings.end(), [](const Finding& each) {
            return each.rule->key.starts_with("timing.") &&
                   (each.status == Status::Fail || each.status == Status::Warn);
        }))
        if (const Solutions legal = solve({&project, 1}, {.count = 1}, job); legal.best.empty())
            review.doubts.push_back("No timing is legal. " + join(legal.collisions, " "));
    for (const Finding& finding : findings)
        if (finding.status == Status::Fail && review.doubts.size() < 3)
            review.doubts.push_back("At the typical values: " + finding.message());
    const std::vector<std::string> pins = pinProblems(*review.panel);
    review.doubts.insert(review.doubts.end(), pins.begin(), pins.end());
    return review;
}

void setMapping(PanelDraft& draft, const Mapping& mapping) {
    const LinkFacts& own = mapping.type().facts();
    if (const std::string before = draft.get("link.type"); before != own.id && !before.empty())
        draft.exchangeTable("link", before, std::string(own.id));
    // A count says nothing of another type.
    if (draft.get("link.count").empty() || (draft.get("link.type") != own.id && !draft.get("link.type").empty())) {
        draft.set("link.count", "1");
        draft.set("link.count_basis", own.mostLinks > 1 ? "assumed" : "");
    }
    draft.set("link.type", std::string(own.id));
    draft.set("link.mapping", std::string(mapping.name));
    draft.erase("link.mapping_basis");
    for (const LinkType* type : linkTypes())
        for (const std::string& key : type->facts().ownKeys)
            if (std::find(own.ownKeys.begin(), own.ownKeys.end(), key) == own.ownKeys.end())
                draft.erase("link." + key);
}

void exchangeLimits(PanelDraft& draft, const std::string& a, const std::string& b) {
    const LimitText first = draft.limit(a);
    const LimitText second = draft.limit(b);
    for (const auto& [path, text] : {std::pair{a, second}, {b, first}}) {
        draft.setLimit(path, {});
        draft.setLimit(path, text);
        if (text.empty() && path.starts_with("unassigned."))
            draft.erase(path);
    }
}

Path saveToUserFolder(const PanelDraft& draft, const Library& library) {
    const std::string text =
        draft.hasComments()
            ? draft.text()
            : draft.text({"Saved by the panel editor of PanelBench. docs/files.md describes the format."});
    const std::string id = parsePanel(text, "The panel")->id;
    std::string stem = id;
    std::replace_if(
        stem.begin(), stem.end(),
        [](char c) {
            return c != '-' && wordText({&c, 1}).size() < 3;
        },
        '_');
    makeFolder(userPanelFolder());
    const Library::Entry* entry = library.find(id);
    Path file = entry && entry->own ? entry->file : userPanelFolder() / (stem + ".toml");
    std::error_code ignored;
    for (int copy = 2; !(entry && entry->own) && std::filesystem::exists(file, ignored); ++copy)
        file = userPanelFolder() / fmt::format("{}-{}.toml", stem, copy);
    if (std::filesystem::exists(file, ignored))
        writeFile(Path(file).replace_extension(".bak"), readBytes(file, limits::panelBytes));
    writeFile(file, text);
    return file;
}

} // namespace pb
