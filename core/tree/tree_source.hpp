#pragma once

#include "core/tree/device_tree.hpp"
#include "core/tree/preprocessor.hpp"

namespace pb {

/// Compiles source as `dtc -@` does. Throws InputError.
DeviceTree parseTreeSource(const ExpandedText& source, const std::string& file);

/// Reads what it can of a piece of source, with prose around it. A node that is named by an unknown label stands below
/// the root as "&label", and a value that cannot be worked out has `unresolved` set. Throws InputError past the limits.
DeviceTree parseTreeFragment(const ExpandedText& source, const std::string& file);

} // namespace pb
