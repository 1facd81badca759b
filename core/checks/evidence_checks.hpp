#pragma once

#include "core/model/setup.hpp"
#include "core/rules/report.hpp"

namespace pb {

/// Judges every piece that counts into `Report::pieces`, and appends the worst finding of each rule. A rule that could
/// be read on the bench and was not is appended as unchecked.
void checkEvidence(const Project& project, Report& report);

/// Some captures by themselves, with waivers. The proof covers the supply and the sequence, the video timing, or both,
/// by the channels that they have.
Report checkCaptures(const Project& project, std::span<const Evidence> captures);

/// The project's optical findings, with waivers. The proof covers every optical limit.
Report checkOptics(const Project& project);

/// Throws InputError, with the reason and the notes on its reading, if nothing of an input was held against a limit.
void requireJudged(const Report& report, const Panel& panel, const std::string& input, std::vector<std::string> notes);

} // namespace pb
