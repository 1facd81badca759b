#pragma once

#include "ui/pages/page.hpp"

namespace pb::ui {

Page* makeLanesPage(Workbench& bench);

} // namespace pb::ui
