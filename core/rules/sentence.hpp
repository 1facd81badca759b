#pragma once

#include "core/base/quantity.hpp"
#include "core/rules/finding.hpp"

namespace pb {

/// "148.5 MHz (74.25 MHz per link)", or the value alone for one link.
std::string withPerLink(Rational value, Dimension dimension, int links, std::string_view linkNoun);

/// Who says so, for brackets in a statement: "§4.4", "§4.4, unconfirmed" or "assumed".
std::string authorityOf(const Finding& finding);

} // namespace pb
