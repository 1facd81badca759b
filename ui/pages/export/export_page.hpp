#pragma once

#include "ui/pages/page.hpp"

namespace pb::ui {

Page* makeExportPage(Workbench& bench);

} // namespace pb::ui
