#include "core/model/measurement.hpp"

#include <fmt/format.h>

namespace pb {
namespace {

bool endsAt(const Measured& value, const MeasuredEdge& edge) {
    return value.rule->topic == Topic::Power && (value.from == edge.time || value.to == edge.time);
}

} // namespace

std::vector<Caveat> Measurement::allCaveats() const {
    std::vector<Caveat> all;
    for (const std::string& doubt : doubts)
        all.push_back({doubt, allRules()});
    all.insert(all.end(), caveats.begin(), caveats.end());
    for (const MeasuredEdge& edge : edges) {
        if (edge.moved == 0)
            continue;
        Caveat& caveat = all.emplace_back(
            Caveat{fmt::format("The edge that was found at {:.5g} ms was moved by the user to {:.5g} ms.",
                               (edge.time - edge.moved) * 1e3, edge.time * 1e3)});
        for (const Measured& value : values)
            if (endsAt(value, edge))
                caveat.rules.push_back(value.rule);
    }
    return all;
}

Measurement Measurement::withEdgeAt(std::size_t edge, double time) const {
    Measurement result = *this;
    const MeasuredEdge& before = edges.at(edge);
    for (Measured& value : result.values) {
        if (!endsAt(value, before))
            continue;
        const bool start = value.from == before.time;
        value.value += start ? before.time - time : time - before.time;
        (start ? value.from : value.to) = time;
    }
    result.edges[edge].moved += time - before.time;
    result.edges[edge].time = time;
    return result;
}

} // namespace pb
