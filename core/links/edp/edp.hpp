#pragma once

#include "core/model/link_type.hpp"

/// Embedded DisplayPort: one, two or four 8b/10b lanes at one of a few rates, an AUX channel and a hot-plug line.
namespace pb::edp {

const LinkType& type();

inline constexpr Mapping rgb18{"edp-18", 6, type, {}, "RGB666_1X18"};
inline constexpr Mapping rgb24{"edp-24", 8, type, {}, "RGB888_1X24"};
inline constexpr Mapping rgb30{"edp-30", 10, type, {}, "RGB101010_1X30"};

inline constexpr Rule linkRate = planned(linkRateKey, "Link rate", Dimension::BitRate, Topic::Link, RulePage::Lanes)
                                     .breaks("Link training will fail.")
                                     .vitalOnSome();

} // namespace pb::edp
