#include "app/cli/command.hpp"
#include "core/base/text.hpp"
#include "core/diagnosis/diagnosis.hpp"
#include "core/faults/faults.hpp"
#include "core/faults/simulation.hpp"
#include "core/pictures/image_file.hpp"

#include <fmt/format.h>

#include "core/base/input_limits.hpp"
#include "core/links/link_codec.hpp"
#include "core/model/photo_result.hpp"
#include "core/photo/photo_diagnosis.hpp"
#include <algorithm>
#include <cmath>

namespace pb::cli {
namespace {

Exit runSimulate(Invocation& call) {
    const Project project = call.open();
    Faults faults;
    for (const std::string& text : call.all("--fault")) {
        const Fault fault = parseFault(project, text);
        if (std::any_of(faults.begin(), faults.end(), [&](const Fault& other) { return other.excludes(fault); }))
            throw InputError(
                fmt::format("--fault {} repeats or contradicts an earlier one. Keep one of them.", inQuotes(text)));
        faults.push_back(fault);
    }
    const ImageFormat format = imageFormatOf(call.path("--output"));
    const Picture sent = call.pictures(project)(0);
    Frame seen;
    const Framing framing = simulate(project, sent, faults, seen);
    writeImage(viewOf(seen), format, call.path("--output"));
    call.wrote({framingNote(framing), imageNote(format, seen)},
               {{"picture", framing != Framing::Lost}, {"changed", changedShare(sent, seen)}});
    return Done;
}

void printCauses(const Invocation& call, const Project& project, const Diagnosis& diagnosis, Json json) {
    json.update({{"causes", Json::array()},
                 {"explained", !diagnosis.causes.empty()},
                 {"ambiguous", diagnosis.tied > 1},
                 {"tied", diagnosis.tied},
                 {"pattern", diagnosis.betterPattern.empty() ? Json() : Json(diagnosis.betterPattern)},
                 {"message", diagnosis.summary}});
    std::string text = diagnosis.summary + (diagnosis.causes.empty() ? "\n" : "\n\n");
    for (const Cause& cause : diagnosis.causes) {
        std::vector<std::string> names;
        for (const Fault& fault : cause.faults)
            names.push_back(fault.name());
        const std::string title = titleOf(project, cause.faults), fix = fixFor(project, cause.faults);
        json["causes"].push_back({{"faults", names}, {"match", cause.match}, {"title", title}, {"fix", fix}});
        // Beside a healthy link, the faults that a photo could not test would read as suspects.
        if (json["causes"].size() <= (call.has("--photo") && diagnosis.causes.front().faults.empty() ? 0 : 10))
            text += fmt::format("{:7.2f} %  {}{}\n", std::floor(cause.match * 10000) / 100, title,
                                names.empty() ? "" : " (" + join(names) + ")");
        if (json["causes"].size() == 1 && !fix.empty())
            text += fmt::format("{:11}{}\n", "", fix);
    }
    call.print(json, std::string(trimmed(text)) + "\n");
}

Exit diagnoseFromPhoto(Invocation& call) {
    Project project = call.open();
    call.carryEvidence(project);
    const PhotoResult photo = diagnosePhoto(project, readBytes(call.path("--photo"), limits::imageBytes),
                                            call.text("--photo"), call.has("--output"));
    Diagnosis diagnosis{.tied = photo.tied, .betterPattern = photo.betterPattern, .summary = photo.summary};
    for (const PhotoResult::Cause& cause : photo.causes)
        diagnosis.causes.push_back({faultsOf(project, cause), cause.match});
    Evidence piece = evidenceOf(photo, toUtf8(call.path("--photo").filename()));
    if (call.has("--name"))
        piece.name = call.text("--name");
    call.keep(project, piece);
    if (call.has("--output"))
        call.save(project);
    printCauses(call, project, diagnosis, {{"outcome", std::array{"healthy", "doubt", "faulty"}.at(photo.outcome)}});
    return Done;
}

Exit runDiagnose(Invocation& call) {
    const auto any = [&](std::initializer_list<const char*> names) {
        return std::any_of(names.begin(), names.end(), [&](const char* name) { return call.has(name); });
    };
    if (call.has("--photo") ? any({"--sent", "--seen", "--fit", "--difference"})
                            : !call.has("--sent") || !call.has("--seen") || any({"--output", "--name"}))
        throw InputError(
            "give either --photo, with -o and --name if you like; or --sent and --seen, with --fit and --difference.");
    if (call.has("--photo"))
        return diagnoseFromPhoto(call);
    const Project project = call.open();
    codecOf(project.expected());
    const auto sent = call.image(project, "--sent"), seen = call.image(project, "--seen");
    for (const char* input : {"--sent", "--seen"})
        if (std::error_code absent; std::filesystem::equivalent(call.path(input), call.path("--difference"), absent))
            throw InputError(call.text(input), 0, "the difference would replace this input. Name another file.");
    if (call.has("--difference"))
        writeImage(differenceOf(pictureOf(sent), pictureOf(seen)), imageFormatOf(call.path("--difference")),
                   call.path("--difference"));
    const Diagnosis diagnosis = diagnose(project, *sent, *seen);
    printCauses(call, project, diagnosis,
                {{"likely_sent", diagnosis.likelySent.empty() ? Json() : Json(diagnosis.likelySent)}});
    return Done;
}

} // namespace

Command simulateCommand() {
    return {"simulate", "Show what a module makes of a picture sent over a faulty link",
            withPictureOptions({targetOption(),
                                setOption(),
                                outputOption(),
                                {"--fault", Option::Repeated,
                                 "mapping=jeida-24, swap-links, swap=O1:O2, invert=O1, open=O3, stuck=B3:1, mirror, "
                                 "swap-colours=R:B, shift=8, single-link, reverse-lanes, sections=2, swap-bits=R6:R7, "
                                 "reverse-bits=RGB or low-aligned"}}),
            runSimulate};
}

Command diagnoseCommand() {
    return {"diagnose",
            "Rank the causes of a wrong picture, from a photo of the photo card or from a grabbed frame",
            {targetOption(),
             setOption(),
             {"--photo", Option::Optional, "A JPEG or PNG of the whole glass, showing the pattern photo-card"},
             {"-o,--output", Option::Optional, "Also save the project, with the photo added to its evidence"},
             nameOption(),
             {"--sent", Option::Optional, "The image that was sent"},
             {"--seen", Option::Optional, "The frame that arrived"},
             {"--fit", Option::Flag, "Scale images of another size to fit"},
             {"--difference", Option::Optional, "Write an image of where the two differ"}},
            runDiagnose};
}

} // namespace pb::cli
