#pragma once

#include "ui/pages/page.hpp"

namespace pb::ui {

Page* makeOpticalPage(Workbench& bench);

} // namespace pb::ui
