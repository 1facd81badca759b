#include "app/cli/command.hpp"
#include "core/base/text.hpp"
#include "core/links/link_types.hpp"
#include "core/patterns/patterns.hpp"
#include "core/pictures/image_file.hpp"

#include <fmt/format.h>

namespace pb::cli {
namespace {

Exit listPatterns(Invocation& call) {
    const PatternTarget target =
        call.has("TARGET") ? targetOf(call.open()) : PatternTarget{{1920, 1080, 8}, {usualMapping(), 2}};
    Json json{{"patterns", Json::array()}};
    std::string text;
    for (const Pattern& pattern : patternsFor(target)) {
        Json parameters = Json::array();
        std::vector<std::string> names;
        for (const PatternParameter& p : pattern.parameters) {
            parameters.push_back({{"name", p.name}, {"min", p.lowest}, {"max", p.highest}, {"default", p.usual}});
            names.push_back(uppered(p.name));
        }
        json["patterns"].push_back({{"name", pattern.name},
                                    {"title", pattern.title},
                                    {"reveals", pattern.reveals},
                                    {"parameters", parameters}});
        text +=
            fmt::format("{:<28} {}\n", pattern.name + (names.empty() ? "" : ":" + join(names, ",")), pattern.reveals);
    }
    call.print(json, text);
    return Done;
}

Exit runPattern(Invocation& call) {
    if (call.has("--list"))
        return listPatterns(call);
    if (!call.has("TARGET") || call.has("NAME") == call.has("--all") || !call.has("--output"))
        throw InputError("give TARGET NAME -o FILE, or TARGET --all -o FOLDER, or --list.");
    const PatternTarget target = targetOf(call.open());
    const Path path = call.path("--output");
    ImageFormat format = ImageFormat::Png;
    if (call.has("--format"))
        format = imageFormatNamed(call.text("--format"));
    else if (!call.has("--all"))
        format = imageFormatOf(path);
    if (call.has("--all"))
        writeAllPatterns(target, format, path);
    else
        writeImage(choosePattern(target, call.text("NAME")).picture(call.number("--frame", 0, Pattern::lastFrame, 0)),
                   format, path);
    call.wrote({imageNote(format, target)});
    return Done;
}

} // namespace

Command patternCommand() {
    return {"pattern",
            "Write a test pattern at the module's resolution",
            {{"TARGET", Option::Optional, targetOption().help},
             {"NAME", Option::Optional, "A pattern with its values, such as gray:128"},
             setOption(),
             outputOption(Option::Optional),
             {"--format", Option::Optional, "png, bmp or raw; by default from the file's extension"},
             {"--frame", Option::Optional, "Which frame of a moving pattern"},
             {"--all", Option::Flag, "Write every pattern into the folder that -o names"},
             {"--list", Option::Flag, "List the patterns"}},
            runPattern};
}

} // namespace pb::cli
