#pragma once

#include "core/links/fault.hpp"

namespace pb {

/// Throws InputError for a fault that is unknown, names no lane or bit, or cannot happen on this link.
Fault parseFault(const Project& project, std::string_view text);

/// Every single fault that this link can have, but of the shifts only a few; none if it has no codec.
Faults possibleFaults(const Project& project);

/// The ones that happen most, one of each kind.
Faults likelyFaults(const Project& project);

/// A mapping that is deeper than the module, which cannot tell it from a shallower one.
bool isRedundant(const Project& project, const Fault& fault);

} // namespace pb
