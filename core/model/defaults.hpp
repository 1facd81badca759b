#pragma once

#include "core/model/setup.hpp"

namespace pb {

/// A module at its typical values. Where the sheet has none, a value inside the limit is taken;
/// the panel file's `[defaults]` have the last word. Throws InputError if one of those is unusable.
Project startingProject(std::shared_ptr<const Panel> panel);

/// The typical value of a band, else one comfortably inside it, else `fallback`.
Rational comfortableValue(const Limit* limit, Rational fallback);

/// Lengthens a power interval if a rule's value, of which it is a part, is too low.
void lengthenFor(Project& project, const Rule& rule, Rational value, Interval interval);

} // namespace pb
