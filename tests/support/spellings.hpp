#pragma once

#include "core/base/text.hpp"

#include <map>

/// One mode, VESA's DMT 800×600 at 60 Hz, as each tool and file would write it.
namespace pb::test {

inline const std::string timingNode =
    "clock-frequency = <40000000>; hactive = <800>; vactive = <600>; hfront-porch = <40>; "
    "hsync-len = <128>; hback-porch = <88>; vfront-porch = <1>; vsync-len = <4>; vback-porch = <23>;";

inline const std::map<std::string, std::string> spellings{
    {"new log", "[   12.345678] imx-drm: [drm:drm_mode_debug_printmodeline] Modeline \"800x600\": 60 40000 800 840 968 "
                "1056 600 601 605 628 0x48 0x5\n"},
    {"old log", "Jan  1 00:00:12 kiosk kernel: [drm] Modeline 27:\"800x600\" 60 40000 800 840 968 1056 600 601 605 628 "
                "0x48 0x5\n"},
    {"Xorg", "[    21.004] (II) modeset(0): Modeline \"800x600\"x60.3   40.00  800 840 968 1056  600 601 605 628 "
             "+hsync +vsync (37.9 kHz eP)\n"},
    {"state", "crtc[33]: crtc-0\n\tenable=1\n\tactive=1\n\tmode: \"800x600\": 60 40000 800 840 968 1056 600 601 605 "
              "628 0x48 0x5\n"},
    {"modetest",
     "root@kiosk:~# modetest -c\n  modes:\n\tindex name refresh (Hz) hdisp hss hse htot vdisp vss vse vtot\n"
     "  #0 800x600 60.32 800 840 968 1056 600 601 605 628 40000 flags: phsync, pvsync; type: preferred, driver\n"},
    {"kmsprint", "Connector 0 (40) LVDS-1 (connected)\n  Encoder 0 (39) LVDS\n    Crtc 0 (38) 800x600@60.32 40.000 "
                 "800/40/128/88/+ 600/1/4/23/+ 60 (60.32) 0x5 0x48\n"},
    {"xrandr", "LVDS-1 connected 800x600+0+0\n  800x600 (0x45) 40.000MHz +HSync +VSync *current +preferred\n"
               "        h: width   800 start  840 end  968 total 1056 skew    0 clock  37.88KHz\n"
               "        v: height  600 start  601 end  605 total  628           clock  60.32Hz\n"},
    {"Rockchip",
     "Video Port1: ACTIVE\n    Connector: LVDS-1\n\tbus_format[1011]: RGB888_1X7X4_SPWG\n    Display mode: 800x600p60\n"
     "\tclk[40000] real_clk[40000] type[48] flag[5]\n\tH: 800 840 968 1056\n\tV: 600 601 605 628\n"},
    {"config.txt", "dtoverlay=dpi24\ndpi_timings=800 1 40 128 88 600 1 1 4 23 0 0 0 60 0 40000000 1\n"},
    {"U-Boot", "CONFIG_VIDEO_LCD_MODE=\"x:800,y:600,depth:18,pclk_khz:40000,le:88,ri:40,up:23,lo:1,hs:128,vs:4,sync:3,"
               "vmode:0\"\n"},
    {"fbset", "# fbset -g 800 600 800 600 32 -t 25000 88 40 23 1 128 4 -hsync high -vsync high\n"},
    {"fb_videomode", "static struct fb_videomode mode = { \"svga\", 60, 800, 600, 25000, 88, 40, 23, 1, 128, 4, "
                     "FB_SYNC_HOR_HIGH_ACT | FB_SYNC_VERT_HIGH_ACT, FB_VMODE_NONINTERLACED };\n"},
    {"patch", "--- a/kiosk.dts\n+++ b/kiosk.dts\n@@ -1,4 +1,4 @@\n panel-timing {\n-\t" +
                  replaced(timingNode, "<40000000>", "<36000000>") + "\n+\t" + timingNode + "\n };\n"},
    {"defines",
     "#define SMALL 0\n#if SMALL\n#define LCD_WIDTH 640\n#else\n#define LCD_WIDTH 800\n#endif\n#define LCD_HEIGHT 600\n"
     "#define LCD_HFP 40\n#define LCD_HSW 128\n#define LCD_HBP 88\n#define LCD_VFP 1\n#define LCD_VSW 4\n#define "
     "LCD_VBP 23\n#define LCD_PCLK_KHZ 40000\n"},
    {"dead branch", "#if 0\npanel-timing { " + replaced(timingNode, "<40>", "<24>") + " };\n#else\npanel-timing { " +
                        timingNode + " };\n#endif\n"},
};

} // namespace pb::test
