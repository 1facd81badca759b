#include "core/exports/export_context.hpp"
#include "core/store/json_views.hpp"
#include "core/store/project_entries.hpp"

namespace pb {

std::string writeJson(ExportDraft& draft) {
    Json json{{"panelbench", 1}, {"forced", draft.forced()}};
    if (draft.forced())
        json["warning"] = "FORCED EXPORT, " + draft.report.verdict() + ". Using it can damage the module.";
    json.update(toJson(draft.requested));
    json.update(toJson(draft.report));
    for (const Assignment& entry : entriesOf(draft.requested))
        json["setup"][entry.key] = entry.value;
    json["definition"] = draft.panel().definition;
    return printed(json);
}

} // namespace pb
