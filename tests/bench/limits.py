"""limits.py CLI   Times the refusal of an input past each limit under a 1 GB cap, and each reader at ten times the usual size."""

import io
import os
import pathlib
import struct
import subprocess
import sys
import tempfile
import time
import zipfile
import zlib
from typing import Callable, Union

from PIL import Image

CLI = os.path.abspath(sys.argv[1])
EXAMPLES = pathlib.Path(__file__).resolve().parents[2] / "resources/examples"
MB = 1 << 20
TREE = "check M280HKJ-L30 --tree"
BOARD = "board M280HKJ-L30"
PHOTO = "diagnose M280HKJ-L30 --photo"
DRAFT = "draft -o out.toml"
# Bytes, or the first bytes and the size of a sparse file.
Content = Union[bytes, tuple[bytes, int]]


def example(name: str) -> bytes:
    return (EXAMPLES / f"synthetic-{name}").read_bytes()


def tree(nodes: int, in_one: int = 100) -> bytes:
    groups = (f"g{start} {{" + "".join(f"l{i}: n{i} {{ reg = <{i} 4>; clocks = <&clk {i}>; }};\n"
                                       for i in range(start, start + in_one)) + "};" for start in range(0, nodes, in_one))
    return example("kiosk.dts") + f"/ {{ {''.join(groups)} }};".encode()


def blob(source: bytes) -> bytes:
    return subprocess.run(["dtc", "-q", "-O", "dtb"], input=source, stdout=subprocess.PIPE, check=True).stdout


def board(lines: int) -> bytes:
    clocks = "".join(f" clock{i} 1 1 0 24000000 0 0 50000 Y\n" for i in range(lines))
    log = "".join(f"[ {i}.000001] usb 1-{i}: new high-speed USB device\n" for i in range(lines))
    return example("board-output.txt").replace(b"== regulator", clocks.encode() + b"== regulator").replace(
        b"== end", log.encode() + b"== end")


def drivers(modes: int) -> bytes:
    return "".join(f"static const struct drm_display_mode m{i} = {{ .clock = {70000 + i}, .hdisplay = 1280, .hsync_start = 1300,\n"
                   ".hsync_end = 1340, .htotal = 1440, .vdisplay = 800, .vsync_start = 803, .vsync_end = 808, .vtotal = 823 };\n"
                   for i in range(modes)).encode()


def keysight_head(samples: int) -> bytes:
    head = bytearray(164)
    struct.pack_into("<4sIIIIII", head, 0, b"AG10", 0, 1, 140, 1, 1, samples)
    struct.pack_into("<ddII", head, 44, 1e-6, 0, 2, 1)
    struct.pack_into("<IHHI", head, 152, 12, 1, 4, 4 * samples)
    return bytes(head)


def isf_head(samples: int) -> bytes:
    return f":WFMPRE:BYT_NR 1;BN_FMT RI;XINCR 1E-6;XZERO 0;YMULT 0.1;YOFF 0;YZERO 0;:CURVE #9{samples:09}".encode()


def sigrok(megabytes: int) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("metadata", "[device 1]\ncapturefile=logic-1\nsamplerate=1 MHz\nunitsize=1\nprobe1=BL\n")
        for i in range(megabytes):
            archive.writestr(f"logic-1-{i + 1}", bytes([i % 2]) * MB)
    return packed.getvalue()


def photo(megapixels: float) -> bytes:
    source, scaled = Image.open(io.BytesIO(example("photo.jpg"))), io.BytesIO()
    factor = (megapixels * 1e6 / source.width / source.height) ** .5
    source.resize((round(source.width * factor), round(source.height * factor))).save(scaled, "JPEG", quality=90)
    return scaled.getvalue()


def photo_claiming(side: int) -> bytes:
    jpeg = example("photo.jpg")
    at = jpeg.index(b"\xff\xc0") + 5
    return jpeg[:at] + struct.pack(">HH", side, side) + jpeg[at + 4:]


