#pragma once

#include "core/model/setup.hpp"
#include "core/rules/finding.hpp"

namespace pb {

/// Judges a value against bands. Planned and measured values all come through here.
Finding judge(const Panel& panel, const RuleRef& rule, std::vector<Limit> bands, std::optional<Rational> value);

/// The same against the module's own limit, which may be in Tc, UI or frames. A negative power interval fails even
/// where the limit is assumed or absent: its events are out of order. A value that no limit bounds warns if it is far
/// from the typical one.
Finding judge(const Project& project, const RuleRef& rule, std::optional<Rational> value);

/// Holds what is sent against what the module needs.
Finding judgeLinkCount(const Panel& panel, int links);

/// A finding on a choice, such as the mapping, that rests on what the panel file says of the link.
Finding linkFinding(const Panel& panel, const Rule& rule, std::string_view choice);

} // namespace pb
