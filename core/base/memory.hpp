#pragma once

#include <cstddef>
#include <vector>

namespace pb {

/// Asks the system for large pages under a buffer that is about to be filled, which saves most of its page faults.
void preferLargePages(void* start, std::size_t bytes);

template <typename T>
void reserveLarge(std::vector<T>& values, std::size_t count) {
    values.reserve(count);
    preferLargePages(values.data(), count * sizeof(T));
}

} // namespace pb
