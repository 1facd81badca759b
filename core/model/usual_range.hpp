#pragma once

#include "core/model/panel.hpp"

namespace pb {

/// A rule's typical value: printed, or for the rate and the totals following from printed ones.
std::optional<Rational> typicalOf(const Panel& panel, const Rule& rule);

/// For the sides of a planned rule that no limit bounds, how far a value may lie from the typical one before that is
/// worth a warning. It is an assumption of ours, and proves nothing. Empty if there is no such side, or no typical
/// value.
std::optional<Limit> usualRange(const Panel& panel, const Rule& rule);

} // namespace pb
