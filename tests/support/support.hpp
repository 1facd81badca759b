#pragma once

#include "core/library/library.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <array>
#include <functional>

namespace pb {

inline void PrintTo(Rational value, std::ostream* out) {
    *out << value.num() << '/' << value.den();
}

inline void PrintTo(Status status, std::ostream* out) {
    *out << nameOf(status);
}

} // namespace pb

namespace pb::test {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

inline constexpr std::array modules{"M280HKJ-L30", "M215HCA-L5Z", "M260J3-L01", "V390HJ1-P02", "M315DJJ-K30"};

/// A folder of this test process. The user's folders all lie inside it.
const Path& scratchFolder();
std::string scratch(const std::string& name);
/// Writes a scratch file and returns its path.
std::string scratch(const std::string& name, std::string_view content);
Path sourceFolder();
std::string fixture(const std::string& name);
std::string program(const std::string& name);
std::string contentOf(const std::string& path);

const Library& library();
/// A module with "KEY=VALUE" settings applied.
Project setUp(const std::string& id, const std::vector<std::string>& settings = {});
Finding findingOf(const Project& project, const std::string& rule);
/// A shipped panel file with one piece of text replaced.
std::string editedPanel(const std::string& id, std::string_view from, std::string_view to);

/// The text of the InputError that `action` throws; a test failure if it throws none.
std::string errorOf(const std::function<void()>& action);

struct Ran {
    int status = 0;
    std::string out;
    std::string err;
};

/// Runs a program with arguments, through no shell expansion. Not on Windows.
Ran run(const std::vector<std::string>& command);

/// A PNG as libpng reads it: RGB samples of 8 or 16 bits.
struct PngSamples {
    int width = 0;
    int height = 0;
    int depth = 0;
    std::vector<int> samples;

    std::array<int, 3> at(int x, int y) const;
};

PngSamples readPngSamples(const std::string& path);

} // namespace pb::test
