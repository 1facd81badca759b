#pragma once

#include "core/base/files.hpp"
#include "core/base/worker_pool.hpp"
#include "core/model/setup.hpp"
#include "core/rules/report.hpp"

#include <span>
#include <stdexcept>

namespace pb {

class ExportContext;

struct ExportFormat {
    std::string_view name;
    std::string_view title;
    std::string_view suffix; ///< Ends the file name, extension included.
    std::string_view purpose;
    std::string (*write)(ExportContext&);
    bool binary = false;
    bool needsTree = false;                        ///< It is the board's own device tree, changed.
    std::vector<std::string_view> connectors = {}; ///< If not empty, it is only for links that Linux knows by these.

    bool suits(const Panel& panel) const;
};

std::span<const ExportFormat> exportFormats();

/// In any letter case. Throws InputError.
const ExportFormat& exportFormatNamed(std::string_view name);

/// How to get an overlay with this file name, less its extension, onto a board.
std::string loadingAdvice(const std::string& name);

/// The setup breaks a limit and the export was not forced.
class ExportRefused : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

struct Exported {
    std::string content;
    std::string fileName;
    std::vector<std::string> notes; ///< What the format cannot carry, and anything that was rounded.
    bool forced = false;            ///< It breaks a limit, and says so.
    Report report = {};             ///< Of what the file holds.
};

/// The same project always gives the same bytes. Throws ExportRefused, or InputError if the format cannot
/// describe this module or setup.
Exported exportProject(const Project& project, const ExportFormat& format, bool force);

struct FolderEntry {
    std::string_view format;
    std::optional<Exported> result;
    std::string skipped; ///< Why there is no result.
};

/// Every format that applies, for a folder, which is only looked at. Throws ExportRefused or Cancelled.
std::vector<FolderEntry> exportAll(const Project& project, const Path& folder, bool force, const Job& job = {});

/// The names of the files in the folder that writing these would change.
std::vector<std::string> filesAtRisk(const std::vector<FolderEntry>& entries, const Path& folder);

/// Makes the folder if need be. Throws InputError, or Cancelled between two files.
void writeAll(const std::vector<FolderEntry>& entries, const Path& folder, const Job& job = {});

} // namespace pb
