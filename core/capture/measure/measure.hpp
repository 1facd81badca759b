#pragma once

#include "core/base/worker_pool.hpp"
#include "core/capture/capture.hpp"

#include <array>

namespace pb {

struct ChannelUse {
    std::string name; ///< Empty if no channel has the role.
    double factor = 1;
    bool inverted = false;           ///< Active low.
    std::optional<double> threshold; ///< In volts after the factor; by default half the swing.
};

struct MeasureOptions {
    std::array<ChannelUse, roles.size()> uses;
    double lowShare = 0.1; ///< The two thresholds of Vcc, as shares of its level.
    double highShare = 0.9;
    std::vector<std::string> notes; ///< How roles were guessed.
    std::vector<std::string> doubts;

    ChannelUse& operator[](Role role) { return uses.at(static_cast<std::size_t>(role)); }
    const ChannelUse& operator[](Role role) const { return uses.at(static_cast<std::size_t>(role)); }
};

/// Fills the roles that `given` leaves empty, by the channels' names and then by their shapes. A role given as
/// "none" stays empty. Throws InputError for a name that is not in the capture.
MeasureOptions suggestRoles(const Capture& capture, const Panel& panel, MeasureOptions given = {}, const Job& job = {});

/// Throws InputError or Cancelled.
Measurement measure(const Capture& capture, const Panel& panel, const MeasureOptions& options, const Job& job = {});

} // namespace pb
