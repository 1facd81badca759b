// Thousands of pairs are too many to send a whole frame through. So all are tried on a few rows; a row that the
// leader gets wrong joins those rows; and only the short list is judged on the whole frame.
#include "core/diagnosis/diagnosis.hpp"

#include "core/base/text.hpp"
#include "core/faults/faults.hpp"
#include "core/faults/simulation.hpp"
#include "core/links/kernels.hpp"
#include "core/patterns/patterns.hpp"

#include <fmt/format.h>

#include "core/diagnosis/unexplained.hpp"
#include "core/links/common_faults.hpp"
#include "core/model/link_type.hpp"
#include <algorithm>
#include <map>
#include <set>

namespace pb {
namespace {

constexpr std::size_t listedCauses = 10;
constexpr std::size_t mostTies = 300;

/// A row that stands for `weight` identical ones.
struct WeightedRow {
    int y = 0;
    int weight = 1;
};

std::size_t rowHash(const Pixel* row, int width) {
    return std::hash<std::string_view>()({reinterpret_cast<const char*>(row), width * sizeof(Pixel)});
}

class FramePair {
public:
    FramePair(const Project& project, const Frame& sent, const Frame& seen)
        : m_project(project), m_sent(sent), m_seen(seen) {
        std::map<std::pair<std::size_t, std::size_t>, std::size_t> known;
        for (int y = 0; y < sent.height; ++y) {
            const auto [entry, added] =
                known.try_emplace({rowHash(sent.row(y), sent.width), rowHash(seen.row(y), seen.width)}, m_rows.size());
            if (added)
                m_rows.push_back({y, 0});
            ++m_rows[entry->second].weight;
        }
        const std::vector<Pixel> black(sent.width);
        for (int y = 0; y < sent.height; ++y)
            m_wrongIfBlack.push_back(wrongValues(black.data(), y));
    }

    const std::vector<WeightedRow>& rows() const { return m_rows; }

    /// How many colour values the faults get wrong, and in which row most.
    std::pair<std::int64_t, int> errors(const Faults& faults, const std::vector<WeightedRow>& rows) const {
        const FaultyLink link(m_project, faults);
        std::vector<Pixel> predicted(m_sent.width);
        std::vector<int> wrong;
        bool lost = false;
        for (std::size_t i = 0; i < rows.size() && !lost; ++i) {
            lost = link.transmit(rows[i].y, m_sent.row(rows[i].y), predicted.data()) == Framing::Lost;
            wrong.push_back(wrongValues(predicted.data(), rows[i].y));
        }
        wrong.resize(rows.size());
        std::int64_t total = 0;
        for (std::size_t i = 0; i < rows.size(); ++i) {
            wrong[i] = lost ? m_wrongIfBlack[rows[i].y] : wrong[i];
            total += std::int64_t{wrong[i]} * rows[i].weight;
        }
        return {total, rows[std::max_element(wrong.begin(), wrong.end()) - wrong.begin()].y};
    }

private:
    int wrongValues(const Pixel* predicted, int y) const {
        return static_cast<int>(kernels::countDifferences(predicted, m_seen.row(y), m_seen.width));
    }

