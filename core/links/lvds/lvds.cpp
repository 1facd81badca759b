#include "core/links/lvds/lvds.hpp"

#include "core/base/toml_table.hpp"
#include "core/links/lvds/lvds_codec.hpp"
#include "core/model/judge.hpp"
#include "core/rules/sentence.hpp"

#include <fmt/format.h>

namespace pb::lvds {
namespace {

class Lvds : public LinkType {
public:
    const LinkFacts& facts() const override { return m_facts; }

    /// Three lanes carry six bits of each colour, and each further one two more.
    int lanesPerLink(const LinkFormat& format) const override { return format.mapping.depth / 2; }
    int bitsPerClock(const LinkFormat& /*format*/) const override { return slotsPerClock; }
    Rational wireBitsPerClock(const LinkFormat& /*format*/) const override { return slotsPerClock; }

    std::string linkName(const LinkFormat& format, int link) const override {
        return std::string(1, format.links <= 2 ? "OE"[link] : "ABCD"[link]);
    }
    std::string laneName(const LinkFormat& format, int link, int lane) const override {
        return linkName(format, link) + std::to_string(lane);
    }
    std::string clockName(const LinkFormat& format, int link) const override { return linkName(format, link) + "CLK"; }

    void readKeys(TomlTable& link, Panel& panel) const override {
        if (panel.link.links == 3)
            link.fail("count", "LVDS has 1, 2 or 4 links.");
        panel.needsSyncLow = link.has("sync_bits") && link.choice("sync_bits", {"ignored", "low"}) == 1;
    }

    std::vector<Setting> settings(const Panel& panel) const override {
        std::vector<Setting> all{flagSetting(
            syncBits.key, syncBits.title, Topic::Link, {"low", "sent"}, [](auto& s) -> auto& { return s.syncLow; })};
        if (panel.link.links == 2)
            all.push_back(flagSetting(
                linkOrderKey, "Link order", Topic::Link, {"swapped", "normal"},
                [](auto& s) -> auto& { return s.linksSwapped; }));
        return all;
    }

    void check(const Project& project, Report& report) const override {
        if (!project.panel->needsSyncLow)
            return;
        const bool low = project.setup.syncLow;
        Finding finding = linkFinding(*project.panel, syncBits, low ? "low" : "sent");
        finding.statement =
            fmt::format("The source {}; the module needs them held low ({}).",
                        low ? "holds the HS and VS bits low" : "sends the HS and VS bits", authorityOf(finding));
        finding.conclude(low);
        report.findings.push_back(finding);
    }

    std::string pixelsOf(const LinkFormat& format, int link) const override {
        if (format.links != 2)
            return {};
        return link == 0 ? "odd pixels" : "even pixels";
    }

    LinuxLink inLinux(const LinkFormat& format) const override {
        if (format.links > 2)
            return {.connector = "LVDS", .unbound = "four LVDS links"};
        return {.connector = "LVDS",
                .binding = "panel-lvds",
                .label = "lvds",
                .portFlags = {"dual-lvds-odd-pixels", "dual-lvds-even-pixels"},
                .dualBinding = "-lvds-dual-ports"};
    }

    const LinkCodec* codec() const override { return &lvds::codec(); }

private:
    LinkFacts m_facts{.id = "lvds",
                      .title = "LVDS",
                      .noun = "link",
                      .mappings = {jeida18, vesa24, jeida24, vesa30, jeida30},
                      .mostLinks = 4,
                      .rules = {syncBits},
                      .ownKeys = {"sync_bits", "strap", "de_polarity", "latch_edge"},
                      .filters = {"1 × LVDS", "2 × LVDS"}};
};

} // namespace

const LinkType& type() {
    static const Lvds only;
    return only;
}

} // namespace pb::lvds
