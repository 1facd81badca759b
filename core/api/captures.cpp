#include "core/api/state.hpp"
#include "core/base/text.hpp"
#include "core/capture/measure/measure.hpp"
#include "core/capture/read/capture_file.hpp"
#include "core/checks/measured_checks.hpp"
#include "core/checks/waivers.hpp"

#include <algorithm>
#include <cmath>

namespace panelbench {
namespace {

pb::Role roleNamed(const std::string& name) {
    const auto found = std::find(pb::roleNames.begin(), pb::roleNames.end(), pb::lowered(name));
    if (found == pb::roleNames.end())
        throw pb::InputError(pb::inQuotes(name) + " is not a role. " +
                             pb::suggestion(name, {pb::roleNames.begin(), pb::roleNames.end()}));
    return pb::roles.at(found - pb::roleNames.begin());
}

} // namespace

Outcome Project::measure(const std::vector<std::string>& files, const CaptureOptions& options) {
    if (files.empty())
        throw pb::InputError("give the files of a capture.");
    for (const auto& unit : {options.timeUnit, options.interval, options.valueUnit})
        if (unit && !(*unit > 0 && std::isfinite(*unit)))
            throw pb::InputError("units and intervals are above zero.");
    std::vector<pb::Path> paths(files.size());
    std::transform(files.begin(), files.end(), paths.begin(), pb::pathFromUtf8);
    const pb::Capture capture = pb::readCapture(paths, {options.timeUnit, options.interval, options.valueUnit});
    pb::Project next = m_state->project;
    pb::MeasureOptions uses;
    for (const auto& [role, channel] : options.channels)
        uses[roleNamed(role)].name = channel;
    uses = pb::suggestRoles(capture, *next.panel, uses);
    uses.requireARole(capture);
    for (const auto& [role, factor] : options.factors) {
        uses[roleNamed(role)].factor = std::abs(factor);
        uses[roleNamed(role)].inverted = factor < 0;
    }
    next.setup.measurement = std::make_shared<pb::Measurement>(pb::measure(capture, *next.panel, uses));
    pb::Report report = pb::checkMeasurement(next, *next.setup.measurement);
    pb::applyWaivers(next.setup, report);
    m_state = m_state->with(next);
    return {findingsOf(report), next.setup.measurement->notes};
}

} // namespace panelbench
