# Settings that every PanelBench target shares.
function(panelbench_target name)
    target_compile_features(${name} PUBLIC cxx_std_20)
    file(RELATIVE_PATH bin_to_lib /${CMAKE_INSTALL_BINDIR} /${CMAKE_INSTALL_LIBDIR})
    set_target_properties(${name} PROPERTIES
        CXX_EXTENSIONS OFF
        POSITION_INDEPENDENT_CODE ON
        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin
        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib
        INSTALL_RPATH "$ORIGIN/${bin_to_lib}")
    if(MSVC)
        target_compile_options(${name} PRIVATE /W4 /utf-8 /bigobj /DNOMINMAX $<$<BOOL:${PANELBENCH_WERROR}>:/WX>)
    else()
        # GCC 12 reports std::string concatenation under -Wrestrict (its bug 105329).
        target_compile_options(${name} PRIVATE -Wall -Wextra -Wpedantic -Wno-missing-field-initializers
            $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict> $<$<BOOL:${PANELBENCH_WERROR}>:-Werror>)
    endif()
endfunction()

# Adds every source below a folder that matches a pattern, *.cpp unless MATCHING gives one. With PANELBENCH_UNITY each
# folder directly below it compiles as one unit, which parses the heavy headers once; with AS_ONE all of it does. Names
# in anonymous namespaces must therefore differ within a unit.
function(panelbench_sources name folder)
    cmake_parse_arguments(PARSE_ARGV 2 given AS_ONE MATCHING "")
    if(NOT given_MATCHING)
        set(given_MATCHING *.cpp)
    endif()
    set_target_properties(${name} PROPERTIES UNITY_BUILD ${PANELBENCH_UNITY} UNITY_BUILD_MODE GROUP)
    cmake_path(ABSOLUTE_PATH folder NORMALIZE)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/${given_MATCHING} ${folder}/*.hpp)
    target_sources(${name} PRIVATE ${sources})
    foreach(source IN LISTS sources)
        file(RELATIVE_PATH below ${folder} ${source})
        set(group all)
        if(NOT given_AS_ONE AND below MATCHES "^([^/]+)/")
            set(group ${CMAKE_MATCH_1})
        endif()
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
endfunction()
