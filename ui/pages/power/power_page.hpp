#pragma once

#include "ui/pages/page.hpp"

namespace pb::ui {

Page* makePowerPage(Workbench& bench);

} // namespace pb::ui
