#pragma once

#include "core/model/setup.hpp"
#include "core/pictures/frame.hpp"

#include <map>

namespace pb {

/// What all faults of one type share.
struct FaultKind {
    /// In the order in which they act.
    enum Stage { InSource, InCable, CrossedPairs, AtConnector };

    std::string_view word; ///< As `--fault` takes it.
    std::string_view title;
    Stage stage = InSource;
    bool ofBits = false; ///< It moves bits within a colour, and no pixels.

    friend bool operator==(const FaultKind& a, const FaultKind& b) { return a.word == b.word; }
};

struct FaultAdvice {
    std::string title;
    std::string cause;
    std::string fix;
};

/// What lies between the source's colour bits and the module's lanes.
struct Wiring {
    struct Wire {
        int from = -1; ///< The source's lane; negative if none arrives.
        bool inverted = false;
    };

    std::array<Wire, LinkFormat::maxLanes> wires{}; ///< By the module's lanes.
    Pixel held = 0;                                 ///< Colour bits that never change,
    Pixel heldHigh = 0;                             ///< and those of them that are high.
    std::array<int, 3> colours{0, 1, 2};            ///< Which of the picture's colours each of the source's gets.
    /// Where a module's colour bit, by its place in a Pixel, is wired to another of the source's, or with -1 to none.
    std::map<int, int> crossed;
    int shift = 0; ///< How far to the right the module shows the picture.
};

/// One type of thing that can be wrong between the source and the module. Each also has a static `FaultKind kind`.
/// Formats are the module's.
class FaultEffect {
public:
    virtual ~FaultEffect() = default;

    /// What follows the = in its name; "" if nothing does.
    virtual std::string argument(const LinkFormat& /*format*/) const { return {}; }
    /// What it acts on. Two faults of one kind cannot act on the same.
    virtual std::string part(const LinkFormat& format) const { return argument(format); }
    virtual FaultAdvice advice(const Project& project) const = 0;

    virtual void changeSource(LinkFormat& /*sent*/) const {}
    virtual void rewire(const LinkFormat& /*format*/, Wiring& /*wiring*/) const {}
    /// It only has the source send what the module wants, which may undo what the setup sends.
    virtual bool isHarmless(const LinkFormat& /*format*/) const { return false; }
};

/// A fault on one link, as a value.
class Fault {
public:
    template <typename Effect>
    Fault(const LinkFormat& format, const Effect& effect)
        : m_effect(std::make_shared<const Effect>(effect)), m_kind(Effect::kind),
          m_argument(m_effect->argument(format)), m_part(m_effect->part(format)) {}

    const FaultKind& kind() const { return m_kind; }
    /// As `--fault` takes it: "swap=O1:O2".
    std::string name() const { return std::string(m_kind.word) + (m_argument.empty() ? "" : "=" + m_argument); }
    const FaultEffect& effect() const { return *m_effect; }
    FaultAdvice advice(const Project& project) const { return m_effect->advice(project); }
    /// Null if it is of another type.
    template <typename Effect>
    const Effect* as() const {
        return m_kind == Effect::kind ? static_cast<const Effect*>(m_effect.get()) : nullptr;
    }
    /// The source can have only one mapping, one number of sections and one level on a bit.
    bool excludes(const Fault& other) const { return m_kind == other.m_kind && m_part == other.m_part; }

    friend bool operator==(const Fault& a, const Fault& b) {
        return a.m_kind == b.m_kind && a.m_argument == b.m_argument;
    }

private:
    std::shared_ptr<const FaultEffect> m_effect;
    FaultKind m_kind;
    std::string m_argument;
    std::string m_part;
};

using Faults = std::vector<Fault>;

} // namespace pb
