#pragma once

#include "core/model/settings.hpp"

#include <vector>

namespace pb {

/// The outline of a legal region in the plane of horizontal and vertical totals. For drawing only:
/// verdicts come from `check`.
struct TotalsRegion {
    struct Corner {
        double htotal;
        double vtotal;
    };
    std::vector<Corner> outline;
};

/// The totals that meet the total, blanking and (if the clock is held) rate or (if the rate is held) clock limits.
/// One region per band that can be reached; none if what is held is itself illegal.
std::vector<TotalsRegion> legalTotals(const Project& project, Hold hold);

/// The range of a total that both its own limit and the blanking limit allow. Always has both bounds.
Limit totalRange(const Panel& panel, bool horizontal);

/// The legal totals nearest to the given ones, on the link's alignment; empty if there are none.
std::optional<std::pair<int, int>> nearestLegalTotals(const Project& project, Hold hold, int htotal, int vtotal);

} // namespace pb
