#include "core/photo/photo_words.hpp"

#include "core/base/text.hpp"
#include "core/diagnosis/diagnosis.hpp"
#include "core/faults/faults.hpp"
#include "core/faults/simulation.hpp"
#include "core/links/common_faults.hpp"
#include "core/model/link_type.hpp"
#include "core/photo/card_finder.hpp"
#include <cmath>
#include <fmt/format.h>

namespace pb {
namespace {

/// "a, b, c and 12 more".
std::string someOf(std::vector<std::string> names, std::size_t most) {
    if (const std::size_t count = names.size(); count > most + 1) {
        names.resize(most);
        names.push_back(fmt::format("{} more", count - most));
    }
    return listed(names);
}

std::string blackGlassWords(const Project& project, const PhotoCard& card) {
    const Picture picture = card.picture();
    std::vector<Pixel> scratch(picture.width), seen(picture.width);
    std::vector<std::string> names;
    for (const Fault& fault : possibleFaults(project)) {
        const FaultyLink link(project, {fault});
        for (const int y : {card.rulers[0].y, picture.height / 3}) {
            if (link.transmit(y, picture.row(y, scratch.data()), seen.data()) == Framing::Lost) {
                names.push_back(fault.name());
                break;
            }
        }
    }
    return names.empty()
               ? "If the glass is black, the Board page tells why."
               : fmt::format(
                     "If the glass is black, the Board page tells why; of the link's faults, {} would leave it so.",
                     someOf(names, 14));
}

} // namespace

std::string whyNoCard(const Project& project, const PhotoCard& card, const Frame& photo, std::size_t markersSeen) {
    if (std::min(photo.width, photo.height) < 300)
        return fmt::format("the photo card was not found in these {}×{} pixels. Send the photo at its full size.",
                           photo.width, photo.height);
    const auto burnt =
        std::count_if(photo.pixels.begin(), photo.pixels.end(), [](Pixel pixel) { return channelOf(pixel, 1) >= 250; });
    if (markersSeen >= 10)
        return fmt::format("this is not the photo card of {} as it is set up now, or the card is torn in a way that is "
                           "not modelled. Show the card of this module and mapping.",
                           project.panel->id);
    if (markersSeen >= 2)
        return fmt::format("only a part of the photo card was found. It may be blurred or too small; or {}",
                           cutOffAdvice);
    if (showsMirroredCard(photo))
        return "the card is mirrored. If the glass shows it so, check the module's scan direction pins. Otherwise take "
               "the photo with the rear camera.";
    return fmt::format("the photo card was not found, or is too blurred{}. Show the pattern 'photo-card' on the whole "
                       "panel, and photograph all of the glass, sharp and from the front. ",
                       burnt * 10 > std::ssize(photo.pixels) ? " or overexposed" : "") +
           blackGlassWords(project, card);
}

std::string faultyWords(const Project& project, const std::vector<Faults>& alike) {
    std::vector<std::string> parts{titleOf(project, alike.front()) + "."}, others;
    for (const Fault& fault : alike.front())
        parts.push_back(fault.advice(project).cause);
    parts.erase(std::unique(parts.begin(), parts.end()), parts.end());
    for (const Faults& each : std::span(alike).subspan(1))
        others.push_back(midSentence(titleOf(project, each)));
    if (!others.empty())
        parts.push_back(fmt::format("To a camera this looks like {}: {}.",
                                    others.size() == 1 ? "another cause" : "other causes", someOf(others, 8)));
    return join(parts, " ");
}

std::string healthyWords(const Project& project, const std::vector<Faults>& alike, bool sure,
                         std::optional<double> leastShift) {
    std::array<int, 3> lowest{};
    std::vector<std::string> untested, others;
    for (const Faults& each : std::span(alike).subspan(1)) {
        if (const auto* stuck = each[0].as<StuckBit>())
            lowest.at(stuck->channel) = std::max(lowest.at(stuck->channel), stuck->bit + 1);
        else
            others.push_back(each[0].name());
    }
    std::vector<std::string> bits, lowBits;
    for (int colour = 0; colour < 3; ++colour) {
        const char letter = "RGB"[colour];
        if (lowest.at(colour) < project.panel->bits())
            bits.push_back(fmt::format("{0}{1}–{0}{2}", letter, project.panel->bits() - 1, lowest.at(colour)));
        if (lowest.at(colour) > 0)
            lowBits.push_back(lowest.at(colour) == 1 ? fmt::format("{}0", letter)
                                                     : fmt::format("{0}{1}–{0}0", letter, lowest.at(colour) - 1));
    }
    if (!lowBits.empty())
        untested.push_back("the bits " + listed(lowBits));
    if (!others.empty())
        untested.push_back(someOf(others, 8));
    untested.push_back(leastShift ? fmt::format("a sideways shift of under {} pixels", std::ceil(*leastShift))
                                  : "a sideways shift, since the card's top or bottom corners are cut off");
    return fmt::format("{} Tested: the mapping, the order of the colours, the {}{}{}. Not tested: {}; a vertical "
                       "shift, dead rows or columns, and faults that come and go.",
                       sure ? "The link is healthy, as far as a camera can tell."
                            : "No fault was found, but this photo does not prove the link healthy.",
                       project.panel->link.type().facts().carrier == Carrier::Wires ? "wires" : "lanes",
                       others.empty() ? "" : " but for what follows",
                       bits.empty() ? "" : ", and the bits " + listed(bits), join(untested, "; "));
}

std::string patternThatSeparates(const std::vector<Faults>& alike) {
    const auto any = [&](const auto& fits) {
        return std::any_of(alike.begin() + 1, alike.end(),
                           [&](const Faults& each) { return !each.empty() && fits(each.back()); });
    };
    if (alike.size() < 2)
        return {};
    if (!any([](const Fault& fault) { return !fault.as<Shift>(); }))
        return "border";
    if (any([](const Fault& fault) {
            return (fault.kind().stage == FaultKind::InCable && !fault.kind().ofBits) || fault.as<SwappedLanes>();
        }))
        return "link-id";
    return "walking-bit";
}

} // namespace pb
