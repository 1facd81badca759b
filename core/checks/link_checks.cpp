#include "core/checks/groups.hpp"
#include "core/links/reference_codec.hpp"
#include "core/model/judge.hpp"

#include <fmt/format.h>

namespace pb {
namespace {

Finding linkFinding(const Panel& panel, const char* rule, const char* title, std::string_view choice) {
    return {.rule = rule,
            .title = title,
            .field = rule,
            .choice = std::string(choice),
            .basis = panel.linkBasis,
            .reference = referenceOf(panel.linkSection)};
}

std::string linkAuthority(const Finding& finding) {
    return finding.basis == Basis::Assumed
               ? "assumed"
               : finding.reference + (finding.basis == Basis::Unconfirmed ? ", unconfirmed" : "");
}

/// What the module makes of two gray levels, worked out by the codec itself.
std::string mappingDamage(const LinkFormat& sent, const LinkFormat& expected) {
    const int bits = depthOf(expected.mapping);
    const auto seen = [&](int code) {
        const Pixel pixel = convertDepth(grayPixel(code), bits, depthOf(sent.mapping));
        return channelOf(decodePixel(expected, encodePixel(sent, pixel, {.de = true})), 0);
    };
    const int middle = 1 << (bits - 1);
    return fmt::format("Colours come out wrong: gray {} shows as {}, and white as {}.", middle, seen(middle),
                       seen(maxCode(bits)));
}

Finding checkMapping(const Project& project) {
    const Panel& panel = *project.panel;
    const LinkFormat sent = project.sent();
    const LinkFormat expected = project.expected();
    Finding finding = linkFinding(panel, "link.mapping", "Data mapping", nameOf(sent.mapping));
    const std::string strap =
        panel.strap ? fmt::format("with {} {}, ", panel.strap->name, project.setup.strapHigh ? "high" : "low") : "";
    finding.message = fmt::format("The source sends {}; {}the module reads {} ({}).", nameOf(sent.mapping), strap,
                                  nameOf(expected.mapping), linkAuthority(finding));
    const bool same = sent.mapping == expected.mapping;
    conclude(finding, same, same ? "" : mappingDamage(sent, expected));
    return finding;
}

Finding checkSyncBits(const Project& project) {
    const bool low = project.setup.syncLow;
    Finding finding = linkFinding(*project.panel, "link.sync_bits", "HS and VS bits", low ? "low" : "sent");
    finding.message =
        fmt::format("The source {}; the module needs them held low ({}).",
                    low ? "holds the HS and VS bits low" : "sends the HS and VS bits", linkAuthority(finding));
    conclude(finding, low, "The module may operate abnormally.");
    return finding;
}

/// Spreading swings the clock both ways. The sheets limit depth and rate, so leaving the clock range only warns.
Finding checkSpreadExcursion(const Project& project) {
    const Panel& panel = *project.panel;
    const Rule rule{.key = "link.spread_clock",
                    .title = "Spread clock extreme",
                    .dimension = Dimension::Frequency,
                    .ifLow = "The receiver may lose lock at the bottom of the sweep.",
                    .ifHigh = "The receiver may lose lock at the top of the sweep.",
                    .field = "link.spread",
                    .perLink = true};
    std::optional<Rational> extreme;
    if (project.setup.spread) {
        const Rational clock = project.achieved().clock.si();
        const Rational swing = clock * project.setup.spread->si();
        const Limit* limit = panel.limit("timing.clock");
        const bool lowIsWorse =
            limit && limit->bounded() && limit->margin(clock - swing) < limit->margin(clock + swing);
        extreme = lowIsWorse ? clock - swing : clock + swing;
    }
    Finding finding = judge(panel, rule, panel.bands("timing.clock"), extreme);
    if (project.setup.spread == Ppm{0}) {
        finding.status = Status::Unchecked;
        finding.margin = finding.value = std::nullopt;
        finding.consequence.clear();
        finding.message = "The clock is not spread, so it has no excursion to check.";
    }
    if (finding.status == Status::Fail)
        finding.status = Status::Warn;
    return finding;
}

} // namespace

void checkLink(const Project& project, Report& report) {
    const Panel& panel = *project.panel;
    report.findings.push_back(checkMapping(project));
    if (panel.needsSyncLow)
        report.findings.push_back(checkSyncBits(project));
    report.findings.push_back(judge(panel, "link.spread", siOf(project.setup.spread)));
    report.findings.push_back(judge(panel, "link.spread_rate", siOf(project.setup.spreadRate)));
    report.findings.push_back(checkSpreadExcursion(project));
}

} // namespace pb
