#include "core/base/text.hpp"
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

/// Without its name.
std::string modeText(const Timing& t) {
    return fmt::format("{} {} {} {}hsync {}vsync", megahertzText(t), edgesText(t.h, ' '), edgesText(t.v, ' '),
                       polaritySign(t.h), polaritySign(t.v));
}

} // namespace

std::string writeModeline(ExportContext& context) {
    context.roundClock(1000);
    context.noteTimingOnly();
    return fmt::format("{}Modeline {} {}\n", context.lineComment("#"), modeName(context.timing()),
                       modeText(context.timing()));
}

std::string writeKmsTest(ExportContext& context) {
    context.roundClock(1000);
    context.noteTimingOnly();
    context.note("modetest takes a timing of its own only in libdrm after 2.4.116. It takes no sync polarity, and "
                 "works out the clock from the rate.");
    const Timing& t = context.timing();
    // xrandr keeps the first timing that a name was given, so the name holds all of it.
    const std::string name = fmt::format("\"{}\"", replaced(replaced(modeText(t), " ", "_"), "sync", ""));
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
    xrandr | grep -qF -- {8} || xrandr --newmode {8} {7} || exit
    xrandr --addmode "$connector" {8} || exit
    xrandr --output "$connector" --mode {8}
    ;;
*)
    echo "usage: sh $0 kmstest|modetest|xrandr [CONNECTOR]" >&2
    exit 2
    ;;
esac
)sh",
                       context.lineComment("#"), t.clock.count, parts(t.h), parts(t.v), edgesText(t.h, ','),
                       edgesText(t.v, ','), t.frameRate().toDouble(), modeText(t), name, context.inLinux().connector);
}

} // namespace pb
