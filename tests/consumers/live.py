"""`board` against Debian's kernel under QEMU, over its serial console, and against OpenSSH on loopback."""

import contextlib
import getpass
import glob
import json
import os
import re
import shutil
import socket
import subprocess
import tempfile
import time

from common import CLI, WORK, cli_json, must, run

GUEST = f"{WORK}/guest"
MODULE = "G101ICE-L01"
WIDTH, HEIGHT = 1280, 800
DRIVERS = ("drm", "drm_kms_helper", "ttm", "drm_ttm_helper", "drm_vram_helper", "bochs")
INIT = """#!/bin/busybox sh
/bin/busybox --install -s /bin
mount -t proc none /proc; mount -t sysfs none /sys; mount -t devtmpfs none /dev
mount -t debugfs none /sys/kernel/debug
for driver in %s; do insmod /lib/$driver.ko; done
printf '\\033[?25lsome text on the console' >/dev/tty1
while :; do PS1='guest# ' setsid cttyhack sh; done
""" % " ".join(DRIVERS)


def build_guest():
    if os.path.exists(f"{GUEST}/initrd"):
        return
    shutil.rmtree(GUEST, ignore_errors=True)
    for folder in ("bin", "lib", "proc", "sys", "dev", "tmp"):
        os.makedirs(f"{GUEST}/root/{folder}")
    package = re.search(r"linux-image-\d\S*", must("apt-cache", "depends", "linux-image-amd64").decode())[0]
    must("apt-get", "download", package, cwd=GUEST)
    must("dpkg-deb", "-x", glob.glob(f"{GUEST}/*.deb")[0], f"{GUEST}/package")
    shutil.copy(glob.glob(f"{GUEST}/package/boot/vmlinuz-*")[0], f"{GUEST}/vmlinuz")
    for driver in DRIVERS:
        shutil.copy(glob.glob(f"{GUEST}/package/lib/modules/**/{driver}.ko", recursive=True)[0], f"{GUEST}/root/lib")
    shutil.rmtree(f"{GUEST}/package")
    shutil.copy("/bin/busybox", f"{GUEST}/root/bin")
    with open(f"{GUEST}/root/init", "w") as init:
        init.write(INIT)
    os.chmod(f"{GUEST}/root/init", 0o755)
    archive = must("cpio", "-o", "-H", "newc", input=must("find", ".", cwd=f"{GUEST}/root"), cwd=f"{GUEST}/root")
    with open(f"{GUEST}/initrd", "wb") as out:
        out.write(archive)


def until(holds, what, seconds=90):
    end = time.monotonic() + seconds
    while not holds():
        assert time.monotonic() < end, f"waited in vain for {what}"
        time.sleep(0.2)


