#include "core/faults/faults.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace pb {
namespace {

constexpr std::array<std::string_view, 10> faultWords{
    "stuck", "mapping", "mirror", "single-link", "sections", "swap-links", "reverse-lanes", "swap", "invert", "open"};

void addLaneFaults(Faults& all, const LinkFormat& format) {
    for (int lane = 0; lane < format.lanes(); ++lane) {
        all.push_back({Fault::Open, lane});
        if (format.lvds())
            all.push_back({Fault::Invert, lane});
    }
    for (int lane = 0; lane < format.lanes(); ++lane)
        for (int other = lane + 1; other < format.lanes(); ++other)
            all.push_back({Fault::Swap, lane, other});
}

/// Why a fault of a known kind was not among the possible ones.
std::string faultHint(const Project& project, Fault::Kind kind, const std::vector<std::string>& ofThatKind) {
    const LinkFormat format = project.expected();
    if (ofThatKind.empty())
        return kind == Fault::Invert
                   ? "What an inverted V-by-One pair does depends on the wire coding, which is not modelled."
                   : fmt::format("It cannot happen on {}.", format.summary());
    if (kind >= Fault::Swap)
        return fmt::format("Name {} of the lanes {}, as in {}.", kind == Fault::Swap ? "two" : "one",
                           join(format.laneNames(), " "), ofThatKind.front());
    if (kind == Fault::Stuck)
        return fmt::format("Name a bit from R0 to B{} and a level, as in stuck=B3:1.", project.panel->bits() - 1);
    return fmt::format("Use {}.", join(ofThatKind));
}

} // namespace

bool Fault::excludes(const Fault& other) const {
    return kind == other.kind && (kind == WrongMapping || kind == Sections || (a == other.a && b == other.b));
}

std::string nameOf(const LinkFormat& format, const Fault& fault) {
    const std::string_view word = faultWords.at(fault.kind);
    switch (fault.kind) {
    case Fault::Stuck:
        return fmt::format("{}={}{}:{}", word, "RGB"[fault.a], fault.b, fault.level);
    case Fault::WrongMapping:
        return fmt::format("{}={}", word, nameOf(static_cast<Mapping>(fault.a)));
    case Fault::Sections:
        return fmt::format("{}={}", word, fault.a);
    case Fault::Swap:
        return fmt::format("{}={}:{}", word, format.laneName(fault.a), format.laneName(fault.b));
    case Fault::Invert:
    case Fault::Open:
        return fmt::format("{}={}", word, format.laneName(fault.a));
    default:
        return std::string(word);
    }
}

Faults possibleFaults(const Project& project) {
    const LinkFormat format = project.expected();
    Faults all;
    for (const Mapping mapping : mappingsLike(format.mapping))
        if (mapping != format.mapping)
            all.push_back({Fault::WrongMapping, static_cast<int>(mapping)});
    if (format.lvds() && format.links > 1)
        all.insert(all.end(), {{Fault::SwapLinks}, {Fault::SingleLink}});
    if (format.lvds())
        all.push_back({Fault::Mirror});
    if (!format.lvds() && format.links > 1)
        all.push_back({Fault::ReverseLanes});
    for (int sections = 1; !format.lvds() && sections <= format.links; ++sections)
        if (sections != format.sections && format.links % sections == 0 && project.panel->width % sections == 0)
            all.push_back({Fault::Sections, sections});
    addLaneFaults(all, format);
    for (int channel = 0; channel < 3; ++channel)
        for (int bit = project.panel->bits() - 1; bit >= 0; --bit)
            all.insert(all.end(), {{Fault::Stuck, channel, bit, 0}, {Fault::Stuck, channel, bit, 1}});
    return all;
}

Faults likelyFaults(const Project& project) {
    const LinkFormat format = project.expected();
    const int top = project.panel->bits() - 1;
    const int lastLane = format.lanesPerLink() - 1;
    const auto mapping = [](Mapping which) { return Fault{Fault::WrongMapping, static_cast<int>(which)}; };
    Faults wanted{mapping(Mapping::Jeida24),     mapping(Mapping::Vesa24),
                  mapping(Mapping::Jeida18),     {Fault::SwapLinks},
                  {Fault::SingleLink},           {Fault::Sections, format.sections == 1 ? 2 : 1},
                  {Fault::ReverseLanes},         {Fault::Sections, 4},
                  {Fault::Swap, 0, 1},           {Fault::Invert, 0},
                  {Fault::Open, lastLane},       {Fault::Stuck, 0, top, 0},
                  {Fault::Stuck, 1, top - 1, 1}, {Fault::Mirror},
                  mapping(Mapping::VByOne24)};
    const Faults possible = possibleFaults(project);
    std::erase_if(wanted, [&](const Fault& fault) {
        // The first three lanes of jeida-24 are jeida-18.
        const bool harmless = fault == mapping(Mapping::Jeida24) && format.mapping == Mapping::Jeida18;
        return harmless || std::find(possible.begin(), possible.end(), fault) == possible.end();
    });
    return wanted;
}

Fault parseFault(const Project& project, std::string_view text) {
    const LinkFormat format = project.expected();
    const std::string given = replaced(lowered(text), " ", "");
    const std::string word = given.substr(0, given.find('='));
    const auto known = std::find(faultWords.begin(), faultWords.end(), word);
    if (known == faultWords.end())
        throw InputError(fmt::format("{} is not a fault. {}", inQuotes(text),
                                     suggestion(word, {faultWords.begin(), faultWords.end()})));
    const auto kind = static_cast<Fault::Kind>(known - faultWords.begin());

    // The module's own mapping or sections are no fault, but may undo what the setup sends.
    Faults candidates = possibleFaults(project);
    candidates.push_back({Fault::WrongMapping, static_cast<int>(format.mapping)});
    if (!format.lvds())
        candidates.push_back({Fault::Sections, format.sections});
    std::vector<std::string> ofThatKind;
    for (const Fault& fault : candidates) {
        if (fault.kind != kind)
            continue;
        ofThatKind.push_back(nameOf(format, fault));
        if (lowered(ofThatKind.back()) == given ||
            (kind == Fault::Swap && lowered(nameOf(format, {kind, fault.b, fault.a})) == given))
            return fault;
    }
    throw InputError(fmt::format("{} is not a fault of {}. {}", inQuotes(text), project.panel->id,
                                 faultHint(project, kind, ofThatKind)));
}

} // namespace pb
