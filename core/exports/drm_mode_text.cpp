#include "core/exports/export_context.hpp"

#include <fmt/format.h>

#include <string>
#include <utility>

namespace pb {

std::string drmModeText(ExportContext& context, const std::string& name) {
    context.roundClock(1000);
    const Timing& timing = context.timing();
    std::string text = fmt::format("static const struct drm_display_mode {}_mode = {{\n\t.clock = {},\n", name,
                                   timing.clock.count / 1000);
    for (const auto& [letter, axis] : {std::pair{'h', timing.h}, {'v', timing.v}})
        text += fmt::format("\t.{0}display = {1},\n\t.{0}sync_start = {1} + {2},\n\t.{0}sync_end = {1} + {2} + "
                            "{3},\n\t.{0}total = {1} + {2} + {3} + {4},\n",
                            letter, axis.active, axis.front, axis.sync, axis.back);
    return text + fmt::format("\t.width_mm = {},\n\t.height_mm = {},\n\t.flags = DRM_MODE_FLAG_{}HSYNC | "
                              "DRM_MODE_FLAG_{}VSYNC,\n}};\n",
                              (context.panel().activeWidth * 1000).round(),
                              (context.panel().activeHeight * 1000).round(), timing.h.syncPositive ? 'P' : 'N',
                              timing.v.syncPositive ? 'P' : 'N');
}

} // namespace pb
