#include "core/api/state.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/checks/solver.hpp"
#include "core/imports/review.hpp"
#include "core/paste/readers.hpp"

#include <fmt/format.h>

#include <array>

namespace panelbench {
namespace {

Timing timingOf(const pb::Timing& timing) {
    const auto axis = [](const pb::Axis& a) { return Axis{a.active, a.front, a.sync, a.back, a.syncPositive}; };
    return {timing.clock.count, axis(timing.h), axis(timing.v)};
}

} // namespace

Timing Project::timing() const {
    return timingOf(m_state->project.achieved());
}

void Project::setTiming(const Timing& timing) {
    pb::Project next = m_state->project;
    if (timing.h.active != next.panel->width || timing.v.active != next.panel->height)
        throw pb::InputError(fmt::format("the timing is for {}×{} pixels; the module has {}×{}.", timing.h.active,
                                         timing.v.active, next.panel->width, next.panel->height));
    const pb::Place place{"The timing"};
    const auto axis = [&](const Axis& given) {
        pb::Axis checked = place.axis(given.active, given.front, given.sync, given.back);
        checked.syncPositive = given.syncPositive;
        return checked;
    };
    next.setup.timing = {place.clock(timing.clock), axis(timing.h), axis(timing.v)};
    m_state = m_state->with(std::move(next));
}

Solutions Project::solve(const TimingRequest& request) const {
    if (request.count < 1 || request.count > pb::TimingRequest::mostSolutions ||
        (request.rate && !(*request.rate >= 1 && *request.rate <= pb::TimingRequest::fastestRate)))
        throw pb::InputError(fmt::format("ask for 1 to {} timings, at 1 to {} Hz.", pb::TimingRequest::mostSolutions,
                                         pb::TimingRequest::fastestRate));
    constexpr std::array goals{pb::Goal::Nearest, pb::Goal::LowestClock, pb::Goal::MostMargin};
    if (static_cast<std::size_t>(request.goal) >= goals.size())
        throw pb::InputError("that is not one of the goals.");
    pb::TimingRequest wanted{.goal = goals.at(static_cast<std::size_t>(request.goal)),
                             .count = static_cast<std::size_t>(request.count)};
    if (request.rate)
        wanted.rate = pb::roundTo(*request.rate, {1, 1'000'000});
    if (request.clock)
        wanted.clock = pb::Place{"The request"}.clock(*request.clock);
    const pb::Solutions found = pb::solve({&m_state->project, 1}, wanted);
    Solutions result{{}, pb::join(found.collisions, " ")};
    for (const pb::Solution& solution : found.best)
        result.timings.push_back(timingOf(solution.timing));
    return result;
}

Outcome Project::importTiming(const std::string& content) {
    const pb::Import import = pb::parseImport(content, "The text", m_state->library->pasteOptions());
    const pb::ImportReview review = pb::reviewImport(m_state->project, import.timings.front());
    if (review.report.find(pb::rules::timingActive)->broken())
        throw pb::InputError(review.report.findings.front().message());
    m_state = m_state->with(review.asWritten);
    Outcome outcome{findingsOf(review.report), review.notes, proofOf(review.report.verdict())};
    if (import.timings.size() > 1)
        outcome.notes.push_back(fmt::format("This is the preferred one of {} timings.", import.timings.size()));
    return outcome;
}

} // namespace panelbench
