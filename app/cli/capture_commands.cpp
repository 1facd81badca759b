#include "app/cli/command.hpp"
#include "app/cli/findings_text.hpp"
#include "core/base/text.hpp"
#include "core/capture/measure/measure.hpp"
#include "core/capture/read/capture_file.hpp"
#include "core/checks/evidence_checks.hpp"
#include "core/checks/measured_checks.hpp"
#include "core/checks/waivers.hpp"
#include "core/model/settings.hpp"
#include "core/store/project_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

namespace pb::cli {

namespace {

constexpr std::array questionFlags{"--time-unit", "--interval", "--value-unit"};
constexpr std::array questionExamples{"ms", "2us", "mV"};

std::vector<Option> withReadOptions(std::vector<Option> options) {
    options.insert(
        options.end(),
        {{"FILE", Option::AtLeastOne, "A scope's own file, CSV, text or VCD; files of one trigger make one capture"},
         {questionFlags[0], Option::Optional, "The unit of the time column, such as ms"},
         {questionFlags[1], Option::Optional, "The time between rows, such as 2us"},
         {questionFlags[2], Option::Optional, "The unit of columns that name none, such as mV"}});
    return options;
}

/// `read` is readCapture or readCaptures.
template <typename Read>
auto readGiven(const Invocation& call, Read read) {
    ReadOptions options;
    for (std::size_t i = 0; i < questionFlags.size(); ++i)
        if (call.has(questionFlags.at(i)))
            settle(options, static_cast<AmbiguousCapture::Question>(i), call.text(questionFlags.at(i)));
    std::vector<Path> files;
    for (const std::string& file : call.all("FILE"))
        files.push_back(pathFromUtf8(file));
    try {
        return read(files, options, {});
    } catch (const AmbiguousCapture& error) {
        throw InputError(fmt::format("{0} Settle it with {1}, as in '{1} {2}'.", error.what(),
                                     questionFlags.at(error.open), questionExamples.at(error.open)));
    }
}

Exit runCapture(Invocation& call) {
    const Capture capture = readGiven(call, readCapture);
    Json json{{"samples", capture.samples}, {"start", capture.start}, {"interval", capture.interval},
              {"channels", Json::array()},  {"notes", capture.notes}, {"doubts", capture.doubts}};
    std::string text = fmt::format("{} from {:g} s, {:g} s apart\n", counted(capture.samples, "sample"), capture.start,
                                   capture.interval);
    for (const auto& channel : capture.channels) {
        // By way of its shortest text, so that a sample of 0.88 does not become 0.8799999952.
        const auto exact = [](float value) { return Json::parse(fmt::format("{}", value)); };
        const Extremes range = channel->extremes();
        json["channels"].push_back({{"name", channel->name},
                                    {"min", exact(range.low)},
                                    {"max", exact(range.high)},
                                    {"unit", channel->unit},
                                    {"samples", channel->values.size()}});
        text += fmt::format("  {:<24} {} to {} {}\n", channel->name, range.low, range.high, channel->unit);
    }
    for (const auto* list : {&capture.notes, &capture.doubts})
        for (const std::string& note : *list)
            text += note + "\n";
    call.print(json, text);
    return Done;
}

/// Applies "CHANNEL=VALUE" or "CHANNEL" to every role of that channel. A role's name does as well as its channel's.
void forChannel(const Capture& capture, MeasureOptions& options, const std::string& name,
                const std::function<void(ChannelUse&)>& change) {
    const auto role = std::find(roleNames.begin(), roleNames.end(), lowered(name));
    if (role != roleNames.end())
        return change(options.uses.at(role - roleNames.begin()));
    for (ChannelUse& use : options.uses)
        if (use.name == capture.find(name)->name)
            change(use);
}

MeasureOptions measureOptions(const Invocation& call, const Capture& capture, const Panel& panel) {
    MeasureOptions options;
    for (std::size_t i = 0; i < roles.size(); ++i)
        options.uses.at(i).name = call.text(std::string("--") + roleNames.at(i));
    options = suggestRoles(capture, panel, options);
    for (const std::string& text : call.all("--probe"))
        forChannel(capture, options, parseAssignment(text).key, [&](ChannelUse& use) {
            use.factor = parseQuantity(parseAssignment(text).value, Dimension::Number).toDouble();
        });
    for (const std::string& text : call.all("--threshold"))
        forChannel(capture, options, parseAssignment(text).key, [&](ChannelUse& use) {
            use.threshold = parseQuantity(parseAssignment(text).value, Dimension::Voltage).toDouble();
        });
    for (const std::string& name : call.all("--invert"))
        forChannel(capture, options, name, [](ChannelUse& use) { use.inverted = true; });
    if (call.has("--vcc-thresholds")) {
        const auto shares = split(call.text("--vcc-thresholds"), ':');
        options.lowShare = parseQuantity(shares.front(), Dimension::Ratio).toDouble();
        options.highShare = parseQuantity(shares.back(), Dimension::Ratio).toDouble();
    }
    options.requireARole(capture, "Name them with --vcc, --data, --backlight, --de and --clock.");
    return options;
}

Exit runMeasure(Invocation& call) {
    Project project = call.open();
    const std::vector<Capture> captures = readGiven(call, readCaptures);
    std::vector<Evidence> pieces;
    std::vector<std::string> names;
    std::vector<std::string> notes;
    std::string roles;
    Json channels;
    for (const Capture& capture : captures) {
        Evidence& piece = pieces.emplace_back(evidenceOf(std::make_shared<Measurement>(
            measure(capture, *project.panel, measureOptions(call, capture, *project.panel)))));
        if (call.has("--name"))
            piece.name = call.text("--name") + (captures.size() > 1 ? ": " + capture.name : "");
        requireJudged(checkCaptures(project, {&piece, 1}), *project.panel, capture.name, piece.capture->notes);
        names.push_back(capture.name);
        const std::string place = captures.size() > 1 ? capture.name + ": " : "";
        for (const ReducedTrace& trace : piece.capture->traces) {
            channels[roleNames.at(static_cast<std::size_t>(trace.role))] = trace.name;
            roles +=
                fmt::format("  {}{} is {}.\n", place, roleTitles.at(static_cast<std::size_t>(trace.role)), trace.name);
        }
        for (const std::string& note : piece.capture->notes)
            notes.push_back(place + note);
    }
    const Report report = checkCaptures(project, pieces);
    call.carryEvidence(project);
    for (const Evidence& piece : pieces)
        call.keep(project, piece);
    if (call.has("--output"))
        call.save(project);
    Json json = toJson(report);
    json.update({{"notes", notes}, {"channels", channels}, {"captures", names}});
    call.print(json, findingsText(join(names, "; ") + " against " + project.panel->id, report, true) + roles +
                         notesText(notes));
    return call.exitFor(report);
}

} // namespace

Command captureCommand() {
    return {"capture", "Read a scope's or analyser's export and list its channels", withReadOptions({}), runCapture};
}

Command measureCommand() {
    std::vector<Option> options = withReadOptions({targetOption(), setOption(), strictOption(), nameOption()});
    for (std::size_t i = 0; i < roles.size(); ++i)
        options.push_back({std::string("--") + roleNames.at(i), Option::Optional,
                           fmt::format("The channel of {}, or none", roleTitles.at(i))});
    options.insert(
        options.end(),
        {{"--probe", Option::Repeated, "CHANNEL=FACTOR, such as CH1=10"},
         {"--invert", Option::Repeated, "A channel that is active low"},
         {"--threshold", Option::Repeated, "CHANNEL=VOLTAGE for data or backlight, such as CH2=0.6V"},
         {"--vcc-thresholds", Option::Optional, "LOW:HIGH in place of 10%:90%"},
         {"-o,--output", Option::Optional, "Also save the project, with the captures added to its evidence"}});
    return {"measure", "Judge the power sequence and video timing in a capture", options, runMeasure};
}

} // namespace pb::cli
