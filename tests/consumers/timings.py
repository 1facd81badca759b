"""Every timing in the kernel's board trees and panel drivers, read as written and compared with what is compiled."""

import collections
import glob
import itertools
import os
import re
import struct
import sys

from blob import Blob
from common import KERNEL, WORK, boards_with, cli_json, compiled, in_parallel, kernel_make, must

OBJECTS = f"{WORK}/panel-objects"
DEFINITION = r"struct\s+(drm_display_mode|display_timing)\s+(\w+)\s*(?:\[\w*\])?\s*="
FIELDS = ("clock", "hactive", "hfront", "hsync", "hback", "vactive", "vfront", "vsync", "vback")
PROPERTIES = ("clock-frequency", "hactive", "hfront-porch", "hsync-len", "hback-porch", "vactive", "vfront-porch",
              "vsync-len", "vback-porch")


def read(file):
    _, answer, said = cli_json("import", file)
    return [(each["name"], tuple(each[field] or 0 for field in FIELDS)) for each in answer.get("timings", [])], said


def board(source):
    blob = Blob(compiled(source))
    nodes = [[blob.cells(path, name) or [0] for name in PROPERTIES] for path in blob.nodes if blob.has(path, "hactive")]
    truth = collections.Counter(tuple(cells[len(cells) // 2] for cells in node) for node in nodes)
    timings, said = read(source)
    # A panel that has only a compatible is looked up in the library, and is named after its module.
    names = {path.rpartition("/")[2] for path in blob.nodes}
    found = collections.Counter(values for name, values in timings if name in names)
    return source, sum(truth.values()), list((found - truth).elements()), list((truth - found).elements()), said


def driver(source):
    """The compiled driver's drm_display_mode and display_timing variables have the layout of a 64-bit kernel."""
    built = f"{OBJECTS}/{os.path.relpath(source, KERNEL)[:-2]}"
    must("objcopy", "-O", "binary", "-j", ".rodata", f"{built}.o", f"{built}.rodata")
    with open(f"{built}.rodata", "rb") as section, open(f"{built}.o", "rb") as whole, open(source) as text:
        data, everything = section.read(), whole.read()
        kinds = {name: kind for kind, name in re.findall(DEFINITION, text.read())}
    truth = []
    for start, size, name in re.findall(r"(\w+) (\w+) [rR] (\w+)", must("nm", "-S", f"{built}.o").decode()):
        start, end = int(start, 16), int(start, 16) + int(size, 16)
        if kinds.get(name) == "display_timing":
            for typical in (entry[1:27:3] for entry in struct.iter_unpack("<28I", data[start:end])):
                truth.append(tuple(typical[i] for i in (0, 1, 2, 4, 3, 5, 6, 8, 7)))
        elif name in kinds:
            for clock, h0, h1, h2, h3, v0, v1, v2, v3 in struct.iter_unpack("<i4H2x4H98x", data[start:end]):
                truth.append((clock * 1000, h0, h1 - h0, h2 - h1, h3 - h2, v0, v1 - v0, v2 - v1, v3 - v2))
    timings, said = read(source)
    found = {values for _, values in timings}

    def inside_another_structure(values):
        edges = [*itertools.accumulate(values[1:5]), 0, *itertools.accumulate(values[5:])]
        return values[0] % 1000 == 0 and struct.pack("<i9H", values[0] // 1000, *edges) in everything

    others = found - set(truth)
    wrong = [values for values in others if not inside_another_structure(values)]
    return source, len(truth) + len(others), wrong, [values for values in truth if values not in found], said


def compiled_drivers():
    make = kernel_make(OBJECTS, "64BIT SPI I2C GPIOLIB REGULATOR DRM_PANEL_ABT_Y030XX067A")
    sources = sorted(glob.glob(f"{KERNEL}/drivers/gpu/drm/panel/panel-*.c"))
    targets = [os.path.relpath(source, KERNEL)[:-2] + ".o" for source in sources]
    with open(f"{KERNEL}/drivers/gpu/drm/panel/Makefile") as makefile:
        names = set(re.findall(r"CONFIG_DRM_PANEL_\w+", makefile.read()))
    # Each constant must stay a symbol, even where the compiler could fold it into the code.
    must(*make, "KCFLAGS=-fno-toplevel-reorder -w", *(f"{name}=y" for name in sorted(names)), *targets)
    return sources


def tally(what, results):
    results = [result for result in results if result[1]]
    total, wrong, refused = (sum(counts) for counts in zip(*((r[1], len(r[2]), len(r[3])) for r in results)))
    with open(f"{WORK}/timings-{what}.txt", "w") as log:
        log.writelines(f"{r[0]}\n  wrong {r[2]}\n  refused {r[3]}\n  {r[4]}\n" for r in results if r[2] or r[3])
    print(f"timings: of {total} in {len(results)} {what}, {wrong} are read wrongly and {refused} are refused")
    return wrong == 0 and refused < 0.02 * total


if __name__ == "__main__":
    held = [tally("boards", in_parallel(board, boards_with("timings", rb"\bhactive\s*="))),
            tally("drivers", in_parallel(driver, compiled_drivers()))]
    sys.exit(0 if all(held) else 1)
