"""Fits a single-link and a dual-link module to every board of the kernel that has a transmitter."""

import collections
import contextlib
import functools
import io
import os
import re
import runpy
import sys
import tempfile

import dtschema

from blob import Blob
from common import CLI, KERNEL, WORK, boards_with, cli_json, compiled, in_parallel, must, run

# Links and first output port, read from the drivers apart from the source profiles.
TRANSMITTERS = {
    "fsl,imx6q-ldb": (2, 4), "fsl,imx53-ldb": (2, 2), "fsl,imx6sx-ldb": (1, 1), "fsl,imx8mp-ldb": (2, 1),
    "rockchip,rk3288-lvds": (2, 1), "rockchip,px30-lvds": (1, 1), "ti,sn65dsi83": (1, 2), "ti,sn65dsi84": (2, 2),
    "renesas,r8a(774c0|7799[05])-lvds": (2, 1), "renesas,r8a[0-9a-f]+-lvds": (1, 1),
    "lvds-encoder|thine,thc63lvdm83d": (1, 1), "allwinner,.*(a20-tcon0|a[23]3-tcon|a83t-tcon-lcd)": (1, 1),
}
MODULES = {"G101ICE-L01": (1, 71_100_000, "vesa-24"), "M280HKJ-L30": (2, 148_500_000, "vesa-24")}
SCHEMA = f"{WORK}/schema.json"


def transmitter_of(tree, path):
    for compatible in tree.texts(path, "compatible"):
        for pattern, facts in TRANSMITTERS.items():
            if re.fullmatch(pattern, compatible):
                return (compatible, *facts)
    return None


def walk(before, tree, module):
    """What Linux would find wrong on the way from the panel to the display controller."""
    links, clock, mapping = MODULES[module]
    (panel,) = [path for path in tree.children("") if path not in before.nodes and path.startswith("/panel")]
    assert tree.live(panel), "the panel is disabled"
    outlets = []
    for _, port in sorted(tree.ports(panel).items()):
        (endpoint,) = tree.children(port)
        remote = tree.target(endpoint, "remote-endpoint")
        assert tree.target(remote, "remote-endpoint") == endpoint, "a link has one end only"
        assert tree.live(remote), f"{remote} is disabled"
        outlets.append((tree.owner(remote), tree.cells(remote.rpartition("/")[0], "reg")[0], port))
    output, number, _ = outlets[0]
    device = output.partition("/lvds-channel")[0]
    kind, most, first = transmitter_of(tree, device)
    assert links <= most and (number == first or (kind, number, links) == ("fsl,imx8mp-ldb", 2, 1)), "wrong port"
    old = before.target(tree.target(tree.children(outlets[0][2])[0], "remote-endpoint"), "remote-endpoint")
    assert not old or not tree.live(before.owner(old)), "the old panel is still enabled"
    assert not tree.has(panel, "enable-gpios"), "a GPIO was inherited"
    for name in ("backlight", "power-supply"):
        assert not tree.has(panel, name) or tree.live(tree.target(panel, name)), f"its {name} is disabled"
        if old and before.has(before.owner(old), name):
            assert tree.target(panel, name) == before.target(before.owner(old), name), f"not the board's {name}"
    light = tree.target(panel, "backlight")
    assert not tree.has(light, "pwms") or tree.live(tree.target(light, "pwms")), "the PWM is disabled"
    for path, properties in before.nodes.items():
        for name in ("regulator-min-microvolt", "regulator-max-microvolt"):
            assert properties.get(name) == tree.nodes[path].get(name), "a voltage was changed"

    if kind in ("fsl,imx6q-ldb", "fsl,imx53-ldb"):
        assert tree.has(device, "fsl,dual-channel") == (links == 2) and f"{output}/ports" not in tree.nodes
        assert links == 1 or tree.cells(output, "reg") == [0], "two links start at channel 0"
        assert (tree.texts(output, "fsl,data-mapping"), tree.cells(output, "fsl,data-width")) == (["spwg"], [24])
    elif kind.startswith("rockchip"):
        assert tree.texts(device, "rockchip,output") == [["lvds", "duallvds"][links - 1]]
        assert tree.texts(panel, "data-mapping") == [mapping]
    else:
        assert len(outlets) == links
    if len(outlets) == 2:
        companion = tree.target(device, "renesas,companion")
        assert outlets[1][:2] == ((companion, 1) if companion else (output, first + 1)), "wrong second port"
        assert tree.has(outlets[0][2], "dual-lvds-odd-pixels") and tree.has(outlets[1][2], "dual-lvds-even-pixels")
    if kind.startswith("allwinner"):
        assert "panel-lvds" in tree.texts(panel, "compatible")
        assert all(tree.live(path) for path in tree.nodes if path.endswith("/display-engine"))
    if kind == "fsl,imx8mp-ldb":
        setter = next(path for path in (device, device.rpartition("/")[0]) if 20 in tree.cells(path, "assigned-clocks")[1::2])
        assert tree.cells(setter, "assigned-clock-rates")[tree.cells(setter, "assigned-clocks")[1::2].index(20)] % (7 * clock) == 0

    def fed(node, below):
        ends = [end for number, port in tree.ports(node).items() if number < below for end in tree.children(port)]
        feeders = [tree.owner(remote) for end in ends if (remote := tree.target(end, "remote-endpoint")) and tree.live(remote)
                   and tree.target(remote, "remote-endpoint") == end]
        return any(fed(feeder, 1) if "dsi" in feeder.rpartition("/")[2] else True for feeder in feeders)

    assert fed(output, first), "nothing enabled feeds the transmitter"
    return panel


