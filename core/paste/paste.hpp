#pragma once

#include "core/base/files.hpp"
#include "core/model/panel.hpp"
#include "core/paste/imported_timing.hpp"

#include <functional>

namespace pb {

struct PasteOptions {
    std::vector<Path> includes = {};
    /// The library's module for a device tree compatible, or null.
    std::function<std::shared_ptr<const Panel>(std::string_view compatible)> moduleFor = {};
};

struct FoundTimings {
    std::vector<std::string> forms; ///< That gave any.
    Timings timings;                ///< The live one first, then the preferred one.
    std::string failure;            ///< Why the one that would be first cannot be read; "" if it can, or there is none.
};

/// Every timing in a file or a paste, of whatever form.
FoundTimings findTimings(std::string_view bytes, const std::string& file, const PasteOptions& options = {});

} // namespace pb
