find_package(fmt REQUIRED)
find_package(GTest REQUIRED CONFIG)
find_package(nlohmann_json REQUIRED)
find_package(PNG REQUIRED)
include(GoogleTest)

add_library(panelbench_test_support STATIC)
panelbench_target(panelbench_test_support)
panelbench_sources(panelbench_test_support support)
target_compile_definitions(panelbench_test_support
    PRIVATE SOURCE_FOLDER="${PROJECT_SOURCE_DIR}" BUILD_FOLDER="${PROJECT_BINARY_DIR}"
    PUBLIC BUILD_FLAGS="${CMAKE_CXX_FLAGS}")
target_compile_options(panelbench_test_support PUBLIC $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O0>)
# The camera works on millions of pixels.
set_source_files_properties(support/camera_model.cpp PROPERTIES COMPILE_OPTIONS $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O3>
                            SKIP_UNITY_BUILD_INCLUSION ON UNITY_GROUP "" SKIP_PRECOMPILE_HEADERS ON)
target_link_libraries(panelbench_test_support PUBLIC panelbench_core GTest::gmock fmt::fmt PRIVATE PNG::PNG)

function(panelbench_tests name)
    add_executable(${name})
    panelbench_target(${name})
    panelbench_sources(${name} ${ARGN} AS_ONE)
    target_link_libraries(${name} PRIVATE panelbench_test_support)
    gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES)
endfunction()

panelbench_tests(core-tests core MATCHING *_test.cpp)
target_link_libraries(core-tests PRIVATE GTest::gtest_main)
target_compile_options(core-tests PRIVATE $<$<BOOL:${MINGW}>:-Wa,-mbig-obj>)

# The other tests start Unix programs or need RapidCheck, which the cross-build lacks.
if(WIN32)
    return()
endif()

find_package(rapidcheck REQUIRED)
panelbench_tests(property-tests core MATCHING *_properties.cpp)
target_link_libraries(property-tests PRIVATE GTest::gtest_main rapidcheck)

panelbench_tests(cli-tests app)
target_link_libraries(cli-tests PRIVATE GTest::gtest_main nlohmann_json::nlohmann_json)
target_compile_definitions(cli-tests PRIVATE BUILD_COMPILER="${CMAKE_CXX_COMPILER}")
add_dependencies(cli-tests panelbench-cli)

if(PANELBENCH_GUI)
    find_package(Qt6 REQUIRED COMPONENTS Test Widgets)
    panelbench_tests(ui-tests ui)
    target_link_libraries(ui-tests PRIVATE panelbench_ui Qt6::Test)
    add_dependencies(ui-tests panelbench)
    add_dependencies(cli-tests panelbench)

    find_package(benchmark REQUIRED)
    find_package(JPEG REQUIRED)
    add_executable(panelbench-bench)
    panelbench_target(panelbench-bench)
    panelbench_sources(panelbench-bench bench)
    target_sources(panelbench-bench PRIVATE support/camera_model.cpp support/sheet_writer.cpp)
    target_link_libraries(panelbench-bench PRIVATE panelbench_ui benchmark::benchmark fmt::fmt JPEG::JPEG)
endif()
