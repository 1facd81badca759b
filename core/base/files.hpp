#pragma once

#include <cstdio>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

/// File access. Paths travel as std::filesystem::path and are shown as UTF-8. Failures throw InputError.
namespace pb {

using Path = std::filesystem::path;

Path pathFromUtf8(std::string_view text);
std::string toUtf8(const Path& path);
/// In lower case, with its dot.
std::string extensionOf(const Path& path);

/// The files directly in a folder that have this extension, by name, hidden ones aside. None if there is no folder.
std::vector<Path> filesIn(const Path& folder, std::string_view extension);

/// The size of a regular file, which must be at most `limit`.
std::size_t checkedSize(const Path& path, std::size_t limit);
std::string readBytes(const Path& path, std::size_t limit);

/// As much of a file's start as fits, or nothing if it cannot be read. For looking into many files quickly.
std::string_view readStart(const Path& path, std::span<char> room);

/// Text as people save it, as UTF-8 with LF line ends: UTF-8, UTF-16 or UTF-32 with or without a byte-order mark,
/// else Windows-1252.
std::string decodeText(std::string_view bytes);
std::string readText(const Path& path, std::size_t limit);

/// Writes beside the target and renames on `commit`, so a failed or killed save leaves the old file whole.
/// The path "-" is standard output.
class OutputFile {
public:
    explicit OutputFile(const Path& path);
    ~OutputFile();
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;

    void write(std::string_view bytes);
    /// A power failure may then leave the file cut short unless it is `durable`, which waits for the disk.
    void commit(bool durable = true);

private:
    [[noreturn]] void fail(const std::string& cause) const;

    Path m_shown;
    Path m_target;
    Path m_temporary; ///< Empty when writing straight to a device, a pipe or standard output.
    std::FILE* m_file = nullptr;
};

void writeFile(const Path& path, std::string_view bytes);
void makeFolder(const Path& path);

} // namespace pb
