#pragma once

#include "core/imports/import.hpp"
#include "core/rules/finding.hpp"
#include "core/rules/report.hpp"

namespace pb {

/// An imported timing tried on a module.
struct ImportReview {
    /// The setup with all that was imported, as written. Its active size may not be the module's.
    Project asWritten;
    Report report;
    /// What can be taken over: `asWritten` if its size fits, or the corrected timing if the values were per link.
    std::optional<Project> usable;
    bool corrected = false;
    std::vector<std::string> notes;
    /// Those of the report's broken findings that are about the text alone: a project has no place for what they say.
    std::vector<Finding> objections = {};
};

/// `later` is applied after the import. Throws InputError if one of those cannot be.
ImportReview reviewImport(const Project& present, const ImportedTiming& imported,
                          const std::vector<Assignment>& later = {});

} // namespace pb
