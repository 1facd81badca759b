cmake_minimum_required(VERSION 3.25)
project(PanelBench VERSION 0.1.0 LANGUAGES CXX)

option(PANELBENCH_GUI "Build the window (needs Qt 6 and QCustomPlot)" ${PROJECT_IS_TOP_LEVEL})
option(PANELBENCH_TESTS "Add the test and benchmark targets" OFF)
option(PANELBENCH_WERROR "Treat compiler warnings as errors" OFF)

include(GNUInstallDirs)
include(cmake/Targets.cmake)

add_subdirectory(core)
if(PANELBENCH_GUI)
    add_subdirectory(ui)
endif()
add_subdirectory(app)
if(PANELBENCH_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()

# The build tree has the layout of an installation, so one search finds the library in both.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/panelbench)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/panels ${PROJECT_BINARY_DIR}/share/panelbench/panels SYMBOLIC RESULT linked)
if(NOT linked EQUAL 0)
    file(COPY panels DESTINATION ${PROJECT_BINARY_DIR}/share/panelbench)
endif()
install(DIRECTORY panels DESTINATION share/panelbench)
install(FILES LICENSE README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
