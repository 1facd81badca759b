#pragma once

#include "core/rules/limit.hpp"
#include "core/rules/rule.hpp"

#include <map>
#include <string>
#include <utility>
#include <vector>

namespace pb {

/// A statement about a module, with where it comes from.
struct Remark {
    std::string name;
    std::string text;
    std::string section;
    Basis basis = Basis::Datasheet;
    friend bool operator==(const Remark&, const Remark&) = default;
};

struct Connector {
    std::vector<std::string> pins; ///< From pin 1: "O0-", "OCLK+", "GND", "VCC", "NC", or a name of the sheet's.
    std::string part;
    std::string mates;
    std::string section;
    Basis basis = Basis::Datasheet;
    friend bool operator==(const Connector&, const Connector&) = default;
};

enum class PinKind { Pair, Ground, Supply, Open, Control, HighVoltage, Return };
PinKind kindOfPin(std::string_view pin);

struct Backlight {
    enum Kind { Unknown, None, Led, Ccfl };
    Kind kind = Unknown;
    int count = 1;                    ///< Strings or lamps.
    std::optional<Rational> warmFrom; ///< The temperature from which the lower start voltage of a lamp will do.
    Connector connector;
    /// "LED, 4 strings".
    std::string summary() const;
    friend bool operator==(const Backlight&, const Backlight&) = default;
};

/// A further line of the power sequence, such as a second rail, a reset or PWM.
struct ExtraSignal {
    /// Its limits and settings have the keys "signal.NAME.on" and ".off".
    struct Edge {
        RuleRef rule;
        int anchor = 0; ///< The PowerEvent that "on" follows, or that "off" comes before.
        int via = -1;   ///< The earlier signal whose edge lies between that event and this one, if there is one.
        std::string key() const { return std::string(rule->key); }

        friend bool operator==(const Edge&, const Edge&) = default;
    };
    std::string name;
    Edge on;
    Edge off;
    std::optional<RuleRef> voltage = {}; ///< "signal.NAME.voltage", for a rail.
    std::optional<RuleRef> toData = {};  ///< "signal.NAME.to_data": from its coming on to valid data.

    std::vector<RuleRef> rules() const;
    friend bool operator==(const ExtraSignal&, const ExtraSignal&) = default;
};

struct OpticalMethod {
    std::vector<std::pair<double, double>> points; ///< Shares of width and height from the top left. Always assumed.
    int centre = 1;                                ///< Counted from 1.
    bool minOverMax = false;                       ///< The formula of white variation.
    std::string conditions;
    friend bool operator==(const OpticalMethod&, const OpticalMethod&) = default;
};

/// One layout of serial code.
struct LabelCode {
    struct Field {
        std::string name;
        int width = 1;
        std::vector<std::string> fixed;           ///< If not empty, the field is one of these.
        std::map<std::string, std::string> names; ///< What its codes mean.
        std::string days;                         ///< Makes it a date, YMD, with these letters for days 1 to 31.
        friend bool operator==(const Field&, const Field&) = default;
    };
    std::string name;
    int since = 2000; ///< The year of the datasheet.
    std::vector<Field> fields;
    friend bool operator==(const LabelCode&, const LabelCode&) = default;
};

} // namespace pb
