#pragma once

#include "core/board/panel_node.hpp"
#include "core/exports/export.hpp"
#include "core/model/link_type.hpp"

#include <set>

namespace pb {

/// What a format's writer works from, and where it leaves its notes.
class ExportContext {
public:
    ExportContext(Project exported, bool force);

    Project project; ///< With the timing that the file holds.
    Project requested;
    Report report;

    const Panel& panel() const { return *project.panel; }
    const Timing& timing() const { return project.setup.timing; }
    LinuxLink inLinux() const { return panel().link.type().inLinux(panel().link); }
    void note(std::string text) { m_notes.push_back(std::move(text)); }
    /// Says that the file holds a setting of the link, the supply or the backlight, or that a note tells of it.
    void carry(std::string_view key) { m_carried.emplace(key); }
    /// The setup, for a format that holds the polarity of DE and the clock's edge.
    const Setup& withSignals();
    /// For a format that holds every setting, or says that it holds none of those.
    void carryAll();
    /// Those given so far, and one on the settings that are not carried.
    std::vector<std::string> notes() const;

    /// Replaces the timing by one that the format can hold, and checks again. Throws ExportRefused.
    void adjustTiming(const Timing& timing);
    /// For a format that holds the clock in steps of `step` Hz.
    void roundClock(std::int64_t step);
    /// A time in whole units of `unit` seconds, rounded up with a note. A negative one is noted and becomes 0.
    std::int64_t wholeDelay(Rational time, Rational unit, std::string_view what);
    /// The sum of two power intervals, or one.
    Rational time(Interval first, std::optional<Interval> second = std::nullopt) const;
    /// For a format with a timing only.
    void noteTimingOnly();

    /// For formats that carry the power sequence.
    void noteUnlimitedIntervals();
    void noteSizeAndStrap();

    /// A limit of the plan is broken. What the board's software is predicted to give does not count, since no choice of
    /// the plan may mend that; the file names it instead.
    bool forced() const;
    /// The verdict, then each broken or waived limit, and those that are not the maker's.
    std::vector<std::string> remarks() const;
    /// The same in at most 13 characters; "" if there is nothing to say.
    std::string shortMark() const;

    /// The verdict, broken and assumed limits and the notes so far, as a comment. Call it last.
    std::string blockComment() const;
    std::string lineComment(std::string_view marker) const;

    std::string identifier(char separator) const { return identifierOf(panel(), separator); }
    /// "vendor,model", for a device tree.
    std::string compatible();
    /// The same as a name in C.
    std::string nameInC();

private:
    void judge();
    std::vector<std::string> commentLines() const;

    bool m_force;
    std::vector<std::string> m_notes;
    std::set<std::string, std::less<>> m_carried;
};

/// The comment, the header and the fragments.
std::string overlayFile(const ExportContext& context, const std::string& fragments);

/// A `drm_display_mode` with the name NAME_mode. Rounds the clock to kilohertz.
std::string drmModeText(ExportContext& context, const std::string& name);

std::string writeJson(ExportContext& context);
std::string writeDts(ExportContext& context);
std::string writeDtb(ExportContext& context);
std::string writeTreeDiff(ExportContext& context);
std::string writeTimingOverlay(ExportContext& context);
std::string writeModeline(ExportContext& context);
std::string writeCHeader(ExportContext& context);
std::string writeEdid(ExportContext& context);
std::string writePanelSimple(ExportContext& context);
std::string writePanelEdp(ExportContext& context);
std::string writeDsiDriver(ExportContext& context);
std::string writeConfigTxt(ExportContext& context);
std::string writeUBoot(ExportContext& context);
std::string writeZephyr(ExportContext& context);
std::string writeVerilog(ExportContext& context);
std::string writeKmsTest(ExportContext& context);
std::string writeWaveDrom(ExportContext& context);
std::string writeSn65dsi8x(ExportContext& context);

} // namespace pb
