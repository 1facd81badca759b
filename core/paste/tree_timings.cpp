#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/model/defaults.hpp"
#include "core/paste/readers.hpp"
#include "core/paste/tree_link.hpp"
#include "core/tree/tree_source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace pb {

namespace {

/// From the node or the nearest one around it.
std::optional<std::uint32_t> inheritedNumber(TreeNode node, const std::string& name) {
    while (node && !node.has(name))
        node = node.parent();
    return node ? std::optional(neededCells(node, name).front()) : std::nullopt;
}

/// The properties of a timing node that were not taken.
void nameTheRest(TreeNode node, ImportedTiming& result) {
    static const std::set<std::string_view> taken{
        "clock-frequency", "hactive",    "vactive",     "hfront-porch",  "hsync-len",    "hback-porch",
        "vfront-porch",    "vsync-len",  "vback-porch", "hsync-active",  "vsync-active", "de-active",
        "pixelclk-active", "compatible", "phandle",     "linux,phandle", "status"};
    std::vector<std::string> unused;
    for (const TreeProperty& property : node.properties())
        if (!taken.contains(property.name))
            unused.push_back(property.name);
    if (!unused.empty())
        result.notes.push_back("Not used: " + join(unused) + ".");
    if (node.has("doubleclk"))
        result.unjudged.emplace_back("doubleclk, which sends every pixel twice");
}

ImportedTiming timingOfNode(TreeNode node) {
    const Place place{node.tree().file, node.line()};
    ImportedTiming result{.name = node.name().substr(0, node.name().find(' ')), .line = place.line};
    // Zephyr has the size on the controller.
    const auto typical = [&](const std::string& name, std::string_view setting,
                             const char* onParent = "") -> std::int64_t {
        const TreeCells cells = !node.has(name) && node.parent().has(onParent) ? neededCells(node.parent(), onParent)
                                                                               : neededCells(node, name);
        if (cells.size() != 1 && cells.size() != 3)
            place.fail(fmt::format("{} needs one value, or minimum, typical and maximum.", name));
        if (cells.front() != cells.back() && !setting.empty())
            result.ranges[std::string(setting)] = {cells.front(), cells.back()};
        return cells[cells.size() / 2];
    };
    Timing& timing = result.timing;
    timing.h = place.axis(typical("hactive", "", "width"), typical("hfront-porch", rules::timingHfront.key),
                          typical("hsync-len", rules::timingHsync.key), typical("hback-porch", rules::timingHback.key));
    timing.v = place.axis(typical("vactive", "", "height"), typical("vfront-porch", rules::timingVfront.key),
                          typical("vsync-len", rules::timingVsync.key), typical("vback-porch", rules::timingVback.key));
    if (const std::int64_t clock = typical("clock-frequency", rules::timingClock.key); clock != 0)
        timing.clock = place.clock(clock);
    timing.h.syncPositive = inheritedNumber(node, "hsync-active") != 0U;
    timing.v.syncPositive = inheritedNumber(node, "vsync-active") != 0U;
    result.syncsOpen = !inheritedNumber(node, "hsync-active") || !inheritedNumber(node, "vsync-active");
    place.refuseScan(node.has("interlaced") || node.has("doublescan"));
    result.deLow = inheritedNumber(node, "de-active") == 0U;
    if (const auto edge = inheritedNumber(node, "pixelclk-active"))
        result.risingEdge = *edge != 0;
    for (const DelayMeaning& each : delayMeanings)
        if (const auto delay = inheritedNumber(node, fmt::format("{}-delay-ms", each.name)))
            result.delays[each.name] = Rational(*delay, 1000);
    nameTheRest(node, result);
    takeLinkFacts(node, result);
    return result;
}

ImportedTiming::Standing standingOf(TreeNode node) {
    const TreeNode list = node.parent();
    if (!node.live())
        return ImportedTiming::Disabled;
    // Without a native mode, Linux takes the first.
    const bool native = list.target("native-mode")
                            ? list.target("native-mode") == node
                            : list.baseName() != "display-timings" || list.children().front() == node;
    return native ? ImportedTiming::Preferred : ImportedTiming::Listed;
}

ImportedTiming timingOfModule(const std::shared_ptr<const Panel>& module, const std::string& compatible) {
    return {.name = module->id,
            .timing = startingProject(module).setup.timing,
            .mapping = module->link.mapping,
            .activeWidth = module->activeWidth,
            .activeHeight = module->activeHeight,
            .notes = {fmt::format("The text has no timing for {}, so this is the typical one of the library's {}.",
                                  compatible, module->id)}};
}

bool holdsTiming(TreeNode node) {
    return node.child("panel-timing") || node.child("display-timings") || node.has("hactive") ||
           node.has("qcom,mdss-dsi-panel-width");
}

void readCompatible(Paste& paste, TreeNode node) {
    for (const std::string& compatible : node.texts("compatible")) {
        if (const auto module = paste.options.moduleFor ? paste.options.moduleFor(compatible) : nullptr) {
            return paste.attempt("device tree", node.live() ? ImportedTiming::Preferred : ImportedTiming::Disabled,
                                 [&] {
                                     ImportedTiming result = timingOfModule(module, compatible);
                                     takeLinkFacts(node, result);
                                     result.mapping = result.mapping.value_or(module->link.mapping);
                                     return result;
                                 });
        }
    }
    if (looksLikePanel(node) && node.live())
        paste.fail(
            ImportedTiming::Disabled,
            InputError(paste.file, node.line(),
                       fmt::format("the timing of {} is in its driver, and the library does not have that panel. "
                                   "Give the driver's entry, or the mode of the running board.",
                                   inQuotes(node.text("compatible"))))
                .what());
}

} // namespace

