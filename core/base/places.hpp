#pragma once

#include "core/base/files.hpp"

/// Where PanelBench keeps things. None of these folders need exist yet.
namespace pb {

/// `share/panelbench` of the installation or build tree that this library was loaded from.
Path installedDataFolder();

/// The manual's Markdown files.
Path manualFolder();
/// A synthetic capture of a faulty board.
Path exampleFolder();
Path exampleCapture();
/// The user's own panel files.
Path userPanelFolder();

/// Logs and unsaved work.
Path stateFolder();
/// For copies of unsaved work.
Path recoveryFolder();

std::string_view version();

} // namespace pb
