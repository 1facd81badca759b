#include "core/report/junit.hpp"

#include "core/base/escaping.hpp"

#include <fmt/format.h>

namespace pb {

std::string junitXml(const std::vector<CheckedTarget>& targets) {
    std::string xml = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"PanelBench\">\n";
    for (const auto& [target, report, error] : targets) {
        const std::string name = markupSafe(target);
        const int errors = error.empty() ? 0 : 1;
        xml += fmt::format("  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"{}\" skipped=\"{}\">\n",
                           name, report.findings.size() + errors, report.count(Status::Fail), errors,
                           report.count(Status::Unchecked) + report.count(Status::Waived));
        if (errors > 0)
            xml += fmt::format("    <testcase classname=\"{}\" name=\"open\"><error message=\"{}\"/></testcase>\n",
                               name, markupSafe(error));
        for (const Finding& finding : report.findings) {
            const std::string message = markupSafe(finding.message());
            std::string body = fmt::format("<system-out>{}: {}</system-out>", nameOf(finding.status), message);
            if (finding.status == Status::Fail)
                body = fmt::format("<failure message=\"{}\"/>", message);
            else if (finding.status == Status::Unchecked || finding.status == Status::Waived)
                body = fmt::format("<skipped message=\"{}\"/>", message);
            xml += fmt::format("    <testcase classname=\"{}\" name=\"{}\">{}</testcase>\n", name,
                               markupSafe(finding.key()), body);
        }
        xml += "  </testsuite>\n";
    }
    return xml + "</testsuites>\n";
}

} // namespace pb
