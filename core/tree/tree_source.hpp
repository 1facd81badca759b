#pragma once

#include "core/tree/device_tree.hpp"
#include "core/tree/preprocessor.hpp"

namespace pb {

/// Compiles source as `dtc -@` does. Throws InputError.
DeviceTree parseTreeSource(const ExpandedText& source, const std::string& file);

} // namespace pb
