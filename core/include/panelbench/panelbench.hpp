#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

/// The installed interface of libpanelbench. Texts and paths are UTF-8. Bad input and a refused export throw
/// std::runtime_error, with a message that is ready to show. Different objects may be used on different threads.
namespace panelbench {

/// One rule's verdict, as in the JSON of `panelbench-cli check`. Numbers are in SI units and whole pixels.
struct Finding {
    std::string rule;
    std::string status; ///< "pass", "warn", "fail", "waived" or "unchecked".
    std::optional<double> value;
    std::optional<double> min;
    std::optional<double> max;
    std::string basis; ///< Where the limit comes from, such as "datasheet" or "assumed"; empty without a limit.
    std::string reference;
    std::string message;
};

/// How much was judged, as in the JSON of `check`.
struct Proof {
    bool passes = false;              ///< No limit is broken.
    std::string level;                ///< "complete", "partial" or "none".
    std::vector<std::string> missing; ///< The essential rules that are not proven.
    std::string headline;
    bool strict = false; ///< It passes, nothing warns, and the proof is complete.
};

/// One thing that the bench showed.
struct Evidence {
    std::string name;
    std::string origin;
    std::string time;
    std::string module; ///< It counts only for this one.
};

/// One range that a rule allows. Numbers are in SI units and whole pixels.
struct Limit {
    std::optional<double> min;
    std::optional<double> typ;
    std::optional<double> max;
    bool minExcluded = false; ///< The minimum itself is already outside.
    bool maxExcluded = false;
    std::string unit;
    std::string basis;
    std::string symbol; ///< The datasheet's own, such as "T3".
    std::string reference;
};

/// One direction of a raster: whole pixels, or lines.
struct Axis {
    int active = 0;
    int front = 0;
    int sync = 0;
    int back = 0;
    bool syncPositive = true;

    int total() const { return active + front + sync + back; }
};

struct Timing {
    std::int64_t clock = 0; ///< Whole pixels per second.
    Axis h;
    Axis v;

    double rate() const { return static_cast<double>(clock) / h.total() / v.total(); }
};

/// What `solve` looks for. Rate and clock are in hertz.
struct TimingRequest {
    enum class Goal { Nearest, LowestClock, MostMargin };

    std::optional<double> rate = {};
    std::optional<std::int64_t> clock = {};
    Goal goal = Goal::Nearest;
    int count = 8;
};

struct Solutions {
    std::vector<Timing> timings; ///< Best first.
    std::string reason;          ///< If there are none: the limits that collide.
};

/// Findings, and what was assumed or left aside on the way to them.
struct Outcome {
    std::vector<Finding> findings;
    std::vector<std::string> notes;
    Proof proof = {};
};

/// Red, green and blue for each pixel, row after row. Codes are not scaled: white is 255 at 8 bits.
struct Image {
    int width = 0;
    int height = 0;
    int bits = 8;
    std::vector<std::uint16_t> codes;
};

/// One frame on the data lanes, blanking included.
struct Lanes {
    std::vector<std::string> names;
    int clocksPerLine = 0;
    int lines = 0;
    int bytesPerClock = 0;           ///< Of one lane.
    std::vector<std::uint8_t> bytes; ///< As `encode --format bin`: for each clock, each lane in turn.
};

/// Settles what a capture leaves open. What is not given is suggested from names and shapes.
struct CaptureOptions {
    /// Channel names by role: "vcc", "data", "backlight", "current", "de" or "clock". "none" keeps a role empty.
    std::map<std::string, std::string> channels = {};
    /// Probe factors by role; negative for a signal that is active low.
    std::map<std::string, double> factors = {};
    std::optional<double> timeUnit = {};  ///< Seconds for each unit of the time column.
    std::optional<double> interval = {};  ///< Seconds between rows that have no time.
    std::optional<double> valueUnit = {}; ///< Volts for each unit of columns that name none.
    std::string name =
        {}; ///< Of the evidence; it replaces any of that name. By default the files', and nothing is replaced.
};

/// A module and what was chosen for it. Copies are independent.
class Project {
public:
    /// A library id, a panel file (.toml) or a project (.pbench).
    explicit Project(const std::string& target);
    // Moving copies, which is cheap, so that no object is ever left empty.
    Project(const Project&) = default;
    Project& operator=(const Project&) = default;
    ~Project() = default;

    /// As `--set KEY=VALUE`. After an error nothing has changed.
    void set(const std::string& key, const std::string& value);
    /// One finding for every rule.
    std::vector<Finding> check() const;
    /// No limit is broken. That is no proof that all is well: see `plan` and `bench`.
    bool passes() const;
    Proof plan() const;
    Proof bench() const;
    /// The bytes of `export --format`. A setup that breaks a limit is refused unless forced.
    std::string exportAs(const std::string& format, bool force = false) const;
    void save(const std::string& path) const;

    /// The keys of its settings and of the electrical readings that it has a limit for.
    std::vector<std::string> keys() const;
    /// The value of a key, as text that `set` reads back; "none" if it is not given.
    std::string get(const std::string& key) const;
    /// The same in SI units and whole pixels; empty if it is not given. Throws for a choice.
    std::optional<double> number(const std::string& key) const;
    /// The ranges that a rule allows, of which any one will do; none if no limit is known. Throws for an unknown rule.
    std::vector<Limit> limits(const std::string& rule) const;

    /// With the clock that the source really makes.
    Timing timing() const;
    /// The active size must be the module's.
    void setTiming(const Timing& timing);
    /// Timings that are legal for the module and its source.
    Solutions solve(const TimingRequest& request = {}) const;
    /// Takes over the preferred timing in any text or bytes that `import` reads, with its mapping and delays, and
    /// judges the result. If its size is not the module's, throws and changes nothing. What a project cannot hold, such
    /// as another
    /// number of links, is judged in the outcome alone, so read that.
    Outcome importTiming(const std::string& content);

    /// The names that `pattern` takes.
    std::vector<std::string> patterns() const;
    /// A pattern such as "gray:128", at the module's size and depth.
    Image pattern(const std::string& name, int frame = 0) const;
    /// What the source sends for an image of the module's size.
    Lanes encode(const Image& image) const;
    /// What the module makes of those lanes. Throws if they are not its own, or DE does not frame the picture.
    Image decode(const Lanes& lanes) const;

    /// Judges the files of one capture, as `measure` does, and adds it to the evidence. Throws if nothing in it can be
    /// judged.
    Outcome measure(const std::vector<std::string>& files, const CaptureOptions& options = {});
    std::vector<Evidence> evidence() const;
    void renameEvidence(const std::string& name, const std::string& newName);
    void removeEvidence(const std::string& name);

private:
    struct State;
    std::shared_ptr<const State> m_state;
};

std::vector<std::string> panelIds();
std::string version();

} // namespace panelbench
