
#include "core/links/slots.hpp"

#include "core/base/text.hpp"

#include <array>

namespace pb {

std::string Slot::name() const {
    constexpr std::array names{"R", "G", "B", "DE", "HS", "VS", "–"};
    return names.at(kind) + (isColour() ? std::to_string(bit) : "");
}

SlotTable parseSlots(std::initializer_list<std::string_view> rows) {
    SlotTable table;
    for (const std::string_view row : rows) {
        table.emplace_back();
        for (const std::string& name : split(row, ' ')) {
            const auto kind = static_cast<Slot::Kind>(std::string_view("RGBDHV-").find(name[0]));
            table.back().push_back({kind, kind <= Slot::Blue ? name[1] - '0' : 0});
        }
    }
    return table;
}

int bytesPerPixel(const LinkFormat& format) {
    return format.lanesPerLink() * format.bytesPerClock();
}

} // namespace pb