@functools.cache
def validator():
    tool = runpy.run_path("/usr/bin/dt-validate", {"show_matched": False})

    class OfSomeNodes(tool["schema_group"]):
        """dt-validate, on the nodes that an overlay touches. A whole board takes a quarter of a minute."""

        def check_node(self, tree, node, disabled, nodename, fullname, filename):
            if fullname in self.paths:
                super().check_node(tree, node, disabled, nodename, fullname, "/")

    group = OfSomeNodes(SCHEMA)
    group.paths = set()
    group.check_trees("", [])
    return group


def complaints(file, paths):
    validator().paths = paths
    with contextlib.redirect_stderr(io.StringIO()) as said:
        for tree in dtschema.load(file):
            validator().check_subtree([tree], tree, False, "/", "/", "")
    return {re.sub(r"\[\[.*|\{.*\}", "", line) for line in said.getvalue().splitlines() if line.startswith(("/", ":"))}


def new_complaints(base, merged, before, tree, panel):
    changed = [path for path in tree.nodes if tree.nodes[path] != before.nodes.get(path)]
    paths = {"/".join(path.split("/")[:depth]) for path in changed for depth in range(2, path.count("/") + 2)}
    news = complaints(merged, paths) - complaints(base, paths)
    # The schema of panel-lvds lists its panels by name, and two ports only for those that have them.
    generic = rf"{panel[1:]}: (compatible|'port' is a required|Unevaluated properties are not allowed \('compatible')"
    return sorted(line for line in news if "panel-lvds" not in tree.texts(panel, "compatible") or not re.search(generic, line))


def applied(board, module, base, folder):
    """Returns the file of the tree with the overlay, or else why there is none."""
    arguments = ["export", module, "--tree", board, "--format", "dts", "-o", f"{folder}/o.dtso"]
    status, answer, said = cli_json(*arguments)
    if status == 1 and re.fullmatch(r"The export is refused.*\nThe module's supply is [^\n]*", answer["refused"]):
        status, answer, said = cli_json(*arguments, "--force")
    if status != 0:
        assert status in (1, 2) and said, f"exit status {status}"
        return None, answer.get("refused", said)
    must("dtc", "-q", "-@", "-o", f"{folder}/o.dtbo", f"{folder}/o.dtso")
    must("fdtoverlay", "-i", base, "-o", f"{folder}/merged.dtb", f"{folder}/o.dtbo")
    return f"{folder}/merged.dtb", said


def outcome(source, module, folder):
    base = compiled(source)
    before = Blob(base)
    if max((facts[1] for path in before.nodes if (facts := transmitter_of(before, path))), default=0) < MODULES[module][0]:
        assert run(CLI, "export", module, "--tree", base, "--format", "dts", "-o", "-").returncode != 0
        return "cannot drive it", ""
    merged, said = applied(source, module, base, folder)
    if not merged:
        return "asks which node" if "Choose one with" in said else "refused", said.strip().splitlines()[-1]
    tree = Blob(merged)
    panel = walk(before, tree, module)
    try:
        news = new_complaints(base, merged, before, tree, panel)
    except IndexError:
        news = None
    # This also holds the tree that was read from source against dtc's.
    must(CLI, "export", module, "--tree", source, "--format", "dtb", "--force", "-o", f"{folder}/own.dtb")
    assert Blob(f"{folder}/own.dtb").comparable() == tree.comparable(), "the finished tree is not fdtoverlay's"
    bare = compiled(source, symbols=False)
    merged, cause = applied(bare, module, bare, folder)
    assert merged or "Choose one with" in cause, cause
    if merged:
        walk(Blob(bare), Blob(merged), module)
    if news is None:
        try:
            dtschema.load(base)
        except IndexError:
            return "fits, but dt-validate fails on the board's own tree", ""
        raise AssertionError("dt-validate fails on the finished tree")
    unsaid = [line for line in news if not any(name in said for name in re.findall(r"'(.+?)' is a required", line))]
    assert not unsaid, unsaid
    return "fits, and names what the schema misses" if news else "fits", "; ".join(news)


def try_board(source):
    results = []
    for module in MODULES:
        with tempfile.TemporaryDirectory() as folder:
            try:
                results.append((module, *outcome(source, module, folder), os.path.basename(source)))
            except (AssertionError, LookupError, TypeError, ValueError, StopIteration) as error:
                results.append((module, "WRONG", repr(error), os.path.basename(source)))
    return results


def main():
    if not os.path.exists(SCHEMA):
        must("dt-mk-schema", "-j", "-o", SCHEMA, f"{KERNEL}/Documentation/devicetree/bindings")
    boards = boards_with("transmitters", "|".join(f'"(?:{each})"' for each in TRANSMITTERS).encode())
    results = [result for each in in_parallel(try_board, boards) for result in each]
    with open(f"{WORK}/overlays.tsv", "w") as out:
        out.writelines("\t".join(result).replace("\n", " ") + "\n" for result in results)
    good = True
    for module in MODULES:
        counts = collections.Counter(result[1] for result in results if result[0] == module)
        able = len(boards) - counts["cannot drive it"]
        fit = sum(count for name, count in counts.items() if name.startswith("fits"))
        print(f"{module}: {fit} of {able} boards fit unedited ({fit / max(able, 1):.1%}); {dict(counts)}")
        good = good and not counts["WRONG"] and fit >= 0.9 * able
    print(f"Each board's outcome is in {WORK}/overlays.tsv")
    return good


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
