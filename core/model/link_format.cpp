#include "core/model/link_format.hpp"

#include "core/base/text.hpp"

#include <array>

namespace pb {
namespace {

struct MappingFacts {
    Mapping mapping;
    std::string_view name;
    int depth;
};

constexpr std::array mappingFacts{
    MappingFacts{Mapping::Jeida18, "jeida-18", 6},    MappingFacts{Mapping::Vesa24, "vesa-24", 8},
    MappingFacts{Mapping::Jeida24, "jeida-24", 8},    MappingFacts{Mapping::Vesa30, "vesa-30", 10},
    MappingFacts{Mapping::Jeida30, "jeida-30", 10},   MappingFacts{Mapping::VByOne24, "vbyone-24", 8},
    MappingFacts{Mapping::VByOne30, "vbyone-30", 10},
};

} // namespace

std::string_view nameOf(Mapping mapping) {
    return mappingFacts.at(static_cast<std::size_t>(mapping)).name;
}

std::optional<Mapping> mappingNamed(std::string_view name) {
    for (const auto& facts : mappingFacts)
        if (sameIgnoringCase(trimmed(name), facts.name))
            return facts.mapping;
    return std::nullopt;
}

bool isLvds(Mapping mapping) {
    return mapping != Mapping::VByOne24 && mapping != Mapping::VByOne30;
}

const char* busFormatOf(Mapping mapping) {
    constexpr std::array names{"RGB666_1X7X3_SPWG", "RGB888_1X7X4_SPWG", "RGB888_1X7X4_JEIDA", "RGB101010_1X7X5_SPWG",
                               "RGB101010_1X7X5_JEIDA"};
    return names.at(static_cast<std::size_t>(mapping));
}

int depthOf(Mapping mapping) {
    return mappingFacts.at(static_cast<std::size_t>(mapping)).depth;
}

std::vector<Mapping> mappingsLike(Mapping mapping) {
    std::vector<Mapping> result;
    for (const auto& facts : mappingFacts)
        if (isLvds(facts.mapping) == isLvds(mapping))
            result.push_back(facts.mapping);
    return result;
}

int LinkFormat::lanesPerLink() const {
    return lvds() ? depthOf(mapping) / 2 : 1;
}

std::string LinkFormat::linkName(int link) const {
    if (!lvds())
        return "L" + std::to_string(link);
    return std::string(1, links <= 2 ? "OE"[link] : "ABCD"[link]);
}

std::string LinkFormat::laneName(int lane) const {
    return lvds() ? linkName(lane / lanesPerLink()) + std::to_string(lane % lanesPerLink()) : linkName(lane);
}

std::vector<std::string> LinkFormat::laneNames() const {
    std::vector<std::string> names(lanes());
    for (int lane = 0; lane < lanes(); ++lane)
        names[lane] = laneName(lane);
    return names;
}

std::string LinkFormat::summary() const {
    return std::to_string(links) + (lvds() ? " × LVDS" : " × V-by-One");
}

} // namespace pb
