"""Gives the drivers' entries to the kernel's build and checkpatch.pl, and the xrandr lines to an X server."""

import os
import re
import shutil
import subprocess

from common import CLI, KERNEL, WORK, kernel_make, must, run

MODULES = ["M280HKJ-L30", "M215HCA-L5Z", "M260J3-L01", "V390HJ1-P02"]


def panel_simple():
    driver = "drivers/gpu/drm/panel/panel-simple"
    with open(f"{KERNEL}/{driver}.c") as source:
        text = source.read()
    table = "static const struct of_device_id platform_of_match[] = {\n\t{\n"
    for module in MODULES:
        entry = must(CLI, "export", module, "--format", "panel-simple", "-o", "-").decode()
        match = "".join(re.findall(r"^ \*(\t\t\.(?:compatible|data) = .*\n)", entry, re.M))
        text = text.replace(table, f"{entry}\n{table}{match}\t}}, {{\n")
    spliced = f"{KERNEL}/{driver}-spliced"
    with open(f"{spliced}.c", "w") as out:
        out.write(text)
    try:
        must(*kernel_make(f"{WORK}/objects", "DRM_PANEL_SIMPLE"), "KCFLAGS=-Werror", f"{driver}-spliced.o")
        patch = run("diff", "-u", "--label", f"a/{driver}.c", "--label", f"b/{driver}.c", f"{KERNEL}/{driver}.c", f"{spliced}.c").stdout
    finally:
        os.remove(f"{spliced}.c")
    # The compatible is documented in the binding, which the export says to do.
    said = run("scripts/checkpatch.pl", "--strict", "--no-signoff", "--ignore", "UNDOCUMENTED_DT_STRING,COMMIT_MESSAGE", "-", input=patch, cwd=KERNEL)
    assert said.returncode == 0, said.stdout.decode()
    print(f"panel-simple: {len(MODULES)} entries build in the driver and pass checkpatch.pl --strict")


def other_links():
    """Each export stands in a copy of the driver that it is for."""
    fixtures = os.path.join(os.path.dirname(__file__), "..", "fixtures", "links")
    make = kernel_make(f"{WORK}/link-objects", "DRM_PANEL_SIMPLE DRM_PANEL_EDP DRM_MIPI_DSI")
    for link, form, driver, used in (("rgb", "panel-simple", "panel-simple", "&test_test_rgb"),
                                     ("edp", "panel-edp", "panel-edp", "&test_test_edp"),
                                     ("dsi", "dsi-driver", "panel-simple", "&test_test_dsi_mode, test_test_dsi_set_link")):
        entry = must(CLI, "export", f"{fixtures}/{link}.toml", "--format", form, "-o", "-").decode()
        table = "".join(re.findall(r"^ \*(\tEDP_PANEL_ENTRY.*\n)", entry, re.M))
        folder = "drivers/gpu/drm/panel"
        with open(f"{KERNEL}/{folder}/{driver}.c") as source, open(f"{KERNEL}/{folder}/{link}-spliced.c", "w") as out:
            out.write(f"{source.read()}\n{entry}\nstatic const void *const used[] __maybe_unused = {{ {used} }};\n")
            if table:
                out.write(f"static const struct edp_panel_entry more[] __maybe_unused = {{\n{table}}};\n")
        try:
            must(*make, "KCFLAGS=-Werror", f"{folder}/{link}-spliced.o")
        finally:
            os.remove(f"{KERNEL}/{folder}/{link}-spliced.c")
    print("RGB, eDP and DSI: each export builds in its driver")


def xrandr():
    read, write = os.pipe()
    server = subprocess.Popen(["Xvfb", "-noreset", "-nolisten", "tcp", "-displayfd", str(write), "-screen", "0", "1920x1200x24"], pass_fds=[write])
    try:
        display = {**os.environ, "DISPLAY": ":" + os.read(read, 20).decode().strip()}
        # The two have one size and one rate, and the first comes twice.
        for front, back in ((88, 148), (100, 136), (88, 148)):
            script = f"{WORK}/mode.sh"
            must(CLI, "export", MODULES[0], "--set", f"timing.hfront={front}", "--set", f"timing.hback={back}", "--format", "kmstest", "-o", script)
            done = run("sh", script, "xrandr", "screen", env=display)
            assert (done.returncode, done.stderr) == (0, b""), done.stderr
            current = must("xrandr", "--verbose", env=display).decode().partition("*current")[2]
            assert re.search(r"start +(\d+)", current)[1] == str(1920 + front), current
    finally:
        server.terminate()
    print("xrandr: each script sets its own mode")


if __name__ == "__main__":
    shutil.rmtree(f"{WORK}/home", ignore_errors=True)
    panel_simple()
    other_links()
    xrandr()
