#pragma once

#include "core/links/link_codec.hpp"

namespace pb::vbyone {

const LinkCodec& codec();

} // namespace pb::vbyone
