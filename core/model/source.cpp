#include "core/model/source.hpp"

#include "core/base/text.hpp"
#include "core/model/link_type.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace pb {

namespace {

constexpr int largestClockDivider = 1024;

template <typename Clocks>
auto nearestIn(const Clocks& ascending, double wanted) {
    const auto above = std::lower_bound(ascending.begin(), ascending.end(), wanted);
    if (above == ascending.begin())
        return *above;
    return above == ascending.end() || wanted - above[-1] <= *above - wanted ? above[-1] : *above;
}

Rational nearestQuotient(Rational top, Rational wanted) {
    const std::int64_t divider = std::clamp<std::int64_t>((top / wanted).floor(), 1, largestClockDivider - 1);
    return wanted - top / (divider + 1) <= top / divider - wanted ? top / (divider + 1) : top / divider;
}

} // namespace

bool Source::speaks(const LinkType& type) const {
    return std::any_of(mappings.begin(), mappings.end(), [&](const Mapping& each) { return &each.type() == &type; });
}

const Limit* Source::limit(std::string_view key) const {
    const auto found = limits.find(key);
    return found == limits.end() ? nullptr : &found->second;
}

const Limit* Source::clockLimit(int linksInUse) const {
    const Limit* own = limit(linksInUse == 1 ? "single_clock" : "dual_clock");
    return own ? own : limit("clock");
}

std::optional<Limit> Source::porchLimit(const Porch& porch, int linksInUse) const {
    const std::string_view key = porch.rule.name();
    if (!limit(key))
        return std::nullopt;
    Limit scaled = *limit(key);
    for (auto* bound : {&scaled.min, &scaled.max})
        if (*bound && porch.horizontal())
            (*bound)->value = (*bound)->value * porchStep(linksInUse);
    return scaled;
}

std::string Source::summary() const {
    std::vector<std::string> parts{links == 1 ? "One link" : fmt::format("Up to {} links", links)};
    if (const LinkFacts* facts = mappings.empty() ? nullptr : &mappings[0].type().facts();
        facts && facts->mostLinks == 1)
        parts[0] = facts->title;
    if (const Limit* range = clockLimit(links))
        parts.push_back(describe({range, 1}, Dimension::Frequency));
    constexpr std::array kinds{"", "divided clock", "forced clock", "PLL"};
    if (clock.kind != ClockTree::Unknown)
        parts.emplace_back(kinds.at(clock.kind));
    return join(parts, " · ");
}

Hertz Source::achieve(Hertz requested, int linksInUse, std::optional<Hertz> pll) const {
    Hertz made = requested;
    if (clock.kind == ClockTree::Forced) {
        for (const auto& entry : clock.forced)
            if (entry.links == linksInUse && requested.count > entry.above.count)
                made = entry.clock;
    } else if (clock.kind == ClockTree::Pll) {
        const int scale = clock.outputPerLink ? linksInUse : 1;
        made.count = std::llround(nearestIn(clock.outputs, static_cast<double>(requested.count) / scale) * scale);
    } else if (clock.kind == ClockTree::Divided) {
        made = Hertz::nearest(
            nearestQuotient(pll.value_or(clock.pll).si() / (clock.separate ? 1 : clock.step), requested.si()));
    }
    return {std::max(made.count, clock.lowest.value_or(Hertz{1}).count)};
}

Rational Source::serialClock(Hertz requested, int linksInUse, std::optional<Hertz> pll) const {
    return nearestQuotient(pll.value_or(clock.pll).si(), requested.si() * clock.step / linksInUse);
}

std::optional<std::vector<std::int64_t>> Source::exactClocks(int linksInUse, std::optional<Hertz> pll) const {
    std::vector<std::int64_t> clocks;
    for (const auto& entry : clock.forced)
        if (entry.links == linksInUse)
            clocks.push_back(entry.clock.count);
    for (const double output : clock.outputs)
        clocks.push_back(std::llround(output * (clock.outputPerLink ? linksInUse : 1)));
    for (int divider = 1; clock.kind == ClockTree::Divided && divider <= largestClockDivider; ++divider)
        clocks.push_back((pll.value_or(clock.pll).si() / clock.step / divider).round());
    if (clocks.empty())
        return std::nullopt;
    std::erase_if(clocks,
                  [&](std::int64_t each) { return each < 1 || achieve({each}, linksInUse, pll).count != each; });
    std::sort(clocks.begin(), clocks.end());
    clocks.erase(std::unique(clocks.begin(), clocks.end()), clocks.end());
    return clocks;
}

} // namespace pb
