#pragma once

#include "ui/pages/page.hpp"

namespace pb::ui {

Page* makeTimingPage(Workbench& bench);

} // namespace pb::ui
