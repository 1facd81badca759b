#include "core/paste/paste.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/paste/readers.hpp"
#include "core/tree/tree_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <tuple>

namespace pb {

namespace {

/// The same mode said twice, as by a log and by the EDID in it.
bool repeats(const ImportedTiming& a, const ImportedTiming& b) {
    return a.timing == b.timing && (!b.mapping || a.mapping == b.mapping) && (!b.links || a.links == b.links) &&
           b.delays.empty() && (b.connector.empty() || a.connector == b.connector);
}

} // namespace

Paste::Paste(std::string plain, std::string name, const PasteOptions& given)
    : text(std::move(plain)), lower(lowered(text)), lines(split(text, '\n')), file(std::move(name)), options(given) {}

void Paste::attempt(std::string_view form, ImportedTiming::Standing standing,
                    const std::function<ImportedTiming()>& read) {
    if (m_found.size() > limits::importedTimings)
        return;
    try {
        m_found.push_back({form, read()});
        m_found.back().timing.standing = standing;
    } catch (const InputError& error) {
        fail(standing, error.what());
    }
}

void Paste::fail(ImportedTiming::Standing standing, const std::string& message) {
    m_found.push_back({{}, {.standing = standing}, message});
}

void Paste::raise(std::string_view name, std::string_view connector, ImportedTiming::Standing standing) {
    for (Entry& entry : m_found) {
        if (entry.timing.name == name && (entry.timing.connector.empty() || entry.timing.connector == connector)) {
            entry.timing.standing = std::min(entry.timing.standing, standing);
            entry.timing.connector = connector;
            return;
        }
    }
}

FoundTimings Paste::finish() {
    if (m_found.size() > limits::importedTimings)
        return {.failure = fmt::format("{}: it holds more than {} timings. Cut out the one you want.", file,
                                       limits::importedTimings)};
    // A panel goes before a monitor, and of two that were live the later one is.
    const auto rank = [](const Entry& entry) {
        const ImportedTiming& timing = entry.timing;
        return std::tuple(isExternalConnector(timing.connector), timing.standing, !entry.failure.empty(),
                          timing.standing == ImportedTiming::Live ? ~timing.line : 0);
    };
    std::stable_sort(m_found.begin(), m_found.end(), [&](const Entry& a, const Entry& b) { return rank(a) < rank(b); });
    ImportedTiming link;
    takeDsiLink(lower, link);
    for (Entry& entry : m_found) {
        // The text's one link is that of its one module.
        if (ImportedTiming& timing = entry.timing;
            entry.form == "C initialiser" && timing.unjudged.empty() && !timing.mapping) {
            timing.dsi = link.dsi;
            timing.unjudged = link.unjudged;
        }
    }
    FoundTimings found{.failure = m_found.empty() ? "" : m_found.front().failure};
    std::vector<std::string> failures;
    bool rival = false;
    for (Entry& entry : m_found) {
        const bool fromTree = entry.form == "device tree" || entry.form == "C initialiser";
        if (!entry.failure.empty()) {
            failures.push_back(entry.failure);
            rival = rival || (entry.timing.standing == m_found.front().timing.standing &&
                              !isExternalConnector(m_found.front().timing.connector));
        } else if (fromTree || std::none_of(found.timings.begin(), found.timings.end(),
                                            [&](const ImportedTiming& each) { return repeats(each, entry.timing); })) {
            found.timings.push_back(std::move(entry.timing));
            if (std::count(found.forms.begin(), found.forms.end(), entry.form) == 0)
                found.forms.emplace_back(entry.form);
        }
    }
    if (found.timings.empty())
        return found;
    constexpr std::size_t mostNamed = 20;
    for (std::size_t i = 0; i < std::min(failures.size(), mostNamed); ++i)
        found.timings.front().notes.push_back("Not read: " + failures[i]);
    if (failures.size() > mostNamed)
        found.timings.front().notes.push_back(fmt::format("Nor were {} more.", failures.size() - mostNamed));
    if (rival)
        found.timings.front().unjudged.emplace_back("another timing, which could not be read");
    return found;
}

Timing timingFromEdges(const Place& place, Hertz clock, std::span<const std::int64_t> edges) {
    return {clock, place.axisFromEdges(edges[0], edges[1], edges[2], edges[3]),
            place.axisFromEdges(edges[4], edges[5], edges[6], edges[7])};
}

void takeModeFlags(const Place& place, std::int64_t flags, ImportedTiming& result) {
    place.refuseScan((flags & 0x30) != 0);
    result.timing.h.syncPositive = (flags & 2) == 0;
    result.timing.v.syncPositive = (flags & 8) == 0;
    if ((flags & 0x1000) != 0)
        result.unjudged.emplace_back("the flag DBLCLK, which sends every pixel twice");
}

ImportedTiming framebufferTiming(const Place& place, std::int64_t width, std::int64_t height,
                                 std::span<const std::int64_t> values) {
    if (values[0] <= 0)
        place.fail("the pixel clock is a period in picoseconds, and must be above 0.");
    // The left margin is the back porch.
    ImportedTiming result{.timing = {place.clock(Rational(1'000'000'000'000, values[0])),
                                     place.axis(width, values[2], values[5], values[1]),
                                     place.axis(height, values[4], values[6], values[3])},
                          .notes = {"The clock is given as a period in whole picoseconds, so it is not exact."},
                          .line = place.line};
    result.timing.h.syncPositive = result.timing.v.syncPositive = false;
    return result;
}

void compareRate(ImportedTiming& result, Rational stated) {
    const Rational rate = result.timing.frameRate();
    if (stated > 0 && (rate - stated).abs() > std::max<Rational>(stated / 50, 1))
        result.notes.push_back(
            fmt::format("The text says {}, but its clock and totals give {}, and that is what is sent.",
                        formatRounded(stated, Dimension::Frequency), formatRounded(rate, Dimension::Frequency, 2)));
}

FoundTimings findTimings(std::string_view bytes, const std::string& file, const PasteOptions& options) {
    const bool binary = bytes.starts_with(edidHeader) || isTreeBlob(bytes);
    Paste paste(binary ? "" : plainText(bytes), file, options);
    if (bytes.starts_with(edidHeader))
        readEdid(paste, bytes, {file});
    else if (binary)
        readTree(paste, parseTreeBlob(bytes, file));
    for (const auto read : {readToolOutput, readModelines, readEdidText, readInitialisers, readTreeText, readFex,
                            readBootSettings, readBridgeDump, readNamedValues}) {
        try {
            read(paste);
        } catch (const InputError& error) {
            paste.fail(ImportedTiming::Listed, error.what());
        }
    }
    return paste.finish();
}

} // namespace pb
