#include "core/formats/exports/export_draft.hpp"
#include "core/formats/json_views.hpp"

namespace pb {

std::string writeJson(ExportDraft& draft) {
    Json json{{"panelbench", 1}, {"forced", !draft.report.passes()}};
    if (!draft.report.passes())
        json["warning"] = "FORCED EXPORT, " + draft.report.verdict() + ". Using it can damage the module.";
    json.update(toJson(draft.project));
    json.update(toJson(draft.report));
    json["definition"] = draft.panel().definition;
    return printed(json);
}

} // namespace pb
