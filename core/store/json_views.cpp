#include "core/store/json_views.hpp"

#include "core/model/link_type.hpp"
#include "core/model/readings.hpp"
#include "core/model/settings.hpp"

#include <algorithm>

namespace pb {
namespace {

Json fixJson(const std::optional<Fix>& fix) {
    if (!fix)
        return nullptr;
    Json json{{"label", fix->label}, {"set", Json::array()}};
    for (const Assignment& change : fix->changes)
        json["set"].push_back(change.key + "=" + change.value);
    return json;
}

Json bandJson(const Limit& limit) {
    const auto valueOf = [](const std::optional<Bound>& bound) { return bound ? toJson(bound->value) : Json(); };
    Json json{{"min", valueOf(limit.min)},    {"typ", toJson(limit.typ)}, {"max", valueOf(limit.max)},
              {"basis", nameOf(limit.basis)}, {"symbol", limit.symbol},   {"reference", referenceOf(limit.section)},
              {"tentative", limit.tentative}};
    if (limit.none)
        json["none"] = true;
    if (!limit.quote.empty())
        json["quote"] = limit.quote;
    for (const auto& [name, bound] :
         {std::pair<std::string, std::optional<Bound>>{"min", limit.min}, {"max", limit.max}}) {
        if (bound && bound->basis != limit.basis)
            json[name + "_basis"] = nameOf(bound->basis);
        if (bound && bound->exclusive)
            json[name + "_exclusive"] = true;
    }
    return json;
}

Json evidenceJson(const Project& project) {
    Json pieces = Json::array();
    for (const Evidence& piece : project.evidence)
        pieces.push_back({{"name", piece.name},
                          {"kind", piece.kind()},
                          {"origin", piece.origin},
                          {"time", piece.time},
                          {"module", piece.module},
                          {"counts", project.counts(piece)}});
    return pieces;
}

/// With several bands, the top level is the band of the present rate: their hull would claim the gap as legal.
Json limitsJson(const Project& project) {
    Json limits = Json::object();
    for (const RuleRef& rule : rulesOf(*project.panel)) {
        const auto bands = project.bands(*rule);
        if (bands.empty())
            continue;
        Json json = bandJson(*nearestBand(bands, project.setup.timing.frameRate()));
        json["unit"] = siUnit(rule->dimension);
        if (bands.size() > 1)
            for (const Limit& band : bands)
                json["bands"].push_back(bandJson(band));
        limits[std::string(rule->key)] = json;
    }
    return limits;
}

} // namespace

Json toJson(std::optional<Rational> value) {
    if (!value)
        return nullptr;
    return value->isWhole() ? Json(value->num()) : Json(value->toDouble());
}

Json toJson(const Finding& finding) {
    Json json{{"rule", finding.key()},
              {"status", nameOf(finding.status)},
              {"value", finding.choice.empty() ? toJson(finding.value) : Json(finding.choice)},
              {"min", toJson(finding.min)},
              {"max", toJson(finding.max)},
              {"margin", toJson(finding.margin)},
              {"unit", siUnit(finding.dimension)},
              {"basis", finding.basis ? Json(nameOf(*finding.basis)) : Json()},
              {"tentative", finding.tentative},
              {"reference", finding.reference},
              {"message", finding.message()},
              {"consequence", finding.consequence},
              {"fix", fixJson(finding.fix)},
              {"alternative", fixJson(finding.alternative)},
              {"waiver", finding.waiver.empty() ? Json() : Json(finding.waiver)}};
    if (!finding.evidence.empty())
        json["evidence"] = finding.evidence;
    for (const Finding::Instance& each : finding.instances)
        json["instances"].push_back({{"cycle", each.cycle},
                                     {"status", nameOf(each.status)},
                                     {"value", toJson(each.value)},
                                     {"uncertainty", toJson(each.uncertainty)},
                                     {"from", each.from},
                                     {"to", each.to},
                                     {"evidence", each.evidence}});
    if (!finding.instances.empty())
        json["uncertainty"] = toJson(finding.instances.front().uncertainty);
    return json;
}

Json toJson(const Verdict& verdict) {
    Json json{{"verdict", verdict.passes() ? "pass" : "fail"},
              {"proof", nameOf(verdict.level())},
              {"missing", Json::array()},
              {"headline", verdict.headline()}};
    for (const Verdict::Missing& each : verdict.missing)
        json["missing"].push_back(each.rule->key);
    return json;
}

Json toJson(const Report& report, const Project& project) {
    Json json = toJson(report);
    json.update(
        {{"plan", toJson(report.plan())}, {"bench", toJson(report.bench())}, {"evidence", evidenceJson(project)}});
    return json;
}

Json toJson(const Report& report) {
    Json json = toJson(report.verdict());
    json["findings"] = Json::array();
    for (const Finding* finding : report.byGravity())
        json["findings"].push_back(toJson(*finding));
    return json;
}

Json summaryJson(const Panel& panel) {
    return {{"id", panel.id},
            {"maker", panel.maker},
            {"width", panel.width},
            {"height", panel.height},
            {"links", panel.link.links},
            {"bits", panel.mappingKnown ? Json(panel.bits()) : Json()},
            {"basis", nameOf(panel.displayBasis)},
            {"origin", panel.datasheet},
            {"interface", panel.link.type().facts().id}};
}

Json settingsJson(const Project& project) {
    Json json = Json::object();
    for (const Setting& setting : settingsOf(*project.panel)) {
        const Setting::Value value = setting.of(project);
        json[setting.key] = setting.choices.empty() || !value ? toJson(value) : Json(setting.format(value));
    }
    for (const Setting& reading : electricalReadings(*project.panel))
        json[reading.key] = nullptr;
    for (const auto& [key, value] : project.readings().values)
        json[key] = toJson(value);
    for (const Setting& reading : essentialReadings(*project.panel))
        if (const Setting::Value value = reading.of(project); value && !reading.choices.empty())
            json[reading.key] = reading.format(value);
    for (const DetailField& field : detailFields)
        json[std::string(field.key)] = project.details.*field.text;
    for (const Assignment& choice :
         project.setup.board.tree ? treeChoices(project.setup.board) : std::vector<Assignment>())
        json[choice.key] = choice.value;
    json["source"] = project.setup.source ? Json(project.setup.source->id) : Json();
    return json;
}

Json toJson(const Project& project) {
    Json json = summaryJson(*project.panel);
    json["limits"] = limitsJson(project);
    json["settings"] = settingsJson(project);
    json["achieved"] = {{"clock", project.achieved().clock.count}, {"rate", toJson(project.achieved().frameRate())}};
    const LinkType& type = project.panel->link.type();
    if (type.facts().carrier == Carrier::Packets)
        json["lanes"] = project.panel->link.packetLanes > 0 ? Json(project.panel->link.packetLanes) : Json();
    for (const Assignment& need : statedNeeds(*project.panel))
        json["needs"][need.key] = need.value;
    if (!type.facts().unmodelled.empty())
        json["unmodelled"] = type.facts().unmodelled;
    json["waivers"] = project.setup.waivers;
    json["evidence"] = evidenceJson(project);
    json["errata"] = Json::array();
    for (const Remark& erratum : project.panel->errata)
        json["errata"].push_back(
            {{"topic", erratum.name}, {"reference", referenceOf(erratum.section)}, {"text", erratum.text}});
    return json;
}

std::string printed(const Json& json) {
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

} // namespace pb
