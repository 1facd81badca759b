#include "core/capture/measure/measure.hpp"
#include "core/checks/measured_checks.hpp"
#include "tests/support/bench_model.hpp"
#include "tests/support/support.hpp"

namespace pb::test {

/// PANELBENCH_BENCHES asks for more cases than the quick run has.
TEST(RandomBenches, NoHarmPassesAndNoSoundBoardFails) {
    const char* asked = std::getenv("PANELBENCH_BENCHES");
    const int count = asked ? std::stoi(asked) : 300;
    int harmful = 0;
    int failed = 0;
    int good = 0;
    int undoubted = 0;
    int values = 0;
    int within = 0;
    for (int seed = 0; seed < count; ++seed) {
        const Project project = setUp(modules.at(seed % modules.size()));
        const BenchCase bench = randomBench(project, seed);
        MeasureOptions options = suggestRoles(bench.capture, *project.panel);
        options[Role::Backlight].inverted = bench.activeLow;
        const Measurement measurement = measure(bench.capture, *project.panel, options);
        const Report report = checkMeasurement(project, measurement);
        const Finding& gravest = *report.byGravity().front();
        if (bench.harmful) {
            // An assumed limit keeps a proof from being complete anyway, so this asks more: a warning, or a rule not
            // seen.
            const auto unseen = [](const Finding& f) {
                return f.rule->essential && f.rule->topic != Topic::Timing && f.basis && !f.value && !f.excused;
            };
            EXPECT_TRUE(gravest.broken() ||
                        (!bench.wellCaptured && std::any_of(report.findings.begin(), report.findings.end(), unseen)))
                << bench.story;
            ++harmful;
            failed += gravest.broken() ? 1 : 0;
            continue;
        }
        EXPECT_NE(gravest.status, Status::Fail) << bench.story << ": " << gravest.message();
        good += bench.wellCaptured ? 1 : 0;
        undoubted += bench.wellCaptured && !gravest.broken() ? 1 : 0;
        if (asked && bench.wellCaptured && gravest.broken())
            std::cout << "doubt " << bench.story << ": " << gravest.message() << '\n';
        for (const auto& [key, truth] : bench.truth) {
            const auto found =
                std::find_if(measurement.values.begin(), measurement.values.end(),
                             [&key = key](const Measured& m) { return m.rule->key == key && !m.atLeast; });
            ASSERT_NE(found, measurement.values.end()) << bench.story << ": " << key;
            ++values;
            within += std::abs(found->value - truth) <= found->uncertainty ? 1 : 0;
            EXPECT_NEAR(found->value, truth, found->uncertainty) << bench.story << ": " << key;
        }
    }
    EXPECT_GE(undoubted, good * 0.95);
    std::cout << fmt::format("{} captures: {} harmful, of which {} fail or warn; {} of {} sound and well captured have "
                             "no doubt; {} of {} values within their uncertainty\n",
                             count, harmful, failed, undoubted, good, within, values);
}

} // namespace pb::test
