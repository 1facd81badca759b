#pragma once

#include "core/base/files.hpp"
#include "core/model/setup.hpp"
#include "core/paste/paste.hpp"

#include <map>

namespace pb {

struct Import {
    std::string form;
    std::vector<ImportedTiming> timings; ///< At least one; the preferred one first.
    std::optional<Project> project;      ///< From PanelBench's own JSON.
};

/// Tells the form by content. `file` names the input in errors. Throws InputError.
Import parseImport(std::string_view bytes, const std::string& file, const PasteOptions& options = {});
Import readImport(const Path& path, const PasteOptions& options = {});

} // namespace pb
