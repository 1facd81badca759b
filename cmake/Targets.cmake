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

# Adds every source below the given folders. Each folder compiles as one unit, which parses the heavy
# headers once; names in anonymous namespaces must therefore differ within a folder.
function(panelbench_sources name)
    set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    foreach(folder IN LISTS ARGN)
        file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.hpp)
        string(MAKE_C_IDENTIFIER ${folder} group)
        target_sources(${name} PRIVATE ${sources})
        set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
    endforeach()
endfunction()
