#pragma once

#include "core/model/settings.hpp"
#include "core/rules/limit.hpp"

#include <optional>
#include <string>
#include <vector>

namespace pb {

/// Gravest first.
enum class Status { Fail, Warn, Waived, Unchecked, Pass };

std::string_view nameOf(Status status);

/// A way out of a finding: assignments to apply in order, holding the clock.
struct Fix {
    std::string label;
    std::vector<Assignment> changes;
    friend bool operator==(const Fix&, const Fix&) = default;
};

/// One rule's verdict on one setup. Numbers are SI and whole-pixel.
struct Finding {
    std::string rule;
    std::string title;
    std::string field; ///< The setting to edit; empty if there is none.
    Status status = Status::Unchecked;
    Dimension dimension = Dimension::Count;
    std::optional<Rational> value;
    std::string choice; ///< The value of a rule on a choice, such as "vesa-24".
    std::optional<Rational> min;
    std::optional<Rational> max;
    std::optional<Rational> margin; ///< To the nearer bound; negative outside.
    std::optional<Basis> basis;     ///< Of the broken bound, else of the whole limit.
    bool tentative = false;
    bool absolute = false;
    std::string reference;
    std::string message;
    std::string consequence;
    std::optional<Fix> fix;
    std::optional<Fix> alternative; ///< Another way out, where there is a real choice.
    std::string waiver;             ///< The written reason.

    /// One value of a capture, and where in it that lies.
    struct Instance {
        Status status = Status::Unchecked;
        Rational value;
        Rational uncertainty;
        double from = 0;
        double to = 0;
        int cycle = 0;
        friend bool operator==(const Instance&, const Instance&) = default;
    };
    bool measured = false;           ///< It is about a board as it was found, and not about the setup.
    std::vector<Instance> instances; ///< Worst first.

    bool broken() const { return status == Status::Fail || status == Status::Warn || status == Status::Waived; }
    friend bool operator==(const Finding&, const Finding&) = default;
};

/// Every rule's finding, in the order of the rules.
struct Report {
    std::vector<Finding> findings;

    std::size_t count(Status status) const;
    bool passes() const { return count(Status::Fail) == 0; }
    /// The same without what was measured: a faulty board must not stop the export of its remedy.
    bool setupPasses() const;
    /// Null for a rule that was not run.
    const Finding* find(std::string_view rule) const;
    /// The gravest status among the rules whose key or field starts with `prefix`, unchecked ones aside.
    std::optional<Status> worst(std::string_view prefix) const;
    /// The findings, gravest first.
    std::vector<const Finding*> byGravity() const;
    /// How many passes rest on an assumed limit.
    std::size_t assumedPasses() const;
    /// "2 limits broken", "Within limits, 1 warning".
    std::string verdict() const;
    /// "Least margin: frame rate, 1.6 % below its maximum", among the passes; "" if none has one.
    std::string leastMargin() const;
    friend bool operator==(const Report&, const Report&) = default;
};

void applyFix(Project& project, const Fix& fix);

} // namespace pb
