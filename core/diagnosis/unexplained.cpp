#include "core/diagnosis/unexplained.hpp"

#include "core/faults/faults.hpp"
#include "core/faults/simulation.hpp"
#include "core/links/kernels.hpp"
#include "core/patterns/patterns.hpp"
#include <fmt/format.h>

namespace pb {
namespace {

/// Whether a picture gives the seen frame over that link, by a sample of its rows.
bool arrivesAs(const Picture& picture, const FaultyLink& link, const Frame& seen) {
    std::vector<Pixel> scratch(seen.width), arrived(seen.width);
    for (int y = seen.height / 3, tries = 0; tries < 24; y = (y + seen.height * 5 / 13 + 1) % seen.height, ++tries)
        if (link.transmit(y, picture.row(y, scratch.data()), arrived.data()) == Framing::Lost ||
            !std::equal(arrived.begin(), arrived.end(), seen.row(y)))
            return false;
    return true;
}

/// One of our patterns that gives the frame, on a healthy link or with one fault, and the words for it.
std::pair<std::string, std::string> otherPattern(const Project& project, const Frame& sent, const Frame& seen,
                                                 const Job& job) {
    std::vector<std::pair<PatternChoice, Picture>> pictures;
    for (const Pattern& pattern : patternsFor(targetOf(project)))
        pictures.emplace_back(usualChoice(pattern), usualChoice(pattern).picture());
    std::vector<Faults> causes(1);
    for (const Fault& fault : possibleFaults(project))
        causes.push_back({fault});
    for (const Faults& faults : causes) {
        job.throwIfStopped();
        const FaultyLink link(project, faults);
        if (arrivesAs(viewOf(sent), link, seen))
            return {};
        for (const auto& [choice, picture] : pictures) {
            const std::string words = fmt::format("the pattern '{}'", choice.text());
            if (arrivesAs(picture, link, seen))
                return {choice.text(), words + (faults.empty() ? "" : ", through a faulty link")};
            constexpr int laterFrames = 600;
            for (int frame = 1; choice.pattern.moves && faults.empty() && frame < laterFrames; ++frame)
                if (arrivesAs(choice.picture(frame), link, seen))
                    return {choice.text(), fmt::format("frame {} of {}", frame, words)};
        }
    }
    return {};
}

} // namespace

Diagnosis unexplained(const Project& project, const Frame& sent, const Frame& seen, const Job& job) {
    Diagnosis diagnosis{
        .tied = 0,
        .summary = "Nothing explains this: no fault of the link, and no two, turn the sent picture into this frame. "};
    const auto values = static_cast<double>(3 * sent.pixels.size());
    const double share = kernels::countDifferences(sent.pixels.data(), seen.pixels.data(), sent.pixels.size()) / values;
    if (const auto [name, words] = otherPattern(project, sent, seen, job); !name.empty()) {
        diagnosis.likelySent = name;
        diagnosis.summary += fmt::format("It shows {}, so the wrong picture was given as sent.", words);
        return diagnosis;
    }
    double gap = 0;
    for (std::size_t i = 0; i < sent.pixels.size(); ++i)
        for (int channel = 0; channel < 3; ++channel)
            gap += std::abs(channelOf(sent.pixels[i], channel) - channelOf(seen.pixels[i], channel));
    if (share < 0.02)
        diagnosis.summary += "Under 2 % of its values differ, as when a pointer or a text is drawn on top, or single "
                             "bits fail on a marginal link.";
    else if (gap / values < 0.06 * maxCode(sent.bits))
        diagnosis.summary +=
            "It is close to the sent one, as after compression, scaling, dithering, a vertical shift or a colour "
            "conversion. Check the grabber's settings, and the vertical porches.";
    else
        diagnosis.summary += "It may show another picture than the one given as sent, or have three faults or more.";
    return diagnosis;
}

} // namespace pb
