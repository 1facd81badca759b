#include "core/formats/exports/export_draft.hpp"

#include <fmt/format.h>

namespace pb {

std::string writeModeline(ExportDraft& draft) {
    draft.roundClock(1000);
    draft.noteTimingOnly();
    const Timing& timing = draft.timing();
    const auto counts = [](const Axis& a) {
        return fmt::format("{} {} {} {}", a.active, a.syncStart(), a.syncEnd(), a.total());
    };
    return draft.lineComment("#") + fmt::format("Modeline \"{}x{}_{:.2f}\" {:.3f} {} {} {}hsync {}vsync\n",
                                                timing.h.active, timing.v.active, timing.frameRate().toDouble(),
                                                timing.clock.si().toDouble() / 1e6, counts(timing.h), counts(timing.v),
                                                timing.h.syncPositive ? '+' : '-', timing.v.syncPositive ? '+' : '-');
}

} // namespace pb
