#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/imports/c_tokens.hpp"
#include "core/links/link_types.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace pb {

namespace {

/// The end of the expression that starts at `at`.
std::size_t endOfExpression(std::span<const Token> tokens, std::size_t at) {
    for (int depth = 0; at < tokens.size(); ++at) {
        const std::string& text = tokens[at].text;
        depth += (text == "(" || text == "{" ? 1 : 0) - (text == ")" || text == "}" ? 1 : 0);
        if (depth < 0 || text == ";" || (depth == 0 && text == ","))
            break;
    }
    return at;
}

/// The expressions of the list whose opening bracket is at `at`.
std::vector<Tokens> listAt(std::span<const Token> tokens, std::size_t at) {
    std::vector<Tokens> items;
    do {
        const std::size_t end = endOfExpression(tokens, ++at);
        if (end > at)
            items.emplace_back(tokens.begin() + at, tokens.begin() + end);
        at = end;
    } while (at < tokens.size() && tokens[at].text == ",");
    return items;
}

class Initialisers {
public:
    Initialisers(const std::string& text, const std::string& file) : m_text(text, file), m_nodes(1) {
        const Tokens& tokens = m_text.tokens();
        const auto at = [&](std::size_t i) { return i < tokens.size() ? std::string_view(tokens[i].text) : ""; };
        std::size_t current = 0;
        std::string name;
        for (std::size_t i = 0; i < tokens.size(); ++i) {
            if (at(i) == "." && at(i + 2) == "=" && !(at(i + 3) == "{" && at(i + 4) == ".")) {
                const std::size_t end = endOfExpression(tokens, i + 3);
                m_text.store(m_nodes[current], tokens[i + 1].text, {tokens.begin() + i + 3, tokens.begin() + end},
                             tokens[i].line);
                i = end - 1;
            } else if (at(i) == "DRM_MODE" && at(i + 1) == "(") {
                addModeMacro(m_nodes[current], listAt(tokens, i + 1), tokens[i].line);
                i = endOfExpression(tokens, i) - 1;
            } else if (at(i) == "{") {
                current = m_text.open(m_nodes, current, name.empty() ? m_nodes[current].name : name, tokens[i].line);
                name.clear();
            } else if (at(i) == "}") {
                current = m_nodes[current].parent;
            } else if (name.empty() && (at(i + 1) == "=" || at(i + 1) == "[")) {
                name = at(i);
            } else if (at(i) == ";") {
                name.clear();
            }
        }
    }

    Timings timings() const {
        Timings result;
        for (const SourceNode& node : m_nodes) {
            if (!node.find("hdisplay") && !node.find("hactive"))
                continue;
            if (result.size() <= limits::importedTimings) {
                result.push_back(node.find("hdisplay") ? modeOf(node) : displayTimingOf(node));
                addDescriptor(result.back());
            }
            if (mentions(node, "type", "PREFERRED"))
                std::rotate(result.begin(), result.end() - 1, result.end());
        }
        return result;
    }

private:
    void addModeMacro(SourceNode& node, const std::vector<Tokens>& arguments, std::size_t line) const {
        constexpr std::array fields{"name",      "type",   "clock", "hdisplay", "hsync_start",
                                    "hsync_end", "htotal", "hskew", "vdisplay", "vsync_start",
                                    "vsync_end", "vtotal", "vscan", "flags"};
        if (arguments.size() != fields.size())
            m_text.placeOf(line).fail(fmt::format("DRM_MODE takes {} values.", fields.size()));
        for (std::size_t i = 0; i < fields.size(); ++i)
            node.values[fields.at(i)] = arguments[i];
    }

    static bool mentions(const SourceNode& node, const char* key, const char* word) {
        return node.find(key) && joinedText(*node.find(key)).find(word) != std::string::npos;
    }

    const Tokens& required(const SourceNode& node, const char* key) const {
        if (!node.find(key))
            m_text.placeOf(node.line).fail(fmt::format("the initialiser has no .{}. Add it.", key));
        return *node.find(key);
    }

