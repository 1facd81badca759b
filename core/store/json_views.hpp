#pragma once

#include "core/model/setup.hpp"
#include "core/rules/finding.hpp"
#include "core/rules/report.hpp"

#include <nlohmann/json.hpp>

/// The JSON of the public interface: SI base units, whole pixels.
namespace pb {

using Json = nlohmann::ordered_json;

/// A whole number stays an integer; nothing becomes null.
Json toJson(std::optional<Rational> value);
Json toJson(const Finding& finding);
/// `verdict`, `proof`, `missing` and `headline`.
Json toJson(const Verdict& verdict);
Json toJson(const Report& report);
/// With `plan`, `bench` and the list of evidence.
Json toJson(const Report& report, const Project& project);
/// Identity and size, as `list` gives them.
Json summaryJson(const Panel& panel);
Json settingsJson(const Project& project);
/// As `show` gives it.
Json toJson(const Project& project);

/// Indented and ending in a newline. Bytes that are not UTF-8, as a path may have, are replaced.
std::string printed(const Json& json);

} // namespace pb
