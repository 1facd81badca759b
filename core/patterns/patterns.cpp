#include "core/patterns/patterns.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/patterns/pattern_groups.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {

PatternTarget targetOf(const Project& project) {
    const Panel& panel = *project.panel;
    return {{panel.width, panel.height, panel.bits()},
            project.expected(),
            panel.horizontalPowerStripes,
            panel.strap.has_value(),
            panel.optical.points};
}

Picture pictureOfRows(FrameShape shape, const std::vector<Ink>& rows, std::function<int(int)> pick) {
    const auto stored = std::make_shared<Frame>();
    stored->reshape({shape.width, static_cast<int>(rows.size()), shape.bits});
    for (int y = 0; y < stored->height; ++y)
        for (int x = 0; x < shape.width; ++x)
            stored->row(y)[x] = rows[y][x % rows[y].size()];
    return {shape, [stored, pick = std::move(pick)](int y, Pixel*) { return stored->row(pick(y)); }};
}

std::vector<Pattern> patternsFor(const PatternTarget& target) {
    const std::pair<const char*, std::vector<Pattern> (*)(const PatternTarget&)> groups[] = {
        {"Link", linkPatterns},           {"Colours", colourPatterns}, {"Scales", scalePatterns},
        {"Structure", structurePatterns}, {"Motion", motionPatterns},
    };
    std::vector<Pattern> all;
    for (const auto& [title, list] : groups) {
        for (Pattern& pattern : list(target)) {
            pattern.group = title;
            all.push_back(std::move(pattern));
        }
    }
    return all;
}

std::string PatternChoice::text() const {
    return values.empty() ? pattern.name : fmt::format("{}:{}", pattern.name, fmt::join(values, ","));
}

PatternChoice usualChoice(const Pattern& pattern) {
    PatternChoice choice{pattern, {}};
    for (const PatternParameter& parameter : pattern.parameters)
        choice.values.push_back(parameter.usual);
    return choice;
}

PatternChoice choosePattern(const PatternTarget& target, std::string_view text) {
    const auto colon = text.find(':');
    const std::string name =
        replaced(replaced(lowered(trimmed(text.substr(0, colon))), "grey", "gray"), "color", "colour");
    std::vector<Pattern> all = patternsFor(target);
    const auto found = std::find_if(all.begin(), all.end(), [&](const Pattern& p) { return p.name == name; });
    if (found == all.end()) {
        std::vector<std::string> names(all.size());
        std::transform(all.begin(), all.end(), names.begin(), [](const Pattern& p) { return p.name; });
        throw InputError(fmt::format("{} is not a pattern. {}", inQuotes(text), suggestion(name, names)));
    }
    PatternChoice choice{std::move(*found), {}};
    const auto& parameters = choice.pattern.parameters;
    const auto given =
        colon == std::string_view::npos ? std::vector<std::string>() : split(text.substr(colon + 1), ',');
    if (given.size() > parameters.size())
        throw InputError(fmt::format("{} has too many values: {} takes {}.", inQuotes(text), name, parameters.size()));
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        const PatternParameter& parameter = parameters[i];
        const auto value = i < given.size() ? parseInt(given[i]) : parameter.usual;
        if (!value || *value < parameter.lowest || *value > parameter.highest)
            throw InputError(fmt::format("{}: use a whole number from {} to {} for {}.", inQuotes(text),
                                         parameter.lowest, parameter.highest, lowered(parameter.name)));
        choice.values.push_back(*value);
    }
    return choice;
}

std::vector<std::string> patternFilesIn(const PatternTarget& target, ImageFormat format, const Path& folder) {
    std::vector<std::string> names;
    std::error_code unreadable;
    for (const Pattern& pattern : patternsFor(target))
        if (std::string name = pattern.name + std::string(extensionOf(format));
            std::filesystem::exists(folder / name, unreadable))
            names.push_back(std::move(name));
    return names;
}

std::size_t writeAllPatterns(const PatternTarget& target, ImageFormat format, const Path& folder, const Job& job) {
    makeFolder(folder);
    const std::vector<Pattern> patterns = patternsFor(target);
    for (std::size_t i = 0; i < patterns.size(); ++i) {
        job.step(static_cast<double>(i) / static_cast<double>(patterns.size()));
        writeImage(usualChoice(patterns[i]).picture(), format,
                   folder / (patterns[i].name + std::string(extensionOf(format))), job.quiet());
    }
    return patterns.size();
}

} // namespace pb
