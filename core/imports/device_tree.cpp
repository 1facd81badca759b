#include "core/base/text.hpp"
#include "core/imports/c_tokens.hpp"
#include "core/links/link_types.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <span>

namespace pb {

namespace {

class TreeFragment {
public:
    TreeFragment(const std::string& text, const std::string& file) : m_text(text, file), m_nodes(1) {
        std::size_t current = 0;
        std::vector<std::size_t> outer;
        Tokens pending;
        for (const Token& token : m_text.tokens()) {
            if (token.text == "{") {
                outer.push_back(current);
                current = enter(current, split(joinedText(lastLineOf(pending)), ':'), token.line);
            } else if (token.text == ";" || token.text == "}") {
                addProperty(m_nodes[current], pending);
                if (token.text == "}" && !outer.empty()) {
                    current = outer.back();
                    outer.pop_back();
                }
            } else {
                pending.push_back(token);
                continue;
            }
            pending.clear();
        }
        addProperty(m_nodes[current], pending);
    }

    Timings timings() const {
        Timings result;
        Timings disabled;
        const auto swapped = linkOrder();
        for (const SourceNode& node : m_nodes) {
            if (!node.find("hactive") && !node.find("hsync-len"))
                continue;
            ImportedTiming timing = timingOf(node);
            timing.linksSwapped = swapped;
            if (swapped)
                timing.links = 2;
            const Tokens* status = inherited(node, "status");
            Timings& list = status && joinedText(*status) == "\"disabled\"" ? disabled : result;
            list.insert(isNative(node) ? list.begin() : list.end(), timing);
        }
        result.insert(result.end(), disabled.begin(), disabled.end());
        return result;
    }

private:
    /// A node that is named again, by label or by path, takes the later values, as in dtc. Loose fragments stay apart.
    std::size_t enter(std::size_t parent, std::vector<std::string> labels, std::size_t line) {
        const std::string name = labels.back();
        labels.pop_back();
        const bool reference = name.size() > 1 && name.starts_with('&');
        const std::pair key(reference ? 0 : parent, name);
        const bool again = m_known.contains(key) && (reference || name == "/" || (parent != 0 && !name.empty()));
        const std::size_t node = again ? m_known[key] : m_text.open(m_nodes, parent, name, line);
        m_known[key] = node;
        for (const std::string& label : labels) {
            m_known[{0, "&" + label}] = node;
            m_nodes[node].labels.push_back(label);
        }
        return node;
    }

    /// Drops a title or other loose text above a name.
    static std::span<const Token> lastLineOf(std::span<const Token> tokens) {
        while (!tokens.empty() && tokens.front().line != tokens.back().line && tokens.front().text != ":" &&
               (tokens.size() < 2 || tokens[1].text != ":"))
            tokens = tokens.subspan(1);
        return tokens;
    }

    void addProperty(SourceNode& node, const Tokens& tokens) const {
        const auto equals =
            std::find_if(tokens.begin(), tokens.end(), [](const Token& token) { return token.text == "="; });
        auto first = tokens.begin();
        while (first != equals && first->line != equals[-1].line)
            ++first;
        if (first != equals)
            m_text.store(node, lowered(joinedText({first, equals})),
                         {equals + (equals == tokens.end() ? 0 : 1), tokens.end()}, first->line);
    }

    /// The numbers between < and >: each is one word, or an expression in brackets.
    std::vector<std::int64_t> cells(const std::string& key, const Tokens& value, std::size_t line) const {
        const Place place = m_text.placeOf(value.empty() ? line : value.front().line);
        if (value.size() < 3 || value.front().text != "<" || value.back().text != ">")
            place.fail(fmt::format("{} must be written as <number>; with its semicolon.", key));
        std::vector<std::int64_t> numbers;
        int depth = 0;
        for (std::size_t i = 1, start = 1; i + 1 < value.size(); ++i) {
            depth += (value[i].text == "(" ? 1 : 0) - (value[i].text == ")" ? 1 : 0);
            if (depth == 0 || i + 2 == value.size()) {
                numbers.push_back(m_text.evaluate(std::span(value).subspan(start, i + 1 - start), line));
                start = i + 1;
            }
        }
        if (numbers.size() != 1 && numbers.size() != 3)
            place.fail(fmt::format("{} needs one value, or minimum, typical and maximum.", key));
        return numbers;
    }

    /// From the node or the nearest one around it.
    const Tokens* inherited(const SourceNode& node, std::string_view key) const {
        const SourceNode* at = &node;
        while (!at->find(key) && at != m_nodes.data())
            at = &m_nodes[at->parent];
        return at->find(key);
    }

    std::optional<std::int64_t> inheritedNumber(const SourceNode& node, const std::string& key) const {
        const Tokens* value = inherited(node, key);
        return value ? std::optional(cells(key, *value, node.line).front()) : std::nullopt;
    }

