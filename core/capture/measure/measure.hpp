#pragma once

#include "core/base/worker_pool.hpp"
#include "core/capture/capture.hpp"
#include "core/model/measurement.hpp"
#include "core/model/panel.hpp"

#include <array>

namespace pb {

struct ChannelUse {
    std::string name; ///< Empty if no channel has the role.
    double factor = 1;
    bool inverted = false;           ///< Active low.
    std::optional<double> threshold; ///< In volts after the factor; by default half the swing.
};

struct MeasureOptions {
    /// The thresholds of Vcc that datasheets state their limits for.
    static constexpr double usualLowShare = 0.1;
    static constexpr double usualHighShare = 0.9;
    std::array<ChannelUse, roles.size()> uses;
    double lowShare = usualLowShare; ///< The two thresholds of Vcc, as shares of its level.
    double highShare = usualHighShare;
    std::vector<std::string> notes; ///< How roles were guessed.
    std::vector<std::string> doubts;

    /// Throws InputError, with `remedy` at its end, if no channel has one.
    void requireARole(const Capture& capture, const std::string& remedy = "Name the channels.") const;
    ChannelUse& operator[](Role role) { return uses.at(static_cast<std::size_t>(role)); }
    const ChannelUse& operator[](Role role) const { return uses.at(static_cast<std::size_t>(role)); }
};

/// Fills the roles that `given` leaves empty, by the channels' names and then by their shapes. A role given as
/// "none" stays empty. Throws InputError for a name that is not in the capture.
MeasureOptions suggestRoles(const Capture& capture, const Panel& panel, MeasureOptions given = {}, const Job& job = {});

/// Throws InputError or Cancelled.
Measurement measure(const Capture& capture, const Panel& panel, const MeasureOptions& options, const Job& job = {});

} // namespace pb
