#pragma once

#include "core/capture/read/binary_file.hpp"

#include <cstdint>
#include <map>
#include <optional>
#include <string>

namespace pb {

/// The members of a zip file, stored or deflated. Zip64 is not read.
class ZipArchive {
public:
    explicit ZipArchive(BinaryFile& input);

    /// As the directory states it, which `read` holds the member to; empty if there is no such member.
    std::optional<std::uint64_t> sizeOf(const std::string& name) const;
    std::string read(const std::string& name, std::uint64_t limit) const;

private:
    struct Member {
        std::uint64_t header;
        std::uint32_t packed;
        std::uint32_t size;
        std::uint32_t checksum;
        bool deflated;
    };

    BinaryFile& m_input;
    std::map<std::string, Member> m_members;
};

} // namespace pb
