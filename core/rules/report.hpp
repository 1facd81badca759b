#pragma once

#include "core/rules/rules.hpp"
#include "core/rules/verdict.hpp"

#include <functional>

namespace pb {

/// Every rule's finding, in the order of the rules. Of all that was measured of a rule, the worst stands.
struct Report {
    using Choice = std::function<bool(const Finding&)>;

    /// What one piece of evidence shows by itself.
    struct Piece {
        std::string name;
        std::vector<Finding> findings;

        friend bool operator==(const Piece&, const Piece&) = default;
    };

    std::vector<Finding> findings;
    std::vector<Piece> pieces = {};                    ///< Of the evidence that counts.
    std::vector<RuleRef> essential = essentialRules(); ///< What its proof covers.
    bool ofBench = false;                              ///< Its subject is what was measured, and not a plan.
    std::vector<RuleRef> alsoEssential = {};           ///< On this module, beyond `essentialRules`.

    /// What a complete proof of the plan, or of the bench, covers.
    std::vector<RuleRef> vital(bool measured) const;
    std::size_t count(Status status) const;
    bool passes() const { return count(Status::Fail) == 0; }
    /// Whether any value was held against a limit.
    bool judgedAnything() const;

    /// Whatever is broken in it, with the proof of its own subject.
    Verdict verdict() const { return verdictOn(essential, ofBench, {}); }
    /// The plan and the evidence, each by itself.
    Verdict plan() const;
    Verdict bench() const;
    /// The proof of some rules by planned or by measured values, with what is broken among a choice of findings, or
    /// all.
    Verdict verdictOn(const std::vector<RuleRef>& wanted, bool measured, const Choice& among) const;

    /// By `Finding::key`; null for a rule that was not run.
    const Finding* find(std::string_view key) const;
    const Finding* find(const Rule& rule) const { return find(rule.key); }
    /// The finding on a rule's planned or measured value.
    const Finding* find(const Rule& rule, bool measured) const;
    const Piece* piece(std::string_view name) const;
    /// The gravest status among some findings, or all, unchecked ones aside.
    std::optional<Status> worst(const Choice& among = {}) const;
    /// The same among those that are about a setting, or are mended at it.
    std::optional<Status> worstAt(std::string_view settingKey) const;
    /// The findings, gravest first.
    std::vector<const Finding*> byGravity() const;
    /// How many passes rest on an assumed limit.
    std::size_t assumedPasses() const;
    bool hasUnconfirmed() const;
    /// "Least margin: frame rate, 1.6 % below its maximum", among the passes; "" if none has one.
    std::string leastMargin() const;

    friend bool operator==(const Report&, const Report&) = default;
};

/// The mark of a group of findings: the gravest status, but a pass only if nothing in it is left to prove. Empty if
/// none was judged.
std::optional<Status> markOf(const std::vector<Finding>& findings, const Report::Choice& among = {});

} // namespace pb
