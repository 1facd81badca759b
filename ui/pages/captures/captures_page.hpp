#pragma once

#include "ui/pages/page.hpp"

namespace pb::ui {

Page* makeCapturesPage(Workbench& bench);

} // namespace pb::ui
