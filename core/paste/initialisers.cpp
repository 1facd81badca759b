#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/links/link_types.hpp"
#include "core/paste/c_tokens.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <span>

namespace pb {

namespace {

class Initialisers {
public:
    Initialisers(const std::string& text, const std::string& file) : m_text(text, file), m_nodes(1) {
        const Tokens& tokens = m_text.tokens();
        const auto at = [&](std::size_t i) { return i < tokens.size() ? std::string_view(tokens[i].text) : ""; };
        std::size_t current = 0;
        std::string name;
        for (std::size_t i = 0; i < tokens.size(); ++i) {
            const bool member = at(i) == "." || (at(i) == ">" && i > 0 && at(i - 1) == "-");
            // U-Boot writes .hactive.typ.
            const std::size_t sign = i + (at(i + 2) == "." && at(i + 3) == "typ" ? 4 : 2);
            if (member && at(sign) == "=" && at(sign + 1) != "=" && !holdsInitialiser(sign + 1) && at(i + 1) != "min" &&
                at(i + 1) != "max") {
                const std::size_t end = endOfExpression(tokens, sign + 1);
                m_text.store(m_nodes[current], tokens[i + 1].text, {tokens.begin() + sign + 1, tokens.begin() + end},
                             tokens[i].line);
                i = end - 1;
            } else if (at(i) == "DRM_MODE" && at(i + 1) == "(") {
                addModeMacro(m_nodes[current], listAt(tokens, i + 1), tokens[i].line);
                i = endOfExpression(tokens, i) - 1;
            } else if (at(i) == "{") {
                current = m_text.open(m_nodes, current, name.empty() ? m_nodes[current].name : name, tokens[i].line);
                name.clear();
                if (at(i + 1).starts_with('"') || at(i + 1) == "NULL")
                    addPositionalMode(m_nodes[current], listAt(tokens, i));
            } else if (at(i) == "}") {
                current = m_nodes[current].parent;
            } else if (name.empty() && (at(i + 1) == "=" || at(i + 1) == "[")) {
                name = at(i);
            } else if (at(i) == ";") {
                name.clear();
            }
        }
    }

    void read(Paste& paste) const {
        for (const SourceNode& node : m_nodes) {
            // Code that copies or computes a mode has the same fields.
            const auto states = [&](const char* key, const char* other) {
                return node.find(key) && node.find(other) && !mentions(node, key, "->") && !mentions(node, key, ".") &&
                       !mentions(node, other, "->");
            };
            const bool mode = states("hdisplay", "htotal") || states("hdisplay", "vdisplay");
            const bool framebuffer = states("xres", "left_margin");
            if (!mode && !framebuffer && !states("hactive", "hfront_porch") && !states("hactive", "pixelclock"))
                continue;
            paste.attempt("C initialiser",
                          mentions(node, "type", "PREFERRED") ? ImportedTiming::Preferred : ImportedTiming::Listed,
                          [&] {
                              ImportedTiming result = mode          ? modeOf(node)
                                                      : framebuffer ? framebufferModeOf(node)
                                                                    : displayTimingOf(node);
                              result.line = node.line;
                              addDescriptor(result);
                              return result;
                          });
        }
    }

private:
    /// A struct with named fields, perhaps as a compound literal or the first of an array.
    bool holdsInitialiser(std::size_t at) const {
        const Tokens& tokens = m_text.tokens();
        const auto is = [&](std::size_t i, std::string_view text) {
            return i < tokens.size() && tokens[i].text == text;
        };
        const std::size_t cast = at + (is(at, "&") ? 1 : 0);
        if (is(cast, "(") && (is(cast + 1, "struct") || is(cast + 2, "struct")))
            return true;
        const bool named = is(at, "{") && at + 1 < tokens.size() && tokens[at + 1].text.starts_with('"');
        return named || (is(at, "{") && (is(at + 1, ".") || is(at + 1, "{")));
    }

    /// An fb_videomode without the names of its fields.
    static void addPositionalMode(SourceNode& node, const std::vector<Tokens>& values) {
        constexpr std::array fields{"name",        "refresh",      "xres",         "yres",         "pixclock",
                                    "left_margin", "right_margin", "upper_margin", "lower_margin", "hsync_len",
                                    "vsync_len",   "sync",         "vmode",        "flag"};
        if (values.size() < 11 || values.size() > fields.size() || values[1].front().text[0] > '9' ||
            values[1].front().text[0] < '0')
            return;
        for (std::size_t i = 0; i < values.size(); ++i)
            node.values[fields.at(i)] = values[i];
    }

