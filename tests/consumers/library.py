"""Each of the library's panels from the kernel, as the command line shows it, against its compiled driver."""

import collections
import dataclasses
import math
import re
import struct
import sys

from common import KERNEL, WORK, cli_json, in_parallel, kernel_make, must

OBJECTS = f"{WORK}/library-objects"
DUAL_BINDING = f"{KERNEL}/Documentation/devicetree/bindings/display/panel/panel-simple-lvds-dual-ports.yaml"
RODATA = 0x10000000
# The order of display_timing's entries; None is an active size.
TIMING = ("clock", None, "hfront", "hback", "hsync", None, "vfront", "vback", "vsync")
# For each member of a driver's delays, the rule and the side that it limits.
DELAYS = {"simple": (("prepare", "min"), ("data_to_backlight", "min"), ("backlight_to_data_off", "min"),
                     ("unprepare", "min")),
          "edp": (("hpd_reliable", "min"), ("hpd", "max"), ("on_to_backlight", "min"), ("hpd_to_backlight", "min"),
                  ("data_to_backlight", "min"), ("backlight_to_data_off", "min"), ("unprepare", "min"))}
CONNECTORS = {7: "lvds", 14: "edp", 16: "mipi-dsi", 17: "rgb"}
BUS_FORMATS = {0x1009: ("rgb", "rgb666", 6), 0x100A: ("rgb", "rgb888", 8), 0x1010: ("lvds", "jeida-18", 6),
               0x1011: ("lvds", "vesa-24", 8), 0x1012: ("lvds", "jeida-24", 8)}
DSI_FORMATS = ("dsi-rgb888", "dsi-rgb666", "dsi-rgb666-packed", "dsi-rgb565")

Range = tuple[float | None, float | None, float | None]


@dataclasses.dataclass
class Mode:
    width: int
    height: int
    ranges: dict[str, Range]
    signals: dict[str, str | None]

    def rate(self) -> float:
        typical = {name: values[1] or 0 for name, values in self.ranges.items()}
        h, v = (sum(typical[axis + part] for part in ("front", "sync", "back")) for axis in "hv")
        return typical["clock"] / (self.width + h) / (self.height + v)


@dataclasses.dataclass
class Entry:
    compatible: str
    mode: Mode
    bpc: int
    millimetres: tuple[int, int]
    delays: dict[tuple[str, str], int]
    bus_format: int = 0
    bus_flags: int = 0
    connector: int = 14
    dsi: tuple[int, ...] = ()
    dual: bool = False


def either(flags: int, **bits: int) -> str | None:
    """The one name whose bit is set."""
    names = [name for name, bit in bits.items() if flags >> bit & 1]
    return names[0] if len(names) == 1 else None


def display_mode(data: bytes, at: int) -> Mode:
    clock, h0, h1, h2, h3, v0, v1, v2, v3, flags = struct.unpack_from("<i4H2x4H2xI", data, at)
    typical = {"clock": clock * 1000, "hfront": h1 - h0, "hsync": h2 - h1, "hback": h3 - h2,
               "vfront": v1 - v0, "vsync": v2 - v1, "vback": v3 - v2}
    return Mode(h0, v0, {name: (None, value, None) for name, value in typical.items()},
                {"timing.hsync_polarity": either(flags, positive=0, negative=1),
                 "timing.vsync_polarity": either(flags, positive=2, negative=3)})


def display_timing(data: bytes, at: int) -> Mode:
    *values, flags = struct.unpack_from("<28I", data, at)
    triples = zip(TIMING, values[0::3], values[1::3], values[2::3])
    # Three equal values are no range, nor are three that are out of order.
    ranges: dict[str, Range] = {name: (low, typ, high) if low <= typ <= high and low < high else (None, typ, None)
                                for name, low, typ, high in triples if name}
    return Mode(values[4], values[16], ranges,
                {"timing.hsync_polarity": either(flags, negative=0, positive=1),
                 "timing.vsync_polarity": either(flags, negative=2, positive=3),
                 "link.de_polarity": either(flags, negative=4, positive=5),
                 "link.clock_edge": either(flags, rising=6, falling=7),
                 "link.sync_edge": either(flags, rising=11, falling=12)})


