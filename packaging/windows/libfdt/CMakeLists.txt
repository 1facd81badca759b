# Builds libfdt alone from dtc's source tree in UPSTREAM.
cmake_minimum_required(VERSION 3.25)
project(Libfdt LANGUAGES C)

file(GLOB sources ${UPSTREAM}/libfdt/*.c)
add_library(fdt STATIC ${sources})
target_include_directories(fdt PRIVATE ${UPSTREAM}/libfdt)
install(TARGETS fdt)
install(FILES ${UPSTREAM}/libfdt/fdt.h ${UPSTREAM}/libfdt/libfdt.h ${UPSTREAM}/libfdt/libfdt_env.h TYPE INCLUDE)
