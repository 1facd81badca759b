#include "core/base/memory.hpp"

#include <memory>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace pb {

void preferLargePages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef __linux__
    constexpr std::size_t page = std::size_t{2} << 20;
    if (std::align(page, page, start, bytes))
        madvise(start, bytes / page * page, MADV_HUGEPAGE);
#endif
}

} // namespace pb
