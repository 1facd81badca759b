#include "tests/support/support.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/checks/check.hpp"
#include "core/model/settings.hpp"

#include <png.h>

#include <cstdlib>
#include <fstream>
#include <random>

namespace pb::test {
namespace {

void setVariable(const std::string& name, const std::string& value) {
#ifdef _WIN32
    _putenv_s(name.c_str(), value.c_str());
#else
    setenv(name.c_str(), value.c_str(), 1);
#endif
}

struct Sandbox {
    Path folder =
        std::filesystem::temp_directory_path() / fmt::format("panelbench-test-{:08x}", std::random_device()());

    Sandbox() {
        std::filesystem::create_directory(folder);
        std::filesystem::permissions(folder, std::filesystem::perms::owner_all);
        for (const char* variable :
             {"XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_RUNTIME_DIR"})
            setVariable(variable, toUtf8(folder));
        setVariable("PANELBENCH_PANELS", "");
        if (!std::getenv("RC_PARAMS"))
            setVariable("RC_PARAMS", "seed=20261220 max_success=100");
    }
    ~Sandbox() {
        std::error_code ignored;
        std::filesystem::remove_all(folder, ignored);
    }
};

const Sandbox sandbox;

} // namespace

const Path& scratchFolder() {
    return sandbox.folder;
}

std::string scratch(const std::string& name) {
    return toUtf8(scratchFolder() / pathFromUtf8(name));
}

std::string scratch(const std::string& name, std::string_view content) {
    std::filesystem::create_directories(pathFromUtf8(scratch(name)).parent_path());
    std::ofstream(pathFromUtf8(scratch(name)), std::ios::binary) << content;
    return scratch(name);
}

Path sourceFolder() {
    return SOURCE_FOLDER;
}

std::string fixture(const std::string& name) {
    return toUtf8(sourceFolder() / "tests" / "fixtures" / name);
}

std::string program(const std::string& name) {
    return BUILD_FOLDER "/bin/" + name;
}

std::string contentOf(const std::string& path) {
    return readBytes(pathFromUtf8(path), std::size_t{1} << 30);
}

const Library& library() {
    static const Library loaded = Library::load(sourceFolder() / "panels", scratchFolder() / "none");
    return loaded;
}

Project setUp(const std::string& id, const std::vector<std::string>& settings) {
    Project project = library().open(id);
    for (const std::string& setting : settings)
        library().apply(project, parseAssignment(setting));
    return project;
}

Finding findingOf(const Project& project, const std::string& rule) {
    const Report report = check(project);
    if (!report.find(rule))
        throw std::runtime_error("no finding for " + rule);
    return *report.find(rule);
}

std::string editedPanel(const std::string& id, std::string_view from, std::string_view to) {
    std::string text = setUp(id).panel->definition;
    return text.replace(text.find(from), from.size(), to);
}

std::string errorOf(const std::function<void()>& action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    ADD_FAILURE() << "no InputError was thrown";
    return {};
}

#ifndef _WIN32
Ran run(const std::vector<std::string>& command) {
    std::string line;
    for (const std::string& word : command)
        line += "'" + replaced(word, "'", "'\\''") + "' ";
    const int status =
        std::system(fmt::format("{} </dev/null >'{}' 2>'{}'", line, scratch(".out"), scratch(".err")).c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, contentOf(scratch(".out")), contentOf(scratch(".err"))};
}

#endif

std::array<int, 3> PngSamples::at(int x, int y) const {
    const int* sample = &samples.at(3 * (static_cast<std::size_t>(y) * width + x));
    return {sample[0], sample[1], sample[2]};
}

PngSamples readPngSamples(const std::string& path) {
    std::FILE* file = std::fopen(path.c_str(), "rb");
    if (!file)
        throw std::runtime_error("cannot open " + path);
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    png_set_benign_errors(png, 0);
    png_read_png(png, info, PNG_TRANSFORM_STRIP_ALPHA, nullptr);
    PngSamples result{static_cast<int>(png_get_image_width(png, info)),
                      static_cast<int>(png_get_image_height(png, info)),
                      png_get_bit_depth(png, info),
                      {}};
    result.samples.resize(3 * static_cast<std::size_t>(result.width) * result.height);
    int* out = result.samples.data();
    for (int y = 0; y < result.height; ++y) {
        const png_byte* row = png_get_rows(png, info)[y];
        for (int i = 0; i < 3 * result.width; ++i)
            *out++ = result.depth == 16 ? row[2 * i] << 8 | row[2 * i + 1] : row[i];
    }
    png_destroy_read_struct(&png, &info, nullptr);
    std::fclose(file);
    return result;
}

} // namespace pb::test
