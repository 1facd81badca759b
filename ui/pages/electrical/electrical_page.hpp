#pragma once

#include "ui/pages/page.hpp"

namespace pb::ui {

Page* makeElectricalPage(Workbench& bench);

} // namespace pb::ui
