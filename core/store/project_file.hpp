#pragma once

#include "core/base/files.hpp"
#include "core/model/setup.hpp"

namespace pb {

/// A `.pbench` file: Boost XML holding the module's definition and the settings as text.
std::string serializeProject(const Project& project);

/// Of any format, in any encoding; `file` names it in errors. Throws InputError.
Project parseProject(const std::string& bytes, const std::string& file);

Project readProjectFile(const Path& path);
void writeProjectFile(const Path& path, const Project& project);

} // namespace pb