def pdf(pages: int, word: str = "word", lines: int = 40) -> bytes:
    rows = ["Resolution 1280 x 800", "Parameter Min Typ Max Unit", "Clock frequency 66 71 78 MHz"] + [f"{word} " * 12] * lines
    text = zlib.compress(f"BT /F 5 Tf 6 TL 20 820 Td {' '.join(f'({row}) Tj T*' for row in rows)} ET".encode())
    objects = [b"<</Type/Catalog/Pages 2 0 R>>",
               f"<</Type/Pages/Count {pages}/Kids[{' '.join(f'{5 + i} 0 R' for i in range(pages))}]>>".encode(),
               b"<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>",
               b"<</Length %d/Filter/FlateDecode>>stream\n%s\nendstream" % (len(text), text)]
    objects += [b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents 4 0 R/Resources<</Font<</F 3 0 R>>>>>>"] * pages
    body, places = b"%PDF-1.4\n", b""
    for number, each in enumerate(objects, 1):
        places += b"%010d 00000 n \n" % len(body)
        body += b"%d 0 obj\n%s\nendobj\n" % (number, each)
    count = len(objects) + 1
    return body + b"xref\n0 %d\n0000000000 65535 f \n%strailer<</Size %d/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n" % (
        count, places, count, len(body))


def macro_bomb() -> bytes:
    doubling = "".join(f"#define M{i + 1} M{i} M{i}\n" for i in range(40))
    return f"/dts-v1/;\n#define M0 1\n{doubling}/ {{ a = <M40>; }};".encode()


PAST: list[tuple[str, str, Callable[[], Content]]] = [
    ("Tree, 8 MB", TREE, lambda: (b"/dts-v1/;", 8 * MB + 1)),
    ("Tree source, 50,000 nodes", TREE, lambda: tree(50_100)),
    ("Tree blob, 50,000 nodes", TREE, lambda: blob(b"/dts-v1/; / {" + b"".join(
        b"g%d {%s};" % (i, b"".join(b"n%d {};" % n for n in range(250))) for i in range(201)) + b"};")),
    ("Tree, 8192 children", TREE, lambda: tree(8200, 8200)),
    ("Tree, 64 levels", TREE, lambda: b"/dts-v1/; / {" + b"a {" * 100_000),
    ("Tree, a million words from macros", TREE, macro_bomb),
    ("Board's output, 4 MB", BOARD, lambda: board(50_000)),
    ("Import, 8 MB", "import", lambda: (b"Modeline", 8 * MB + 1)),
    ("Import, 2000 timings", "import", lambda: drivers(2001)),
    ("Capture, 4000 MB", "capture", lambda: (b"<SALEAE>", 4000 * MB + 1)),
    ("Keysight file, 300 million samples", "capture", lambda: (keysight_head(300_000_001), 164 + 4 * 300_000_001)),
    ("Tektronix file, 300 million samples", "capture", lambda: (isf_head(300_000_001), 300_001_000)),
    ("sigrok file, 1200 MB unpacked", "capture", lambda: sigrok(1201)),
    ("Photo, 256 MB", PHOTO, lambda: (example("photo.jpg"), 256 * MB + 1)),
    ("Photo, 64 M pixels", PHOTO, lambda: photo_claiming(8200)),
    ("Datasheet, 64 MB", DRAFT, lambda: (pdf(1), 64 * MB + 1)),
    ("Datasheet, 300 pages", DRAFT, lambda: pdf(301)),
    ("Datasheet, 2 MB of text", DRAFT, lambda: pdf(150, "unremarkable", 120)),
]

# The usual size, and how to make an input of a size.
GROWING: list[tuple[str, str, float, Callable[..., Content]]] = [
    ("Tree source of 1000 nodes", TREE, 1000, tree),
    ("Tree blob of 1000 nodes", TREE, 1000, lambda nodes: blob(tree(nodes))),
    ("Board's output of 3000 lines", BOARD, 1500, board),
    ("Driver with 150 modes", "import", 150, drivers),
    ("Keysight file of 5 million samples", "capture", 5_000_000, lambda n: (keysight_head(n), 164 + 4 * n)),
    ("sigrok file of 10 million samples", "capture", 10, sigrok),
    ("Photo of 6 megapixels", PHOTO, 6, photo),
    ("Datasheet of 30 pages", DRAFT, 30, pdf),
]


def measure(command: str, content: Content, cap: str) -> tuple[float, float, int, str]:
    """The least of three times in seconds, peak memory in MB, exit status and message."""
    with open("input", "wb") as file:
        file.write(content if isinstance(content, bytes) else content[0])
        file.truncate(None if isinstance(content, bytes) else content[1])
    times = []
    for _ in range(3):
        start = time.perf_counter()
        done = subprocess.run(["sh", "-c", f'ulimit -v {cap}; exec /usr/bin/time -q -f %M -o peak "$0" {command} input', CLI],
                              capture_output=True, text=True, check=False)
        times.append(time.perf_counter() - start)
    return min(times), int(pathlib.Path("peak").read_text()) / 1024, done.returncode, done.stderr


def main() -> int:
    missed = 0
    print("| Past the limit of | Refused in | Peak memory | Met |\n|---|---|---|---|")
    for title, command, make in PAST:
        seconds, peak, status, said = measure(command, make(), "1000000")
        met = seconds < 1 and status == 2 and "input" in said and "memory" not in said
        missed += not met
        print(f"| {title} | {seconds:.2f} s | {peak:.0f} MB | {'yes' if met else 'NO'} |", flush=True)
        print(said.strip(), file=sys.stderr)
    print("\n| Usual input | Takes | Ten times as large: time | Memory | Met |\n|---|---|---|---|---|")
    for title, command, size, make in GROWING:
        usual, large = (measure(command, make(n), "unlimited") for n in (size, 10 * size))
        met = large[0] <= 10 * usual[0] and large[1] <= 10 * usual[1] and usual[2] == large[2] < 2
        missed += not met
        print(f"| {title} | {usual[0]:.2f} s, {usual[1]:.0f} MB | {large[0] / usual[0]:.1f} × | {large[1] / usual[1]:.1f} × | "
              f"{'yes' if met else 'NO ' + large[3]} |", flush=True)
    return 1 if missed else 0


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    sys.exit(main())
