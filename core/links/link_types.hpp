#pragma once

#include "core/model/link_type.hpp"

namespace pb {

/// Every link type. The first is taken where nothing says which.
std::span<const LinkType* const> linkTypes();

/// The mappings of all of them.
std::vector<Mapping> allMappings();

/// In any letter case.
std::optional<Mapping> mappingNamed(std::string_view name);

/// Those of a type's mappings that have the least depth that holds `bits`; the deepest if none does.
std::vector<Mapping> mappingsFor(const LinkType& type, int bits);

/// The first type, at eight bits.
Mapping usualMapping();

} // namespace pb
