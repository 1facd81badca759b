#pragma once

#include <algorithm>
#include <string>

/// Instruments' files, laid out from the makers' descriptions.
namespace pb::test {

struct Laid {
    std::string bytes;

    template <typename T>
    Laid& put(std::size_t at, T value) {
        return text(at, std::string(reinterpret_cast<const char*>(&value), sizeof(T)));
    }

    Laid& text(std::size_t at, const std::string& value) {
        bytes.resize(std::max(bytes.size(), at + value.size()));
        bytes.replace(at, value.size(), value);
        return *this;
    }
};

std::string keysightFile(const char* mark);
std::string isfFile();
std::string wfmFile();
std::string lecroyFile();
std::string saleaeFile();
std::string siglentFile();
/// With stored members.
std::string sigrokFile(
    const std::string& metadata = "[device 1]\ncapturefile=logic-1\nsamplerate = 2.5 kHz\nunitsize=1\nprobe2=BL\n");

} // namespace pb::test
