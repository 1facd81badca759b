#include "core/tree/preprocessor.hpp"

#include "core/base/error.hpp"
#include "core/base/escaping.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"

#include <boost/wave.hpp>
#include <boost/wave/cpplexer/cpp_lex_iterator.hpp>
#include <boost/wave/cpplexer/cpp_lex_token.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <list>
#include <mutex>

namespace pb {

namespace {

namespace wave = boost::wave;

/// Wave recurses through conditions and macros, and copies what they expand to.
constexpr std::size_t longestCondition = 1000;
constexpr std::size_t mostExpandedTokens = 1'000'000;
constexpr std::size_t mostIncludes = 2000;

/// A device tree has properties that start with #, and includes of its own. Lines keep their numbers.
std::string forWave(const std::string& text, const std::string& file) {
    constexpr std::array directives{"define", "undef", "include", "if",    "ifdef", "ifndef",
                                    "else",   "elif",  "endif",   "error", "pragma"};
    std::string result;
    std::size_t number = 0;
    std::size_t condition = 0;
    for (const std::string& line : split(text, '\n')) {
        ++number;
        const std::string_view start = trimmed(line);
        const std::string_view rest = start.starts_with('#') ? trimmed(start.substr(1)) : "";
        const std::string_view word = rest.substr(0, rest.find_first_not_of("abcdefghijklmnopqrstuvwxyz-,_"));
        const bool continued = result.ends_with("\\\n");
        condition = continued && condition > 0       ? condition + line.size()
                    : word == "if" || word == "elif" ? line.size()
                                                     : 0;
        if (condition > longestCondition)
            throw InputError(file, number,
                             fmt::format("this condition is longer than {} characters.", longestCondition));
        const bool marker =
            word == "warning" || word == "line" || (word.empty() && rest.find_first_of("0123456789") == 0);
        if (start.starts_with("/include/"))
            result.append("#include ").append(start.substr(9));
        else if (!start.starts_with('#') || continued || std::count(directives.begin(), directives.end(), word) > 0)
            result += line;
        else if (!marker || start.find("*/") != std::string_view::npos)
            result.append("~").append(start);
        result += '\n';
    }
    return result;
}

/// The files of one run. Wave knows them by number, so it never meets a path.
struct Run {
    ExpandedText result;
    std::vector<Path> folders;
    MissingInclude missing = MissingInclude::Refuse;
    std::list<std::string> texts = {};
    std::vector<std::size_t> open = {0};
    std::size_t bytes = 0;
    std::size_t blocks = 0;
    std::size_t tokens = 0;
    int depth = 0;

    /// Returns its number.
    std::size_t include(const std::string& name, bool system) {
        if (open.size() > limits::nesting || texts.size() > mostIncludes)
            throw InputError(fmt::format("{} is included again and again. Does it include itself?", inQuotes(name)));
        std::vector<Path> places = folders;
        places.insert(system ? places.end() : places.begin(), pathFromUtf8(result.files[open.back()]).parent_path());
        for (const Path& place : places) {
            const Path path = place / pathFromUtf8(name);
            if (std::error_code unreadable; std::filesystem::is_regular_file(path, unreadable))
                return take(readText(path, limits::treeBytes), toUtf8(path));
        }
        if (missing == MissingInclude::Refuse)
            throw InputError(fmt::format("the include {} was not found. Name the folder that holds it with -I, such as "
                                         "the kernel's include folder, or give the compiled .dtb.",
                                         inQuotes(name)));
        result.missing.push_back(name);
        return take("", name);
    }

    std::size_t take(const std::string& text, const std::string& file) {
        if ((bytes += text.size()) > limits::treeBytes)
            throw InputError(fmt::format("with its includes it is larger than the limit of {} MB.",
                                         limits::treeBytes / limits::megabyte));
        // Before Wave, which would take seconds over so many.
        if ((blocks += std::count(text.begin(), text.end(), '{')) > limits::importedNodes)
            throw InputError(file, 0, fmt::format("it has more than {} nodes.", limits::importedNodes));
        texts.push_back(forWave(text, file));
        result.files.push_back(file);
        return result.files.size() - 1;
    }

    void enterMacro() {
        if (++depth > 2 * limits::nesting)
            throw InputError(fmt::format("its macros nest deeper than {} levels.", 2 * limits::nesting));
    }
};

struct Hooks : wave::context_policies::default_preprocessing_hooks {
    Run* run = nullptr;

