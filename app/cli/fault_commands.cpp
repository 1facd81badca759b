#include "app/cli/command.hpp"
#include "core/base/text.hpp"
#include "core/diagnosis/diagnosis.hpp"
#include "core/faults/faults.hpp"
#include "core/faults/simulation.hpp"
#include "core/pictures/image_file.hpp"

#include <fmt/format.h>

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

Exit runDiagnose(Invocation& call) {
    const Project project = call.open();
    const Diagnosis diagnosis = diagnose(project, *call.image(project, "--sent"), *call.image(project, "--seen"));
    Json json{{"causes", Json::array()},
              {"ambiguous", diagnosis.tied > 1},
              {"tied", diagnosis.tied},
              {"pattern", diagnosis.betterPattern.empty() ? Json() : Json(diagnosis.betterPattern)},
              {"message", diagnosis.summary}};
    std::string text = diagnosis.summary + "\n\n";
    for (const Cause& cause : diagnosis.causes) {
        std::vector<std::string> names;
        std::vector<std::string> fixes;
        for (const Fault& fault : cause.faults) {
            names.push_back(fault.name());
            fixes.push_back(fault.advice(project).fix);
        }
        json["causes"].push_back({{"faults", names},
                                  {"match", cause.match},
                                  {"title", titleOf(project, cause.faults)},
                                  {"fix", join(fixes, " ")}});
        if (json["causes"].size() <= 10)
            text += fmt::format("{:7.2f} %  {}{}\n", std::floor(cause.match * 10000) / 100,
                                titleOf(project, cause.faults), names.empty() ? "" : " (" + join(names) + ")");
        if (json["causes"].size() == 1 && !fixes.empty())
            text += fmt::format("{:11}{}\n", "", join(fixes, " "));
    }
    call.print(json, text);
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
                                 "single-link, reverse-lanes or sections=2"}}),
            runSimulate};
}

Command diagnoseCommand() {
    return {"diagnose",
            "Rank the faults that turn a sent frame into a grabbed one",
            {targetOption(),
             setOption(),
             {"--sent", Option::Required, "The image that was sent"},
             {"--seen", Option::Required, "The frame that arrived"},
             {"--fit", Option::Flag, "Scale images of another size to fit"}},
            runDiagnose};
}

} // namespace pb::cli
