#pragma once

#include "core/model/setup.hpp"
#include "core/pictures/canvas.hpp"
#include "core/pictures/image_file.hpp"

#include <string>
#include <vector>

namespace pb {

/// What a pattern is drawn for.
struct PatternTarget : FrameShape {
    LinkFormat link; ///< As the module reads it.
    bool horizontalPowerStripes = false;
    bool strapped = false; ///< A pin selects the mapping, so the module may be reading either.

    std::vector<std::pair<double, double>> points = {}; ///< Where luminance is measured.

    int white() const { return maxCode(bits); }
    int middle() const { return 1 << (bits - 1); }
    Box whole() const { return {0, 0, width, height}; }
    friend bool operator==(const PatternTarget&, const PatternTarget&) = default;
};

PatternTarget targetOf(const Project& project);

struct PatternParameter {
    std::string name;
    int lowest = 0;
    int highest = 0;
    int usual = 0;
};

/// One kind of pattern, bound to a target.
struct Pattern {
    using Values = std::vector<int>;
    static constexpr int lastFrame = 1'000'000;

    std::string name;
    std::string title;
    std::string reveals; ///< One line on what it shows.
    std::vector<PatternParameter> parameters;
    std::function<Picture(const Values& values, int frame)> draw;
    bool moves = false; ///< It differs from frame to frame.
    std::string group = {};
};

/// Every pattern, in the order of the list in the window.
std::vector<Pattern> patternsFor(const PatternTarget& target);

/// A pattern with its values.
struct PatternChoice {
    Pattern pattern;
    Pattern::Values values;

    Picture picture(int frame = 0) const { return pattern.draw(values, frame); }
    /// "gray:128", which `choosePattern` reads back.
    std::string text() const;
};

PatternChoice usualChoice(const Pattern& pattern);

/// Reads NAME or NAME:A,B; values left out take their usual ones. Throws InputError.
PatternChoice choosePattern(const PatternTarget& target, std::string_view text);

/// The names of the files in a folder that `writeAllPatterns` would replace.
std::vector<std::string> patternFilesIn(const PatternTarget& target, ImageFormat format, const Path& folder);
/// Every pattern at its usual values, as NAME.EXTENSION in a folder that is made if need be. Returns how many.
std::size_t writeAllPatterns(const PatternTarget& target, ImageFormat format, const Path& folder, const Job& job = {});

} // namespace pb
