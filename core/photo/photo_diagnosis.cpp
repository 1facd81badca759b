#include "core/photo/photo_diagnosis.hpp"

#include "core/base/text.hpp"
#include "core/faults/faults.hpp"
#include "core/links/common_faults.hpp"
#include "core/patterns/patterns.hpp"
#include "core/patterns/photo_card.hpp"
#include "core/photo/card_finder.hpp"
#include "core/photo/card_reading.hpp"
#include "core/photo/photo_words.hpp"
#include "core/photo/ranking.hpp"
#include "core/photo/rulers.hpp"
#include "core/pictures/image_codecs.hpp"
#include <cmath>
#include <fmt/format.h>

namespace pb {
namespace {

/// The long side that a photo is first read at. The card needs about 1000 pixels of it.
constexpr int workingSide = 1500;

/// The least that the card's brightest patch has in a photo that is not very dark.
constexpr double dimmest = 85;

PhotoResult::Cause causeOf(const Faults& faults, double match) {
    PhotoResult::Cause cause{{}, match};
    for (const Fault& fault : faults)
        cause.faults.push_back(fault.name());
    return cause;
}

class PhotoJudge {
public:
    PhotoJudge(const Project& project, const PhotoCard& card, const std::string& file)
        : m_project(project), m_card(card), m_file(file) {}

    PhotoResult torn(const Fault& fault) const {
        return {PhotoResult::Faulty,
                {causeOf({fault}, 1), causeOf({}, 0)},
                1,
                {},
                fmt::format("{}. {} Mend that, and take another photo to test the bits.", titleOf(m_project, {fault}),
                            fault.advice(m_project).cause),
                fixFor(m_project, {fault}),
                {}};
    }

    PhotoResult judge(const CardView& view, const Job& job) {
        m_rulers = readRulers(m_card, view);
        const int shift = m_rulers.shift && std::abs(*m_rulers.shift) >= m_rulers.leastShift
                              ? static_cast<int>(std::lround(*m_rulers.shift))
                              : 0;
        m_reading = readCard(m_card, view, shift);
        if (m_rulers.blur > 0.24 * m_card.cell)
            refuse("the photo is too blurred. Hold the phone still, tap the card to focus, and take it again.");
        if (m_reading.seen < (shift == 0 ? 0.9 : 0.6))
            refuse(cutOffAdvice);
        Ranking ranking = rankCauses(m_project, m_card, m_reading, job);
        m_candidates = std::move(ranking.candidates);

        if (ranking.pair)
            m_candidates.insert(m_candidates.begin(), *ranking.pair);
        settleOrder();
        // A fault that tints the whole glass clips one colour, and may still be plain to see.
        if (const Candidate& best = m_candidates.front();
            (m_reading.clipped > 0.4 && (best.faults.empty() || m_tied > 3)) ||
            (m_reading.clipped > 0.2 && !explains(best)))
            refuse(overexposedAdvice);
        if (m_candidates.front().misfits * 5 > m_reading.probes.size())
            return {PhotoResult::Doubt,
                    {},
                    0,
                    {},
                    "Nothing explains this photo: no fault of the link, and no two, give these patches. Check that the "
                    "card is this module's, "
                    "and that it is shown pixel for pixel, without scaling, night light or a colour profile.",
                    {},
                    {}};
        if (m_candidates.front().faults.empty())
            requireGraveFaultsTested();
        if (shift != 0)
            addShift(shift);
        return resultOf();
    }

private:
    [[noreturn]] void refuse(std::string_view cause) const { throw InputError(m_file, 0, std::string(cause)); }

    bool explains(const Candidate& candidate) const { return candidate.misfits * 12 <= m_reading.probes.size(); }

    std::span<const Candidate> tied() const { return {m_candidates.data(), m_tied}; }

