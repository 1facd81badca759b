#pragma once

#include "core/draft/drafting.hpp"
#include "core/draft/sheet_rows.hpp"
#include "core/model/link_type.hpp"

#include <map>

namespace pb {

/// The parts of a draft from a datasheet. A number that was not found, or is in doubt, is 0.

struct SheetPin {
    std::string name;
    const HeadedLine* line = nullptr; ///< Null if the list lacks this number.
    std::string description = {};     ///< Words.
};

struct SheetFacts {
    int width = 0;
    int height = 0;
    const LinkType* type = nullptr;
    int links = 0;
    int lanes = 0; ///< Of a link that sends packets.
    int wires = 0; ///< Of a parallel bus.
    int bits = 0;
    std::string family = {}; ///< Of the mapping, as `Mapping::family`; "" if the sheet does not tell.
    std::vector<const HeadedLine*> sizeLines;
    std::vector<const HeadedLine*> linkLines;
    bool fromPages = false;
    bool morePorts = false; ///< The pins show more links than the type is modelled with.
};

/// Rows by rule key. A key has several only for the bands of a rate.
using TimingMode = std::map<std::string, std::vector<SheetRow>, std::less<>>;

/// The key of the first meaning in the vocabulary that fits a row, or "".
std::string meaningOf(const SheetRow& row);

/// Model and maker.
void extractNames(const Datasheet& sheet, const std::string& file, PanelDraft& draft);
/// Each video timing that the sheet has a table for.
std::vector<TimingMode> timingModes(const std::vector<SheetRow>& rows);
void extractSize(const Datasheet& sheet, const std::vector<SheetRow>& rows, const std::vector<TimingMode>& modes,
                 SheetFacts& facts, Drafted& result);
/// The signal connector's, from pin 1.
std::vector<SheetPin> findPinList(const Datasheet& sheet);
void extractInterface(const Datasheet& sheet, const std::vector<SheetPin>& pins, SheetFacts& facts, Drafted& result);
/// Stores the list under our names, and counts links, lanes and bits by it.
void extractPins(const std::vector<SheetPin>& pins, SheetFacts& facts, Drafted& result);
/// What the words say of depth, links and mapping, against what the pins have shown.
void extractFormat(const Datasheet& sheet, SheetFacts& facts, Drafted& result);
void extractTiming(const std::vector<TimingMode>& modes, const std::vector<SheetRow>& rows, SheetFacts& facts,
                   Drafted& result);
void extractElectrical(const std::vector<SheetRow>& rows, const SheetFacts& facts, Drafted& result);
void extractIntervals(const Datasheet& sheet, const std::vector<SheetRow>& rows, const SheetFacts& facts,
                      Drafted& result);

/// The last two steps of any draft.
void storeFacts(const SheetFacts& facts, Drafted& result);
void listMissingLimits(Drafted& result);
std::string plainName(const std::string& file);

/// Stores a row's limit, or asks if it is in disorder or was not surely read. True if it is stored.
bool storeOrAsk(PanelDraft& draft, const std::string& path, const SheetRow& row, const LimitText& text);

} // namespace pb
