#include "core/links/vbyone/vbyone.hpp"

#include "core/base/toml_table.hpp"
#include "core/links/vbyone/vbyone_codec.hpp"

#include <algorithm>

namespace pb::vbyone {
namespace {

constexpr int usualBytes = 4;
constexpr int mostBytes = 5;
/// 8b/10b coding.
constexpr int wireBitsPerByte = 10;

int leastBytes(Mapping mapping) {
    return (3 * mapping.depth + 7) / 8;
}

class VByOne : public LinkType {
public:
    const LinkFacts& facts() const override { return m_facts; }

    int lanesPerLink(const LinkFormat& /*format*/) const override { return 1; }
    int bitsPerClock(const LinkFormat& format) const override { return 8 * format.byteMode; }
    Rational wireBitsPerClock(const LinkFormat& format) const override { return wireBitsPerByte * format.byteMode; }

    std::string linkName(const LinkFormat& /*format*/, int link) const override { return "L" + std::to_string(link); }
    std::string laneName(const LinkFormat& format, int link, int /*lane*/) const override {
        return linkName(format, link);
    }

    void readKeys(TomlTable& link, Panel& panel) const override {
        // Format 1 takes this key here too, although these lanes have no such bits.
        if (link.has("sync_bits"))
            link.choice("sync_bits", {"ignored", "low"});
        LinkFormat& format = panel.link;
        format.byteMode = link.integer("byte_mode", leastBytes(format.mapping), mostBytes, usualBytes);
        format.sections = link.integer("sections", 1, format.links, 1);
        if (format.links % format.sections != 0 || panel.width % format.sections != 0)
            link.fail("sections", "the lanes and the width must both divide by this.");
    }

    LinkFormat carrying(LinkFormat format, Mapping mapping) const override {
        format.mapping = mapping;
        format.byteMode = std::max(format.byteMode, leastBytes(mapping));
        return format;
    }

    std::string useOfPin(std::string_view name) const override {
        if (name == "HTPDN")
            return "Hot-plug detect, open-drain output";
        return name == "LOCKN" ? "Lock, open-drain output" : "";
    }

    /// DRM has no connector type for it.
    LinuxLink inLinux(const LinkFormat& /*format*/) const override {
        return {.connector = "LVDS", .unbound = "V-by-One"};
    }

    const LinkCodec* codec() const override { return &vbyone::codec(); }

private:
    LinkFacts m_facts{.id = "v-by-one",
                      .title = "V-by-One",
                      .noun = "lane",
                      .mappings = {rgb24, rgb30},
                      .mostLinks = 16,
                      .ownKeys = {"byte_mode", "sections", "de_polarity", "latch_edge"},
                      .filters = {"V-by-One"}};
};

} // namespace

const LinkType& type() {
    static const VByOne only;
    return only;
}

} // namespace pb::vbyone
