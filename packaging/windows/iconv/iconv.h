#pragma once

#include <cstddef>

/// Converts between UTF-8 and UTF-16LE only, and either all of the input or none.
using iconv_t = void*;

iconv_t iconv_open(const char* to, const char* from);
int iconv_close(iconv_t converter);
std::size_t iconv(iconv_t converter, char** in, std::size_t* inLeft, char** out, std::size_t* outLeft);
