#include "iconv.h"

#include <windows.h>

#include <cerrno>
#include <cstring>

iconv_t iconv_open(const char* to, const char* /*from*/) {
    return new bool(std::strcmp(to, "UTF-8") == 0);
}

int iconv_close(iconv_t converter) {
    delete static_cast<bool*>(converter);
    return 0;
}

std::size_t iconv(iconv_t converter, char** in, std::size_t* inLeft, char** out, std::size_t* outLeft) {
    const int given = static_cast<int>(*inLeft);
    const int room = static_cast<int>(*outLeft);
    const int written =
        *static_cast<bool*>(converter)
            ? WideCharToMultiByte(CP_UTF8, 0, reinterpret_cast<wchar_t*>(*in), given / 2, *out, room, nullptr, nullptr)
            : 2 * MultiByteToWideChar(CP_UTF8, 0, *in, given, reinterpret_cast<wchar_t*>(*out), room / 2);
    if (given > 0 && (written == 0 || written > room)) {
        errno = E2BIG;
        return static_cast<std::size_t>(-1);
    }
    *in += given;
    *inLeft = 0;
    *out += written;
    *outLeft -= written;
    return 0;
}
