#pragma once

#include "core/model/setup.hpp"
#include "core/rules/finding.hpp"
#include "core/rules/rules.hpp"

namespace pb {

/// Judges a value against bands. Planned and measured values all come through here.
Finding judge(const Panel& panel, const Rule& rule, std::span<const Limit> bands, std::optional<Rational> value);

/// The same against the panel's own limit for a rule.
Finding judge(const Panel& panel, std::string_view rule, std::optional<Rational> value);

/// The same for a limit that may be in Tc, UI or frames.
Finding judge(const Project& project, const Rule& rule, std::optional<Rational> value);
/// A power interval. A negative one fails even where the limit is assumed or absent: its events are out of order.
Finding judgeInterval(const Project& project, Interval interval, std::optional<Rational> value);

/// Sets the status of a rule that simply holds or not; a broken assumption only warns.
void conclude(Finding& finding, bool holds, std::string_view consequence);

/// "148.5 MHz (74.25 MHz per link)".
std::string withPerLink(const Panel& panel, Rational value, Dimension dimension);

/// A finding with no limit of its own, which follows from setting two things side by side.
Finding derivedFinding(const char* rule, const char* title, Status status, std::string message);

} // namespace pb
