#pragma once

#include "core/base/files.hpp"
#include "core/model/panel.hpp"

#include <memory>

namespace pb {

/// Reads a panel definition; `file` names it in errors. Throws InputError with the line of the first mistake.
std::shared_ptr<const Panel> parsePanel(const std::string& text, const std::string& file);
std::shared_ptr<const Panel> readPanelFile(const Path& path);

} // namespace pb