    void readFlags(const SourceNode& node, ImportedTiming& result) const {
        if (mentions(node, "flags", "INTERLACE") || mentions(node, "flags", "DBLSCAN"))
            m_text.placeOf(node.line).fail("an interlaced or double-scanned mode cannot drive a panel.");
        result.timing.h.syncPositive = !mentions(node, "flags", "NHSYNC") && !mentions(node, "flags", "HSYNC_LOW");
        result.timing.v.syncPositive = !mentions(node, "flags", "NVSYNC") && !mentions(node, "flags", "VSYNC_LOW");
        if (node.find("flags") && !mentions(node, "flags", "_FLAG") && joinedText(*node.find("flags")) != "0")
            result.notes.push_back(fmt::format("The flags {} are not read; the syncs are taken as positive.",
                                               inQuotes(joinedText(*node.find("flags")))));
    }

    ImportedTiming modeOf(const SourceNode& node) const {
        const Place place = m_text.placeOf(node.line);
        const auto value = [&](const char* key) { return m_text.evaluate(required(node, key), node.line); };
        ImportedTiming result{
            node.name,
            {place.clock(value("clock") * 1000),
             place.axisFromEdges(value("hdisplay"), value("hsync_start"), value("hsync_end"), value("htotal")),
             place.axisFromEdges(value("vdisplay"), value("vsync_start"), value("vsync_end"), value("vtotal"))}};
        if (node.find("width_mm") && node.find("height_mm")) {
            result.activeWidth = Rational(value("width_mm"), 1000);
            result.activeHeight = Rational(value("height_mm"), 1000);
        }
        readFlags(node, result);
        return result;
    }

    ImportedTiming displayTimingOf(const SourceNode& node) const {
        const Place place = m_text.placeOf(node.line);
        ImportedTiming result{.name = node.name};
        const auto value = [&](const char* key, std::string_view setting) {
            const Tokens& tokens = required(node, key);
            if (tokens.empty() || tokens.front().text != "{")
                return m_text.evaluate(tokens, node.line);
            const std::vector<Tokens> items = listAt(tokens, 0);
            if (items.size() != 3)
                m_text.placeOf(tokens.front().line).fail(fmt::format(".{} needs minimum, typical and maximum.", key));
            const std::pair range{m_text.evaluate(items[0], node.line), m_text.evaluate(items[2], node.line)};
            if (range.first != range.second && !setting.empty())
                result.ranges[std::string(setting)] = range;
            return m_text.evaluate(items[1], node.line);
        };
        result.timing = {
            place.clock(value("pixelclock", rules::timingClock.key)),
            place.axis(value("hactive", ""), value("hfront_porch", rules::timingHfront.key),
                       value("hsync_len", rules::timingHsync.key), value("hback_porch", rules::timingHback.key)),
            place.axis(value("vactive", ""), value("vfront_porch", rules::timingVfront.key),
                       value("vsync_len", rules::timingVsync.key), value("vback_porch", rules::timingVback.key))};
        readFlags(node, result);
        return result;
    }

    /// What the panel_desc that points at this timing says.
    void addDescriptor(ImportedTiming& result) const {
        const auto points = [&](const SourceNode& node) {
            const Tokens* target = node.find("timings") ? node.find("timings") : node.find("modes");
            return target && !target->empty() && target->back().text == result.name;
        };
        const auto descriptor = std::find_if(m_nodes.begin(), m_nodes.end(), points);
        if (descriptor == m_nodes.end())
            return;
        for (const Mapping& mapping : allMappings())
            if (!mapping.busFormat.empty() &&
                mentions(*descriptor, "bus_format", std::string(mapping.busFormat).c_str()))
                result.mapping = mapping;
        const std::size_t index = descriptor - m_nodes.begin();
        for (auto child = descriptor + 1; child != m_nodes.end() && child->parent >= index; ++child) {
            const auto thousandths = [&](const char* key) {
                return Rational(m_text.evaluate(required(*child, key), child->line), 1000);
            };
            for (const char* name : delayNames)
                if (child->name == "delay" && child->find(name))
                    result.delays[name] = thousandths(name);
            if (child->name == "size") {
                result.activeWidth = thousandths("width");
                result.activeHeight = thousandths("height");
            }
        }
    }

    CText m_text;
    std::vector<SourceNode> m_nodes;
};

} // namespace

Timings readInitialisers(const std::string& text, const std::string& file) {
    for (const char* sign : {".hdisplay", ".hactive", "DRM_MODE("})
        if (text.find(sign) != std::string::npos)
            return Initialisers(text, file).timings();
    return {};
}

} // namespace pb
