#pragma once

#include "ui/pages/page.hpp"

namespace pb::ui {

Page* makeModulePage(Workbench& bench);

} // namespace pb::ui
