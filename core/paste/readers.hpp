#pragma once

#include "core/paste/paste.hpp"
#include "core/paste/plain_text.hpp"
#include "core/tree/device_tree.hpp"

#include <functional>
#include <span>

namespace pb {

/// One input, and what the readers behind `findTimings` have made of it so far.
class Paste {
public:
    Paste(std::string plain, std::string name, const PasteOptions& given);

    std::string text;
    std::string lower; ///< The same in lower case.
    std::vector<std::string> lines;
    std::string file;
    const PasteOptions& options;

    /// Of the line with this index.
    Place placeOf(std::size_t index) const { return {file, index + 1}; }
    /// Keeps what `read` gives, or else its InputError.
    void attempt(std::string_view form, ImportedTiming::Standing standing, const std::function<ImportedTiming()>& read);
    void fail(ImportedTiming::Standing standing, const std::string& message);
    /// Raises the first timing of this name, as when a later line says that it is in use.
    void raise(std::string_view name, std::string_view connector, ImportedTiming::Standing standing);
    /// Timings and failures.
    std::size_t count() const { return m_found.size(); }
    FoundTimings finish();

private:
    struct Entry {
        std::string_view form;
        ImportedTiming timing;
        std::string failure = {};
    };

    std::vector<Entry> m_found;
};

/// Each does nothing if the text is not of its form.
void readEdidText(Paste& paste);
void readTreeText(Paste& paste);
void readInitialisers(Paste& paste);
void readModelines(Paste& paste);
void readToolOutput(Paste& paste);
void readBootSettings(Paste& paste);
void readFex(Paste& paste);
void readBridgeDump(Paste& paste);
/// The last resort, since it goes by names alone.
void readNamedValues(Paste& paste);

inline constexpr std::string_view edidHeader{"\0\xFF\xFF\xFF\xFF\xFF\xFF\0", 8};
void readEdid(Paste& paste, std::string_view bytes, const Place& place);
void readTree(Paste& paste, const DeviceTree& tree, const std::vector<std::string>& notes = {});
/// False if the node is not Allwinner's, Amlogic's or Qualcomm's.
bool readVendorNode(Paste& paste, TreeNode node);
/// The cells of a property that a timing needs. Throws InputError if it is absent, or could not be worked out.
TreeCells neededCells(TreeNode node, const std::string& name);

/// From the eight positions of a modeline.
Timing timingFromEdges(const Place& place, Hertz clock, std::span<const std::int64_t> edges);
/// Takes what a panel driver's text, in lower case, sets for its DSI link.
void takeDsiLink(const std::string& lower, ImportedTiming& result);
/// Takes DRM's flags as a number.
void takeModeFlags(const Place& place, std::int64_t flags, ImportedTiming& result);
/// From the period in picoseconds, and the left, right, upper and lower margins and two syncs, as fbdev has them.
ImportedTiming framebufferTiming(const Place& place, std::int64_t width, std::int64_t height,
                                 std::span<const std::int64_t> values);
/// Notes a stated refresh rate that the clock and the totals do not give.
void compareRate(ImportedTiming& result, Rational stated);

} // namespace pb
