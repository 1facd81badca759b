#pragma once

#include "core/base/files.hpp"
#include "core/model/setup.hpp"

#include <map>

namespace pb {

/// A timing as some text or EDID holds it, and what else that says about the panel.
struct ImportedTiming {
    std::string name;
    Timing timing;
    std::optional<Mapping> mapping;
    std::optional<int> links;
    std::optional<bool> linksSwapped;
    std::map<std::string, Rational> delays; ///< Linux's "prepare", "enable", "disable" and "unprepare", in seconds.
    std::map<std::string, std::pair<Rational, Rational>> ranges; ///< Minimum and maximum by setting key.
    Rational activeWidth;                                        ///< Metres; 0 if not given.
    Rational activeHeight;
    std::vector<std::string> notes;
    std::vector<std::string> unjudged; ///< What the text says of the signal that PanelBench cannot judge.
    bool mirrored = false;             ///< The slots of each lane are sent in reverse.
};

struct Import {
    std::string form;
    std::vector<ImportedTiming> timings; ///< At least one; the preferred one first.
    std::optional<Project> project;      ///< From PanelBench's own JSON.
};

/// Tells the form by content. `file` names the input in errors. Throws InputError.
Import parseImport(std::string_view bytes, const std::string& file);
Import readImport(const Path& path);

} // namespace pb