def described(driver: str, compatible: str, data: bytes, at: int, dsi: bool) -> Entry:
    """A panel_desc, in the layout of a 64-bit kernel."""
    modes, mode_count, timings, timing_count, bpc, width, height = struct.unpack_from("<QI4xQ4I", data, at)
    found = [display_mode(data, modes - RODATA + 120 * i) for i in range(mode_count)]
    found += [display_timing(data, timings - RODATA + 112 * i) for i in range(timing_count)]
    delays = struct.unpack_from(f"<{len(DELAYS[driver])}I", data, at + 40)
    entry = Entry(compatible, min(found, key=lambda mode: abs(mode.rate() - 60)), bpc, (width, height),
                  dict(zip(DELAYS[driver], delays)))
    if driver == "simple":
        entry.bus_format, entry.bus_flags, entry.connector = struct.unpack_from("<3I", data, at + 56)
    if dsi:
        entry.dsi = struct.unpack_from("<QII", data, at + 72)
    return entry


def compiled_entries(driver: str) -> list[Entry]:
    built = f"{OBJECTS}/drivers/gpu/drm/panel/panel-{driver}"
    # Linking fills in the pointers.
    must("ld", "-e0", "--unresolved-symbols=ignore-all", f"--section-start=.rodata={RODATA:#x}",
         "-o", f"{built}.elf", f"{built}.o")
    must("objcopy", "-O", "binary", "-j", ".rodata", f"{built}.elf", f"{built}.rodata")
    with open(f"{built}.rodata", "rb") as section:
        data = section.read()
    entries = []
    symbols = must("nm", "-S", f"{built}.elf").decode()
    for start, size, bus in re.findall(r"(\w+) (\w+) r (platform|dsi)_of_match$", symbols, re.MULTILINE):
        for name, address in struct.iter_unpack("<64x128sQ", data[int(start, 16) - RODATA:][:int(size, 16)]):
            compatible = name.rstrip(b"\0").decode()
            if "," in compatible:
                entries.append(described(driver, compatible, data, address - RODATA, bus == "dsi"))
    return entries


def kernel_entries() -> list[Entry]:
    make = kernel_make(OBJECTS, "64BIT I2C GPIOLIB REGULATOR DRM_PANEL_SIMPLE")
    must(*make, "KCFLAGS=-fno-toplevel-reorder -w", "CONFIG_DRM_PANEL_SIMPLE=y", "CONFIG_DRM_PANEL_EDP=y",
         *(f"drivers/gpu/drm/panel/panel-{driver}.o" for driver in DELAYS))
    with open(DUAL_BINDING) as binding:
        dual = re.findall(r"^ +- (\S+,\S+)$", binding.read(), re.MULTILINE)
    return [dataclasses.replace(entry, dual=entry.compatible in dual)
            for driver in DELAYS for entry in compiled_entries(driver)]


def expected_limits(entry: Entry) -> dict[str, Range]:
    limits = {f"timing.{name}": values for name, values in entry.mode.ranges.items()}
    for (rule, side), milliseconds in entry.delays.items():
        if milliseconds:
            limits[f"power.{rule}"] = ((milliseconds / 1000, None, None) if side == "min"
                                       else (None, None, milliseconds / 1000))
    # Where HPD is not wired, panel-edp waits for the longer of these.
    if wait := max(entry.delays.get(delay, 0) for delay in (("hpd", "max"), ("hpd_reliable", "min"))):
        limits["power.vcc_to_data"] = (wait / 1000, None, None)
    return limits


def expected_settings(entry: Entry, interface: str) -> dict[str, str | int | None]:
    """None where the kernel is silent."""
    settings: dict[str, str | int | None] = dict(entry.mode.signals)
    for key, value in {"link.de_polarity": either(entry.bus_flags, negative=0, positive=1),
                       "link.clock_edge": either(entry.bus_flags, rising=2, falling=3),
                       "link.sync_edge": either(entry.bus_flags, rising=6, falling=7)}.items():
        settings[key] = value or settings.get(key)
    if interface != "rgb":
        del settings["link.sync_edge"]
    if entry.dsi:
        flags, pixels, lanes = entry.dsi
        video = "burst" if flags & 2 else "sync-pulse" if flags & 4 else "sync-event"
        settings |= {"link.mapping": DSI_FORMATS[pixels], "link.lanes": lanes,
                     "link.video_mode": video if flags & 1 else "command",
                     "link.clock_mode": "non-continuous" if flags >> 10 & 1 else "continuous",
                     "link.eot": "omitted" if flags >> 9 & 1 else "sent"}
    elif interface == "edp":
        settings |= {"link.mapping": f"edp-{3 * entry.bpc}" if entry.bpc else None, "link.lanes": None}
    elif entry.bus_format:
        settings["link.mapping"] = BUS_FORMATS[entry.bus_format][1]
    return settings


