#pragma once

#include "core/model/setup.hpp"
#include "core/rules/report.hpp"

/// The groups of rules. Each appends one finding per rule, without fixes.
namespace pb {

void checkTiming(const Project& project, Report& report);
void checkLink(const Project& project, Report& report);
void checkPower(const Project& project, Report& report);
void checkSource(const Project& project, Report& report);
void checkElectrical(const Project& project, const Readings& readings, Report& report);

/// Holds a mapping that is sent against the one that the module reads.
Finding judgeMapping(const Project& project, Mapping sent);

/// Runs every group.
Report checkRules(const Project& project);

/// Gives each broken finding a fix that has been tried and found to mend it.
void attachFixes(const Project& project, Report& report);

} // namespace pb
