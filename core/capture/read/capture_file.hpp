#pragma once

#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/base/worker_pool.hpp"
#include "core/capture/capture.hpp"

#include <optional>

namespace pb {

/// Settles what a file leaves open, or overrides what it says.
struct ReadOptions {
    std::optional<double> timeUnit;  ///< Seconds for each unit of the time column.
    std::optional<double> interval;  ///< Seconds between rows that have no time.
    std::optional<double> valueUnit; ///< Volts for each unit of the columns that name none.
};

/// A file that could be read in more than one way. Setting the option that `open` names settles it.
class AmbiguousCapture : public InputError {
public:
    enum Question { TimeUnit, SampleInterval, ValueUnit };
    AmbiguousCapture(const std::string& file, Question question, const std::string& cause)
        : InputError(file, 0, cause), open(question) {}
    Question open;
};

/// Stores an answer such as "ms", "2 us" or "mV". Throws InputError.
void settle(ReadOptions& options, AmbiguousCapture::Question question, std::string_view answer);

/// Reads an instrument's own file, its CSV or text, or VCD. Several files are channels on one time axis. Throws
/// InputError or Cancelled.
Capture readCapture(const std::vector<Path>& files, const ReadOptions& options = {}, const Job& job = {});
/// The same for files of any origin: those of one trigger make one capture, and the others one each.
std::vector<Capture> readCaptures(const std::vector<Path>& files, const ReadOptions& options = {}, const Job& job = {});

Capture parseCapture(std::string_view bytes, const std::string& file, const ReadOptions& options = {});

/// Whether a file is worth trying as a capture, going by its name and its first lines.
bool looksLikeCapture(const Path& file);

} // namespace pb
