# Poppler's C++ interface needs iconv between UTF-8 and UTF-16, which MinGW lacks and Windows can do itself.
cmake_minimum_required(VERSION 3.25)
project(Iconv LANGUAGES CXX)
add_library(iconv STATIC iconv.cpp)
set_target_properties(iconv PROPERTIES PUBLIC_HEADER iconv.h)
install(TARGETS iconv)
