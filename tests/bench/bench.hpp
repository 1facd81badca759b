#pragma once

#include "core/capture/capture.hpp"
#include "core/model/setup.hpp"

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace pb::bench {

/// Median seconds by benchmark name.
using Medians = std::map<std::string, double>;

/// A line of the closing table.
struct Outcome {
    std::string work;
    std::string measured;
    std::string baseline;
    std::string ratio;
    std::string target;
    bool met = false;
};

using Outcomes = std::vector<Outcome>;

/// Registers work with Google Benchmark: nine runs of `iterations` calls, timed by the wall clock.
void timeWork(const std::string& name, int iterations, std::function<void()> work, int runs = 9);

/// `work` beside `baseline`. The target is a least speed-up, or with `atMost` a greatest multiple of the time.
void compare(Outcomes& outcomes, const Medians& medians, const std::string& work, const std::string& baseline,
             double target, bool atMost = false);

Project module(const char* id);
std::string cliProgram();
std::string scratchFile(const char* name);
/// Runs a program with its output thrown away, and returns its peak memory in bytes.
double runProgram(const std::vector<std::string>& command);

void registerLinkWork();
void judgeLinkWork(const Medians& medians, Outcomes& outcomes);
void registerCommandWork();
void judgeCommandWork(const Medians& medians, Outcomes& outcomes);
void registerCaptureWork();
void judgeCaptureWork(const Medians& medians, Outcomes& outcomes);
/// Three channels of 50 million samples each.
Capture longCapture();
void measureWindow(Outcomes& outcomes, const std::string& self);
/// Run in a process of its own, whose peak memory is the figure.
void visitEveryPage();

} // namespace pb::bench
