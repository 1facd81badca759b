#include "core/exports/export_context.hpp"

#include <fmt/format.h>

namespace pb {
namespace {

std::string edgesText(const Axis& axis, char separator) {
    return fmt::format("{1}{0}{2}{0}{3}{0}{4}", separator, axis.active, axis.syncStart(), axis.syncEnd(), axis.total());
}

char polaritySign(const Axis& axis) {
    return axis.syncPositive ? '+' : '-';
}

std::string modeName(const Timing& t) {
    return fmt::format("\"{}x{}_{:.2f}\"", t.h.active, t.v.active, t.frameRate().toDouble());
}

std::string megahertzText(const Timing& t) {
    return fmt::format("{:.3f}", t.clock.si().toDouble() / 1e6);
}

std::string modeText(const Timing& t) {
    return fmt::format("{} {} {} {} {}hsync {}vsync", modeName(t), megahertzText(t), edgesText(t.h, ' '),
                       edgesText(t.v, ' '), polaritySign(t.h), polaritySign(t.v));
}

} // namespace

std::string writeModeline(ExportContext& context) {
    context.roundClock(1000);
    context.noteTimingOnly();
    return fmt::format("{}Modeline {}\n", context.lineComment("#"), modeText(context.timing()));
}

std::string writeKmsTest(ExportContext& context) {
    context.roundClock(1000);
    context.noteTimingOnly();
    context.note("modetest takes no sync polarity, and works out the clock from the rate.");
    const Timing& t = context.timing();
    const auto parts = [](const Axis& a) {
        return fmt::format("{}/{}/{}/{}/{}", a.active, a.front, a.sync, a.back, polaritySign(a));
    };
    return fmt::format(R"sh(#!/bin/sh
{0}
connector=${{2:-{9}-1}}
case $1 in
kmstest)
    kmstest -c "$connector" -r {1},{2},{3}
    ;;
modetest)
    modetest -s "$connector:{4},{5}-{6:.6f}"
    ;;
xrandr)
    xrandr --newmode {7}
    xrandr --addmode "$connector" {8}
    xrandr --output "$connector" --mode {8}
    ;;
*)
    echo "usage: sh $0 kmstest|modetest|xrandr [CONNECTOR]" >&2
    exit 2
    ;;
esac
)sh",
                       context.lineComment("#"), megahertzText(t), parts(t.h), parts(t.v), edgesText(t.h, ','),
                       edgesText(t.v, ','), t.frameRate().toDouble(), modeText(t), modeName(t),
                       context.inLinux().connector);
}

} // namespace pb
