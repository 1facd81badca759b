#pragma once

#include "core/live/board_shell.hpp"
#include "core/pictures/frame.hpp"

namespace pb {

/// Shows a picture on a board's frame buffer while `hold` runs, and then puts back what was there, also if `hold`
/// throws or the job is stopped. `hold` is told what the picture has lost on its way. Throws InputError.
void showOnBoard(BoardShell& shell, const Picture& picture, const Job& job,
                 const std::function<void(const std::vector<std::string>& notes)>& hold);

} // namespace pb
