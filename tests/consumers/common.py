"""What the consumer runs share: the program, Debian's kernel source, and a tally."""

import concurrent.futures
import glob
import json
import os
import re
import subprocess
import sys

CLI = os.path.abspath(sys.argv[1])
WORK = os.path.abspath(sys.argv[2])
KERNEL = f"{WORK}/linux-source-6.12"
os.environ["XDG_CONFIG_HOME"] = os.environ["XDG_DATA_HOME"] = f"{WORK}/home"


def run(*command, **options):
    return subprocess.run(command, capture_output=True, check=False, **options)


def must(*command, **options):
    done = run(*command, **options)
    assert done.returncode == 0, f"{' '.join(command)[:300]}: {done.stderr.decode(errors='replace')[-1500:]}"
    return done.stdout


def cli_json(*arguments):
    done = run(CLI, *arguments, "--json")
    return done.returncode, json.loads(done.stdout or "{}"), done.stderr.decode()


def in_parallel(work, items):
    with concurrent.futures.ProcessPoolExecutor() as pool:
        return list(pool.map(work, items))


def kernel_make(folder, options):
    """The command that builds the smallest kernel with these options in a folder of its own."""
    make = ["make", "-s", "-C", KERNEL, f"O={folder}", f"-j{os.cpu_count()}"]
    if not os.path.exists(f"{folder}/.config"):
        must(*make, "tinyconfig")
        wanted = f"OF PM DRM DRM_PANEL BACKLIGHT_CLASS_DEVICE {options}".split()
        must(f"{KERNEL}/scripts/config", "--file", f"{folder}/.config", *[word for name in wanted for word in ("-e", name)])
        must(*make, "olddefconfig")
    return make


def preprocessed(source):
    return must("cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp",
                "-I", f"{KERNEL}/scripts/dtc/include-prefixes", source)


def compiled(source, symbols=True):
    """The board as the kernel's build makes it."""
    blob = f"{WORK}/dtb/{os.path.basename(source)[:-4]}{'' if symbols else '.bare'}.dtb"
    if not os.path.exists(blob):
        os.makedirs(os.path.dirname(blob), exist_ok=True)
        must("dtc", "-q", *(["-@"] if symbols else []), "-i", os.path.dirname(source), "-o", blob,
             input=preprocessed(source))
    return blob


def _holds(job):
    return bool(re.search(job[1], preprocessed(job[0])))


def boards_with(name, pattern):
    """The sources of the Arm boards whose text matches, less those that the command line leaves out."""
    listing = f"{WORK}/{name}.list"
    if not os.path.exists(listing):
        sources = sorted(glob.glob(f"{KERNEL}/arch/arm*/boot/dts/**/*.dts", recursive=True))
        found = in_parallel(_holds, [(source, pattern) for source in sources])
        with open(listing, "w") as out:
            out.writelines(source + "\n" for source, holds in zip(sources, found) if holds)
    with open(listing) as names:
        return [line.strip() for line in names if re.search(os.environ.get("BOARDS", ""), line)]
