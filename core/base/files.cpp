#include "core/base/files.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <random>
#include <utility>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#else
#include <unistd.h>
#endif

namespace pb {
namespace {

namespace fs = std::filesystem;

std::string lastSystemError() {
    return std::generic_category().message(errno);
}

std::FILE* openFile(const Path& path, bool writing) {
#ifdef _WIN32
    return _wfopen(path.c_str(), writing ? L"wb" : L"rb");
#else
    return std::fopen(path.c_str(), writing ? "wb" : "rb");
#endif
}

bool flushToDisk(std::FILE* file) {
#ifdef _WIN32
    return _commit(_fileno(file)) == 0;
#else
    return fsync(fileno(file)) == 0;
#endif
}

} // namespace

Path pathFromUtf8(std::string_view text) {
    return std::u8string(text.begin(), text.end());
}

std::string toUtf8(const Path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

std::string extensionOf(const Path& path) {
    return lowered(toUtf8(path.extension()));
}

std::vector<Path> filesIn(const Path& folder, std::string_view extension) {
    std::vector<Path> files;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
         entry.increment(error))
        if (extensionOf(entry->path()) == extension && !toUtf8(entry->path().filename()).starts_with('.'))
            files.push_back(entry->path());
    std::sort(files.begin(), files.end(), [](const Path& a, const Path& b) { return a.native() < b.native(); });
    return files;
}

std::size_t checkedSize(const Path& path, std::size_t limit) {
    std::error_code error;
    const auto status = fs::status(path, error);
    if (error)
        throw InputError(toUtf8(path), 0, fmt::format("cannot be read: {}. Check the path.", error.message()));
    if (!fs::is_regular_file(status))
        throw InputError(toUtf8(path), 0, "is not a regular file. Name a file.");
    const auto size = fs::file_size(path, error);
    if (error || size > limit)
        throw InputError(toUtf8(path), 0,
                         fmt::format("is too large: {} bytes, and the limit for this kind of file is {} MB.", size,
                                     limit / limits::megabyte));
    return size;
}

std::string_view readStart(const Path& path, std::span<char> room) {
    std::FILE* const file = openFile(path, false);
    if (!file)
        return {};
    std::setvbuf(file, nullptr, _IONBF, 0);
    const std::size_t size = std::fread(room.data(), 1, room.size(), file);
    std::fclose(file);
    return {room.data(), size};
}

std::string readBytes(const Path& path, std::size_t limit) {
    std::string bytes(checkedSize(path, limit), '\0');
    std::ifstream in(path, std::ios::binary);
    if (!in.read(bytes.data(), static_cast<std::streamsize>(bytes.size())))
        throw InputError(toUtf8(path), 0, fmt::format("cannot be read: {}.", lastSystemError()));
    return bytes;
}

std::string readText(const Path& path, std::size_t limit) {
    return decodeText(readBytes(path, limit));
}

OutputFile::OutputFile(const Path& path) : m_shown(path), m_target(path) {
    if (path == "-") {
#ifdef _WIN32
        _setmode(_fileno(stdout), _O_BINARY);
#endif
        m_file = stdout;
        return;
    }
    std::error_code error;
    const auto status = fs::status(path, error);
    if (path.filename().empty() || fs::is_directory(status))
        fail("it is not a file name");
    if (fs::is_regular_file(status)) {
        if ((status.permissions() & fs::perms::owner_write) == fs::perms::none)
            fail("it is read-only");
        // Through a symbolic link it is the file that is replaced, not the link.
        if (const Path real = fs::canonical(path, error); !error)
            m_target = real;
    }
    if (!fs::exists(status) || fs::is_regular_file(status))
        m_temporary = m_target.parent_path() / fmt::format(".panelbench-{:08x}.tmp", std::random_device()());
    m_file = openFile(m_temporary.empty() ? m_target : m_temporary, true);
    if (!m_file)
        fail(lastSystemError());
    if (fs::is_regular_file(status))
        fs::permissions(m_temporary, status.permissions(), error);
}

OutputFile::~OutputFile() {
    if (m_file && m_file != stdout)
        std::fclose(m_file);
    std::error_code ignored;
    if (!m_temporary.empty())
        fs::remove(m_temporary, ignored);
}

void OutputFile::write(std::string_view bytes) {
    if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), m_file) != bytes.size())
        fail(lastSystemError());
}

void OutputFile::commit(bool durable) {
    if (std::fflush(m_file) != 0)
        fail(lastSystemError());
    if (m_temporary.empty())
        return;
    if ((durable && !flushToDisk(m_file)) || std::fclose(std::exchange(m_file, nullptr)) != 0)
        fail(lastSystemError());
    std::error_code error;
    fs::rename(m_temporary, m_target, error);
    if (error)
        fail(error.message());
    m_temporary.clear();
}

void OutputFile::fail(const std::string& cause) const {
    throw InputError(toUtf8(m_shown), 0,
                     fmt::format("cannot be written: {}. Nothing was changed; choose another place.", cause));
}

void writeFile(const Path& path, std::string_view bytes) {
    OutputFile file(path);
    file.write(bytes);
    file.commit();
}

void makeFolder(const Path& path) {
    std::error_code error;
    fs::create_directories(path, error);
    if (error)
        throw InputError(toUtf8(path), 0,
                         fmt::format("the folder cannot be made: {}. Choose another place.", error.message()));
}

} // namespace pb
