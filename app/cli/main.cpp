#include "app/cli/command.hpp"
#include "core/base/error.hpp"
#include "core/base/places.hpp"

#include <CLI/CLI.hpp>

#include <iostream>

#ifdef _WIN32
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>

#include <shellapi.h>
#endif

namespace {

using namespace pb::cli;

/// The arguments as UTF-8, last first as CLI11 wants them.
std::vector<std::string> reversedArguments([[maybe_unused]] int argc, [[maybe_unused]] char** argv) {
    std::vector<std::string> arguments;
#ifdef _WIN32
    SetConsoleOutputCP(CP_UTF8);
    wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &argc);
    for (int i = argc - 1; i > 0; --i)
        arguments.push_back(pb::toUtf8(wide[i]));
    LocalFree(wide);
#else
    for (int i = argc - 1; i > 0; --i)
        arguments.emplace_back(argv[i]);
#endif
    return arguments;
}

void declare(CLI::App& parser, const Option& option) {
    if (option.kind == Option::Flag) {
        parser.add_flag(option.name)->description(option.help);
        return;
    }
    CLI::Option* declared =
        parser.add_option(option.name)->description(option.help)->type_name(option.name[0] == '-' ? "VALUE" : "");
    declared->required(option.kind == Option::Required || option.kind == Option::AtLeastOne);
    if (option.kind == Option::MaybeValue)
        declared->expected(0, 1);
    if (option.kind >= Option::Repeated)
        declared->take_all();
    if (option.kind >= Option::List)
        declared->expected(1, -1)->allow_extra_args();
}

int run(std::vector<std::string> arguments) {
    CLI::App app("Checks, encodes and exports setups for LCD modules.\n"
                 "Exit status: 0 done and within limits, 1 a limit is broken, 2 bad input or usage.",
                 "panelbench-cli");
    app.set_version_flag("--version", "PanelBench " + std::string(pb::version()));
    app.require_subcommand(0, 1);
    const Option json{"--json", Option::Flag, "Print one JSON document, in SI units and whole pixels"};
    declare(app, json);
    std::vector<Command> commands = allCommands();
    for (Command& command : commands) {
        command.options.push_back(json);
        CLI::App* parser = app.add_subcommand(command.name, command.help);
        for (const Option& option : command.options)
            declare(*parser, option);
    }
    try {
        app.parse(arguments);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? Done : BadInput;
    }
    for (const Command& command : commands) {
        if (!app.got_subcommand(command.name))
            continue;
        Invocation invocation;
        for (const Option& option : command.options) {
            const std::string name = option.name.substr(option.name.find(',') + 1);
            invocation.given[name] = app.get_subcommand(command.name)->get_option(name)->results();
        }
        if (app.count("--json") > 0)
            invocation.given["--json"] = {"true"};
        if (invocation.json() && invocation.given["--output"] == std::vector<std::string>{"-"} &&
            invocation.given["--format"] != std::vector<std::string>{"json"})
            throw pb::InputError("--json and -o - both want standard output. Name a file, or leave out --json.");
        return command.run(invocation);
    }
    std::cerr << app.help();
    return BadInput;
}

} // namespace

int main(int argc, char** argv) {
    try {
        return run(reversedArguments(argc, argv));
    } catch (const std::bad_alloc&) {
        tell("there is not enough memory for this.");
    } catch (const pb::Cancelled&) {
        tell("stopped.");
    } catch (const std::exception& error) {
        tell(error.what());
    }
    return BadInput;
}
