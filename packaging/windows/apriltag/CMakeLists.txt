# Builds the detector and one family from AprilTag's source tree in UPSTREAM. Debian's own build also wants FreeImage.
cmake_minimum_required(VERSION 3.25)
project(Apriltag LANGUAGES C)

# Its stand-in for pthreads collides with MinGW's own.
file(WRITE ${UPSTREAM}/common/pthreads_cross.h "#include <pthread.h>\n#include <sched.h>\n")
file(GLOB common ${UPSTREAM}/common/*.c)
list(FILTER common EXCLUDE REGEX pthreads_cross)
add_library(apriltag STATIC ${common} ${UPSTREAM}/apriltag.c ${UPSTREAM}/apriltag_quad_thresh.c ${UPSTREAM}/tag25h9.c)
target_include_directories(apriltag PRIVATE ${UPSTREAM})
install(TARGETS apriltag)
install(FILES ${UPSTREAM}/apriltag.h ${UPSTREAM}/tag25h9.h DESTINATION include/apriltag)
install(DIRECTORY ${UPSTREAM}/common DESTINATION include/apriltag FILES_MATCHING PATTERN *.h)