class Guest:
    """QEMU's monitor is on its standard input and output, and the console on a pseudo-terminal."""

    def __init__(self):
        self.qemu = subprocess.Popen(
            ["qemu-system-x86_64", "-accel", "tcg", "-m", "256", "-nodefaults", "-nic", "none", "-display", "none",
             "-no-reboot", "-device", f"bochs-display,xres={WIDTH},yres={HEIGHT}", "-kernel", f"{GUEST}/vmlinuz",
             "-initrd", f"{GUEST}/initrd", "-append", "console=ttyS0 quiet panic=-1", "-serial", "pty", "-qmp", "stdio"],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        self.ask("qmp_capabilities")
        self.port = re.search(r"pty:([^']+)", str(self.ask("query-chardev")))[1]
        until(lambda: self.size() == (WIDTH, HEIGHT) and any(self.screen()), "the guest's console")

    def ask(self, command, **arguments):
        print(json.dumps({"execute": command, "arguments": arguments}), file=self.qemu.stdin, flush=True)
        for line in self.qemu.stdout:
            if line.startswith(('{"return"', '{"error"')):
                return json.loads(line)["return"]
        raise AssertionError("QEMU has ended")

    def dump(self):
        self.ask("screendump", filename=f"{GUEST}/screen.ppm")
        with open(f"{GUEST}/screen.ppm", "rb") as dump:
            return dump.read().split(b"\n", 3)

    def size(self):
        return tuple(map(int, self.dump()[1].split()))

    def screen(self):
        return self.dump()[3]

    def type(self, line):
        port = os.open(self.port, os.O_RDWR | os.O_NOCTTY)
        time.sleep(1.5)  # QEMU looks for a reader once a second.
        os.write(port, line.encode() + b"\n")
        time.sleep(1.5)
        os.close(port)


def as_rgb(pattern):
    raw = f"{GUEST}/pattern.raw"
    must(CLI, "pattern", MODULE, pattern, "-o", raw)
    with open(raw, "rb") as source:
        words = source.read()
    rgb = bytearray(WIDTH * HEIGHT * 3)
    rgb[0::3], rgb[1::3], rgb[2::3] = words[2::4], words[1::4], words[0::4]
    return rgb


def serial_console(guest):
    _, answer, said = cli_json("board", MODULE, "--serial", guest.port)
    assert answer, said
    # The mode that QEMU's EDID offers at this size.
    assert (answer["requested"]["htotal"], answer["requested"]["vtotal"]) == (1728, 828), answer["requested"]
    assert answer["requested"]["clock"] == 107_300_000 and answer["delivered"]["clock"] is None
    steps = {step["step"]: step["state"] for step in answer["steps"]}
    assert steps["clock"] == steps["supply"] == steps["backlight"] == "not seen", steps
    assert answer["verdict"] == "fail" and answer["proof"] != "complete"
    print("serial: the mode is read, and what the guest lacks is not seen")

    console = guest.screen()
    for pattern, cancel in (("bars", False), ("card", True)):
        expected = as_rgb(pattern)
        with subprocess.Popen([CLI, "board", MODULE, "--serial", guest.port, "--show", pattern],
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE) as show:
            until(lambda: guest.screen() == expected, f"{pattern} on the screen")
            if cancel:
                show.terminate()
        until(lambda: guest.screen() == console, "the console to come back", 10)
    print("serial: two patterns arrive pixel for pixel, and the console comes back, also after an interrupt")

    guest.type("umount /sys/kernel/debug")
    done = run(CLI, "board", MODULE, "--serial", guest.port)
    assert b"mount -t debugfs" in done.stdout + done.stderr, done
    guest.ask("stop")
    start = time.monotonic()
    done = run(CLI, "board", MODULE, "--serial", guest.port)
    assert done.returncode == 2 and time.monotonic() - start < 20, done
    print("serial: a missing debugfs and a board that hangs are named")


@contextlib.contextmanager
def ssh_server(folder):
    for key in ("host", "user", "stranger"):
        must("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", f"{folder}/{key}")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with open(f"{folder}/sshd_config", "w") as out:
        # The far end finds a dmesg of the test's own first.
        out.write(f"ListenAddress 127.0.0.1:{port}\nHostKey {folder}/host\nAuthorizedKeysFile {folder}/user.pub\n"
                  f"StrictModes no\nPasswordAuthentication no\nPidFile {folder}/pid\n"
                  f"SetEnv PATH={folder}/far:/usr/bin:/bin\n")
    if os.geteuid() == 0:
        os.makedirs("/run/sshd", exist_ok=True)
    with subprocess.Popen(["/usr/sbin/sshd", "-D", "-f", f"{folder}/sshd_config", "-E", f"{folder}/log"]) as server:
        try:
            until(lambda: os.path.exists(f"{folder}/pid"), "sshd", 10)
            yield port
        finally:
            server.terminate()


def open_ssh(folder, port):
    def script(name, text):
        os.makedirs(os.path.dirname(f"{folder}/{name}"), exist_ok=True)
        with open(f"{folder}/{name}", "w") as out:
            out.write("#!/bin/sh\n" + text + "\n")
        os.chmod(f"{folder}/{name}", 0o755)

    def board(host_key, identity):
        with open(f"{folder}/known", "w") as known, open(f"{folder}/{host_key or 'host'}.pub") as key:
            known.write(f"[127.0.0.1]:{port} {key.read()}" if host_key else "")
        script("near/ssh", f"exec /usr/bin/ssh -F none -o UserKnownHostsFile={folder}/known -o IdentitiesOnly=yes "
                           f'-o IdentityAgent=none -i {folder}/{identity} "$@"')
        done = run(CLI, "board", MODULE, "--ssh", f"ssh://{getpass.getuser()}@127.0.0.1:{port}", "--json",
                   stdin=subprocess.DEVNULL, env={**os.environ, "PATH": f"{folder}/near:{os.environ['PATH']}"})
        return done.returncode, (done.stdout + done.stderr).decode()

    script("far/dmesg", "echo '[    2.100000] panel-lvds panel: invalid or missing data-mapping DT property'")
    status, said = board("host", "user")
    assert status == 1 and "missing data-mapping" in said, said
    for host_key, identity, words in ((None, "user", "does not know the board's host key"),
                                      ("stranger", "user", "host key has changed"),
                                      ("host", "stranger", "login was refused")):
        status, said = board(host_key, identity)
        assert status == 2 and words in said, said
    print("ssh: the script runs; an unknown host key, a changed one and a refused login are named")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as keys, ssh_server(keys) as listening:
        open_ssh(keys, listening)
    build_guest()
    booted = Guest()
    try:
        serial_console(booted)
    finally:
        booted.qemu.kill()
