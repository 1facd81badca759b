#include "core/draft/toml_comments.hpp"

#include "core/base/text.hpp"
#include "core/base/toml_table.hpp"

#include <algorithm>
#include <map>

namespace pb {

namespace {

/// The key or heading that each line begins.
void mapLines(const toml::node& node, const std::string& path, std::map<std::size_t, std::string>& paths) {
    const auto* table = node.as_table();
    const auto* array = node.as_array();
    const bool headed = (table && !table->is_inline()) ||
                        (array && array->is_array_of_tables() && !array->front().as_table()->is_inline());
    // A table that only a longer heading names starts on that heading's line, and leaves it to the longer.
    if (!path.empty())
        paths[node.source().begin.line] = path;
    if (headed && table)
        for (const auto& [key, value] : *table)
            mapLines(value, (path.empty() ? "" : path + ".") + std::string(key.str()), paths);
    for (std::size_t i = 0; headed && array && i < array->size(); ++i)
        mapLines((*array)[i], path + "." + std::to_string(i), paths);
}

/// Just past the string that starts at `at`.
std::size_t endOfString(std::string_view text, std::size_t at) {
    const std::string quote(text.substr(at, 3) == std::string(3, text[at]) ? 3 : 1, text[at]);
    std::size_t end = at + quote.size();
    while (end < text.size() && text.compare(end, quote.size(), quote) != 0)
        end += text[end] == '\\' && text[at] == '"' ? 2 : 1;
    end += quote.size();
    while (quote.size() == 3 && end < text.size() && text[end] == text[at])
        ++end;
    return std::min(end, text.size());
}

} // namespace

std::vector<TomlComment> commentsOf(const std::string& toml) {
    std::map<std::size_t, std::string> paths;
    mapLines(parseToml(toml, "The panel file"), "", paths);
    std::vector<TomlComment> comments;
    std::size_t line = 1;
    bool blank = true;
    int depth = 0;
    for (std::size_t at = 0; at < toml.size();) {
        const char c = toml[at];
        const std::size_t end = c == '"' || c == '\'' ? endOfString(toml, at)
                                : c == '#'            ? std::min(toml.find('\n', at), toml.size())
                                                      : at + 1;
        if (c == '#') {
            auto owner = paths.upper_bound(line);
            if ((!blank || depth > 0) && owner != paths.begin())
                --owner;
            comments.push_back({owner == paths.end() ? "" : owner->second,
                                std::string(trimmed(toml.substr(at, end - at))), !blank && depth == 0});
        }
        depth += c == '[' ? 1 : c == ']' ? -1 : 0;
        blank = c == '\n' || (blank && (c == ' ' || c == '\t'));
        line += std::count(toml.begin() + at, toml.begin() + end, '\n');
        at = end;
    }
    return comments;
}

} // namespace pb