def unproven(entry: Entry, interface: str) -> set[str]:
    """What the proof must miss, since the kernel does not give it."""
    rules = {"supply.voltage", "power.vcc_rise", "power.data_off_to_vcc", "power.vcc_fall", "power.off_time"}
    if interface == "lvds" and not entry.dual:
        rules.add("link.count")
    if interface == "edp":
        rules |= {"link.lanes"} if entry.bpc else {"link.lanes", "link.mapping"}
    elif not entry.dsi and (not entry.connector or entry.bpc not in (0, BUS_FORMATS[entry.bus_format][2])):
        rules.add("link.mapping")
    return rules


def same(ours: object, theirs: object) -> bool:
    if isinstance(ours, tuple) and isinstance(theirs, tuple):
        return all(same(a, b) for a, b in zip(ours, theirs, strict=True))
    if isinstance(ours, (int, float)) and isinstance(theirs, (int, float)):
        return math.isclose(ours, theirs, rel_tol=1e-12)
    return ours == theirs


def compare(entry: Entry) -> tuple[str, int, list[str]] | None:
    """Its id, the number of values compared and the differences; None if the library does not have it."""
    _, answer, _ = cli_json("list", "--compatible", entry.compatible)
    if not answer:
        return None
    listed = answer["panels"][0]
    _, shown, _ = cli_json("show", listed["id"])
    _, report, _ = cli_json("check", listed["id"])
    interface = shown["interface"]
    told = CONNECTORS.get(entry.connector) or BUS_FORMATS.get(entry.bus_format, (interface,))[0]
    pairs = {"interface": (interface, told),
             "pixels": ((shown["width"], shown["height"]), (entry.mode.width, entry.mode.height)),
             "size": ((listed["active_width"] * 1000, listed["active_height"] * 1000), entry.millimetres),
             "links": (shown["links"], 2 if entry.dual else 1),
             "verdict": (report["verdict"], "pass"),
             "proven without evidence": (unproven(entry, interface) - set(report["missing"]), set())}
    limits = expected_limits(entry)
    # In both directions, so that a file cannot add a limit of its own.
    for key in limits.keys() | shown["limits"].keys():
        limit = shown["limits"].get(key, {})
        pairs[key] = (tuple(limit.get(side) for side in ("min", "typ", "max", "basis")),
                      (*limits.get(key, (None, None, None)), "driver"))
    passed = {finding["rule"] for finding in report["findings"] if finding["status"] == "pass"}
    for key, value in expected_settings(entry, interface).items():
        pairs[key] = (key in passed, False) if value is None else (shown["settings"].get(key), value)
    return listed["id"], len(pairs), [f"{key} is {ours}, not {theirs}" for key, (ours, theirs) in pairs.items()
                                      if not same(ours, theirs)]


def main() -> bool:
    entries = kernel_entries()
    results = in_parallel(compare, entries)
    found = [result for result in results if result]
    shipped = {panel["id"]: panel for panel in cli_json("list")[1]["panels"] if panel["basis"] == "driver"}
    wrong = [f"{name}: {difference}" for name, _, differences in found for difference in differences]
    wrong += [f"{name}: no driver has it" for name in sorted(shipped.keys() - {name for name, _, _ in found})]
    with open(f"{WORK}/library.txt", "w") as log:
        log.writelines(f"{line}\n" for line in wrong)
        log.writelines(f"{entry.compatible} is left out\n" for entry, result in zip(entries, results) if not result)
    kinds = collections.Counter(f"{panel['links']} x {panel['interface']}" for panel in shipped.values())
    print(f"library: has {len(found)} of the drivers' {len(entries)} panels "
          f"({', '.join(f'{count} with {kind}' for kind, count in kinds.most_common())}); "
          f"{len(wrong)} of {sum(count for _, count, _ in found)} values differ")
    return not wrong and len(found) >= 100


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
