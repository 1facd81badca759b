#pragma once

#include "core/base/files.hpp"

namespace pb {

/// Text after the C preprocessor, and where each of its lines came from.
struct ExpandedText {
    struct Origin {
        std::size_t end = 0; ///< Of the line, in `text`.
        std::size_t file = 0;
        std::size_t line = 0;
    };

    std::string text;
    std::vector<std::string> files;
    std::vector<Origin> origins;
    std::vector<std::string> missing = {}; ///< Includes that were not found.

    const Origin& originOf(std::size_t offset) const;
    [[noreturn]] void fail(std::size_t offset, const std::string& cause) const;
};

enum class MissingInclude { Refuse, Skip };

/// Runs Boost.Wave as the kernel runs cpp on a device tree. Throws InputError.
ExpandedText preprocess(const std::string& text, const std::string& file, std::vector<Path> folders,
                        MissingInclude missing = MissingInclude::Refuse);

} // namespace pb
