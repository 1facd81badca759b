#pragma once

#include "core/model/link_type.hpp"

namespace pb {

/// Every link type. The first is taken where nothing says which.
std::span<const LinkType* const> linkTypes();

/// By `link.type` of a panel file; null if there is none.
const LinkType* linkTypeNamed(std::string_view id);

/// The mappings of all of them.
std::vector<Mapping> allMappings();

/// In any letter case.
std::optional<Mapping> mappingNamed(std::string_view name);

/// Those of a type's mappings that have the least depth that holds `bits`; the deepest if none does.
std::vector<Mapping> mappingsFor(const LinkType& type, int bits);

/// The mapping itself if it is of that type, or the type's one with its bus format: Linux names the pixels of eDP and
/// DSI as those of a parallel bus.
std::optional<Mapping> counterpartOf(const Mapping& mapping, const LinkType& type);
/// The first type, at eight bits.
Mapping usualMapping();

} // namespace pb
