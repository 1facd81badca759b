
#include "core/model/link_format.hpp"

#include "core/model/link_type.hpp"

#include <fmt/format.h>

namespace pb {

int LinkFormat::lanesPerLink() const {
    return type().lanesPerLink(*this);
}

int LinkFormat::bitsPerClock() const {
    return type().bitsPerClock(*this);
}

std::string_view LinkFormat::linkNoun() const {
    return type().facts().noun;
}

std::string LinkFormat::linkName(int link) const {
    return type().linkName(*this, link);
}

std::string LinkFormat::laneName(int lane) const {
    return type().laneName(*this, lane / lanesPerLink(), lane % lanesPerLink());
}

std::vector<std::string> LinkFormat::laneNames() const {
    std::vector<std::string> names(lanes());
    for (int lane = 0; lane < lanes(); ++lane)
        names[lane] = laneName(lane);
    return names;
}

std::string LinkFormat::clockName(int link) const {
    return type().clockName(*this, link);
}

std::string LinkFormat::summary() const {
    const LinkFacts& facts = type().facts();
    if (facts.mostLinks > 1)
        return fmt::format("{} × {}", links, facts.title);
    return packetLanes > 0 ? fmt::format("{}-lane {}", packetLanes, facts.title) : std::string(facts.title);
}

} // namespace pb
