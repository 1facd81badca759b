#pragma once

#include "core/model/link_type.hpp"

namespace pb {

/// Writes device tree nodes with tabs, a blank line before each child.
class TreeWriter {
public:
    void open(std::string_view name);
    void close();
    void set(std::string_view name, std::string_view value);
    /// Throws InputError for a value that does not fit.
    void cell(std::string_view name, std::int64_t value);
    void line(std::string_view text);
    const std::string& text() const { return m_text; }

    /// The six porches and syncs, and the polarities of HS, VS and DE.
    void porches(const Timing& timing);
    void timingNode(std::string_view name, const Timing& timing);
    /// One end of the cable: a port per link, numbered from `first`, each pointing at its twin at the other end.
    void ports(const LinuxLink& type, int links, int first, bool panelEnd, bool swapped = false);

private:
    std::string m_text;
    int m_depth = 0;
};

} // namespace pb
