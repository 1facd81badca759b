# Builds QCustomPlot from the source tree in UPSTREAM, under the package name that Debian gives it.
cmake_minimum_required(VERSION 3.25)
project(QCustomPlot LANGUAGES CXX)
find_package(Qt6 REQUIRED COMPONENTS Widgets PrintSupport)

add_library(QCustomPlotQt6 STATIC ${UPSTREAM}/qcustomplot.cpp ${UPSTREAM}/qcustomplot.h)
set_target_properties(QCustomPlotQt6 PROPERTIES AUTOMOC ON PUBLIC_HEADER ${UPSTREAM}/qcustomplot.h)
target_link_libraries(QCustomPlotQt6 PUBLIC Qt6::Widgets Qt6::PrintSupport)
install(TARGETS QCustomPlotQt6 EXPORT plot INCLUDES DESTINATION include)
install(EXPORT plot NAMESPACE QCustomPlotQt6:: FILE QCustomPlotQt6Config.cmake DESTINATION lib/cmake/QCustomPlotQt6)
