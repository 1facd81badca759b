#pragma once

#include "ui/pages/page.hpp"

namespace pb::ui {

Page* makeSummaryPage(Workbench& bench);

} // namespace pb::ui
