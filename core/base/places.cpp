#include "core/base/places.hpp"

#include <cstdlib>

#ifdef _WIN32
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>
#else
#include <dlfcn.h>
#endif

namespace pb {
namespace {

Path environmentPath(std::string_view name) {
#ifdef _WIN32
    const wchar_t* value = _wgetenv(std::wstring(name.begin(), name.end()).c_str());
#else
    const char* value = std::getenv(std::string(name).c_str());
#endif
    return value ? Path(value) : Path();
}

Path userFolder(std::string_view xdgVariable, std::string_view underHome, std::string_view windowsVariable) {
    for (const std::string_view variable : {xdgVariable, windowsVariable})
        if (const Path folder = environmentPath(variable); !folder.empty())
            return folder / "panelbench";
    return environmentPath("HOME") / underHome / "panelbench";
}

Path libraryFile() {
    static const int anchor = 0;
#ifdef _WIN32
    HMODULE module = nullptr;
    GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
                       reinterpret_cast<LPCWSTR>(&anchor), &module);
    std::wstring name(32768, L'\0');
    name.resize(GetModuleFileNameW(module, name.data(), static_cast<DWORD>(name.size())));
    return name;
#else
    Dl_info info{};
    return dladdr(&anchor, &info) != 0 ? Path(info.dli_fname) : Path();
#endif
}

} // namespace

Path installedDataFolder() {
    std::error_code error;
    const Path start = std::filesystem::weakly_canonical(libraryFile(), error).parent_path();
    // The library sits in the prefix itself, in bin or lib, or in lib/<architecture>.
    for (const Path& prefix : {start, start.parent_path(), start.parent_path().parent_path()})
        if (Path folder = prefix / "share" / "panelbench"; std::filesystem::is_directory(folder, error))
            return folder;
    return start.parent_path() / "share" / "panelbench";
}

Path manualFolder() {
    return installedDataFolder().parent_path() / "doc" / "panelbench" / "docs";
}

Path recoveryFolder() {
    return stateFolder() / "recovery";
}

Path exampleFolder() {
    return installedDataFolder() / "resources" / "examples";
}

Path exampleCapture() {
    return exampleFolder() / "synthetic-faulty-board.csv";
}

Path userPanelFolder() {
    const Path chosen = environmentPath("PANELBENCH_PANELS");
    return chosen.empty() ? userFolder("XDG_DATA_HOME", ".local/share", "APPDATA") / "panels" : chosen;
}

Path stateFolder() {
    return userFolder("XDG_STATE_HOME", ".local/state", "LOCALAPPDATA");
}

std::string_view version() {
    return PANELBENCH_VERSION;
}

} // namespace pb