    /// A link is healthy until a fault explains the photo decisively better.
    void settleOrder() {
        const double limit = m_candidates.front().cost + Ranking::decisive;
        const auto healthy = std::find_if(m_candidates.begin(), m_candidates.end(),
                                          [](const Candidate& each) { return each.faults.empty(); });
        const double reach = healthy->cost < limit ? healthy->cost + Ranking::decisive : limit;
        m_tied = std::count_if(m_candidates.begin(), m_candidates.end(),
                               [&](const Candidate& each) { return each.cost < reach; });
        if (healthy->cost >= limit)
            return;
        std::rotate(m_candidates.begin(), healthy, healthy + 1);
        // Too few bits from the source only dim some modules. A camera cannot tell that from its own exposure, but it
        // seldom leaves a lit panel so dark.
        const auto dimming = std::find_if(m_candidates.begin(), m_candidates.end(), [](const Candidate& each) {
            return each.effect == Candidate::Changes && each.faults[0].as<WrongMapping>();
        });
        if (m_reading.brightest < dimmest && std::cmp_less(dimming - m_candidates.begin(), m_tied))
            std::rotate(m_candidates.begin(), dimming, dimming + 1);
    }

    void requireGraveFaultsTested() const {
        if (std::count_if(tied().begin(), tied().end(),
                          [](const Candidate& each) { return each.effect == Candidate::Changes; }) > 8)
            refuse(m_reading.clipped > 0.1 ? overexposedAdvice
                                           : "the card's patches cannot be told apart in this photo. Darken the room, "
                                             "keep reflections off the glass, "
                                             "and step back a little if there is moiré.");
    }

    /// The shift is read by itself, and joins the leading causes.
    void addShift(int pixels) {
        const Candidate best = m_candidates.front();
        std::vector<Candidate> shifted;
        const auto add = [&](Candidate each, int by) {
            each.faults.emplace_back(m_project.expected(), Shift(by));
            shifted.push_back(std::move(each));
        };
        add(best, pixels);
        for (const int other : {pixels - 1, pixels + 1, pixels - 2, pixels + 2})
            if (std::abs(other - *m_rulers.shift) < 2.5 * m_rulers.uncertainty)
                add(best, other);
        for (const Candidate& each : tied().subspan(best.faults.empty() ? m_tied : 1))
            add(each, pixels);
        // Both rulers speak against the others.
        for (Candidate& each : m_candidates)
            each.misfits += 2;
        m_tied = shifted.size();
        m_candidates.insert(m_candidates.begin(), shifted.begin(), shifted.end());
    }

