#include "core/live/board_shell.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/live/board_script.hpp"
#include "core/live/byte_line.hpp"
#include "core/paste/plain_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <memory>
#include <utility>

namespace pb {
namespace {

using SteadyTime = std::chrono::steady_clock::time_point;
constexpr std::chrono::milliseconds glance{100};

SteadyTime steadyNow() {
    return std::chrono::steady_clock::now();
}

/// The quotes keep the echo of a command from matching what it prints.
std::string sayMark(std::string_view mark) {
    return fmt::format("echo {}\"\"{}", mark.substr(0, 2), mark.substr(2));
}

std::string lastLineOf(std::string_view text) {
    const std::string plain = plainText(text.substr(text.size() - std::min<std::size_t>(text.size(), 400)));
    const std::string_view rest = trimmed(plain);
    return std::string(rest.substr(rest.rfind('\n') + 1));
}

/// The kernel prints to its console even in the middle of a line. Such messages go to the end, and the line is joined.
std::string withLogLinesApart(const std::string& text) {
    std::string rest, messages;
    for (const std::string& line : split(text, '\n')) {
        std::size_t stamp = line.find('[', 1);
        const auto isStamp = [&] {
            const std::string time = between(line.substr(stamp, 16), "[", "]");
            return time.size() >= 8 && time[time.size() - 7] == '.' && isDecimal(trimmed(time));
        };
        while (stamp != std::string::npos && !isStamp())
            stamp = line.find('[', stamp + 1);
        const bool broken = stamp != std::string::npos && !line.starts_with('[');
        rest += broken ? line.substr(0, stamp) : line + "\n";
        messages += broken ? line.substr(stamp) + "\n" : "";
    }
    return rest + messages;
}

/// Waiting on a line, with the limits that every way in has.
class LineShell : public BoardShell {
protected:
    LineShell(std::unique_ptr<ByteLine> line, std::string title) : m_line(std::move(line)), m_title(std::move(title)) {}

    [[noreturn]] void fail(const std::string& cause) const { throw InputError(m_title, 0, cause); }

    /// Appends to `text` until the mark is in it. False if the other end goes first.
    bool await(std::string_view mark, std::string& text, const std::function<void()>& tick,
               std::chrono::seconds silence = longestSilence, std::chrono::seconds whole = longestCommand) {
        SteadyTime heard = steadyNow();
        SteadyTime spoke = heard;
        for (std::size_t from = 0, sent = m_line->sent(); text.find(mark, from) == std::string::npos;) {
            tick();
            const auto more = m_line->receive(glance);
            if (!more)
                return false;
            from = text.size() - std::min(text.size(), mark.size());
            text += *more;
            if (std::exchange(sent, m_line->sent()) != m_line->sent())
                spoke = heard = steadyNow();
            if (!more->empty())
                heard = steadyNow();
            const bool silent = steadyNow() - heard > silence;
            if ((silent || more->empty()) && hasRestarted(text))
                fail(fmt::format(
                    "the board has restarted or crashed; it last said {}. Wait for its prompt, and try again.",
                    inQuotes(lastLineOf(text))));
            if (silent)
                fail(fmt::format("the board has said nothing for {} s. It may hang; {}", silence.count(),
                                 text.empty() ? "check the connection."
                                              : "it last said " + inQuotes(lastLineOf(text)) + "."));
            if (text.size() > limits::boardBytes || steadyNow() - spoke > whole)
                fail(fmt::format("the board floods the line: it has not finished after {}. It last said {}. If that is "
                                 "the kernel, quiet it with 'dmesg -n 1'.",
                                 text.size() > limits::boardBytes
                                     ? fmt::format("{} MB", limits::boardBytes / limits::megabyte)
                                     : fmt::format("{} s", whole.count()),
                                 inQuotes(lastLineOf(text))));
        }
        return true;
    }

    std::unique_ptr<ByteLine> m_line;

private:
    /// The kernel's log, which is part of the answer, holds none of these.
    static bool hasRestarted(const std::string& text) {
        const std::string_view tail =
            std::string_view(text).substr(text.size() - std::min<std::size_t>(text.size(), 4000));
        return holds(tail, "\nU-Boot ") || holds(tail, "Starting kernel ...") ||
               holds(tail, "Kernel panic - not syncing") || holds(tail, "reboot: Restarting system") ||
               trimmed(tail).ends_with(" login:");
    }

