find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets PrintSupport)
find_package(QCustomPlotQt6 QUIET)
if(NOT QCustomPlotQt6_FOUND)
    # Only Debian has that package file. vcpkg installs a plain shared library.
    find_path(QCUSTOMPLOT_INCLUDE qcustomplot.h REQUIRED)
    find_library(QCUSTOMPLOT_LIBRARY NAMES qcustomplot2 qcustomplot REQUIRED)
    add_library(QCustomPlotQt6::QCustomPlotQt6 INTERFACE IMPORTED)
    target_include_directories(QCustomPlotQt6::QCustomPlotQt6 INTERFACE ${QCUSTOMPLOT_INCLUDE})
    target_compile_definitions(QCustomPlotQt6::QCustomPlotQt6 INTERFACE QCUSTOMPLOT_USE_LIBRARY)
    target_link_libraries(QCustomPlotQt6::QCustomPlotQt6 INTERFACE ${QCUSTOMPLOT_LIBRARY} Qt6::PrintSupport)
endif()

add_library(panelbench_ui STATIC)
panelbench_target(panelbench_ui)
panelbench_sources(panelbench_ui .)
# The one file that includes QCustomPlot's large header stands alone.
set_source_files_properties(plots/plot_canvas.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON UNITY_GROUP "")
# Given the compiler's macros, moc 6.4 reads into <concepts> and cannot parse it.
set_target_properties(panelbench_ui PROPERTIES AUTOMOC ON AUTOMOC_COMPILER_PREDEFINES OFF AUTOGEN_ORIGIN_DEPENDS OFF)
target_precompile_headers(panelbench_ui PRIVATE <QtWidgets> <filesystem> <stop_token> <thread>)
target_link_libraries(panelbench_ui PUBLIC panelbench_core Qt6::Widgets PRIVATE QCustomPlotQt6::QCustomPlotQt6)
