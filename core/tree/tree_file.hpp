#pragma once

#include "core/base/files.hpp"
#include "core/tree/device_tree.hpp"

namespace pb {

bool isTreeBlob(std::string_view bytes);
/// Both throw InputError. Labels travel in /__symbols__.
DeviceTree parseTreeBlob(std::string_view bytes, const std::string& file);
std::string treeBlob(const DeviceTree& tree);

/// A whole tree, compiled or as source. Includes are looked for beside the file that names them, in `folders`, and in a
/// kernel tree around the file. Throws InputError.
DeviceTree parseTree(std::string_view bytes, const std::string& file, const std::vector<Path>& folders = {});
DeviceTree readTree(const Path& path, const std::vector<Path>& folders = {});

} // namespace pb
