
#include "core/report/junit.hpp"

#include "core/base/escaping.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace pb {
namespace {

struct TestCase {
    enum Result { Passed, Skipped, Failed, Error };

    std::string name;
    Result result = Passed;
    std::string message;
};

TestCase caseOf(const Finding& finding, bool strict) {
    if (finding.status == Status::Fail || (strict && finding.status == Status::Warn))
        return {finding.key(), TestCase::Failed, finding.message()};
    if (finding.status == Status::Unchecked || finding.status == Status::Waived)
        return {finding.key(), TestCase::Skipped, finding.message()};
    return {finding.key(), TestCase::Passed, fmt::format("{}: {}", nameOf(finding.status), finding.message())};
}

std::string propertiesOf(const std::string& prefix, const Verdict& verdict) {
    std::vector<std::string> keys;
    for (const Verdict::Missing& each : verdict.missing)
        keys.emplace_back(each.rule->key);
    return fmt::format(R"(<property name="{0}proof" value="{1}"/><property name="{0}missing" value="{2}"/>)", prefix,
                       nameOf(verdict.level()), join(keys, " "));
}

std::string suiteOf(const CheckedTarget& target, bool strict) {
    std::vector<TestCase> cases;
    std::string properties;
    if (target.error.empty()) {
        const Verdict plan = target.report.plan();
        const TestCase::Result open = strict ? TestCase::Failed : TestCase::Skipped;
        cases.push_back({"proof", plan.level() == ProofLevel::Complete ? TestCase::Passed : open, plan.headline()});
        properties = propertiesOf("", plan) +
                     (target.report.pieces.empty() ? "" : propertiesOf("bench.", target.report.bench()));
    } else {
        cases.push_back({"open", TestCase::Error, target.error});
    }
    for (const Finding& finding : target.report.findings)
        cases.push_back(caseOf(finding, strict));
    const auto count = [&](TestCase::Result result) {
        return std::count_if(cases.begin(), cases.end(), [&](const TestCase& each) { return each.result == result; });
    };
    const std::string name = markupSafe(target.name);
    std::string xml = fmt::format("  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"{}\" "
                                  "skipped=\"{}\">\n    <properties>{}</properties>\n",
                                  name, cases.size(), count(TestCase::Failed), count(TestCase::Error),
                                  count(TestCase::Skipped), properties);
    constexpr std::array bodies{"<system-out>{}</system-out>", R"(<skipped message="{}"/>)",
                                R"(<failure message="{}"/>)", R"(<error message="{}"/>)"};
    for (const TestCase& each : cases)
        xml += fmt::format("    <testcase classname=\"{}\" name=\"{}\">{}</testcase>\n", name, markupSafe(each.name),
                           replaced(bodies.at(each.result), "{}", markupSafe(each.message)));
    return xml + "  </testsuite>\n";
}

} // namespace

std::string junitXml(const std::vector<CheckedTarget>& targets, bool strict) {
    std::string xml = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"PanelBench\">\n";
    for (const CheckedTarget& target : targets)
        xml += suiteOf(target, strict);
    return xml + "</testsuites>\n";
}

} // namespace pb
