#include "core/model/setup.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/model/link_type.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {

const DetailField* findDetail(std::string_view key) {
    const auto found = std::find_if(detailFields.begin(), detailFields.end(),
                                    [&](const DetailField& field) { return sameIgnoringCase(field.key, key); });
    return found == detailFields.end() ? nullptr : &*found;
}

bool Project::counts(const Evidence& piece) const {
    return sameIgnoringCase(piece.module, panel->id);
}

const Evidence* Project::piece(std::string_view name) const {
    const auto found =
        std::find_if(evidence.begin(), evidence.end(), [&](const Evidence& each) { return each.name == name; });
    return found == evidence.end() ? nullptr : &*found;
}

Readings Project::readings() const {
    Readings latest;
    for (const Evidence& each : evidence)
        if (counts(each))
            latest.overlay(each.readings);
    return latest;
}

LinkFormat Project::sent() const {
    return panel->link.type().carrying(panel->link, setup.mapping);
}

LinkFormat Project::expected() const {
    LinkFormat format = panel->link;
    if (panel->strap)
        format.mapping = setup.strapHigh ? panel->strap->high : panel->strap->low;
    return format;
}

Timing Project::achieved() const {
    Timing timing = setup.timing;
    if (setup.source)
        timing.clock = setup.source->achieve(timing.clock, panel->link.links, setup.sourcePll);
    return timing;
}

std::optional<Rational> Setup::value(std::string_view key) const {
    const auto found = values.find(key);
    return found == values.end() ? std::nullopt : std::optional(found->second);
}

std::vector<Limit> Project::bands(const Rule& rule) const {
    std::vector<Limit> result(panel->bands(rule).begin(), panel->bands(rule).end());
    for (Limit& band : result)
        for (auto* bound : {&band.min, &band.max})
            if (*bound && (*bound)->multiple)
                (*bound)->value =
                    (*bound)->multiple->count * periodOf((*bound)->multiple->per, panel->link, achieved());
    return result;
}

Rational Project::delayOf(const ExtraSignal& signal, bool on) const {
    const ExtraSignal::Edge& edge = on ? signal.on : signal.off;
    return setup.value(*edge.rule).value_or(0) + (edge.via < 0 ? 0 : delayOf(panel->extraSignals.at(edge.via), on));
}

Rational Project::timeToData(const ExtraSignal& signal) const {
    const auto times = eventTimes(setup.power);
    return times[DataOn] - times.at(signal.on.anchor) - delayOf(signal, true);
}

Rational periodOf(Per per, const LinkFormat& link, const Timing& timing) {
    const Rational clock = link.links / timing.clock.si();
    switch (per) {
    case Per::Clock:
        return clock;
    case Per::Bit:
        if (link.type().facts().carrier == Carrier::Packets)
            throw InputError(fmt::format("on {} a UI does not follow from the pixel clock. Give the time in ps or ns.",
                                         link.type().facts().title));
        return clock / link.type().wireBitsPerClock(link);
    case Per::Frame:
        return 1 / timing.frameRate();
    case Per::Second:
        break;
    }
    return 1;
}

} // namespace pb
