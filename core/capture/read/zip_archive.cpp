#include "core/capture/read/zip_archive.hpp"

#include "core/base/text.hpp"

#include <zlib.h>

namespace pb {

ZipArchive::ZipArchive(BinaryFile& input) : m_input(input) {
    // The end record may be followed by a comment of up to 64 kB.
    const std::uint64_t tail = input.size - std::min<std::uint64_t>(input.size, 65'557);
    const auto end = input.bytes(tail, input.size - tail).rfind("PK\5\6");
    if (end == std::string::npos)
        input.refuse("its zip directory is missing, so it is cut short");
    std::uint64_t at = input.number<std::uint32_t>(tail + end + 16);
    for (int left = input.number<std::uint16_t>(tail + end + 10); left > 0; --left) {
        if (input.bytes(at, 4) != "PK\1\2")
            input.refuse("its zip directory is damaged");
        const auto word = [&](int place) { return input.number<std::uint16_t>(at + place); };
        const auto number = [&](int place) { return input.number<std::uint32_t>(at + place); };
        m_members[input.bytes(at + 46, word(28))] = {number(42), number(20), number(24), number(16), word(10) != 0};
        at += 46 + word(28) + word(30) + word(32);
    }
}

std::optional<std::uint64_t> ZipArchive::sizeOf(const std::string& name) const {
    const auto found = m_members.find(name);
    return found == m_members.end() ? std::nullopt : std::optional(found->second.size);
}

std::string ZipArchive::read(const std::string& name, std::uint64_t limit) const {
    const Member& member = m_members.at(name);
    // Deflate packs no better than this.
    constexpr std::uint64_t bestRatio = 1040;
    if (member.size > limit || member.size > bestRatio * member.packed)
        m_input.refuse(inQuotes(name) + " in it would unpack to too much");
    std::string content = m_input.bytes(member.header + 30 + m_input.number<std::uint16_t>(member.header + 26) +
                                            m_input.number<std::uint16_t>(member.header + 28),
                                        member.packed);
    if (member.deflated) {
        std::string packed = std::exchange(content, std::string(member.size, '\0'));
        z_stream stream{};
        stream.next_in = reinterpret_cast<Bytef*>(packed.data());
        stream.avail_in = member.packed;
        stream.next_out = reinterpret_cast<Bytef*>(content.data());
        stream.avail_out = member.size;
        if (inflateInit2(&stream, -MAX_WBITS) != Z_OK)
            throw std::bad_alloc();
        inflate(&stream, Z_FINISH);
        inflateEnd(&stream);
    }
    if (content.size() != member.size ||
        crc32(0, reinterpret_cast<const Bytef*>(content.data()), member.size) != member.checksum)
        m_input.refuse(inQuotes(name) + " in it is damaged");
    return content;
}

} // namespace pb