    std::string m_title;
};

/// The user's own ssh or adb, with a shell at its far end that reads commands from its input.
class ProgramShell : public LineShell {
public:
    ProgramShell(const BoardAccess& access, const std::string& program, const std::vector<std::string>& arguments)
        : LineShell(startProgram(program, arguments), access.title()),
          m_firstSilence(access.mayAsk ? 8 * longestSilence : longestSilence) {}

    std::string run(const std::vector<std::string>& commands, const Job& job, bool last) override {
        const std::string mark = fmt::format("PB-done-{}.", ++m_runs);
        const std::string script = join(commands, "\n") + "\n" + sayMark(mark) + "\n";
        const std::size_t before = m_line->sent();
        m_line->send(script);
        if (last)
            m_line->finishSending();
        std::string text;
        const auto silence = m_runs == 1 ? m_firstSilence : longestSilence;
        if (await(
                mark, text, [&] { job.step(0.9 * static_cast<double>(m_line->sent() - before) / script.size()); },
                silence, std::max(silence, longestCommand)))
            return text.substr(0, text.find(mark));
        if (last && holds(text, fmt::format("\n{}", scriptClosing)))
            return text;
        fail(causeOfEnd(plainText(m_line->complaints()), text));
    }

    void runIfLost(const std::string& command) override {
        m_line->send(fmt::format("trap '{}' EXIT; trap exit HUP INT TERM PIPE\n", command));
    }
    std::size_t capacity() const override { return 256 * limits::megabyte; }

private:
    static std::string causeOfEnd(const std::string& complaints, const std::string& text) {
        const std::string said = lastLineOf(complaints).substr(0, 200);
        if (holds(complaints, "IDENTIFICATION HAS CHANGED"))
            return "the board's host key has changed. If you have flashed it anew, remove the old key with ssh-keygen "
                   "-R.";
        if (holds(complaints, "Host key verification failed"))
            return "ssh does not know the board's host key. Log in once with ssh in a terminal, and check the key "
                   "there.";
        if (holds(complaints, "Permission denied ("))
            return "the login was refused. Set up a key with ssh-copy-id; no password is stored here.";
        if (!text.empty())
            return fmt::format("the connection ended before the board had finished; it may have restarted. {}", said);
        return said.empty() ? "it ended without an answer." : "there is no connection. It says: " + said;
    }

    std::chrono::seconds m_firstSilence;
    int m_runs = 0;
};

/// A console on which someone is logged in. It gets one line at a time, since it has no flow control.
class ConsoleShell : public LineShell {
public:
    ConsoleShell(const BoardAccess& access, const std::string& port, int baud, const Job& job)
        : LineShell(openSerialPort(port, baud), access.title()), m_baud(baud) {
        // Ctrl-U drops what is half typed, and the space keeps U-Boot from repeating its last command.
        m_line->send("\x15 \r");
        std::string text;
        const SteadyTime start = steadyNow();
        for (int quiet = 0;
             (text.empty() || quiet < 3) && steadyNow() - start < std::chrono::seconds(text.empty() ? 5 : 2);) {
            job.throwIfStopped();
            const std::string more = m_line->receive(glance).value_or("");
            quiet = more.empty() ? quiet + 1 : 0;
            text.erase(0, text.size() - std::min<std::size_t>(text.size(), 4000)).append(more);
        }
        const std::string prompt = lowered(lastLineOf(text));
        if (text.empty())
            fail(fmt::format(
                "nothing answers at {} baud within 5 s. Check the port, the cable and that the board is on.", baud));
        if (prompt.ends_with("login:") || prompt.ends_with("password:"))
            fail("the board asks for a login. Log in as root with your terminal program, close that, and try again.");
        if (prompt.ends_with("=>") || prompt.starts_with("u-boot") || prompt.starts_with("barebox"))
            fail("the board is in its boot loader. Boot Linux first.");
        if (std::count_if(text.begin(), text.end(), [](unsigned char c) { return c >= 0x80 || c == 0; }) * 3 >
            std::ssize(text))
            fail(fmt::format("its answer is garbled at {} baud. Give the right rate as PORT:BAUD.", baud));
    }

