#pragma once

#include "core/model/link_type.hpp"

/// V-by-One HS: each lane carries whole pixels, packed into three to five bytes, with no clock pair.
namespace pb::vbyone {

const LinkType& type();

inline constexpr Mapping rgb24{"vbyone-24", 8, type};
inline constexpr Mapping rgb30{"vbyone-30", 10, type};

} // namespace pb::vbyone
