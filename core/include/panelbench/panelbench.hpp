#pragma once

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

/// A module and what was chosen for it. Copies are independent.
class Project {
public:
    /// A library id, a panel file (.toml) or a project (.pbench).
    explicit Project(const std::string& target);

    /// As `--set KEY=VALUE`. After an error nothing has changed.
    void set(const std::string& key, const std::string& value);
    /// One finding for every rule.
    std::vector<Finding> check() const;
    /// No limit is broken.
    bool passes() const;
    /// The bytes of `export --format`. A setup that breaks a limit is refused unless forced.
    std::string exportAs(const std::string& format, bool force = false) const;
    void save(const std::string& path) const;

private:
    struct State;
    std::shared_ptr<const State> m_state;
};

std::vector<std::string> panelIds();
std::string version();

} // namespace panelbench
