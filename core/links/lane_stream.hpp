#pragma once

#include "core/base/files.hpp"
#include "core/model/setup.hpp"
#include "core/pictures/frame.hpp"

namespace pb {

enum class StreamFormat { Vcd, Hex, Bin };

struct StreamRequest {
    StreamFormat format = StreamFormat::Bin;
    int firstLine = 0;
    std::optional<int> endLine; ///< One past the last; the whole frame if empty.
    int frames = 1;
    std::function<Picture(int frame)> picture;
};

/// "vcd", "hex" or "bin" in any letter case. Throws InputError.
StreamFormat streamFormatNamed(std::string_view name);

/// Writes what the source sends, blanking included, on all cores and in constant memory. docs/files.md has the layouts.
/// Throws InputError or Cancelled, and then leaves no file.
void writeLaneStream(const Project& project, const StreamRequest& request, const Path& path, const Job& job = {});

} // namespace pb
