
#include "core/faults/faults.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/links/common_faults.hpp"
#include "core/links/link_codec.hpp"
#include "core/links/link_types.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {
namespace {

/// Of all link types, in the order in which they act.
std::vector<FaultKind> allFaultKinds() {
    std::vector<FaultKind> kinds{StuckBit::kind,     WrongMapping::kind, SwappedColours::kind, Shift::kind,
                                 SwappedLanes::kind, InvertedLane::kind, OpenLane::kind};
    for (const LinkType* type : linkTypes())
        for (const FaultKind& kind : type->codec() ? type->codec()->faultFacts().ownKinds : std::vector<FaultKind>())
            if (std::find(kinds.begin(), kinds.end(), kind) == kinds.end())
                kinds.push_back(kind);
    std::stable_sort(kinds.begin(), kinds.end(),
                     [](const FaultKind& a, const FaultKind& b) { return a.stage < b.stage; });
    return kinds;
}

/// The harmless ones too.
Faults everyFault(const Project& project) {
    const LinkFormat format = project.expected();
    const LinkCodec& codec = codecOf(format);
    Faults all;
    for (const Mapping& mapping : format.type().facts().mappings)
        all.emplace_back(format, WrongMapping(mapping));
    for (const Fault& own : codec.ownFaults(format, project.panel->width))
        all.push_back(own);
    for (const auto& [one, other] : {std::pair{0, 2}, {0, 1}, {1, 2}})
        all.emplace_back(format, SwappedColours(one, other));
    const int pairs = format.type().facts().carrier == Carrier::Pairs ? format.lanes() : 0;
    for (int lane = 0; lane < pairs; ++lane) {
        all.emplace_back(format, OpenLane(lane));
        if (codec.faultFacts().whyNotInverted.empty())
            all.emplace_back(format, InvertedLane(lane));
    }
    for (int lane = 0; lane < pairs; ++lane)
        for (int other = lane + 1; other < pairs; ++other)
            all.emplace_back(format, SwappedLanes(lane, other));
    const std::vector<Slot> wires = wiresOf(format);
    for (int channel = 0; channel < 3; ++channel)
        for (int bit = project.panel->bits() - 1; bit >= 0; --bit)
            for (const bool high : {false, true})
                if (std::count(wires.begin(), wires.end(), Slot{static_cast<Slot::Kind>(channel), bit}) > 0)
                    all.emplace_back(format, StuckBit(channel, bit, high));
    for (const int pixels : {1, -1, 8, -8, 48, -48})
        if (std::abs(pixels) < project.panel->width)
            all.emplace_back(format, Shift(pixels));
    return all;
}

/// Why a fault of a known kind was not among the possible ones.
std::string faultHint(const Project& project, const FaultKind& kind, const std::vector<std::string>& ofThatKind) {
    const LinkFormat format = project.expected();
    if (kind.stage >= FaultKind::CrossedPairs && format.type().facts().carrier == Carrier::Wires)
        return "A parallel bus has no pairs. Use stuck for an open wire, or swap-bits for crossed ones.";
    if (ofThatKind.empty() && kind == InvertedLane::kind)
        return std::string(codecOf(format).faultFacts().whyNotInverted);
    if (ofThatKind.empty())
        return fmt::format("It cannot happen on {}.", format.summary());
    if (kind.stage >= FaultKind::CrossedPairs)
        return fmt::format("Name {} of the lanes {}, as in {}.", kind == SwappedLanes::kind ? "two" : "one",
                           join(format.laneNames(), " "), ofThatKind.front());
    if (kind == Shift::kind)
        return fmt::format("Give from 1 to {} pixels, as in shift=8, or with a minus for the left.",
                           project.panel->width - 1);
    if (kind == StuckBit::kind)
        return fmt::format("Name a bit from R0 to B{} and a level, as in stuck=B3:1.", project.panel->bits() - 1);
    return fmt::format("Use {}.", join(ofThatKind));
}

bool isNamed(const LinkFormat& format, const Fault& fault, const std::string& lowerCase) {
    const auto* swap = fault.as<SwappedLanes>();
    const auto* colours = fault.as<SwappedColours>();
    return (colours && lowered(Fault(format, SwappedColours(colours->second, colours->first)).name()) == lowerCase) ||
           lowered(fault.name()) == lowerCase ||
           (swap && lowered(Fault(format, SwappedLanes(swap->second, swap->first)).name()) == lowerCase);
}

} // namespace

Faults possibleFaults(const Project& project) {
    const LinkFormat format = project.expected();
    Faults all = format.type().codec() ? everyFault(project) : Faults();
    std::erase_if(all, [&](const Fault& fault) { return fault.effect().isHarmless(format); });
    return all;
}

bool isRedundant(const Project& project, const Fault& fault) {
    const auto* wrong = fault.as<WrongMapping>();
    return wrong && wrong->mapping.depth > project.panel->bits() &&
           codecOf(project.expected()).extendsAShallower(wrong->mapping);
}

Faults likelyFaults(const Project& project) {
    const LinkFormat format = project.expected();
    const Faults possible = possibleFaults(project);
    if (possible.empty())
        return {};
    const int top = project.panel->bits() - 1;
    Faults wanted{{format, InvertedLane(0)},         {format, OpenLane(format.lanesPerLink() - 1)},
                  {format, StuckBit(0, top, false)}, {format, StuckBit(1, top - 1, true)},
                  {format, SwappedColours(0, 2)},    {format, Shift(48)}};
    if (format.lanes() > 1)
        wanted.emplace(wanted.begin(), format, SwappedLanes(0, 1));
    wanted = codecOf(format).likelyFaults(format, wanted);
    std::erase_if(wanted, [&](const Fault& fault) {
        return isRedundant(project, fault) || std::find(possible.begin(), possible.end(), fault) == possible.end();
    });
    return wanted;
}

Fault parseFault(const Project& project, std::string_view text) {
    const LinkFormat format = project.expected();
    const std::string given = replaced(replaced(lowered(text), " ", ""), "color", "colour");
    const std::string word = given.substr(0, given.find('='));
    const std::vector<FaultKind> kinds = allFaultKinds();
    const auto kind = std::find(kinds.begin(), kinds.end(), FaultKind{word});
    if (kind == kinds.end()) {
        std::vector<std::string> words(kinds.size());
        std::transform(kinds.begin(), kinds.end(), words.begin(), [](const FaultKind& each) { return each.word; });
        throw InputError(fmt::format("{} is not a fault. {}", inQuotes(text), suggestion(word, words)));
    }
    Faults candidates = everyFault(project);
    if (const auto pixels = parseInt(replaced(given.substr(given.find('=') + 1), "+", ""));
        *kind == Shift::kind && pixels && *pixels != 0 && *pixels > -project.panel->width &&
        *pixels < project.panel->width)
        return {format, Shift(*pixels)};
    std::erase_if(candidates, [&](const Fault& fault) { return fault.kind() != *kind; });
    std::stable_partition(candidates.begin(), candidates.end(),
                          [&](const Fault& fault) { return !fault.effect().isHarmless(format); });
    std::vector<std::string> ofThatKind;
    for (const Fault& fault : candidates) {
        if (isNamed(format, fault, given))
            return fault;
        ofThatKind.push_back(fault.name());
    }
    throw InputError(fmt::format("{} is not a fault of {}. {}", inQuotes(text), project.panel->id,
                                 faultHint(project, *kind, ofThatKind)));
}

} // namespace pb
