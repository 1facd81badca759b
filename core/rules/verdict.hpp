#pragma once

#include "core/rules/finding.hpp"

namespace pb {

enum class ProofLevel { None, Partial, Complete };

std::string_view nameOf(ProofLevel level);

/// What some findings come to: whether a limit is broken, and how much was proven.
struct Verdict {
    struct Missing {
        RuleRef rule;
        Gap gap = Gap::NoLimit;
    };

    bool measured = false; ///< It is of the bench, and not of a plan.
    std::size_t failures = 0;
    std::size_t warnings = 0;
    std::size_t waivers = 0;
    std::size_t proven = 0;       ///< Essential rules that were judged, whether they hold or not.
    std::vector<Missing> missing; ///< The other essential rules.

    bool passes() const { return failures == 0; }
    ProofLevel level() const;
    /// What `--strict` asks: nothing is broken, nothing warns, and the proof is complete.
    bool isStrictPass() const { return passes() && warnings == 0 && level() == ProofLevel::Complete; }
    /// Status::Pass, and so green, only for a strict pass without a waiver; Status::Unchecked if only proof is lacking.
    Status status() const;

    /// For a badge: "all 15 hold", "1 broken, 3 not seen".
    std::string brief() const;
    /// "2 limits broken", "Within limits"; "Not proven" if nothing else can be said.
    std::string outcome() const;
    /// "the limit is unknown for the supply; not seen: off time"; "" if the proof is complete.
    std::string gaps() const;
    /// Sentences on what would close them.
    std::string remedy() const;
    /// All three, as sentences.
    std::string headline() const;
};

} // namespace pb
