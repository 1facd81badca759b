#pragma once

#include "core/capture/measure/measure.hpp"
#include "core/capture/read/capture_file.hpp"

#include <QString>

class QWidget;

namespace pb::ui {

/// Lets the user change roles, probe factors, polarities and thresholds. Empty if cancelled.
std::optional<MeasureOptions> askForChannels(QWidget* parent, const Capture& capture, const MeasureOptions& present);

/// Asks what a file left open, and stores the answer. False if cancelled.
bool askToSettle(QWidget* parent, const AmbiguousCapture& question, ReadOptions& options);

} // namespace pb::ui
