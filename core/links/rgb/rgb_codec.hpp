#pragma once

#include "core/links/link_codec.hpp"

namespace pb::rgb {

const LinkCodec& codec();

} // namespace pb::rgb
