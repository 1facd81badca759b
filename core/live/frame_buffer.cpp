#include "core/live/frame_buffer.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/packing.hpp"
#include "core/base/text.hpp"
#include "core/paste/plain_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <tuple>
#include <utility>

namespace pb {
namespace {

struct FrameBuffer {
    std::string name;
    std::int64_t width = 0, height = 0; ///< Of what is in view.
    std::int64_t stride = 0, bits = 0;
    std::int64_t left = 0, top = 0; ///< Where that starts.
};

struct Screen {
    std::vector<FrameBuffer> buffers;
    std::vector<std::string> consoles; ///< Those that draw on a frame buffer now.

    bool hasTools = false;
    std::string owner; ///< A program that has taken the display.
};

bool isPlainPath(const std::string& word) {
    return !word.empty() && std::all_of(word.begin(), word.end(), [](unsigned char c) {
        return std::isalnum(c) != 0 || c == '/' || c == '.' || c == '_' || c == '-';
    });
}

/// Whatever is taken from the board's answer into a later command is a number or a plain path.
Screen askForScreen(BoardShell& shell, const Job& job) {
    const std::string answer = shell.run(
        {R"sh(for f in /sys/class/graphics/fb[0-9]; do [ -w "/dev/${f##*/}" ] && echo buffer ${f##*/} $(cat $f/virtual_size $f/stride $f/bits_per_pixel) pan $(cat $f/pan) mode $(head -n 1 $f/modes); done 2>/dev/null)sh",
         R"sh(for c in /sys/class/vtconsole/vtcon*; do grep -q frame $c/name && grep -q 1 $c/bind && echo console $c; done 2>/dev/null)sh",
         R"sh(command -v base64 >/dev/null && command -v gzip >/dev/null && echo tools; cat /sys/kernel/debug/dri/*/clients 2>/dev/null | sed 's/^/client /')sh"},
        job.quiet(), false);
    Screen screen;
    for (const std::string& line : split(plainText(answer), '\n')) {
        const Words words(line, ",");
        if (const auto numbers = words.numbersFrom(2);
            words[0] == "buffer" && isPlainPath(words[1]) && numbers.size() == 4) {
            FrameBuffer buffer{words[1], numbers[0], numbers[1], numbers[2], numbers[3]};
            // "U:1280x800p-0"
            if (const auto mode = Words(words[words.find("mode") + 1], ":xpi-").numbersFrom(1); mode.size() >= 2)
                std::tie(buffer.width, buffer.height) = std::pair(mode[0], mode[1]);
            if (const auto pan = words.numbersFrom(words.find("pan") + 1); pan.size() == 2)
                std::tie(buffer.left, buffer.top) = std::pair(pan[0], pan[1]);
            screen.buffers.push_back(buffer);
        } else if (words[0] == "console" && isPlainPath(words[1])) {
            screen.consoles.push_back(words[1]);
        } else if (words[0] == "client" && words[4] == "y") {
            screen.owner = words[1];
        }
        screen.hasTools = screen.hasTools || words[0] == "tools";
    }
    return screen;
}

const FrameBuffer& bufferFor(const Screen& screen, const Picture& picture) {
    if (screen.buffers.empty())
        throw InputError("the board has no frame buffer that may be written. It takes root, and a kernel with "
                         "CONFIG_DRM_FBDEV_EMULATION.");
    if (!screen.hasTools)
        throw InputError("the board lacks base64 or gzip, which a picture is sent through.");
    const auto found = std::find_if(screen.buffers.begin(), screen.buffers.end(), [&](const FrameBuffer& each) {
        return each.width == picture.width && each.height == picture.height;
    });
    if (found == screen.buffers.end())
        throw InputError(fmt::format("the board's frame buffer has {}×{} pixels, and the module {}×{}. A pattern is "
                                     "not scaled; set the module's mode first.",
                                     screen.buffers[0].width, screen.buffers[0].height, picture.width, picture.height));
    if ((found->bits != 16 && found->bits != 24 && found->bits != 32) || found->left < 0 || found->top < 0 ||
        found->top > limits::imageSide || found->stride < (found->left + found->width) * found->bits / 8 ||
        found->stride > 8 * limits::panelSide)
        throw InputError(fmt::format("the board's frame buffer has {} bits a pixel in lines of {} bytes, which cannot "
                                     "be drawn on. It takes 16, 24 or 32 bits.",
                                     found->bits, found->stride));
    return *found;
}

/// Blue first, as DRM's emulation has it.
std::string bytesFor(const FrameBuffer& buffer, const Picture& picture) {
    std::string bytes(buffer.stride * (buffer.top + buffer.height), '\0');
    std::vector<Pixel> scratch(picture.width);
    const std::int64_t size = buffer.bits / 8;
    for (int y = 0; y < picture.height; ++y) {
        const Pixel* row = picture.row(y, scratch.data());
        char* out = &bytes[(buffer.top + y) * buffer.stride + buffer.left * size];
        for (int x = 0; x < picture.width; ++x) {
            const Pixel pixel = convertDepth(row[x], picture.bits, 8);
            const unsigned red = channelOf(pixel, 0), green = channelOf(pixel, 1), blue = channelOf(pixel, 2);
            const unsigned word =
                size == 2 ? red >> 3 << 11 | green >> 2 << 5 | blue >> 3 : 0xFF000000 | red << 16 | green << 8 | blue;
            for (int byte = 0; byte < size; ++byte)
                *out++ = static_cast<char>(word >> 8 * byte);
        }
    }
    return bytes;
}

std::vector<std::string> uploadCommands(std::string digits, const std::string& file) {
    // A console cuts a line at about a thousand characters.
    constexpr std::size_t piece = 760;
    std::erase(digits, '\n');
    std::vector<std::string> commands;
    for (std::size_t at = 0; at < digits.size(); at += piece)
        commands.push_back(fmt::format("echo {} >>{}", digits.substr(at, piece), file));
    return commands;
}

std::string makeBoardFolder(BoardShell& shell) {
    for (const std::string& line :
         split(plainText(shell.run({R"sh(echo folder $(mktemp -d "${TMPDIR:-/tmp}/panelbench.XXXXXX"))sh"}, {}, false)),
               '\n'))
        if (const auto words = splitAtSpaces(line);
            words.size() == 2 && words[0] == "folder" && isPlainPath(words[1]) && holds(words[1], "/panelbench."))
            return words[1];
    throw InputError("the board has no folder for temporary files that may be written.");
}

} // namespace

void showOnBoard(BoardShell& shell, const Picture& picture, const Job& job,
                 const std::function<void(const std::vector<std::string>& notes)>& hold) {
    const Screen screen = askForScreen(shell, job);
    const FrameBuffer& buffer = bufferFor(screen, picture);
    const std::string digits = toBase64(gzipped(bytesFor(buffer, picture)));
    if (digits.size() > shell.capacity())
        throw InputError(fmt::format("this picture packs to {} kB, which would take over five minutes on this line. "
                                     "Choose a plainer one, or use ssh.",
                                     digits.size() / 1000));
    std::vector<std::string> notes;
    if (buffer.bits == 16 || picture.bits > 8)
        notes.push_back(fmt::format("The frame buffer has {}, so the lowest bits of the pattern are lost.",
                                    buffer.bits == 16 ? "5, 6 and 5 bits" : "8 bits a colour"));
    if (!screen.owner.empty())
        notes.push_back(fmt::format("{} has the display, so the frame buffer may not be in view. Stop it first.",
                                    inQuotes(screen.owner)));

    const std::string folder = makeBoardFolder(shell);
    const auto bind = [&](int bound) {
        std::string commands;
        for (const std::string& console : screen.consoles)
            commands += fmt::format("echo {} >{}/bind; ", bound, console);
        return commands;
    };
    const std::string restore = fmt::format(
        "[ -e {0}/old ] && {{ cat {0}/old >/dev/{1}; {2}}} 2>/dev/null; rm -f {0}/old {0}/new; rmdir {0} 2>/dev/null",
        folder, buffer.name, bind(1));
    const std::string unpack = fmt::format("base64 -d {}/new | gzip", folder);
    shell.runIfLost(restore);
    try {
        shell.run(uploadCommands(digits, folder + "/new"), job, false);
        const std::string answer =
            shell.run({fmt::format("{0} -t && {{ {1}cat /dev/{2} >{3}/old; {0} -dc >/dev/{2} && echo is\"\"-shown; }}",
                                   unpack, bind(0), buffer.name, folder)},
                      {}, false);
        if (!holds(answer, "is-shown"))
            throw InputError("the picture did not arrive whole, or the board could not write it. Try again.");
        hold(notes);
    } catch (...) {
        try {
            shell.run({restore}, {}, true);
        } catch (const InputError&) {
            // The first failure is the one to tell.
        }
        throw;
    }
    shell.run({restore}, {}, true);
}

} // namespace pb
