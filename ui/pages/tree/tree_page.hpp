#pragma once

#include "ui/pages/page.hpp"

namespace pb::ui {

Page* makeTreePage(Workbench& bench);

} // namespace pb::ui
