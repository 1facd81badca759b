#pragma once

#include "core/rules/limit.hpp"
#include "core/rules/rule.hpp"

#include <vector>

namespace pb {

/// Gravest first.
enum class Status { Fail, Warn, Waived, Unchecked, Pass };

std::string_view nameOf(Status status);

/// A setting's key and the text of its new value.
struct Assignment {
    std::string key;
    std::string value;

    friend bool operator==(const Assignment&, const Assignment&) = default;
};

/// A way out of a finding: assignments to apply in order, holding the clock.
struct Fix {
    std::string label;
    std::vector<Assignment> changes;

    friend bool operator==(const Fix&, const Fix&) = default;
};

/// Where a judged value comes from.
enum class Origin { Plan, Reading, Capture, Board, Photo };

/// Why a rule is not proven.
enum class Gap { NoLimit, Assumed, Unconfirmed, NoValue, Doubt };

/// "measured.RULE": the key of what was measured of a rule that the plan has a value for too.
std::string measuredKey(const Rule& rule);

/// The limit that a value was held against, and the terms in which the datasheet prints both.
struct Yardstick {
    std::vector<Limit> bands;
    int links = 1; ///< The value is also given divided by this.
    std::string_view linkNoun = {};
    std::optional<Multiple> multiple = {}; ///< The value in Tc, UI or frames, where the limit is.

    friend bool operator==(const Yardstick&, const Yardstick&) = default;
};

/// One rule's verdict on one value. Numbers are SI and whole-pixel. It is data: `message` words it.
struct Finding {
    /// One value of a capture, and where in it that lies.
    struct Instance {
        Status status = Status::Unchecked;
        Rational value;
        Rational uncertainty;
        double from = 0;
        double to = 0;
        int cycle = 0;
        std::string evidence = {};

        friend bool operator==(const Instance&, const Instance&) = default;
    };

    RuleRef rule;
    std::string field; ///< The setting to edit; empty if there is none.
    Origin origin = Origin::Plan;
    bool besidePlan =
        false; ///< It is measured, and stands in a report that has the planned value too, so its key differs.
    std::string evidence; ///< The name of the piece that gave it.
    Status status = Status::Unchecked;
    Dimension dimension = Dimension::Count;
    std::optional<Rational> value;
    std::string choice; ///< The value of a rule on a choice, such as "vesa-24".
    std::string wanted; ///< And the choice that the module needs.
    std::optional<Rational> min;
    std::optional<Rational> max;
    std::optional<Rational> margin; ///< To the nearer bound; negative outside.
    std::optional<Basis> basis;     ///< Of the broken bound, else of the whole limit.
    std::optional<Gap> flaw;        ///< What keeps it from being proven, where basis and status do not show it.
    bool excused = false;           ///< The sheet sets no limit, so there is nothing to prove.
    bool tentative = false;
    bool absolute = false;
    std::string reference;
    std::optional<Yardstick> yardstick; ///< For a value that was held against a limit.
    std::string statement;              ///< For any other finding: what was set side by side.
    std::string consequence;
    std::vector<std::string> remarks; ///< Conditions and doubts, a sentence each.
    std::optional<Fix> fix;
    std::optional<Fix> alternative;  ///< Another way out, where there is a real choice.
    std::string waiver;              ///< The written reason.
    std::vector<Instance> instances; ///< Worst first.

    /// As reports list it: the rule's key, with "measured." in front beside the plan.
    std::string key() const;
    /// The key under which a project keeps its waiver.
    std::string waiverKey() const;
    std::string title() const { return std::string(rule->title); }
    std::string message() const;
    bool broken() const { return status == Status::Fail || status == Status::Warn || status == Status::Waived; }
    /// It is about a board as it was found, and not about the setup.
    bool measured() const { return origin != Origin::Plan; }

    /// Empty if it was judged, without doubt, against a limit that is neither assumed nor unconfirmed.
    std::optional<Gap> gap() const;

    /// Sets the status of a rule that simply holds or not; a broken assumption only warns.
    void conclude(bool holds);

    friend bool operator==(const Finding&, const Finding&) = default;
};

/// An unchecked finding with what its rule says of it.
Finding findingOn(const RuleRef& rule);

/// A finding with no limit of its own, which follows from setting two things side by side.
Finding derivedFinding(const Rule& rule, Status status, std::string statement);

inline Status passIf(bool holds, Status otherwise = Status::Fail) {
    return holds ? Status::Pass : otherwise;
}

} // namespace pb