    template <typename Context>
    bool locate_include_file(Context& /*context*/, std::string& name, bool system, const char* /*current*/,
                             std::string& folder, std::string& found) {
        folder = found = fmt::format("/{}", run->include(name, system));
        return true;
    }
    template <typename Context>
    void opened_include_file(const Context& /*context*/, const std::string& /*folder*/, const std::string& /*name*/,
                             bool /*system*/) {
        run->open.push_back(run->result.files.size() - 1);
    }
    template <typename Context>
    void returning_from_include_file(const Context& /*context*/) {
        run->open.pop_back();
    }
    template <typename... Ignored>
    bool expanding_function_like_macro(const Ignored&... /*all*/) {
        run->enterMacro();
        return false;
    }
    template <typename... Ignored>
    bool expanding_object_like_macro(const Ignored&... /*all*/) {
        run->enterMacro();
        return false;
    }
    template <typename Context, typename Tokens>
    void rescanned_macro(const Context& /*context*/, const Tokens& expanded) {
        --run->depth;
        if ((run->tokens += expanded.size()) > mostExpandedTokens)
            throw InputError(fmt::format("its macros expand to more than {} words.", mostExpandedTokens));
    }
};

/// Hands Wave the text that `Run::include` has just read.
struct LatestText {
    template <typename Iteration>
    struct inner {
        template <typename Position>
        static void init_iterators(Iteration& iteration, const Position& /*from*/, wave::language_support language) {
            using Lexer = typename Iteration::iterator_type;
            std::string& text = iteration.ctx.get_hooks().run->texts.back();
            iteration.first = Lexer(text.begin(), text.end(), Position(iteration.filename), language);
            iteration.last = Lexer();
        }
    };
};

using WaveContext =
    wave::context<std::string::iterator, wave::cpplexer::lex_iterator<wave::cpplexer::lex_token<>>, LatestText, Hooks>;

void addKernelFolders(const std::string& file, std::vector<Path>& folders) {
    std::error_code unreadable;
    for (Path folder = std::filesystem::absolute(pathFromUtf8(file), unreadable).lexically_normal();
         folder.has_relative_path();) {
        folder = folder.parent_path();
        if (std::filesystem::is_directory(folder / "include" / "dt-bindings", unreadable)) {
            folders.insert(folders.end(), {folder / "include", folder / "scripts" / "dtc" / "include-prefixes"});
            return;
        }
    }
}

void expand(WaveContext& context, Run& run) {
    context.set_language(static_cast<wave::language_support>(
        wave::support_c99 | wave::support_option_prefer_pp_numbers | wave::support_option_no_character_validation));
    context.add_macro_definition("__DTS__=1");
    for (const auto& token : context) {
        const auto kind = static_cast<wave::token_id>(token);
        run.result.text += kind == wave::T_CCOMMENT ? " "
                           : kind == wave::T_CPPCOMMENT
                               ? "\n"
                               : std::string_view(token.get_value().data(), token.get_value().size());
        if (run.result.text.size() > 2 * limits::treeBytes)
            throw InputError("its macros expand past the limit on its size.");
        if (run.result.text.ends_with('\n'))
            run.result.origins.push_back({run.result.text.size(), run.open.back(), token.get_position().get_line()});
    }
}

} // namespace

const ExpandedText::Origin& ExpandedText::originOf(std::size_t offset) const {
    const auto found = std::upper_bound(origins.begin(), origins.end(), offset,
                                        [](std::size_t at, const Origin& origin) { return at < origin.end; });
    return found == origins.end() ? origins.back() : *found;
}

void ExpandedText::fail(std::size_t offset, const std::string& cause) const {
    throw InputError(files[originOf(offset).file], originOf(offset).line, cause);
}

ExpandedText preprocess(const std::string& text, const std::string& file, std::vector<Path> folders,
                        MissingInclude missing) {
    if (text.find('\0') != std::string::npos)
        throw InputError(file, 0, "this is neither a compiled device tree nor text.");
    // Wave's grammars are static.
    static std::mutex one;
    const std::scoped_lock lock(one);
    addKernelFolders(file, folders);
    Run run{{}, std::move(folders), missing};
    run.take(text, file);
    Hooks hooks;
    hooks.run = &run;
    WaveContext context(run.texts.front().begin(), run.texts.front().end(), "/0", hooks);
    const auto fail = [&](std::size_t line, const std::string& cause) {
        throw InputError(run.result.files[run.open.back()], line, cause);
    };
    const auto worded = [](std::string_view description) {
        return fmt::format("the preprocessor stops here: {}.",
                           commentSafe(description.substr(description.find(": ") + 2, 200)));
    };
    try {
        expand(context, run);
    } catch (const wave::cpp_exception& error) {
        fail(error.line_no(), worded(error.description()));
    } catch (const wave::cpplexer::lexing_exception& error) {
        fail(error.line_no(), worded(error.description()));
    } catch (const InputError& error) {
        fail(context.get_main_pos().get_line(), error.what());
    }
    if (run.result.origins.empty())
        run.result.origins.push_back({});
    return std::move(run.result);
}

} // namespace pb
