#pragma once

#include "core/capture/capture.hpp"
#include "core/model/setup.hpp"

#include <random>

namespace pb::test {

/// A board with its mishaps and a scope with its own, drawn at random. It shares nothing with the measurer, and knows
/// the truth.
struct BenchCase {
    std::string story;
    bool harmful = false;
    bool wellCaptured = true;
    Capture capture;
    bool activeLow = false;
    /// By rule key, in SI units; only for a sound board that is well captured.
    std::map<std::string, double> truth;
};

BenchCase randomBench(const Project& project, unsigned seed);

} // namespace pb::test
