#include "core/exports/export_context.hpp"
#include "core/store/json_views.hpp"
#include "core/store/project_entries.hpp"

namespace pb {

std::string writeJson(ExportContext& context) {
    Json json{{"panelbench", 1}, {"forced", context.forced()}};
    if (context.forced())
        json["warning"] = "FORCED EXPORT, " + context.report.plan().outcome() + ". Using it can damage the module.";
    json.update(toJson(context.requested));
    json.update(toJson(context.report, context.requested));
    context.carryAll();
    for (const Assignment& entry : entriesOf(context.requested))
        json["setup"][entry.key] = entry.value;
    json["definition"] = context.panel().definition;
    return printed(json);
}

} // namespace pb