    const Project& m_project;
    const Frame& m_sent;
    const Frame& m_seen;
    std::vector<WeightedRow> m_rows;
    std::vector<int> m_wrongIfBlack;
};

struct Suspect {
    Faults faults;
    std::array<std::size_t, 2> parts{}; ///< For a pair, the places of its two single faults.
    std::int64_t errors = 0;
};

/// How many columns at the left, or at the right, are black from top to bottom.
int blackColumns(const Frame& frame, bool left) {
    int fewest = frame.width;
    for (int y = 0; y < frame.height; ++y)
        for (int i = 0; i < fewest; ++i)
            fewest = frame.at(left ? i : frame.width - 1 - i, y) != 0 ? i : fewest;
    return fewest;
}

std::vector<Suspect> allSuspects(const Project& project, const Frame& sent, const Frame& seen) {
    std::vector<Suspect> suspects(1);
    for (const Fault& fault : possibleFaults(project))
        if (!isRedundant(project, fault) && !fault.as<Shift>())
            suspects.push_back({{fault}});
    for (const bool left : {true, false})
        if (const int black = blackColumns(seen, left); black < seen.width)
            for (const int pixels : std::set{black, black - blackColumns(sent, left)})
                if (pixels > 0)
                    suspects.push_back({{Fault(project.expected(), Shift(left ? pixels : -pixels))}});
    for (std::size_t i = 1, singles = suspects.size(); i < singles; ++i)
        for (std::size_t k = i + 1; k < singles; ++k)
            if (!suspects[i].faults[0].excludes(suspects[k].faults[0]))
                suspects.push_back({{suspects[i].faults[0], suspects[k].faults[0]}, {i, k}});
    return suspects;
}

void addErrors(std::vector<Suspect>& suspects, const FramePair& frames, const std::vector<WeightedRow>& rows,
               const Job& job) {
    parallelFor(
        static_cast<int>(suspects.size()), rows.size() > 16 ? 1 : 64,
        [&](int begin, int end) {
            for (int i = begin; i < end; ++i)
                suspects[i].errors += frames.errors(suspects[i].faults, rows).first;
        },
        job);
}

void sortSuspects(std::vector<Suspect>& suspects) {
    std::stable_sort(suspects.begin(), suspects.end(), [](const Suspect& a, const Suspect& b) {
        return std::pair(a.errors, a.faults.size()) < std::pair(b.errors, b.faults.size());
    });
}

/// The best, with all that tie for first. A pair counts only if it explains more than either half.
std::vector<Suspect> shortList(const std::vector<Suspect>& suspects) {
    std::vector<Suspect> list;
    std::copy_if(suspects.begin(), suspects.end(), std::back_inserter(list), [&](const Suspect& s) {
        return s.faults.size() < 2 || s.errors < std::min(suspects[s.parts[0]].errors, suspects[s.parts[1]].errors);
    });
    sortSuspects(list);
    std::size_t size = std::min(2 * listedCauses, list.size());
    while (size < std::min(list.size(), mostTies) && list[size].errors == list[0].errors)
        ++size;
    list.resize(size);
    return list;
}

std::string separatingPattern(const Project& project, const std::vector<Cause>& tied) {
    std::string best;
    std::size_t mostKinds = 1;
    for (const char* name : {"ramps", "walking-bit", "noise"}) {
        const Picture picture = choosePattern(targetOf(project), name).picture();
        std::vector<Pixel> scratch(picture.width);
        std::vector<Pixel> seen(picture.width);
        std::set<std::vector<std::size_t>> outcomes;
        for (const Cause& cause : tied) {
            const FaultyLink link(project, cause.faults);
            std::vector<std::size_t> outcome;
            for (int y = picture.height / 64; y < picture.height; y += std::max(picture.height / 32, 1)) {
                if (link.transmit(y, picture.row(y, scratch.data()), seen.data()) == Framing::Lost) {
                    outcome.clear();
                    break;
                }
                outcome.push_back(rowHash(seen.data(), picture.width));
            }
            outcomes.insert(outcome);
        }
        if (outcomes.size() > mostKinds) {
            mostKinds = outcomes.size();
            best = name;
        }
    }
    return best;
}

std::string summaryOf(const Project& project, const Diagnosis& diagnosis, bool black) {
    const Cause& best = diagnosis.causes.front();
    const std::string title = titleOf(project, best.faults);
    std::string text = best.match == 1
                           ? title + " explains every pixel."
                           : fmt::format("No single fault or pair explains every pixel, but most are explained by: {}. "
                                         "There may be a further fault, or something drawn on top.",
                                         midSentence(title));
    if (best.match == 1 && best.faults.empty())
        text = "The frame arrived as it was sent.";
    else if (black && best.match == 1)
        text =
            fmt::format("There is no picture, as when DE is lost. Check the supply, the backlight and the clock{} too.",
                        project.panel->link.type().facts().carrier == Carrier::Pairs ? " pair" : "");
    if (diagnosis.tied == 1)
        return text;
    return text + fmt::format(" This picture cannot tell {}{} causes apart. {}",
                              diagnosis.tied == mostTies ? "at least " : "", diagnosis.tied,
                              diagnosis.betterPattern.empty()
                                  ? "No pattern can: probe the lanes."
                                  : fmt::format("Send the pattern '{}' and grab it.", diagnosis.betterPattern));
}

} // namespace

std::string titleOf(const Project& project, const Faults& faults) {
    std::vector<std::string> titles;
    for (const Fault& fault : faults)
        titles.push_back(titles.empty() ? fault.advice(project).title : midSentence(fault.advice(project).title));
    return titles.empty() ? "No fault" : join(titles, ", with ");
}

std::string fixFor(const Project& project, const Faults& faults) {
    std::vector<std::string> fixes;
    for (const Fault& fault : faults)
        fixes.push_back(fault.advice(project).fix);
    return join(fixes, " ");
}

Picture differenceOf(const Picture& one, const Picture& other) {
    return {{one.width, one.height, 8}, [one, other](int y, Pixel* out) {
                std::vector<Pixel> scratch(one.width);
                const Pixel *a = one.row(y, scratch.data()), *b = other.row(y, out);
                for (int x = 0; x < one.width; ++x) {
                    const auto lit = [&](int channel) {
                        const int gap = std::abs(channelOf(a[x], channel) - channelOf(b[x], channel));
                        return gap == 0 ? 0 : 96 + 159 * gap / maxCode(one.bits);
                    };
                    out[x] = rgbPixel(lit(0), lit(1), lit(2));
                }
                return out;
            }};
}

Diagnosis diagnose(Project project, const Frame& sent, const Frame& seen, const Job& job) {
    project.setup.mapping = project.expected().mapping;
    const FramePair frames(project, sent, seen);
    const auto& all = frames.rows();
    std::vector<Suspect> suspects = allSuspects(project, sent, seen);
    std::vector<WeightedRow> next{
        {frames.errors({}, all).second}, {all[all.size() / 4].y}, {all[all.size() * 3 / 4].y}};
    std::set<int> tried;
    constexpr int rounds = 6;
    for (int round = 0; round < rounds; ++round) {
        job.step(0.5 * round / rounds);
        addErrors(suspects, frames, next, job.quiet());
        for (const WeightedRow& row : next)
            tried.insert(row.y);
        const auto [errors, worstRow] = frames.errors(shortList(suspects).front().faults, all);
        if (errors == 0 || tried.contains(worstRow))
            break;
        next = {{worstRow}};
    }

    std::vector<Suspect> finalists = shortList(suspects);
    for (Suspect& suspect : finalists)
        suspect.errors = 0;
    addErrors(finalists, frames, all, {job.stop, [&](double done) { job.step(0.5 + done / 2); }});
    sortSuspects(finalists);

    // Right values that no fault would have changed say nothing for a cause.
    if (const std::int64_t left = finalists[0].errors;
        left * 4 > frames.errors({}, all).first || left * 10 > 3 * std::ssize(sent.pixels))
        return unexplained(project, sent, seen, job.quiet());
    Diagnosis diagnosis;
    diagnosis.tied = std::count_if(finalists.begin(), finalists.end(),
                                   [&](const Suspect& s) { return s.errors == finalists[0].errors; });
    finalists.resize(std::min(finalists.size(), std::max(diagnosis.tied, listedCauses)));
    for (const Suspect& suspect : finalists)
        diagnosis.causes.push_back({suspect.faults, 1 - static_cast<double>(suspect.errors) /
                                                            (3.0 * static_cast<double>(sent.pixels.size()))});
    if (diagnosis.tied > 1)
        diagnosis.betterPattern =
            separatingPattern(project, {diagnosis.causes.begin(),
                                        diagnosis.causes.begin() + static_cast<std::ptrdiff_t>(diagnosis.tied)});
    diagnosis.summary = summaryOf(project, diagnosis,
                                  std::all_of(seen.pixels.begin(), seen.pixels.end(), [](Pixel p) { return p == 0; }));
    return diagnosis;
}

} // namespace pb
