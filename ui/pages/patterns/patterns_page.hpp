#pragma once

#include "ui/pages/page.hpp"

namespace pb::ui {

Page* makePatternsPage(Workbench& bench);

} // namespace pb::ui
