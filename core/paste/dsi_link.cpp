#include "core/base/text.hpp"
#include "core/links/link_types.hpp"
#include "core/paste/readers.hpp"

#include <set>

namespace pb {

namespace {

/// The words that follow each `start` in a text: letters, digits and underscores, after any blanks and "=".
std::multiset<std::string> wordsAfter(const std::string& text, std::string_view start) {
    std::multiset<std::string> words;
    for (auto at = text.find(start); at != std::string::npos; at = text.find(start, at + 1)) {
        const std::size_t from = std::min(text.find_first_not_of(" \t=", at + start.size()), text.size());
        words.insert(text.substr(from, text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_", from) - from));
    }
    return words;
}

} // namespace

void takeDsiLink(const std::string& lower, ImportedTiming& result) {
    const auto formats = wordsAfter(lower, "mipi_dsi_fmt_");
    const auto flags = wordsAfter(lower, "mipi_dsi_mode_");
    if (formats.empty() && flags.empty())
        return;
    std::set<std::string> lanes;
    lanes.merge(wordsAfter(lower, "->lanes"));
    lanes.merge(wordsAfter(lower, ".lanes"));
    std::erase_if(lanes, [](const std::string& word) { return !parseInt(word); });
    const auto mapping =
        formats.size() == 1 ? mappingNamed("dsi-" + replaced(*formats.begin(), "_", "-")) : std::nullopt;
    // A file for several modules does not show which is whose.
    if (!mapping || lanes.size() != 1 || parseInt(*lanes.begin()) < 1 || parseInt(*lanes.begin()) > 4 ||
        !(flags.contains("video") || flags.contains("video_burst"))) {
        result.unjudged.emplace_back("the lanes, format and flags of a DSI link");
        return;
    }
    result.dsi = {{"link.mapping", std::string(mapping->name)},
                  {"link.lanes", *lanes.begin()},
                  {"link.video_mode", flags.contains("video_burst")        ? "burst"
                                      : flags.contains("video_sync_pulse") ? "sync-pulse"
                                                                           : "sync-event"},
                  {"link.clock_mode", holds(lower, "mipi_dsi_clock_non_continuous") ? "non-continuous" : "continuous"},
                  {"link.eot", flags.contains("no_eot_packet") || flags.contains("eot_packet") ? "omitted" : "sent"}};
}

} // namespace pb
