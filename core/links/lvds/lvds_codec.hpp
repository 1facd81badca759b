#pragma once

#include "core/links/link_codec.hpp"

namespace pb::lvds {

const LinkCodec& codec();

} // namespace pb::lvds
