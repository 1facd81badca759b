#include "core/links/slots.hpp"

#include "core/base/text.hpp"

#include <array>
#include <vector>

namespace pb {
namespace {

using SlotRows = std::vector<std::vector<Slot>>;

SlotRows parseSlots(std::initializer_list<std::string_view> rows) {
    SlotRows table;
    for (const std::string_view row : rows) {
        table.emplace_back();
        for (const std::string& name : split(row, ' ')) {
            const auto kind = static_cast<Slot::Kind>(std::string_view("RGBDHV-").find(name[0]));
            table.back().push_back({kind, kind <= Slot::Blue ? name[1] - '0' : 0});
        }
    }
    return table;
}

const SlotRows& slotTable(Mapping mapping) {
    // jeida-18 and vesa-24 are the first three and four lanes of vesa-30.
    static const SlotRows vesa = parseSlots({"G0 R5 R4 R3 R2 R1 R0", "B1 B0 G5 G4 G3 G2 G1", "DE VS HS B5 B4 B3 B2",
                                             "- B7 B6 G7 G6 R7 R6", "- B9 B8 G9 G8 R9 R8"});
    static const SlotRows jeida24 =
        parseSlots({"G2 R7 R6 R5 R4 R3 R2", "B3 B2 G7 G6 G5 G4 G3", "DE VS HS B7 B6 B5 B4", "- B1 B0 G1 G0 R1 R0"});
    static const SlotRows jeida30 = parseSlots({"G4 R9 R8 R7 R6 R5 R4", "B5 B4 G9 G8 G7 G6 G5", "DE VS HS B9 B8 B7 B6",
                                                "- B3 B2 G3 G2 R3 R2", "- B1 B0 G1 G0 R1 R0"});
    static const SlotRows vbyone24 = parseSlots({"R7 R6 R5 R4 R3 R2 R1 R0", "G7 G6 G5 G4 G3 G2 G1 G0",
                                                 "B7 B6 B5 B4 B3 B2 B1 B0", "- - - - - - - -", "- - - - - - - -"});
    static const SlotRows vbyone30 =
        parseSlots({"R9 R8 R7 R6 R5 R4 R3 R2", "G9 G8 G7 G6 G5 G4 G3 G2", "B9 B8 B7 B6 B5 B4 B3 B2",
                    "R1 R0 G1 G0 B1 B0 - -", "- - - - - - - -"});
    static const std::array tables{&vesa, &vesa, &jeida24, &vesa, &jeida30, &vbyone24, &vbyone30};
    return *tables[static_cast<std::size_t>(mapping)];
}

} // namespace

std::string Slot::name() const {
    constexpr std::array names{"R", "G", "B", "DE", "HS", "VS", "–"};
    return names.at(kind) + (isColour() ? std::to_string(bit) : "");
}

std::span<const Slot> slotsOf(Mapping mapping, int index) {
    return slotTable(mapping)[index];
}

int bytesPerPixel(const LinkFormat& format) {
    return format.lanesPerLink() * format.bytesPerClock();
}

} // namespace pb