    ImportedTiming framebufferModeOf(const SourceNode& node) const {
        const Place place = m_text.placeOf(node.line);
        const auto value = [&](const char* key) { return m_text.evaluate(required(node, key), node.line); };
        const bool exact = node.find("pixclock_khz") || mentions(node, "pixclock", "KHZ2PICOS(");
        std::vector<std::int64_t> values{exact ? 1000 : value("pixclock")};
        for (const char* key :
             {"left_margin", "right_margin", "upper_margin", "lower_margin", "hsync_len", "vsync_len"})
            values.push_back(value(key));
        ImportedTiming result = framebufferTiming(place, value("xres"), value("yres"), values);
        if (exact) {
            result.timing.clock =
                place.clock(1000 * (node.find("pixclock_khz")
                                        ? value("pixclock_khz")
                                        : m_text.evaluate(std::span(*node.find("pixclock")).subspan(1), node.line)));
            result.notes.clear();
        }
        result.name = node.find("name") ? replaced(joinedText(*node.find("name")), "\"", "") : node.name;
        place.refuseScan(mentions(node, "vmode", "_INTERLACED") || mentions(node, "vmode", "DOUBLE"));
        const std::int64_t sync = node.find("sync") && !mentions(node, "sync", "SYNC") ? value("sync") : 0;
        result.timing.h.syncPositive = mentions(node, "sync", "HOR_HIGH") || (sync & 1) != 0;
        result.timing.v.syncPositive = mentions(node, "sync", "VERT_HIGH") || (sync & 2) != 0;
        result.deLow = mentions(node, "sync", "OE_LOW");
        if (mentions(node, "sync", "CLK_LAT_FALL"))
            result.risingEdge = false;
        // U-Boot's i.MX boards name the format beside the mode.
        if (const SourceNode& outer = m_nodes[node.parent]; mentions(outer, "pixfmt", "LVDS666"))
            result.mapping = mappingNamed("jeida-18");
        if (node.find("refresh"))
            compareRate(result, value("refresh"));
        return result;
    }

    static void readBusFlags(const SourceNode& node, const char* key, ImportedTiming& result) {
        result.deLow = result.deLow || mentions(node, key, "DE_LOW");
        result.mirrored = result.mirrored || mentions(node, key, "LSB_TO_MSB");
        // What is sampled on one edge is driven on the other.
        for (const auto& [flag, rising] : {std::pair{"PIXDATA_POSEDGE", true},
                                           {"PIXDATA_DRIVE_POSEDGE", true},
                                           {"PIXDATA_SAMPLE_NEGEDGE", true},
                                           {"PIXDATA_NEGEDGE", false},
                                           {"PIXDATA_DRIVE_NEGEDGE", false},
                                           {"PIXDATA_SAMPLE_POSEDGE", false}})
            if (mentions(node, key, flag))
                result.risingEdge = rising;
    }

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
        const Place place = m_text.placeOf(node.line);
        place.refuseScan(mentions(node, "flags", "INTERLACE") || mentions(node, "flags", "DBLSCAN"));
        readBusFlags(node, "flags", result);
        result.timing.h.syncPositive = !mentions(node, "flags", "NHSYNC") && !mentions(node, "flags", "HSYNC_LOW");
        result.timing.v.syncPositive = !mentions(node, "flags", "NVSYNC") && !mentions(node, "flags", "VSYNC_LOW");
        if (!node.find("flags") || mentions(node, "flags", "_FLAG"))
            return;
        if (const auto number = wholeNumber(lowered(joinedText(*node.find("flags"))));
            number && (node.find("hdisplay") || number == 0))
            takeModeFlags(place, *number, result);
        else
            result.unjudged.push_back(
                fmt::format("the flags {}, which are not read", inQuotes(joinedText(*node.find("flags")))));
    }

    ImportedTiming modeOf(const SourceNode& node) const {
        const Place place = m_text.placeOf(node.line);
        const auto value = [&](const char* key) { return m_text.evaluate(required(node, key), node.line); };
        ImportedTiming result{
            node.name,
            {node.find("clock") ? place.clock(value("clock") * 1000) : Hertz(),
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
            if (!mapping.busFormat.empty() && mapping.type().facts().carrier != Carrier::Packets &&
                mentions(*descriptor, "bus_format", std::string(mapping.busFormat).c_str()))
                result.mapping = mapping;
        readBusFlags(*descriptor, "bus_flags", result);
        if (descriptor->parent < m_nodes.size() && m_nodes[descriptor->parent].find("lanes"))
            result.unjudged.emplace_back("the lanes, format and flags of a DSI link");
        const std::size_t index = descriptor - m_nodes.begin();
        for (auto child = descriptor + 1; child != m_nodes.end() && child->parent >= index; ++child) {
            const auto thousandths = [&](const char* key) {
                return Rational(m_text.evaluate(required(*child, key), child->line), 1000);
            };
            for (const DelayMeaning& each : delayMeanings)
                if (child->name == "delay" && child->find(each.name))
                    result.delays[each.name] = thousandths(each.name);
            for (const char* name : {"hpd_reliable", "hpd_absent", "powered_on_to_enable", "prepare_to_enable"})
                if (child->name == "delay" && child->find(name))
                    result.unjudged.push_back(fmt::format("the delay {}", name));
            if (child->name == "size") {
                result.activeWidth = thousandths(child->find("width") ? "width" : "width_mm");
                result.activeHeight = thousandths(child->find("height") ? "height" : "height_mm");
            }
        }
    }

    CText m_text;
    std::vector<SourceNode> m_nodes;
};

} // namespace

void readInitialisers(Paste& paste) {
    constexpr std::array signs{".hdisplay", ">hdisplay",   ".hactive",     ">hactive",
                               "DRM_MODE(", "left_margin", "fb_videomode", "FB_VMODE_"};
    if (std::none_of(signs.begin(), signs.end(), [&](const char* sign) { return holds(paste.text, sign); }))
        return;
    const std::size_t before = paste.count();
    Initialisers(paste.text, paste.file).read(paste);
    const auto ends = std::count_if(paste.lines.begin(), paste.lines.end(),
                                    [](const std::string& line) { return holds(line, "FB_VMODE_NONINTERLACED,"); });
    if (paste.count() > before && std::cmp_greater(ends, paste.count() - before))
        paste.fail(ImportedTiming::Disabled,
                   paste.file + ": a further fb_videomode, which is commented out or lacks a brace.");
}

} // namespace pb
