#pragma once

#include "core/capture/read/capture_file.hpp"

#include <algorithm>
#include <cstdint>
#include <istream>

namespace pb {

/// A file of any size as blocks of whole lines that end in LF. Wide encodings are converted; single bytes stay.
class LineBlocks {
public:
    LineBlocks(std::istream& stream, std::uint64_t bytes, std::string name);

    /// The first block, until `next` has been called twice.
    std::string_view head() const { return m_block; }
    /// Empty at the end. It stays valid during the next call, so that one block can be read while another is parsed.
    std::string_view next();
    bool atEnd() const { return m_done == size; }
    double progress() const {
        return static_cast<double>(m_done) / static_cast<double>(std::max<std::uint64_t>(size, 1));
    }

    std::string file;
    std::uint64_t size;
    bool endsInNewline = true; ///< Of the file itself; known once `atEnd`.

private:
    void fill();

    std::istream& m_stream;
    std::string m_buffer;
    std::string m_before;
    std::string_view m_block;
    std::size_t m_held = 0;
    std::uint64_t m_done = 0;
    bool m_fresh = true;
};

Capture readTable(LineBlocks& input, const ReadOptions& options, const Job& job);
Capture readVcd(LineBlocks& input, const ReadOptions& options, const Job& job);

/// Throws InputError above the limit.
void requireSampleCount(double samples, const std::string& file);

} // namespace pb
