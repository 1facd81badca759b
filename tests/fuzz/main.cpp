#include "core/base/error.hpp"
#include "tests/support/parsers.hpp"

#include <cstdint>
#include <cstdlib>

/// The environment variable PARSER names the target.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const char* const name = std::getenv("PARSER");
    static const auto& parser = pb::test::parsers().at(name ? name : "");
    try {
        parser(std::string(data, data + size));
    } catch (const pb::InputError&) {
        return 0;
    }
    return 0;
}
