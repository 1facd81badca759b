#include "core/model/evidence.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/model/setup.hpp"

#include <fmt/chrono.h>
#include <fmt/format.h>

namespace pb {
namespace {

std::vector<Evidence>::iterator pieceNamed(Project& project, std::string_view name) {
    return std::find_if(project.evidence.begin(), project.evidence.end(),
                        [&](const Evidence& piece) { return piece.name == name; });
}

std::vector<Evidence>::iterator requiredPiece(Project& project, const std::string& name) {
    const auto piece = pieceNamed(project, name);
    if (piece == project.evidence.end())
        throw InputError(fmt::format("the project has no evidence named {}.", inQuotes(name)));
    return piece;
}

std::string usableName(std::string_view name) {
    if (trimmed(name).empty() || name.size() > limits::reasonBytes)
        throw InputError(fmt::format("evidence needs a name of 1 to {} characters.", limits::reasonBytes));
    return std::string(trimmed(name));
}

bool repeats(const Evidence& a, const Evidence& b) {
    return a.module == b.module && a.readings == b.readings && a.board == b.board && a.photo == b.photo &&
           (a.capture && b.capture ? *a.capture == *b.capture : a.capture == b.capture);
}

} // namespace

std::optional<Rational> Readings::value(std::string_view key) const {
    const auto found = values.find(key);
    return found == values.end() ? std::nullopt : std::optional(found->second);
}

void Readings::overlay(const Readings& later) {
    for (const auto& [key, each] : later.values)
        values[key] = each;
}

std::string Evidence::summary() const {
    std::vector<std::string> parts{kind() == "readings" ? counted(readings.values.size(), "reading")
                                                        : capitalised(std::string(kind())),
                                   origin, time == unknownTime ? "time " + time : time};
    std::erase(parts, "");
    return join(parts, " · ");
}

std::pair<std::string, bool> addEvidence(Project& project, Evidence piece, SameName sameName) {
    const std::string wanted = piece.name = usableName(piece.name);
    if (piece.module.empty())
        piece.module = project.panel->id;
    for (int number = 2; pieceNamed(project, piece.name) != project.evidence.end(); ++number) {
        if (Evidence& other = *pieceNamed(project, piece.name); sameName == SameName::Replace || repeats(other, piece))
            return {(other = std::move(piece)).name, true};
        piece.name = fmt::format("{} ({})", wanted, number);
    }
    return {project.evidence.emplace_back(std::move(piece)).name, false};
}

Evidence evidenceOf(std::shared_ptr<const Measurement> capture) {
    const std::string origin = capture->name;
    return {.name = origin.empty() ? "Capture" : origin, .origin = origin, .capture = std::move(capture)};
}

void renameEvidence(Project& project, const std::string& name, std::string_view newName) {
    const auto piece = requiredPiece(project, name);
    const std::string wanted = usableName(newName);
    if (wanted != name && pieceNamed(project, wanted) != project.evidence.end())
        throw InputError(fmt::format("other evidence is named {}. Choose another name.", inQuotes(wanted)));
    piece->name = wanted;
}

void removeEvidence(Project& project, const std::string& name) {
    project.evidence.erase(requiredPiece(project, name));
}

void putReading(Project& project, const std::string& key, std::optional<Rational> value) {
    const auto last = [&](const auto& fits) {
        return std::find_if(project.evidence.rbegin(), project.evidence.rend(),
                            [&](const Evidence& piece) { return project.counts(piece) && fits(piece); });
    };
    auto piece = last([&](const Evidence& each) { return each.readings.values.contains(key); });
    if (piece == project.evidence.rend())
        piece = last([](const Evidence& each) { return each.origin == Evidence::typedOrigin; });
    if (piece == project.evidence.rend()) {
        if (value)
            addEvidence(project, {.name = "Typed readings",
                                  .origin = std::string(Evidence::typedOrigin),
                                  .readings = {{{key, *value}}}});
        return;
    }
    if (piece->readings.value(key) == value)
        return;
    constexpr std::string_view edited = ", edited";
    if (piece->origin != Evidence::typedOrigin && !piece->origin.ends_with(edited))
        piece->origin += edited;
    piece->time.clear();
    if (value)
        piece->readings.values[key] = *value;
    else if (piece->readings.values.erase(key); piece->readings.values.empty())
        project.evidence.erase(std::next(piece).base());
}

void stampEvidence(Project& project) {
    for (Evidence& piece : project.evidence) {
        if (!piece.time.empty())
            continue;
        const char* fixed = std::getenv("SOURCE_DATE_EPOCH");
        const auto seconds = fixed ? parseInt(fixed) : std::nullopt;
        piece.time =
            fmt::format("{:%Y-%m-%d %H:%M} UTC", fmt::gmtime(seconds ? std::time_t{*seconds} : std::time(nullptr)));
    }
}

} // namespace pb
