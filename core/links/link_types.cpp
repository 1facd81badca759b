#include "core/links/link_types.hpp"

#include "core/base/text.hpp"
#include "core/links/dsi/dsi.hpp"
#include "core/links/edp/edp.hpp"
#include "core/links/lvds/lvds.hpp"
#include "core/links/rgb/rgb.hpp"
#include "core/links/vbyone/vbyone.hpp"

#include <algorithm>

namespace pb {

std::span<const LinkType* const> linkTypes() {
    static const std::array types{&lvds::type(), &vbyone::type(), &rgb::type(), &edp::type(), &dsi::type()};
    return types;
}

std::vector<Mapping> allMappings() {
    std::vector<Mapping> all;
    for (const LinkType* type : linkTypes())
        all.insert(all.end(), type->facts().mappings.begin(), type->facts().mappings.end());
    return all;
}

const LinkType* linkTypeNamed(std::string_view id) {
    for (const LinkType* type : linkTypes())
        if (type->facts().id == id)
            return type;
    return nullptr;
}

std::optional<Mapping> mappingNamed(std::string_view name) {
    for (const Mapping& mapping : allMappings())
        if (sameIgnoringCase(trimmed(name), mapping.name))
            return mapping;
    return std::nullopt;
}

std::vector<Mapping> mappingsFor(const LinkType& type, int bits) {
    std::vector<Mapping> found = type.facts().mappings;
    const auto misfit = [bits](const Mapping& mapping) {
        return std::pair(mapping.depth < bits, std::abs(mapping.depth - bits));
    };
    const auto best = misfit(*std::min_element(
        found.begin(), found.end(), [&](const Mapping& a, const Mapping& b) { return misfit(a) < misfit(b); }));
    std::erase_if(found, [&](const Mapping& mapping) { return misfit(mapping) != best; });
    return found;
}

std::optional<Mapping> counterpartOf(const Mapping& mapping, const LinkType& type) {
    const bool parallel = mapping.type().facts().carrier == Carrier::Wires;
    for (const Mapping& own : type.facts().mappings)
        if (own == mapping || (parallel && own.busFormat == mapping.busFormat))
            return own;
    return std::nullopt;
}

Mapping usualMapping() {
    return mappingsFor(*linkTypes().front(), 8).front();
}

} // namespace pb
