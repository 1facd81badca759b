#include "core/api/state.hpp"
#include "core/base/text.hpp"
#include "core/capture/measure/measure.hpp"
#include "core/capture/read/capture_file.hpp"
#include "core/checks/evidence_checks.hpp"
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
    pb::Evidence piece = pb::evidenceOf(std::make_shared<pb::Measurement>(pb::measure(capture, *next.panel, uses)));
    piece.name = options.name.empty() ? piece.name : options.name;
    const pb::Report report = pb::checkCaptures(next, {&piece, 1});
    pb::requireJudged(report, *next.panel, capture.name, piece.capture->notes);
    pb::addEvidence(next, piece, options.name.empty() ? pb::SameName::KeepBoth : pb::SameName::Replace);
    m_state = m_state->with(next);
    return {findingsOf(report), piece.capture->notes, proofOf(report.verdict())};
}

std::vector<Evidence> Project::evidence() const {
    std::vector<Evidence> pieces;
    for (const pb::Evidence& piece : m_state->project.evidence)
        pieces.push_back({piece.name, piece.origin, piece.time, piece.module});
    return pieces;
}

void Project::renameEvidence(const std::string& name, const std::string& newName) {
    pb::Project next = m_state->project;
    pb::renameEvidence(next, name, newName);
    m_state = m_state->with(next);
}

void Project::removeEvidence(const std::string& name) {
    pb::Project next = m_state->project;
    pb::removeEvidence(next, name);
    m_state = m_state->with(next);
}

} // namespace panelbench
