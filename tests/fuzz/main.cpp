#include "core/base/error.hpp"
#include "tests/support/parsers.hpp"
#include "tests/support/seeds.hpp"

#include <cstdint>
#include <cstdio>
#include <cstdlib>

namespace {

const pb::test::Parser* chosen = nullptr;

} // namespace

/// The environment variable PARSER names the target, whose seeds go into the working folder. Without it, lists them.
extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
    const char* const name = std::getenv("PARSER");
    if (!name || !pb::test::parsers().contains(name)) {
        for (const auto& [known, parser] : pb::test::parsers())
            std::puts(known.c_str());
        std::exit(name ? 2 : 0);
    }
    chosen = &pb::test::parsers().at(name);
    int number = 0;
    for (const std::string& seed : pb::test::seedsOf(name, SOURCE_FOLDER))
        pb::writeFile("seed-" + std::to_string(++number), seed);
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        (*chosen)(std::string(data, data + size));
    } catch (const pb::InputError&) {
        return 0;
    }
    return 0;
}
