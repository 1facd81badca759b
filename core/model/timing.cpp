#include "core/model/timing.hpp"

#include <algorithm>

namespace pb {

Axis Axis::withTotal(int total, int step) const {
    Axis result = *this;
    const int room = total - active;
    if (room == blank())
        return result;
    if (room <= front + sync) {
        if (room < 3 * step)
            step = 1;
        const auto share = [&](int part, int most) {
            const int scaled = part * room / std::max(blank(), 1) / step * step;
            return std::max(std::min(std::max(scaled, step), most / step * step), 0);
        };
        result.sync = share(sync, std::max(room - 2 * step, std::min(room, 1)));
        result.front = share(front, room - result.sync - step);
    }
    result.back = room - result.front - result.sync;
    return result;
}

} // namespace pb
