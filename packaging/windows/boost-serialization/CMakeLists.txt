# Builds Boost.Serialization alone from the source tree in UPSTREAM, with the headers and a package file.
cmake_minimum_required(VERSION 3.25)
project(BoostSerialization VERSION 1.74.0 LANGUAGES CXX)
include(CMakePackageConfigHelpers)

file(GLOB sources ${UPSTREAM}/libs/serialization/src/*.cpp)
list(FILTER sources EXCLUDE REGEX "_w[a-z_]*\\.cpp$")
add_library(serialization STATIC ${sources})
# Debian's source keeps each library's headers apart.
file(GLOB headers ${UPSTREAM}/libs/*/include/boost ${UPSTREAM}/libs/numeric/*/include/boost)
file(COPY ${headers} DESTINATION ${PROJECT_BINARY_DIR}/include)
target_include_directories(serialization PRIVATE ${PROJECT_BINARY_DIR}/include)
install(TARGETS serialization EXPORT boost INCLUDES DESTINATION include)
install(DIRECTORY ${PROJECT_BINARY_DIR}/include/boost DESTINATION include MESSAGE_NEVER)
install(EXPORT boost NAMESPACE Boost:: FILE BoostConfig.cmake DESTINATION lib/cmake/Boost)
write_basic_package_version_file(BoostConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/BoostConfigVersion.cmake DESTINATION lib/cmake/Boost)
