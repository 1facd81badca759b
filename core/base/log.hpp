#pragma once

#include "core/base/files.hpp"

/// The rotating log. Safe on any thread; messages before `startLog`, or with no writable folder, are dropped.
namespace pb {

Path logFile();
void startLog();
void logInfo(std::string_view message);
void logWarning(std::string_view message);

} // namespace pb
