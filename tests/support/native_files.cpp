#include "tests/support/native_files.hpp"

#include <cstdint>

namespace pb::test {

std::string keysightFile(const char* mark) {
    Laid file;
    file.text(0, mark)
        .put(8, 1)
        .put(12, 140)
        .put(20, 2)
        .put(24, 2)
        .put(44, 1e-3)
        .put(52, 0.5)
        .put(60, 2)
        .put(64, 1)
        .text(124, "VCC");
    file.put(152, 12).put<short>(156, 2).put<short>(158, 4).put(160, 8).put(164, 1.5F).put(168, 5.5F);
    return file.put(172, 12).put<short>(176, 3).put<short>(178, 4).put(180, 8).put(184, 1.0F).put(188, 5.0F).bytes;
}

std::string isfFile() {
    return ":WFMPRE:BYT_NR 2;BN_FMT RI;BYT_OR MSB;WFID \"Ch2, DC; 1V\";XINCR 1.0E-3;XZERO -0.5;PT_OFF 0;YMULT "
           "0.01;YOFF 100;YZERO 0.25;YUNIT \"V\";:CURVE #14" +
           std::string("\x01\x2C\xFF\x9C", 4) + "\n";
}

std::string wfmFile() {
    Laid file;
    file.text(0, "\x0F\x0F:WFM#003")
        .put<char>(15, 2)
        .put(16, 838)
        .put(122, 2)
        .put(168, 0.001)
        .put(176, 1.0)
        .text(188, "V")
        .put(488, 1e-3)
        .put(496, -0.1)
        .put(788, 0.5);
    return file.put(822, 2)
        .put(826, 6)
        .put<short>(838, 999)
        .put<short>(840, 1000)
        .put<short>(842, -500)
        .put<short>(844, 999)
        .bytes;
}

std::string lecroyFile() {
    Laid file;
    file.text(0, "WAVEDESC")
        .text(16, "LECROY_2_3")
        .put<short>(34, 1)
        .put(36, 346)
        .put(48, 32)
        .put(60, 4)
        .put(116, 4)
        .put(144, 2)
        .put(156, 0.5F)
        .put(160, 1.0F)
        .put(176, 0.125F)
        .text(196, "V")
        .text(244, "S")
        .put<short>(344, 2);
    return file.put(346, 0.0).put(354, -0.125).put(362, 10.0).put(370, -0.125).text(378, "\x02\x04\x06\xFE").bytes;
}

std::string saleaeFile() {
    return Laid{}
        .text(0, "<SALEAE>")
        .put(16, 1)
        .put(20, 0.0)
        .put(28, 2.0)
        .put<std::uint64_t>(36, 2)
        .put(44, 0.5)
        .put(52, 0.75)
        .bytes;
}

std::string siglentFile() {
    Laid file;
    file.put(0, 4)
        .put(4, 0x1000)
        .put(0x0C, 1)
        .put(0x18 + 40, 200.0)
        .put(0x18 + 48, 7)
        .put(0xB8 + 40, -0.1)
        .put(0xB8 + 48, 8)
        .put(0x19C, 1.0)
        .put(0x1A4, 7)
        .put(0x1CC, 8);
    return file.put(0x1EC, 2)
        .put(0x1F0, 1.0)
        .put(0x1F8, 9)
        .put(0x24C, 10.0)
        .put(0x26C, 10)
        .put(0x270, 25)
        .text(0x1000, "\x80\x99")
        .bytes;
}

std::string sigrokFile(const std::string& metadata) {
    Laid file;
    Laid directory;
    const std::pair<std::string, std::string> members[] = {
        {"logic-1-2", "\x02"}, {"logic-1-1", "\x01\x03"}, {"metadata", metadata}};
    for (const auto& [name, content] : members) {
        std::uint32_t crc = ~0U;
        for (const unsigned char byte : content) {
            crc ^= byte;
            for (int bit = 0; bit < 8; ++bit)
                crc = (crc >> 1) ^ (crc & 1 ? 0xEDB88320U : 0);
        }
        const auto at = static_cast<std::uint32_t>(file.bytes.size());
        const auto length = static_cast<std::uint32_t>(content.size());
        const std::size_t entry = directory.bytes.size();
        file.text(at, "PK\3\4").put(at + 26, static_cast<short>(name.size())).text(at + 30, name + content);
        directory.text(entry, "PK\1\2")
            .put(entry + 16, ~crc)
            .put(entry + 20, length)
            .put(entry + 24, length)
            .put(entry + 28, static_cast<short>(name.size()))
            .put(entry + 42, at)
            .text(entry + 46, name);
    }
    return file.bytes + directory.bytes +
           Laid{}
               .text(0, "PK\5\6")
               .put<short>(10, 3)
               .put(16, static_cast<std::uint32_t>(file.bytes.size()))
               .put<short>(20, 0)
               .bytes;
}

} // namespace pb::test
