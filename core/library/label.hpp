#pragma once

#include "core/library/library.hpp"

namespace pb {

struct DecodedLabel {
    std::string layout;
    std::vector<std::string> models; ///< One, if the code names its model; else all that use this layout.
    bool namesModel = false;
    int month = 0;
    int day = 0;
    std::vector<int> years; ///< The code holds one digit, so: every fitting year from the datasheet's on.
    std::vector<std::pair<std::string, std::string>> fields;

    /// "14 March 2015 or 2025".
    std::string dateText() const;
};

/// Takes any letter case, with or without dashes. Throws InputError, naming the character at fault.
DecodedLabel decodeLabel(const Library& library, std::string_view code, int thisYear);
int presentYear();

} // namespace pb
