#include "core/draft/drafting.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/draft/editing.hpp"
#include "core/draft/extractors.hpp"
#include "core/draft/questions.hpp"
#include "core/links/link_types.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {

namespace {

void storeOrigin(PanelDraft& draft, const std::string& table, const std::vector<const HeadedLine*>& lines,
                 bool assumed) {
    std::vector<std::string> quotes;
    for (const HeadedLine* line : lines)
        if (std::find(quotes.begin(), quotes.end(), line->quote()) == quotes.end())
            quotes.push_back(line->quote());
    draft.set(table + ".basis", assumed ? "assumed" : "unconfirmed");
    draft.set(table + ".section", lines.empty() ? "the tables" : lines.front()->section);
    draft.set(table + ".quote", join(quotes, "; "));
}

/// Where a panel file must have a count or a mapping that the sheet does not give, that one is assumed.
void storeLink(const SheetFacts& facts, const LinkType& type, Drafted& result) {
    PanelDraft& draft = result.draft;
    std::vector<Mapping> fitting = mappingsFor(type, facts.bits > 0 ? facts.bits : 8);
    const auto isOther = [&](const Mapping& each) {
        return (!facts.family.empty() && each.family != facts.family) ||
               (facts.wires > 0 && each.bitsPerPixel() != facts.wires);
    };
    if (!std::all_of(fitting.begin(), fitting.end(), isOther))
        std::erase_if(fitting, isOther);
    const bool several = type.facts().mostLinks > 1;
    setMapping(draft, fitting.front());
    draft.set("link.count", std::to_string(std::max(facts.links, 1)));
    draft.set("link.lanes", facts.lanes > 0 ? std::to_string(facts.lanes) : "");
    if (facts.bits == 0 && !several)
        draft.erase("link.mapping");
    else if (facts.bits == 0 || fitting.size() > 1)
        draft.set("link.mapping_basis", "assumed");
    draft.set("link.count_basis", (facts.links == 0 && several) || facts.morePorts ? "assumed" : "");
    if (facts.morePorts)
        result.conclusions.emplace_back(
            "The module has several ports, which is not modelled. The draft is of one, so its link is not proven.");
    const std::pair<bool, std::string> checks[] = {
        {facts.bits == 0, several ? "the colour depth (8 bits are assumed)" : "the colour depth"},
        {facts.links == 0 && several, "the number of links (one is assumed)"},
        {facts.lanes == 0 && type.facts().carrier == Carrier::Packets, "the number of lanes"},
        {fitting.size() > 1,
         fmt::format("the mapping ({} is assumed)",
                     fitting.front().family.empty() ? fitting.front().name : fitting.front().family)}};
    for (const auto& [missing, what] : checks)
        if (missing)
            result.missing.push_back(what);
}

/// What the panel file's own checks refuse becomes a question, so that the rest can be used.
void withdrawRefused(PanelDraft& draft) {
    for (int attempt = 0; attempt < 20; ++attempt) {
        try {
            parseDraft(draft);
            return;
        } catch (const InputError& error) {
            const std::string message = error.what();
            const std::vector<std::string> keys = split(message.substr(0, message.find_first_of(": ")), '.');
            const std::string path = keys[0] == "connector" || keys.size() < 2 ? keys[0] : keys[0] + "." + keys[1];
            if (path == "defaults" || keys[0] == "defaults")
                draft.erase("defaults");
            else if (path == "connector" || !draft.limit(path).empty())
                withdraw(draft, path, capitalised(std::string(trimmed(message.substr(message.find(':') + 1)))));
            else
                return;
        }
    }
}

bool isDatasheet(const PanelDraft& draft) {
    return draft.count("timing") + draft.count("power") + draft.count("unassigned") > 0 ||
           (!draft.get("display.width").empty() &&
            draft.count("connector") + draft.count("supply") + draft.count("questions") > 0);
}

/// The topics under which what is still missing would stand.
std::vector<std::string> topicsOfGaps(const PanelDraft& draft) {
    const std::vector<Question> questions = questionsOf(draft);
    const auto lacks = [&](const Rule& rule) { return draft.limit(rule.key).empty(); };
    const std::pair<bool, std::vector<std::string>> gaps[] = {
        {draft.get("display.width").empty() || draft.get("link.mapping").empty(), {"general"}},
        {draft.count("connector") == 0 && std::none_of(questions.begin(), questions.end(),
                                                       [](const Question& each) { return each.about == "connector"; }),
         {"pins"}},
        {lacks(rules::timingClock) || lacks(rules::timingHtotal) || lacks(rules::timingVtotal), {"timing"}},
        {lacks(rules::supplyVoltage), {"electrical"}},
        {lacks(rules::supplyAbsolute), {"absolute"}},
        {draft.count("power") == 0, {"sequence"}}};
    std::vector<std::string> topics;
    for (const auto& [open, own] : gaps)
        if (open)
            topics.insert(topics.end(), own.begin(), own.end());
    return topics;
}

Drafted draftFromPdf(std::string_view bytes, const std::string& file, const Job& job) {
    const auto sheet = std::make_shared<Datasheet>(readPdfSheet(bytes, file, job));
    Drafted result = draftFromSheet(*sheet, file);
    if (const auto topics = topicsOfGaps(result.draft); !topics.empty() && recognisePictures(*sheet, topics, job))
        result = draftFromSheet(*sheet, file);
    if (!isDatasheet(result.draft) && result.draft.get("display.width").empty())
        throw InputError(file, 0,
                         fmt::format("{} {}Enter its values in the panel editor.",
                                     sheet->lines.size() < 3 ? "this PDF has no text that can be read: it is a scan."
                                                             : "this does not look like a panel's datasheet: it has no "
                                                               "resolution, timing table or power sequence.",
                                     sheet->notes.empty() ? "" : join(sheet->notes, " ") + " "));
    result.conclusions.insert(result.conclusions.begin(), sheet->notes.begin(), sheet->notes.end());
    result.sheet = sheet;
    return result;
}

Drafted draftFromFirst(const Timings& timings, const std::string& file) {
    Drafted result = draftFromTiming(timings.front(), file);
    if (timings.size() > 1)
        result.conclusions.push_back(
            fmt::format("This is the first of {} timings. For another, cut it out.", timings.size()));
    return result;
}

constexpr std::string_view draftHeading = "Drafted by PanelBench.";

/// What `Drafted::text` wrote on top, but for the gaps, which the draft itself shows.
std::vector<std::string> conclusionsIn(const std::string& text) {
    std::vector<std::string> found;
    const std::vector<std::string> lines = split(text, '\n');
    for (std::size_t i = 1; lines[0].find(draftHeading) == 2 && i < lines.size() && lines[i].starts_with("# "); ++i)
        if (!lines[i].starts_with("# Not found: ") && lines[i].find(" is open. ") == std::string::npos)
            found.emplace_back(trimmed(lines[i].substr(2)));
    return found;
}

/// Empty unless the text is a panel file, whole or not.
std::optional<PanelDraft> begunDraft(const std::string& text) {
    if (text.size() > limits::panelBytes || text.find("[display]") == std::string::npos)
        return std::nullopt;
    try {
        PanelDraft draft(text);
        return draft.get("format").empty() ? std::nullopt : std::optional(draft);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

} // namespace

void storeFacts(const SheetFacts& facts, Drafted& result) {
    PanelDraft& draft = result.draft;
    draft.set("display.width", facts.width > 0 ? std::to_string(facts.width) : "");
    draft.set("display.height", facts.height > 0 ? std::to_string(facts.height) : "");
    storeOrigin(draft, "display", facts.sizeLines, false);
    // A pasted table or timing seldom names its link, but a whole sheet that does not is a question.
    const LinkType* type = facts.type || facts.fromPages ? facts.type : linkTypes().front();
    for (const LinkType* larger : linkTypes())
        type = type && !facts.type && facts.links > type->facts().mostLinks ? larger : type;
    const std::pair<bool, std::string> checks[] = {
        {draft.get("id").empty(), "the model name"},
        {facts.width == 0, "the resolution"},
        {draft.get("display.active_width").empty(), "the active area"},
        {!facts.type, type ? fmt::format("the interface ({} is assumed)", type->facts().title) : "the interface"},
        {draft.count("connector") == 0, "the pin list"}};
    for (const auto& [missing, what] : checks)
        if (missing)
            result.missing.push_back(what);
    draft.erase("link.type");
    if (type)
        storeLink(facts, *type, result);
    storeOrigin(draft, "link", facts.linkLines, !facts.type);
}

std::vector<RuleRef> essentialLimits(const PanelDraft& draft) {
    std::vector<RuleRef> wanted{rules::supplyVoltage, rules::supplyAbsolute, rules::timingClock,
                                rules::timingRate,    rules::timingHtotal,   rules::timingVtotal};
    for (const Interval interval : intervals)
        wanted.emplace_back(ruleOf(interval));
    if (const LinkType* type = linkTypeNamed(draft.get("link.type")))
        for (const RuleRef& rule : type->facts().rules)
            if (rule->hasOwnLimit() && rule->essential)
                wanted.push_back(rule);
    return wanted;
}

void listMissingLimits(Drafted& result) {
    for (const RuleRef& rule : essentialLimits(result.draft))
        if (const LimitText limit = result.draft.limit(rule->key); limit.min.empty() && limit.max.empty())
            result.missing.push_back("a limit for " + midSentence(std::string(rule->title)));
    for (const auto& [topic, what] : {std::pair{Topic::Link, "the link's levels and timing"},
                                      {Topic::Logic, "logic levels"},
                                      {Topic::Backlight, "the backlight"},
                                      {Topic::Environment, "temperature and humidity"},
                                      {Topic::Optical, "optical values"}})
        if (std::none_of(allRules().begin(), allRules().end(), [&, of = topic](const RuleRef& rule) {
                return rule->topic == of && rule->hasOwnLimit() && result.draft.count(rule->key) > 0;
            }))
            result.missing.push_back(fmt::format("any limit for {}", what));
    if (result.draft.get("id").empty())
        result.draft.set("id", "Unnamed");
}

std::string plainName(const std::string& file) {
    return decodeText(file.substr(file.find_last_of("/\\") + 1));
}

std::vector<std::string> Drafted::remarks() const {
    std::vector<std::string> all = conclusions;
    for (const Question& question : questionsOf(draft))
        all.push_back(question.sentence());
    if (!missing.empty())
        all.push_back("Not found: " + join(missing) + ".");
    return all;
}

std::string Drafted::text() const {
    if (draft.hasComments())
        return draft.text();
    std::vector<std::string> comment = remarks();
    comment.insert(
        comment.begin(),
        fmt::format("{} Check each value against its quote, then change its basis to \"datasheet\".", draftHeading));
    return draft.text(comment);
}

bool isUnfinishedDraft(const std::string& text) {
    const auto begun = begunDraft(text);
    if (!begun || begun->get("format") != "1" || (begun->unconfirmed().empty() && begun->count("questions") == 0))
        return false;
    try {
        parseDraft(*begun);
        return false;
    } catch (const InputError&) {
        return true;
    }
}

Drafted draftFromSheet(const Datasheet& sheet, const std::string& file) {
    Drafted result;
    for (const char* key : {"id", "datasheet", "display.width", "display.height", "link.type"})
        result.draft.set(key, "?");
    result.draft.set("datasheet", "Drafted from " + plainName(file));
    const std::vector<SheetRow> rows = sheetRows(sheet.lines);
    const std::vector<TimingMode> modes = timingModes(rows);
    const std::vector<SheetPin> pins = findPinList(sheet);
    SheetFacts facts{.fromPages = sheet.pdf != nullptr};
    extractNames(sheet, plainName(file), result.draft);
    extractSize(sheet, rows, modes, facts, result);
    extractInterface(sheet, pins, facts, result);
    extractPins(pins, facts, result);
    extractFormat(sheet, facts, result);
    extractTiming(modes, rows, facts, result);
    extractElectrical(rows, facts, result);
    extractIntervals(sheet, rows, facts, result);
    storeFacts(facts, result);
    withdrawRefused(result.draft);
    listMissingLimits(result);
    return result;
}

Drafted draftFromText(const std::string& text, const std::string& file) {
    const auto sheet = std::make_shared<Datasheet>(readTextSheet(text, file));
    Drafted result = draftFromSheet(*sheet, file);
    if (!isDatasheet(result.draft))
        throw InputError(file, 0,
                         "this does not look like a panel's datasheet: it has no timing table and no power sequence. "
                         "If its tables are pictures, enter the values in the panel editor.");
    result.sheet = sheet;
    return result;
}

Drafted draftFromBytes(std::string_view bytes, const std::string& file, const Job& job, const PasteOptions& options) {
    if (bytes.substr(0, 1024).find("%PDF-") != std::string_view::npos)
        return draftFromPdf(bytes, file, job);
    const std::string text = decodeText(bytes.substr(0, 2 * limits::datasheetTextBytes + 4));
    if (const auto begun = begunDraft(text))
        return {*begun, conclusionsIn(text)};
    // A driver's comments may quote the sheet's intervals, but its mode says more.
    if (text.find("struct drm_display_mode") != std::string::npos ||
        text.find("struct display_timing") != std::string::npos)
        return draftFromFirst(parseImport(bytes, file, options).timings, file);
    // A table of bare values has no limits that the reader of datasheets could find.
    if (const FoundTimings found = findTimings(bytes.size() < 4096 ? bytes : "", file);
        found.forms == std::vector<std::string>{"named values"})
        return draftFromTiming(found.timings.front(), file);
    try {
        return draftFromText(text, file);
    } catch (const InputError& notASheet) {
        try {
            return draftFromFirst(parseImport(bytes, file, options).timings, file);
        } catch (const InputError& notATiming) {
            if (std::string_view(notATiming.what()).find("checksum") != std::string_view::npos)
                throw;
            throw notASheet;
        }
    }
}

} // namespace pb
