#include "core/base/error.hpp"
#include "tests/support/parsers.hpp"
#include "tests/support/support.hpp"

namespace pb::test {

/// The fuzzer's seeds and every kind of fault that it has found, each named PARSER-WHAT.
TEST(Parsers, TakeOrRefuseEveryKeptInput) {
    std::size_t fed = 0;
    for (const auto& entry : std::filesystem::directory_iterator(pathFromUtf8(fixture("parsers")))) {
        const std::string name = toUtf8(entry.path().filename());
        try {
            parsers().at(name.substr(0, name.find('-')))(contentOf(toUtf8(entry.path())));
        } catch (const InputError& error) {
            EXPECT_THAT(name, Not(HasSubstr("seed"))) << error.what();
        } catch (const std::exception& error) {
            ADD_FAILURE() << name << ": " << error.what();
        }
        ++fed;
    }
    EXPECT_GE(fed, 7);
}

} // namespace pb::test
