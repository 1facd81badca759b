#include "core/exports/tree_writer.hpp"

#include "core/base/error.hpp"

#include <fmt/format.h>

#include <limits>

namespace pb {

void TreeWriter::open(std::string_view name) {
    if (!m_text.empty() && !m_text.ends_with("{\n"))
        m_text += '\n';
    line(std::string(name) + " {");
    ++m_depth;
}

void TreeWriter::close() {
    --m_depth;
    line("};");
}

void TreeWriter::set(std::string_view name, std::string_view value) {
    line(fmt::format("{} = {};", name, value));
}

void TreeWriter::cell(std::string_view name, std::int64_t value) {
    if (value < 0 || value > std::numeric_limits<std::uint32_t>::max())
        throw InputError(fmt::format("{} would be {}, which does not fit a 32-bit device tree cell.", name, value));
    set(name, fmt::format("<{}>", value));
}

void TreeWriter::line(std::string_view text) {
    m_text += std::string(m_depth, '\t').append(text) + '\n';
}

void TreeWriter::porches(const Timing& timing) {
    for (const auto& [letter, axis] : {std::pair<std::string, Axis>{"h", timing.h}, {"v", timing.v}}) {
        cell(letter + "front-porch", axis.front);
        cell(letter + "sync-len", axis.sync);
        cell(letter + "back-porch", axis.back);
    }
    cell("hsync-active", timing.h.syncPositive ? 1 : 0);
    cell("vsync-active", timing.v.syncPositive ? 1 : 0);
    cell("de-active", 1);
}

void TreeWriter::timingNode(std::string_view name, const Timing& timing) {
    open(name);
    cell("clock-frequency", timing.clock.count);
    cell("hactive", timing.h.active);
    cell("vactive", timing.v.active);
    porches(timing);
    close();
}

void TreeWriter::ports(const LinuxLink& type, int links, int first, bool panelEnd, bool swapped) {
    const bool numbered = links > 1 || !panelEnd;
    if (numbered) {
        open("ports");
        cell("#address-cells", 1);
        cell("#size-cells", 0);
    }
    for (int link = 0; link < links; ++link) {
        const std::string parity = (link == 0) != swapped ? "odd" : "even";
        const std::string suffix = links > 1 ? "_" + parity : "";
        open(numbered ? fmt::format("port@{:x}", first + link) : "port");
        if (numbered)
            cell("reg", first + link);
        if (links > 1)
            line(fmt::format("{};", type.portFlags.at(parity == "odd" ? 0 : 1)));
        const std::string input = "panel_in" + suffix;
        const std::string output = fmt::format("{}_out{}", type.label, suffix);
        open((panelEnd ? input : output) + ": endpoint");
        set("remote-endpoint", fmt::format("<&{}>", panelEnd ? output : input));
        close();
        close();
    }
    if (numbered)
        close();
}

} // namespace pb
