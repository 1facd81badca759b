"""A compiled device tree as libfdt reads it."""

import struct

import libfdt


class Blob:
    def __init__(self, file):
        with open(file, "rb") as source:
            self.fdt = libfdt.FdtRo(source.read())
        self.nodes = {}
        self._read(0, "")
        self.symbols = self.nodes.pop("/__symbols__", {})
        self.paths = {self.cells(path, "phandle")[0]: path for path in self.nodes if self.cells(path, "phandle")}

    def _read(self, offset, path):
        properties = self.nodes[path] = {}
        at = self.fdt.first_property_offset(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            value = self.fdt.get_property_by_offset(at)
            properties[value.name] = bytes(value)
            at = self.fdt.next_property_offset(at, libfdt.QUIET_NOTFOUND)
        child = self.fdt.first_subnode(offset, libfdt.QUIET_NOTFOUND)
        while child >= 0:
            self._read(child, f"{path}/{self.fdt.get_name(child)}")
            child = self.fdt.next_subnode(child, libfdt.QUIET_NOTFOUND)

    def has(self, path, name):
        return name in self.nodes.get(path, {})

    def cells(self, path, name):
        value = self.nodes.get(path, {}).get(name, b"")
        return list(struct.unpack(f">{len(value) // 4}I", value[: len(value) // 4 * 4]))

    def texts(self, path, name):
        return self.nodes.get(path, {}).get(name, b"").decode(errors="replace").split("\0")[:-1]

    def target(self, path, name):
        return self.paths.get((self.cells(path, name) or [0])[0])

    def children(self, path):
        return [each for each in self.nodes if each and each.rpartition("/")[0] == path]

    def live(self, path):
        own = self.texts(path, "status") in ([], ["okay"], ["ok"])
        return path is not None and own and (not path or self.live(path.rpartition("/")[0]))

    def ports(self, device):
        holder = f"{device}/ports" if f"{device}/ports" in self.nodes else device
        return {(self.cells(port, "reg") or [0])[0]: port for port in self.children(holder)
                if port.rpartition("/")[2].partition("@")[0] == "port"}

    @staticmethod
    def owner(endpoint):
        return endpoint.rsplit("/", 2)[0].removesuffix("/ports")

    def comparable(self):
        """With the phandles that an overlay adds replaced by paths, since each tool numbers them its own way.

        A blob has no comment to say that it was forced, so its label does. dtc drops a redundant "name".
        """
        linking = ("remote-endpoint", "backlight", "power-supply", "pinctrl-0", "renesas,companion")
        return {path: {name: self.target(path, name) if name in linking else value.replace(b" (FORCED EXPORT)", b"")
                       for name, value in properties.items() if name not in ("phandle", "name")}
                for path, properties in self.nodes.items()}
