find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS filesystem serialization wave)
find_path(FDT_INCLUDE libfdt.h REQUIRED)
find_library(FDT_LIBRARY fdt REQUIRED)
find_path(APRILTAG_INCLUDE apriltag/apriltag.h REQUIRED)
find_library(APRILTAG_LIBRARY apriltag REQUIRED)
find_package(Eigen3 3.4 REQUIRED CONFIG)
find_package(FastFloat REQUIRED CONFIG)
find_package(hwy REQUIRED CONFIG)
find_package(JPEG REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PNG REQUIRED)
find_package(spdlog REQUIRED)
find_package(Threads REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(ZLIB REQUIRED)

add_library(panelbench_core SHARED)
add_library(PanelBench::core ALIAS panelbench_core)
panelbench_target(panelbench_core)
panelbench_sources(panelbench_core .)
# Highway compiles the first once per instruction set by including it again; Boost is slow to compile, and AprilTag's macros are loose.
set_source_files_properties(links/kernels.cpp live/byte_line.cpp patterns/markers.cpp tree/preprocessor.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON UNITY_GROUP "")
set_target_properties(panelbench_core PROPERTIES
    EXPORT_NAME core
    OUTPUT_NAME panelbench
    ARCHIVE_OUTPUT_NAME libpanelbench
    VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR}
    WINDOWS_EXPORT_ALL_SYMBOLS ON)
target_include_directories(panelbench_core PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_include_directories(panelbench_core SYSTEM PRIVATE ${APRILTAG_INCLUDE} ${FDT_INCLUDE})
target_compile_definitions(panelbench_core PRIVATE PANELBENCH_VERSION="${PROJECT_VERSION}")
target_compile_options(panelbench_core PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
if(WIN32)
    target_link_libraries(panelbench_core PRIVATE ws2_32)
endif()
if(MINGW)
    # GCC spills AVX registers as if the Windows stack were aligned to 32 bytes (its bug 54412).
    target_compile_options(panelbench_core PRIVATE -Wa,-muse-unaligned-vector-move)
    # Boost.Process 1.74 uses an annotation that only Microsoft's headers define.
    set_source_files_properties(live/byte_line.cpp PROPERTIES COMPILE_DEFINITIONS __kernel_entry=)
    target_link_options(panelbench_core PRIVATE -Wl,--export-all-symbols -Wl,--exclude-libs,ALL)
endif()
target_link_libraries(panelbench_core
    PUBLIC $<BUILD_INTERFACE:Threads::Threads>
    PRIVATE Boost::serialization FastFloat::fast_float hwy::hwy JPEG::JPEG nlohmann_json::nlohmann_json PNG::PNG spdlog::spdlog
            tomlplusplus::tomlplusplus ZLIB::ZLIB Boost::filesystem Boost::wave Eigen3::Eigen ${APRILTAG_LIBRARY} ${FDT_LIBRARY} ${CMAKE_DL_LIBS})
# Without poppler, datasheets are drafted from text only.
find_package(PkgConfig)
if(PKG_CONFIG_FOUND)
    pkg_check_modules(poppler IMPORTED_TARGET poppler-cpp)
endif()
if(poppler_FOUND)
    target_link_libraries(panelbench_core PRIVATE PkgConfig::poppler)
    target_compile_definitions(panelbench_core PRIVATE PANELBENCH_HAS_POPPLER)
endif()

install(TARGETS panelbench_core EXPORT PanelBench ARCHIVE COMPONENT Development INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/panelbench TYPE INCLUDE COMPONENT Development)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/PanelBench)
install(EXPORT PanelBench NAMESPACE PanelBench:: FILE PanelBenchConfig.cmake DESTINATION ${package_folder} COMPONENT Development)
include(CMakePackageConfigHelpers)
write_basic_package_version_file(PanelBenchConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/PanelBenchConfigVersion.cmake DESTINATION ${package_folder} COMPONENT Development)
