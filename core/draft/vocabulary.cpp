#include "core/draft/vocabulary.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/places.hpp"
#include "core/base/text.hpp"
#include "core/base/toml_table.hpp"

#include <algorithm>

namespace pb {

namespace {

/// A $ stands for the blank that ends a whole word.
Vocabulary::Words wordsIn(TomlTable& table, std::string_view key) {
    Vocabulary::Words words = table.has(key) ? table.texts(key) : Vocabulary::Words();
    for (std::string& word : words)
        word = replaced(word, "$", " ");
    return words;
}

Vocabulary readVocabulary() {
    const Path file = installedDataFolder() / "resources" / "vocabulary.toml";
    const toml::table document = parseToml(readText(file, limits::panelBytes), toUtf8(file));
    TomlTable root(document, toUtf8(file));
    Vocabulary result;
    TomlTable words = root.table("words");
    for (const std::string& name : words.keys())
        result.words[name] = wordsIn(words, name);
    for (TomlTable& unit : root.tables("units"))
        for (const std::string& spelling : unit.texts("written"))
            result.units[spelling] = {unit.text("kind"), unit.text("as", "")};
    for (TomlTable& row : root.tables("rows"))
        result.rows.push_back({row.text("key"), row.text("unit"), wordsIn(row, "any"), wordsIn(row, "none")});
    for (TomlTable& shape : root.tables("intervals")) {
        const auto seconds = [&](const char* key) {
            return shape.quantity(key, Dimension::Time).value_or(0).toDouble();
        };
        result.shapes[shape.text("key")] = {seconds("least_min"), seconds("most_min"), seconds("most_max")};
    }
    for (TomlTable& numbering : root.tables("numberings"))
        result.numberings.push_back({numbering.text("link", ""), numbering.texts("order")});
    for (TomlTable& topic : root.tables("topics"))
        result.topics.emplace_back(topic.text("key"), wordsIn(topic, "any"));
    for (TomlTable& link : root.tables("interfaces"))
        result.interfaces.push_back({link.text("type"), wordsIn(link, "words"), wordsIn(link, "pins")});
    TomlTable pins = root.table("pins");
    for (const std::string& name : pins.keys())
        result.pinNames[name] = wordsIn(pins, name);
    for (TomlTable& maker : root.tables("makers")) {
        result.makers.push_back(wordsIn(maker, "written"));
        result.makers.back().insert(result.makers.back().begin(), {maker.text("name"), maker.text("vendor")});
    }
    return result;
}

} // namespace

const Vocabulary::Words& Vocabulary::list(std::string_view name) const {
    const auto found = words.find(name);
    if (found == words.end())
        throw InputError("vocabulary.toml has no list of words named " + inQuotes(name) + ".");
    return found->second;
}

bool Vocabulary::has(const std::string& text, std::string_view listName) const {
    return hasAnyWord(text, list(listName));
}

const Vocabulary& vocabulary() {
    static const Vocabulary loaded = readVocabulary();
    return loaded;
}

bool hasAnyWord(const std::string& text, const Vocabulary::Words& words) {
    for (const std::string& word : words)
        for (auto at = text.find(word); at != std::string::npos; at = text.find(word, at + 1))
            if (at > 0 && text[at - 1] == ' ')
                return true;
    return false;
}

} // namespace pb
