#pragma once

#include "ui/pages/page.hpp"

namespace pb::ui {

Page* makeConnectorPage(Workbench& bench);

} // namespace pb::ui