TreeCells neededCells(TreeNode node, const std::string& name) {
    const TreeProperty* property = node.find(name);
    if (!property)
        throw InputError(node.tree().file, node.line(), fmt::format("the timing has no {}. Add it.", name));
    if (!property->unresolved.empty())
        throw InputError(property->unresolved);
    if (property->bytes.empty() || property->bytes.size() % 4 != 0)
        throw InputError(node.tree().file, property->line, fmt::format("{} must be written as <number>.", name));
    return property->cells();
}

void readTree(Paste& paste, const DeviceTree& tree, const std::vector<std::string>& notes) {
    for (const TreeNode node : tree.nodes()) {
        if (node.has("hactive") || node.has("hsync-len")) {
            paste.attempt("device tree", standingOf(node), [&] {
                ImportedTiming result = timingOfNode(node);
                result.notes.insert(result.notes.end(), notes.begin(), notes.end());
                return result;
            });
        } else if (!readVendorNode(paste, node) && !holdsTiming(node)) {
            readCompatible(paste, node);
        }
    }
}

void readTreeText(Paste& paste) {
    const std::string bare = replaced(std::string(trimmed(paste.lower)), "\"", "");
    if (const auto module = paste.options.moduleFor && bare.size() < 200 ? paste.options.moduleFor(bare) : nullptr)
        return paste.attempt("compatible", ImportedTiming::Preferred, [&] { return timingOfModule(module, bare); });
    const auto any = [&](std::initializer_list<const char*> signs) {
        return std::any_of(signs.begin(), signs.end(), [&](const char* sign) { return holds(paste.lower, sign); });
    };
    const bool tree = any({"hsync-len", "-porch", "/dts-v1/", ".dtsi\"", "basic_setting"}) ||
                      (any({"lcd_dclk_freq"}) && any({"<"})) ||
                      (any({"compatible", "hactive"}) && !any({".compatible", ".hactive", "hactive=", ">hactive"}));
    if (!tree || !any({";"}))
        return;
    const ExpandedText source = preprocess(paste.text, paste.file, paste.options.includes, MissingInclude::Skip);
    const std::string missing =
        source.missing.empty()
            ? ""
            : fmt::format("The include {} was not found; name its folder with -I.", listed(source.missing));
    std::vector<std::string> notes;
    if (!missing.empty())
        notes.push_back(missing);
    if (any({"#ifdef", "#if defined"}))
        notes.emplace_back("A macro that the text does not define was taken as undefined in #if.");
    const std::size_t before = paste.count();
    readTree(paste, parseTreeFragment(source, paste.file), notes);
    if (paste.count() == before && !missing.empty())
        Place{paste.file}.fail("no timing was found. " + missing);
}

} // namespace pb
