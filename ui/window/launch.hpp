#pragma once

namespace pb::ui {

/// Reads the arguments and runs the window. Returns the exit status.
int launch(int argc, char** argv);

} // namespace pb::ui
