#include "core/base/error.hpp"
#include "tests/support/parsers.hpp"
#include "tests/support/seeds.hpp"
#include "tests/support/support.hpp"

namespace pb::test {

TEST(Parsers, EachHasSeedsThatItReads) {
    for (const auto& [name, parser] : parsers()) {
        int read = 0;
        for (const std::string& seed : seedsOf(name, sourceFolder())) {
            try {
                parser(seed);
                ++read;
            } catch (const InputError&) {
                // Some are read, but hold too little to be judged.
            }
        }
        EXPECT_GT(read, 0) << name;
    }
}

/// Every kind of fault that the fuzzer has found, each named PARSER-WHAT.
TEST(Parsers, TakeOrRefuseEveryKeptInput) {
    for (const auto& entry : std::filesystem::directory_iterator(pathFromUtf8(fixture("parsers")))) {
        const std::string name = toUtf8(entry.path().filename());
        try {
            parsers().at(name.substr(0, name.find('-')))(contentOf(toUtf8(entry.path())));
        } catch (const InputError& error) {
            EXPECT_THAT(name, Not(HasSubstr("seed"))) << error.what();
        } catch (const std::exception& error) {
            ADD_FAILURE() << name << ": " << error.what();
        }
    }
}

} // namespace pb::test
