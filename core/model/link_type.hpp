#pragma once

#include "core/model/needs.hpp"
#include "core/model/setting.hpp"
#include "core/rules/report.hpp"

#include <optional>
#include <utility>

namespace pb {

class LinkCodec;
class TomlTable;

/// How the pixels travel.
enum class Carrier {
    Pairs,   ///< Serialised, in step with the pixel clock.
    Wires,   ///< Side by side, a wire for each bit.
    Packets, ///< At a rate of the link's own, with no DE and no pixel clock.
};

/// What is the same for every module of a link type.
struct LinkFacts {
    std::string_view id; ///< `link.type` in a panel file, and `interface` in JSON.
    std::string_view title;
    std::string_view noun;         ///< "link" or "lane": what datasheets count clocks by.
    std::vector<Mapping> mappings; ///< Of two with one depth, the more usual comes first.
    int mostLinks = 1;
    std::vector<RuleRef> rules = {};       ///< Its own, which it declares itself.
    std::vector<std::string> ownKeys = {}; ///< The keys of `[link]` that make sense for this type alone.
    std::vector<std::string> filters = {}; ///< Entries of the library's filter: how the summary of a link ends.
    std::vector<Need> needs = signalNeeds(true);
    Carrier carrier = Carrier::Pairs;
    std::string_view unmodelled = {}; ///< The sentence on what is left out; findings, pages and exports repeat it.
    std::vector<std::string> otherPairs = {}; ///< Besides data and clock.
};

/// How Linux and its tools know a link.
struct LinuxLink {
    std::string_view connector;                     ///< The DRM connector type that drivers report for it.
    std::string_view binding = {};                  ///< The generic panel's compatible; empty if there is none.
    std::string unbound = {};                       ///< If there is none, the words for what lacks one.
    std::string_view label = {};                    ///< The usual label of the transmitter's node.
    std::array<std::string_view, 2> portFlags = {}; ///< With two links, the properties of the odd and the even port.
    std::string_view dualBinding = {};              ///< What the name of panel-simple's binding ends in for two links.
    std::string_view driver = "panel-simple";       ///< The one that knows modules by their own compatible.
    bool namesMapping = true;                       ///< The panel's node has `data-mapping`.
    bool onAuxBus = false; ///< The panel's node is a child of the transmitter's, and has no timing: EDID gives that.
};

/// One way to set up a link that sends packets.
struct LinkOption {
    std::string title;
    Rational load;       ///< The share of it that the video takes.
    bool allowed = true; ///< Nothing that is known of the module speaks against it.
    bool chosen = false;
};

/// All that differs between kinds of link. Each has a folder in core/links, and no code outside that asks which one a
/// module has. One object serves all threads.
///
/// A link is the lanes that carry one pixel in each clock. A lane is a pair, or on a parallel bus a group of wires.
class LinkType {
public:
    virtual ~LinkType() = default;

    virtual const LinkFacts& facts() const = 0;

    virtual int lanesPerLink(const LinkFormat& format) const = 0;
    /// What a lane carries in a clock of its link.
    virtual int bitsPerClock(const LinkFormat& format) const = 0;
    /// How many bits that makes on one wire, line coding included. It gives the lane rate and the unit interval.
    virtual Rational wireBitsPerClock(const LinkFormat& format) const = 0;
    virtual std::string linkName(const LinkFormat& format, int link) const = 0;
    /// `lane` counts within its link. A pin list has the name with - and +.
    virtual std::string laneName(const LinkFormat& format, int link, int lane) const = 0;
    /// The pair that carries a link's clock; "" if it has none.
    virtual std::string clockName(const LinkFormat& /*format*/, int /*link*/) const { return {}; }

    /// Reads its own keys of a panel file's `[link]`; size, mapping and count are known by then. Throws InputError.
    virtual void readKeys(TomlTable& /*link*/, Panel& /*panel*/) const {}
    /// Derives limits from those that the file gives, once all are read.
    virtual void complete(Panel& /*panel*/) const {}
    /// Gives its own settings their starting values, once the others have theirs.
    virtual void start(Project& /*project*/) const {}
    /// The rules that no proof is complete without, beyond `essentialRules`.
    virtual std::vector<RuleRef> essentials(const Panel& /*panel*/) const { return {}; }
    /// What a source sends to a module of this format if it is set to another mapping.
    virtual LinkFormat carrying(LinkFormat format, Mapping mapping) const {
        format.mapping = mapping;
        return format;
    }
    /// What can be set besides the mapping.
    virtual std::vector<Setting> settings(const Panel& /*panel*/) const { return {}; }
    /// Appends the findings of its own rules.
    virtual void check(const Project& /*project*/, Report& /*report*/) const {}

    /// Has the last word on a value, planned or measured, that was held against the module's limit.
    virtual void amend(const Project& /*project*/, Finding& /*finding*/) const {}
    /// The pixel clocks that the link can carry as it is set up; empty if it sets no bounds, or they are not known.
    virtual std::optional<Limit> clockRange(const Project& /*project*/) const { return std::nullopt; }
    /// Titles and values of what follows from the setup, in place of a lane rate that the pixel clock gives.
    virtual std::vector<std::pair<std::string, std::string>> figures(const Project& /*project*/) const { return {}; }
    virtual std::vector<LinkOption> options(const Project& /*project*/) const { return {}; }
    /// For the pin list: which pixels a link carries, as "odd pixels"; "" if there is nothing to say.
    virtual std::string pixelsOf(const LinkFormat& /*format*/, int /*link*/) const { return {}; }
    /// What a control pin of this link is for; "" if it is none of them.
    virtual std::string useOfPin(std::string_view /*name*/) const { return {}; }

    virtual LinuxLink inLinux(const LinkFormat& format) const = 0;

    /// Its bits, its faults and how its lanes are drawn. Null for a link that has a bandwidth but no codec here; what
    /// needs one then says so.
    virtual const LinkCodec* codec() const { return nullptr; }

    friend bool operator==(const LinkType& a, const LinkType& b) { return &a == &b; }
};

} // namespace pb