    PhotoResult resultOf() const {
        constexpr std::size_t listed = 4;
        const Candidate& best = m_candidates.front();
        PhotoResult result{.tied = m_tied, .fix = fixFor(m_project, best.faults)};
        double match = 1;
        for (const Candidate& each : m_candidates) {
            match = std::clamp(1 - static_cast<double>(each.misfits) / m_reading.probes.size(), 0.0, match);
            if (result.causes.size() < std::max(m_tied, listed) || each.faults.empty())
                result.causes.push_back(causeOf(each.faults, match));
        }
        std::vector<Faults> alike;
        for (const Candidate& each : tied())
            alike.push_back(each.faults);
        const bool untested = std::any_of(tied().begin(), tied().end(),
                                          [](const Candidate& each) { return each.effect != Candidate::Nothing; });
        const bool partlyDark = m_reading.dark > 0.012;
        if (!best.faults.empty() && !explains(best))
            return {PhotoResult::Doubt,
                    result.causes,
                    m_tied,
                    "ramps",
                    fmt::format("The picture is wrong, but nothing that is modelled explains it well. The nearest is: "
                                "{}; {} of the card's {} comparisons contradict that. "
                                "Bits may be crossed or a colour missing: see the pattern 'ramps'.",
                                midSentence(titleOf(m_project, best.faults)), best.misfits, m_reading.probes.size()),
                    {},
                    {}};
        result.betterPattern = patternThatSeparates(alike);
        result.outcome = !best.faults.empty()                                            ? PhotoResult::Faulty
                         : untested || best.misfits > 0 || partlyDark || !m_rulers.shift ? PhotoResult::Doubt
                                                                                         : PhotoResult::Healthy;
        result.summary = best.faults.empty()
                             ? healthyWords(m_project, alike, result.outcome == PhotoResult::Healthy,
                                            m_rulers.shift ? std::optional(m_rulers.leastShift) : std::nullopt)
                             : faultyWords(m_project, alike);
        if (!result.betterPattern.empty())
            result.summary += fmt::format(" The pattern '{}', seen close up, {}.", result.betterPattern,
                                          best.faults.empty() ? "shows more" : "tells them apart");
        if (best.misfits > (best.faults.empty() ? 0 : 2))
            result.summary += fmt::format(" {} of the card's {} comparisons {} not agree with that, so there may be "
                                          "a{} fault that is not modelled, "
                                          "such as two crossed bits; see the pattern 'ramps', or take another photo.",
                                          best.misfits, m_reading.probes.size(), best.misfits == 1 ? "does" : "do",
                                          best.faults.empty() ? "" : " further");
        if (m_reading.brightest < dimmest && m_tied > 1)
            result.summary += " The card is very dark in this photo. If the glass looks bright to you, take it again "
                              "with more exposure.";
        if (partlyDark)
            result.summary += " A part of the card is dark: it is covered, or the glass is dead there.";
        if (!best.faults.empty())
            result.summary += " One fault can hide another, so take a new photo once it is mended.";
        return result;
    }

    const Project& m_project;
    const PhotoCard& m_card;
    const std::string& m_file;
    RulerReading m_rulers;
    CardReading m_reading;
    std::vector<Candidate> m_candidates;
    std::size_t m_tied = 1;
};

} // namespace

PhotoResult diagnosePhoto(Project project, std::string_view bytes, const std::string& file, bool withPicture,
                          const Job& job) {
    project.setup.mapping = project.expected().mapping;
    const PhotoCard card(targetOf(project));
    const Spot middle(card.target.width / 2.0, card.target.height / 2.0);
    const auto cellIn = [&](const FoundCard& found) { return card.cell * found.view.scaleAt(middle).minCoeff(); };
    std::size_t markersSeen = 0;
    Frame photo = decodePhoto(bytes, file, workingSide);
    job.step(0.3);
    auto found = findCard(project, card, photo, markersSeen, job);
    // A card that is small in a large photo is worth a closer look.
    if (!found || cellIn(*found) < 14) {
        if (Frame finer = decodePhoto(bytes, file, 2 * workingSide); finer.width > photo.width) {
            photo = std::move(finer);
            found = findCard(project, card, photo, markersSeen, job);
        }
    }
    if (!found)
        throw InputError(file, 0, whyNoCard(project, card, photo, markersSeen));
    if (cellIn(*found) < 7)
        throw InputError(file, 0,
                         "the card is too small in the photo. Go closer, until the glass nearly fills it, and send the "
                         "photo at its full size.");
    job.step(0.6);
    PhotoJudge judge(project, card, file);
    PhotoResult result = found->fault ? judge.torn(*found->fault) : judge.judge(found->view, job.quiet());
    if (withPicture)
        result.jpeg =
            encodeJpeg(found->view.straightened(std::min(1100, 1100 * card.target.width / card.target.height)), 85);
    return result;
}

Faults faultsOf(const Project& project, const PhotoResult::Cause& cause) {
    Faults faults;
    for (const std::string& name : cause.faults)
        faults.push_back(parseFault(project, name));
    return faults;
}

Evidence evidenceOf(PhotoResult photo, const std::string& origin) {
    return {.name = "Photo: " + origin.substr(0, 200),
            .origin = origin,
            .photo = std::make_shared<const PhotoResult>(std::move(photo))};
}

} // namespace pb
