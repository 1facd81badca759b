# Builds Boost.Serialization and Boost.Wave from the source tree in UPSTREAM, with the headers and a package file.
cmake_minimum_required(VERSION 3.25)
project(Boost VERSION 1.74.0 LANGUAGES CXX)
include(CMakePackageConfigHelpers)

file(GLOB sources ${UPSTREAM}/libs/serialization/src/*.cpp)
list(FILTER sources EXCLUDE REGEX "_w[a-z_]*\\.cpp$")
add_library(serialization STATIC ${sources})
# Debian's source keeps each library's headers apart.
file(GLOB headers ${UPSTREAM}/libs/*/include/boost ${UPSTREAM}/libs/numeric/*/include/boost)
file(COPY ${headers} DESTINATION ${PROJECT_BINARY_DIR}/include)
file(GLOB_RECURSE sources ${UPSTREAM}/libs/wave/src/*.cpp ${UPSTREAM}/libs/filesystem/src/*.cpp)
add_library(wave STATIC ${sources})
# Only one thread at a time preprocesses.
target_compile_definitions(wave PUBLIC BOOST_WAVE_SUPPORT_THREADING=0)
foreach(library IN ITEMS serialization wave)
    target_include_directories(${library} PRIVATE ${PROJECT_BINARY_DIR}/include)
endforeach()
install(TARGETS serialization wave EXPORT boost INCLUDES DESTINATION include)
install(DIRECTORY ${PROJECT_BINARY_DIR}/include/boost DESTINATION include MESSAGE_NEVER)
install(EXPORT boost NAMESPACE Boost:: FILE BoostConfig.cmake DESTINATION lib/cmake/Boost)
write_basic_package_version_file(BoostConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/BoostConfigVersion.cmake DESTINATION lib/cmake/Boost)
