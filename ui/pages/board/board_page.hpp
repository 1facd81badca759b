#pragma once

#include "ui/pages/page.hpp"

namespace pb::ui {

Page* makeBoardPage(Workbench& bench);

} // namespace pb::ui
