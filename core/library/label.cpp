#include "core/library/label.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <numeric>
#include <set>

namespace pb {

namespace {

constexpr std::array monthNames{"January", "February", "March",     "April",   "May",      "June",
                                "July",    "August",   "September", "October", "November", "December"};

/// The letters and digits of a code, and where each stood in what was typed.
struct PlainCode {
    std::string letters;
    std::vector<std::size_t> places;

    [[noreturn]] void fail(std::size_t at, const std::string& cause) const {
        throw InputError(fmt::format("character {} of the code, '{}', {}.", places[at] + 1, letters[at], cause));
    }
};

PlainCode plainCode(std::string_view code) {
    PlainCode plain;
    const std::string text = uppered(replaced(replaced(std::string(code), "–", "-"), "\u2011", "-"));
    for (std::size_t i = 0; i < text.size(); ++i) {
        if ((text[i] >= 'A' && text[i] <= 'Z') || (text[i] >= '0' && text[i] <= '9')) {
            plain.letters += text[i];
            plain.places.push_back(i);
        } else if (std::string_view("-_ \t\r\n").find(text[i]) == std::string_view::npos) {
            throw InputError(fmt::format("character {} of the code is no letter, digit or dash.", i + 1));
        }
    }
    return plain;
}

std::size_t lengthOf(const LabelCode& layout) {
    return std::accumulate(layout.fields.begin(), layout.fields.end(), std::size_t{0},
                           [](std::size_t sum, const auto& field) { return sum + field.width; });
}

/// Where the first fixed field that does not match begins.
std::optional<std::size_t> firstMismatch(const LabelCode& layout, const std::string& letters) {
    std::size_t at = 0;
    for (const LabelCode::Field& field : layout.fields) {
        if (!field.fixed.empty() &&
            std::find(field.fixed.begin(), field.fixed.end(), letters.substr(at, field.width)) == field.fixed.end())
            return at;
        at += field.width;
    }
    return std::nullopt;
}

std::string meaningOf(const LabelCode::Field& field, const std::string& code) {
    if (field.names.contains(code))
        return field.names.at(code);
    return field.names.empty() ? code : code + " (not in the datasheet)";
}

void decodeDate(const PlainCode& code, std::size_t at, const std::string& days, int since, int thisYear,
                DecodedLabel& result) {
    const auto month = std::string_view("123456789ABC").find(code.letters[at + 1]);
    const auto day = days.find(code.letters[at + 2]);
    if (code.letters[at] > '9')
        code.fail(at, "is no year: that is a digit");
    if (month == std::string_view::npos)
        code.fail(at + 1, "is no month: that is 1 to 9, A, B or C");
    if (day == std::string::npos)
        code.fail(at + 2, fmt::format("is no day: that is one of {}", days));
    result.month = static_cast<int>(month) + 1;
    result.day = static_cast<int>(day) + 1;
    for (int year = since; year <= std::max(thisYear, since + 9); ++year)
        if (year % 10 == code.letters[at] - '0' && (std::chrono::year(year) / result.month / result.day).ok())
            result.years.push_back(year);
    if (result.years.empty())
        code.fail(at + 2, fmt::format("gives an impossible date: there is no {} {} in a year that ends in {}",
                                      result.day, monthNames.at(month), code.letters[at]));
}

} // namespace

std::string DecodedLabel::dateText() const {
    return years.empty() ? "" : fmt::format("{} {} {}", day, monthNames.at(month - 1), fmt::join(years, " or "));
}

DecodedLabel decodeLabel(const Library& library, std::string_view code, int thisYear) {
    const PlainCode plain = plainCode(code.substr(0, 200));
    DecodedLabel result;
    const LabelCode* chosen = nullptr;
    std::set<std::size_t> lengths;
    std::optional<std::size_t> furthest;
    for (const Library::Entry& entry : library.entries()) {
        for (const LabelCode& layout : entry.panel->labels) {
            lengths.insert(lengthOf(layout));
            if (lengthOf(layout) != plain.letters.size() || plain.letters.empty())
                continue;
            if (const auto mismatch = firstMismatch(layout, plain.letters)) {
                furthest = std::max(furthest.value_or(0), *mismatch);
                continue;
            }
            result.models.push_back(entry.panel->id);
            chosen = !chosen || layout.since < chosen->since ? &layout : chosen;
        }
    }
    if (!chosen && furthest)
        plain.fail(*furthest, "starts a supplier or model code that no module in the library has");
    if (!chosen)
        throw InputError(fmt::format("the code has {} letters and digits; those of the library have {}.",
                                     plain.letters.size(), fmt::join(lengths, ", ")));
    result.layout = chosen->name;
    std::size_t at = 0;
    for (const LabelCode::Field& field : chosen->fields) {
        const std::string text = plain.letters.substr(at, field.width);
        result.namesModel = result.namesModel || !field.fixed.empty();
        if (!field.days.empty())
            decodeDate(plain, at, field.days, chosen->since, thisYear, result);
        else if (!field.name.empty())
            result.fields.emplace_back(field.name, meaningOf(field, text));
        at += field.width;
    }
    return result;
}

int presentYear() {
    return static_cast<int>(
        std::chrono::year_month_day(std::chrono::floor<std::chrono::days>(std::chrono::system_clock::now())).year());
}

} // namespace pb