    std::string run(const std::vector<std::string>& commands, const Job& job, bool /*last*/) override {
        std::string all;
        for (std::size_t i = 0; i < commands.size(); ++i) {
            const std::string opening = fmt::format("PB-from-{}.", ++m_commands);
            const std::string closing = fmt::format("PB-to-{}.", m_commands);
            // The parentheses keep variables out of the user's shell.
            m_line->send(fmt::format(" {}; ({}); {}\r", sayMark(opening), commands[i], sayMark(closing)));
            std::string text;
            const auto tick = [&] { job.step(static_cast<double>(i) / commands.size()); };
            // Until the shell has shown that it runs commands, little patience is due.
            if (!await(opening, text, tick, longestSilence, longestSilence) ||
                !await(closing, text, tick, longestSilence, longestCommand * std::max(1, 115200 / m_baud)))
                fail("the port has gone. Check the cable.");
            text.erase(text.find(closing));
            all += withLogLinesApart(replaced(text.erase(0, text.find('\n', text.find(opening)) + 1), "\r", ""));
            if (all.size() > limits::boardBytes)
                fail("the board floods the line. If that is the kernel, quiet it with 'dmesg -n 1'.");
        }
        return all;
    }

    /// Five minutes' worth.
    std::size_t capacity() const override { return std::size_t{30} * m_baud; }

private:
    int m_baud;
    int m_commands = 0;
};

void requirePlainName(const BoardAccess& access) {
    const std::string& name = access.address;
    const bool odd = std::any_of(name.begin(), name.end(), [](unsigned char c) {
        return c <= ' ' ||
               std::string_view("'\"`$;&|<>(){}\\*?!#,").find(static_cast<char>(c)) != std::string_view::npos;
    });
    if (odd || name.starts_with('-') || holds(name, "@-") || (name.empty() && access.kind == BoardAccess::Ssh))
        throw InputError(fmt::format(
            "{} is no {}.", inQuotes(name),
            access.kind == BoardAccess::Ssh
                ? "host name. Give HOST, USER@HOST or ssh://USER@HOST:PORT; options belong in ssh's own configuration"
                : "serial number as 'adb devices' lists them"));
}

} // namespace

std::string BoardAccess::title() const {
    return std::string(trimmed(std::array{"ssh ", "adb ", "serial "}.at(kind) + address));
}

std::unique_ptr<BoardShell> openShell(const BoardAccess& access, const Job& job) {
    if (access.kind == BoardAccess::Serial) {
        // A name below /dev/serial/by-path has colons of its own.
        const std::size_t colon = access.address.rfind(':');
        const auto baud = colon == std::string::npos ? std::nullopt : parseInt(access.address.substr(colon + 1));
        if (access.address.empty() || (baud && (*baud < 1200 || *baud > 4'000'000)))
            throw InputError(
                fmt::format("{} is no serial port. Give PORT or PORT:BAUD, as in /dev/ttyUSB0:115200 or COM3.",
                            inQuotes(access.address)));
        return std::make_unique<ConsoleShell>(access, access.address.substr(0, baud ? colon : std::string::npos),
                                              baud.value_or(115200), job);
    }
    requirePlainName(access);
    std::vector<std::string> arguments;
    if (access.kind == BoardAccess::Adb) {
        if (!access.address.empty())
            arguments = {"-s", access.address};
        arguments.insert(arguments.end(), {"shell", "sh"});
        return std::make_unique<ProgramShell>(access, "adb", arguments);
    }
    arguments = {"-T", "-o", "ConnectTimeout=10"};
    if (!access.mayAsk)
        arguments.insert(arguments.end(), {"-o", "BatchMode=yes"});
    arguments.insert(arguments.end(), {"--", access.address, "sh"});
    return std::make_unique<ProgramShell>(access, "ssh", arguments);
}

std::string askBoard(BoardShell& shell, const Job& job, bool last) {
    return shell.run(scriptCommands(), job, last);
}

} // namespace pb