    ImportedTiming timingOf(const SourceNode& node) const {
        const Place place = m_text.placeOf(node.line);
        ImportedTiming result{.name = node.name};
        const auto typical = [&](const std::string& key, std::string_view setting, const char* onParent = "") {
            const Tokens* value = node.find(key) ? node.find(key) : m_nodes[node.parent].find(onParent);
            if (!value)
                place.fail(fmt::format("the timing has no {}. Add it.", key));
            const auto numbers = cells(key, *value, node.line);
            if (numbers.front() != numbers.back() && !setting.empty())
                result.ranges[std::string(setting)] = {numbers.front(), numbers.back()};
            return numbers[numbers.size() / 2];
        };
        Timing& timing = result.timing;
        timing.h =
            place.axis(typical("hactive", "", "width"), typical("hfront-porch", rules::timingHfront.key),
                       typical("hsync-len", rules::timingHsync.key), typical("hback-porch", rules::timingHback.key));
        timing.v =
            place.axis(typical("vactive", "", "height"), typical("vfront-porch", rules::timingVfront.key),
                       typical("vsync-len", rules::timingVsync.key), typical("vback-porch", rules::timingVback.key));
        timing.clock = place.clock(typical("clock-frequency", rules::timingClock.key));
        timing.h.syncPositive = inheritedNumber(node, "hsync-active") != 0;
        timing.v.syncPositive = inheritedNumber(node, "vsync-active") != 0;
        if (node.find("interlaced") || node.find("doublescan"))
            place.fail("an interlaced or double-scanned mode cannot drive a panel.");
        if (inheritedNumber(node, "de-active") == 0)
            result.notes.emplace_back("The text has de-active = <0>. PanelBench takes DE as active high; check what "
                                      "the source does with it.");
        nameTheRest(node, result);
        addPanelFacts(node, result);
        return result;
    }

    /// The properties of a timing node that were not taken.
    void nameTheRest(const SourceNode& node, ImportedTiming& result) const {
        static const std::set<std::string_view> taken{
            "clock-frequency", "hactive",   "vactive",       "hfront-porch", "hsync-len",    "hback-porch",
            "vfront-porch",    "vsync-len", "vback-porch",   "hsync-active", "vsync-active", "de-active",
            "compatible",      "phandle",   "linux,phandle", "status"};
        std::vector<std::string> unused;
        for (const auto& [name, value] : node.values)
            if (!taken.contains(name))
                unused.push_back(name);
        if (!unused.empty())
            result.notes.push_back("Not used: " + join(unused) + ".");
        if (node.find("doubleclk"))
            result.unjudged.emplace_back("doubleclk, which sends every pixel twice");
        if (inheritedNumber(node, "de-active") == 0)
            result.unjudged.emplace_back("de-active = <0>, which inverts DE");
    }

    void addPanelFacts(const SourceNode& node, ImportedTiming& result) const {
        const auto textOf = [&](const std::string& key) {
            return inherited(node, key) ? replaced(joinedText(*inherited(node, key)), "\"", "") : "";
        };
        std::string mapping = textOf("data-mapping");
        for (const std::string vendor : {"fsl,", "rockchip,"})
            if (const std::string family = textOf(vendor + "data-mapping"); mapping.empty() && !family.empty())
                mapping = inheritedNumber(node, vendor + "data-width") == 18 ? "jeida-18"
                                                                             : replaced(family, "spwg", "vesa") + "-24";
        for (const Mapping& each : allMappings())
            if (mapping.empty() && !each.busFormat.empty() &&
                textOf("bus-format").ends_with(std::string(each.busFormat) + ">"))
                mapping = each.name;
        result.mirrored = inherited(node, "data-mirror") != nullptr;
        result.mapping = mappingNamed(mapping);
        if (!mapping.empty() && !result.mapping)
            m_text.placeOf(node.line).fail(
                fmt::format("the mapping {} is not known. Use vesa-24, jeida-24 or jeida-18.", inQuotes(mapping)));
        for (const std::string name : delayNames)
            if (const auto delay = inheritedNumber(node, name + "-delay-ms"))
                result.delays[name] = Rational(*delay, 1000);
        result.activeWidth = Rational(inheritedNumber(node, "width-mm").value_or(0), 1000);
        result.activeHeight = Rational(inheritedNumber(node, "height-mm").value_or(0), 1000);
    }

    bool isNative(const SourceNode& node) const {
        const Tokens* native = m_nodes[node.parent].find("native-mode");
        if (!native)
            return false;
        const std::string target = joinedText(*native);
        return target.ends_with("/" + node.name + "}>") ||
               (node.find("phandle") && joinedText(*node.find("phandle")) == target) ||
               std::any_of(node.labels.begin(), node.labels.end(),
                           [&](const std::string& label) { return target == "<&" + label + ">"; });
    }

    /// Swapped if, at either end of the cable, the port of the even pixels comes before that of the odd ones.
    std::optional<bool> linkOrder() const {
        std::map<std::size_t, std::array<std::string, 2>> portsByParent;
        for (const SourceNode& node : m_nodes)
            if (const bool even = node.find("dual-lvds-even-pixels") != nullptr;
                even || node.find("dual-lvds-odd-pixels"))
                portsByParent[node.parent].at(even ? 1 : 0) = node.name;
        std::optional<bool> swapped;
        for (const auto& [parent, ports] : portsByParent)
            if (!ports[0].empty() && !ports[1].empty())
                swapped = swapped.value_or(false) || ports[1] < ports[0];
        return swapped;
    }

    CText m_text;
    std::vector<SourceNode> m_nodes;
    std::map<std::pair<std::size_t, std::string>, std::size_t> m_known; ///< Nodes by parent and name.
};

} // namespace

Timings readDeviceTree(const std::string& text, const std::string& file) {
    const std::string lower = lowered(text);
    if (lower.find("hactive") == std::string::npos && lower.find("hsync-len") == std::string::npos)
        return {};
    return TreeFragment(text, file).timings();
}

} // namespace pb
