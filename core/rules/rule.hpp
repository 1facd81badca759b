#pragma once

#include "core/base/quantity.hpp"

#include <memory>

namespace pb {

/// What a rule is about. Its key starts with the topic's name, which is also its table in a panel file.
enum class Topic {
    Timing,
    Link,
    Source,
    Power,
    Signal,
    Supply,
    Logic,
    Backlight,
    Environment,
    Optical,
    Connector,
    Mechanical,
    Capture,
    Tree,
    Prediction,
    Board,
    Other
};

std::string_view nameOf(Topic topic);
/// Topic::Other for an unknown name.
Topic topicNamed(std::string_view name);

/// The page of the window on which a rule's value is edited, and whose mark sums it up.
enum class RulePage { None, Timing, Power, Lanes, Captures, Electrical, Optical, Tree, Board, Faults };

/// Something that can be judged, and how findings speak of it. The methods that return a Rule describe one in
/// rules.def.
struct Rule {
    /// Where its value comes from.
    enum Use {
        Planned,  ///< The setup.
        Entered,  ///< A reading of the same key.
        Computed, ///< Readings, from `field` on.
        Derived,  ///< Anywhere. Unlike the others it has no limit of its own in a panel file.
    };

    std::string_view key;
    std::string_view title;
    Dimension dimension = Dimension::Count;
    Topic topic = Topic::Other;
    RulePage page = RulePage::None;
    Use use = Derived;
    std::string_view field = {};  ///< The key of the setting to edit; empty if there is none.
    std::string_view ifLow = {};  ///< What may happen below the minimum, or if a rule without a range does not hold.
    std::string_view ifHigh = {}; ///< And above the maximum.
    std::string_view events = {}; ///< For a power interval: "from … to …".
    bool perLink = false;         ///< Datasheets print it divided by the number of links.
    bool absolute = false;        ///< An absolute maximum rating.
    bool essential = false;       ///< It lights the module or can harm it, so no proof is complete without it.
    bool ofSomeModules = false;   ///< It is essential only where `essentialsOf` the module says so.
    bool ofModule = false;        ///< A reading of it tells of the module and not of the board around it.
    bool severalBands = false;    ///< Its limit may be a choice of ranges.
    bool ofTiming = false;        ///< Another video timing can mend it.
    bool signedValue = false;     ///< A reading may be negative.
    bool fraction = false;        ///< A reading is at most 1.
    /// From 1, its place among the rules that a capture is expected to answer, and is said not to if it does not.
    int capturePlace = 0;

    bool hasOwnLimit() const { return use != Derived; }
    /// The key without its topic.
    std::string_view name() const { return key.substr(key.find('.') + 1); }

    template <typename T>
    constexpr Rule with(T Rule::*member, T value) const {
        Rule changed = *this;
        changed.*member = value;
        return changed;
    }
    constexpr Rule breaks(std::string_view low, std::string_view high) const {
        return with(&Rule::ifLow, low).with(&Rule::ifHigh, high);
    }
    constexpr Rule breaks(std::string_view either) const { return breaks(either, either); }
    constexpr Rule rating() const {
        return breaks("This exceeds an absolute maximum rating and can destroy the module.")
            .with(&Rule::absolute, true);
    }
    constexpr Rule editedAt(std::string_view setting) const { return with(&Rule::field, setting); }
    constexpr Rule editedAt(const Rule& other) const { return editedAt(other.key); }
    constexpr Rule editedAtItsKey() const { return editedAt(key); }
    constexpr Rule between(std::string_view fromTo) const { return with(&Rule::events, fromTo); }
    constexpr Rule countedPerLink() const { return with(&Rule::perLink, true); }
    constexpr Rule vital() const { return with(&Rule::essential, true); }
    constexpr Rule vitalOnSome() const { return vital().with(&Rule::ofSomeModules, true); }
    constexpr Rule ownToTheModule() const { return with(&Rule::ofModule, true); }
    constexpr Rule inBands() const { return with(&Rule::severalBands, true); }
    constexpr Rule mendedByTiming() const { return with(&Rule::ofTiming, true); }
    constexpr Rule withSign() const { return with(&Rule::signedValue, true); }
    constexpr Rule upToOne() const { return with(&Rule::fraction, true); }
    constexpr Rule captured(int place) const { return with(&Rule::capturePlace, place); }

    friend bool operator==(const Rule& a, const Rule& b) { return a.key == b.key; }
};

constexpr Rule planned(std::string_view key, std::string_view title, Dimension dimension, Topic topic, RulePage page) {
    return {key, title, dimension, topic, page, Rule::Planned, key};
}

constexpr Rule entered(std::string_view key, std::string_view title, Dimension dimension, Topic topic, RulePage page) {
    return {key, title, dimension, topic, page, Rule::Entered, key};
}

constexpr Rule computed(std::string_view key, std::string_view title, Dimension dimension, Topic topic, RulePage page) {
    return {key, title, dimension, topic, page, Rule::Computed};
}

constexpr Rule derived(std::string_view key, std::string_view title, Dimension dimension, Topic topic, RulePage page) {
    return {key, title, dimension, topic, page, Rule::Derived};
}

/// A declared rule, or one that a panel file made up and that lives as long as any reference to it.
class RuleRef {
public:
    RuleRef();
    RuleRef(const Rule& declared) : m_rule(std::shared_ptr<const Rule>(), &declared) {}
    RuleRef(const Rule&& temporary) = delete;
    /// Keeps its own copy of the rule and its texts.
    static RuleRef madeUp(const Rule& rule);

    const Rule& operator*() const { return *m_rule; }
    const Rule* operator->() const { return m_rule.get(); }

    friend bool operator==(const RuleRef& a, const RuleRef& b) { return *a == *b; }

private:
    std::shared_ptr<const Rule> m_rule;
};

} // namespace pb
