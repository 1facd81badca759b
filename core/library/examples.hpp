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
    /// Files beside the list of examples, each of which may be empty: a board's tree, what a running board said, a
    /// scope's capture and a photo of the card.
    Path tree, board, capture, photo;

    /// Throws InputError.
    Project open(const Library& library) const;
};

/// Throws InputError.
std::vector<Example> readExamples();

} // namespace pb
