#pragma once

#include "ui/pages/page.hpp"

namespace pb::ui {

Page* makeFaultsPage(Workbench& bench);

} // namespace pb::ui
