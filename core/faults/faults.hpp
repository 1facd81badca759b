#pragma once

#include "core/model/setup.hpp"

#include <vector>

namespace pb {

/// One thing wrong between the source and the module. Lanes are numbered as the module's.
struct Fault {
    /// In the order in which they act: in the source, then crossed wires, then at the module's connector.
    enum Kind {
        Stuck,        ///< Bit `b` of colour `a` is held at `level` before it is serialised.
        WrongMapping, ///< The source sends the Mapping `a`.
        Mirror,
        SingleLink,
        Sections, ///< The source splits the picture into `a` sections.
        SwapLinks,
        ReverseLanes,
        Swap,   ///< Lanes `a` and `b`.
        Invert, ///< Lane `a`.
        Open,   ///< Lane `a` reads as zeros.
    };

    Kind kind = Mirror;
    int a = 0;
    int b = 0;
    int level = 0;

    /// The source can have only one mapping, one number of sections and one level on a bit.
    bool excludes(const Fault& other) const;
    friend bool operator==(const Fault&, const Fault&) = default;
};

using Faults = std::vector<Fault>;

/// As `--fault` takes it: "swap=O1:O2".
std::string nameOf(const LinkFormat& format, const Fault& fault);

/// Throws InputError for a fault that is unknown, names no lane or bit, or cannot happen on this link.
Fault parseFault(const Project& project, std::string_view text);

/// Every single fault that this link can have.
Faults possibleFaults(const Project& project);

/// The ones that happen most, one of each kind.
Faults likelyFaults(const Project& project);

struct FaultAdvice {
    std::string title;
    std::string cause;
    std::string fix;
};

FaultAdvice adviceOn(const Project& project, const Fault& fault);

} // namespace pb
