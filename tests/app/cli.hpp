#pragma once

#include "tests/support/support.hpp"

#include <nlohmann/json.hpp>

#include <stdexcept>

namespace pb::test {

using Arguments = std::vector<std::string>;

/// A shell command that caps memory; it does nothing under a sanitizer, which needs far more address space.
inline std::string memoryCap(const std::string& ulimitOptions) {
    return std::string_view(BUILD_FLAGS).find("sanitize") == std::string_view::npos ? "ulimit " + ulimitOptions
                                                                                    : "true";
}

inline Ran cli(Arguments arguments) {
    arguments.insert(arguments.begin(), program("panelbench-cli"));
    return run(arguments);
}

inline nlohmann::json cliJson(Arguments arguments, int expectedStatus = 0) {
    arguments.emplace_back("--json");
    const Ran ran = cli(arguments);
    EXPECT_EQ(ran.status, expectedStatus) << ran.err;
    return nlohmann::json::parse(ran.out);
}

inline nlohmann::json ruleIn(const nlohmann::json& report, const std::string& rule) {
    for (const auto& finding : report.at("findings"))
        if (finding.at("rule") == rule)
            return finding;
    throw std::runtime_error("no finding for " + rule);
}

/// Runs a consumer of our output, which must accept it without a word on standard error.
inline std::string accepted(const Arguments& command) {
    const Ran ran = run(command);
    EXPECT_EQ(ran.status, 0) << command.front() << '\n' << ran.out << ran.err;
    EXPECT_EQ(ran.err, "") << command.front();
    return ran.out;
}

} // namespace pb::test
