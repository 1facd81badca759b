#pragma once

#include "core/draft/panel_draft.hpp"

#include <QStringList>
#include <QWidget>

#include <functional>

namespace pb::ui {

/// The mapping of a draft, and its links or lanes. What is assumed is not shown as chosen, so that choosing it is the
/// user's word. `draft` must outlive it, and it is out of date once `chosen` was called.
QWidget* linkChoices(PanelDraft& draft, const std::function<void()>& chosen);

/// "1 GND · 2 VCC", to be read against a sheet.
QString numberedPins(const QStringList& names);

} // namespace pb::ui
