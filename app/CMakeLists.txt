find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

add_executable(panelbench-cli)
panelbench_target(panelbench-cli)
panelbench_sources(panelbench-cli cli)
# CLI11 is slow to compile and seldom changes, so the one file that includes it stands alone.
set_source_files_properties(cli/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON UNITY_GROUP "")
target_link_libraries(panelbench-cli PRIVATE panelbench_core CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
install(TARGETS panelbench-cli)

if(PANELBENCH_GUI)
    add_executable(panelbench WIN32 gui/main.cpp)
    panelbench_target(panelbench)
    target_link_libraries(panelbench PRIVATE panelbench_ui)
    install(TARGETS panelbench)
endif()
