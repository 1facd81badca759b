#pragma once

#include "ui/pages/page.hpp"

namespace pb::ui {

Page* makeOverviewPage(Workbench& bench);

} // namespace pb::ui
