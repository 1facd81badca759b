# An outside program. With -DPANELBENCH_GIT=URL it fetches the library; otherwise it finds an installed one.
cmake_minimum_required(VERSION 3.25)
project(Consumer LANGUAGES CXX)

if(PANELBENCH_GIT)
    include(FetchContent)
    FetchContent_Declare(PanelBench GIT_REPOSITORY ${PANELBENCH_GIT} GIT_TAG main)
    FetchContent_MakeAvailable(PanelBench)
else()
    find_package(PanelBench 0.1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE PanelBench::core)
