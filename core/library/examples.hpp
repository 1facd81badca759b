#pragma once

#include "core/library/library.hpp"

namespace pb {

/// A project with a story, from resources/examples.
struct Example {
    std::string title;
    std::string story;
    std::string page;
    std::string module;
    std::string visitor; ///< A module to compare it with; may be empty.
    std::vector<std::string> settings;

    /// Throws InputError.
    Project open(const Library& library) const;
};

/// Throws InputError.
std::vector<Example> readExamples();

} // namespace pb
