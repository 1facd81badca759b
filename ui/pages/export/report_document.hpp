#pragma once

#include "core/model/setup.hpp"
#include "core/rules/report.hpp"

#include <QTextDocument>

namespace pb::ui {

/// Lays the report into a rich text document whose figures are `figureWidth` wide.
void layOutReport(QTextDocument& document, const Project& project, const Report& report, int figureWidth);

/// The report as A4 pages. Safe on a worker.
std::string reportPdf(const Project& project, const Report& report);

} // namespace pb::ui
