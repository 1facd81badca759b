#pragma once

#include "core/model/measurement.hpp"
#include "core/rules/rule.hpp"

#include <map>
#include <utility>

namespace pb {

/// Values that were read off an instrument, by setting key, in SI units.
struct Readings {
    std::map<std::string, Rational, std::less<>> values;

    std::optional<Rational> value(std::string_view key) const;
    std::optional<Rational> value(const Rule& rule) const { return value(rule.key); }
    /// Takes over all of `later`.
    void overlay(const Readings& later);

    friend bool operator==(const Readings&, const Readings&) = default;
};

struct BoardState;
struct PhotoResult;

/// One thing that the bench showed: a capture, a running board's answer, a photo, or readings. It holds values and no
/// verdict, so it is judged again whenever the limits change; a photo's result depends on none.
struct Evidence {
    static constexpr std::string_view typedOrigin = "typed";
    static constexpr std::string_view unknownTime = "not recorded";

    std::string name;   ///< Unique in its project.
    std::string origin; ///< The names of its files, or `typedOrigin`.
    std::string time;   ///< When it was taken in, as "2026-03-14 09:30 UTC". Empty until `stampEvidence`.
    std::string module; ///< The id of the module that it was measured on.
    std::shared_ptr<const Measurement> capture = {};
    Readings readings = {};
    std::shared_ptr<const BoardState> board = {};

    std::shared_ptr<const PhotoResult> photo = {};

    /// "capture", "board", "photo" or "readings".
    std::string_view kind() const { return capture ? "capture" : board ? "board" : photo ? "photo" : "readings"; }

    /// "Capture · scope.csv · 2026-03-14 09:30 UTC".
    std::string summary() const;

    friend bool operator==(const Evidence&, const Evidence&) = default;
};

struct Project;

/// What to do if a piece has the name of one that is there.
enum class SameName { Replace, KeepBoth };

/// Adds a piece that was measured on the project's module, unless it names another. With SameName::KeepBoth its name
/// gets a number, unless it only repeats the other. Returns the name that it has, and whether it took another's place.
std::pair<std::string, bool> addEvidence(Project& project, Evidence piece, SameName sameName = SameName::KeepBoth);
Evidence evidenceOf(std::shared_ptr<const Measurement> capture);

/// Both throw InputError for an unknown piece; the first also for a name that is empty or taken.
void renameEvidence(Project& project, const std::string& name, std::string_view newName);
void removeEvidence(Project& project, const std::string& name);

/// Changes a reading in the last piece that has it, or else types it. Without a value, takes it out of that piece.
void putReading(Project& project, const std::string& key, std::optional<Rational> value);

/// Gives the present time to the pieces that are new or changed. SOURCE_DATE_EPOCH replaces the clock.
void stampEvidence(Project& project);

} // namespace pb
