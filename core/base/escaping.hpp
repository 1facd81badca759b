#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace pb {

/// Ways to keep a user's text as text.

/// On one line, and unable to end or continue a comment in C, a device tree, Verilog or a shell.
std::string commentSafe(std::string_view text);
/// A string literal for C or a device tree.
std::string cString(std::string_view text);
/// For the content or a quoted attribute of HTML or XML.
std::string markupSafe(std::string_view text);
/// One CSV line. A cell that a spreadsheet would take for a formula gets an apostrophe in front.
std::string csvLine(const std::vector<std::string>& cells);

} // namespace pb
