#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/board/fitting.hpp"
#include "core/board/panel_node.hpp"
#include "core/board/software_sequence.hpp"
#include "core/exports/export_context.hpp"
#include "core/model/defaults.hpp"
#include "core/model/judge.hpp"
#include "core/tree/tree_file.hpp"
#include "core/tree/tree_text.hpp"

#include <fmt/format.h>

namespace pb {

namespace {

/// The labels of the outline that an overlay for it refers to.
std::vector<std::string> labelsToFillIn(const DeviceTree& outline, const std::string& overlay) {
    std::vector<std::string> labels;
    for (const TreeNode node : outline.nodes())
        for (const char* after : {" ", ">"})
            if (!node.labels().empty() && overlay.find(node.shown() + after) != std::string::npos &&
                (labels.empty() || labels.back() != node.shown()))
                labels.push_back(node.shown());
    return labels;
}

void noteOutline(ExportContext& context, const Fitting& fitting) {
    context.carry(rules::supplyVoltage.key);
    if (!context.project.setup.supply)
        context.note("The setup has no supply voltage; add it to the regulator.");
    context.note(
        "Add the GPIO that switches Vcc to the regulator. The delays in it and in the backlight work only with "
        "that GPIO, and with enable-gpios in a pwm-backlight.");
    DeviceTree& tree = *fitting.after;
    tree.set(fitting.survey.supply, {"gpio"});
    for (const PredictedInterval& each : predictSequence(context.project, fitting.survey))
        if (each.kind == PredictedInterval::Reversed ||
            (each.kind == PredictedInterval::Timed &&
             judge(context.project, ruleOf(each.interval), each.time).broken()))
            context.note(fmt::format("WARNING: this software is predicted to break the limit on {}. {} {}",
                                     midSentence(std::string(ruleOf(each.interval).title)), each.cause, each.mend));
    tree.erase(fitting.survey.supply, "gpio");
}

Fitting fitAndNote(ExportContext& context) {
    const Panel& panel = context.panel();
    if (hasOwnDriver(context.project)) {
        context.note(fmt::format("Linux's {} knows this module as {}, and has its timing and delays.",
                                 context.inLinux().driver, panel.compatible));
        if (const Timing own = startingProject(context.project.panel).setup.timing;
            own != context.requested.setup.timing) {
            context.note("It sends its own timing and not the plan's, so the check is of that.");
            context.adjustTiming(own);
        }
    } else if (context.inLinux().onAuxBus) {
        context.note(
            "edp-panel takes the timing and the depth from the module's EDID, and the later delays from a table in "
            "Linux, so the plan's are not in this file. The panel-edp export has an entry for that table.");
    } else {
        context.compatible();
        context.withSignals();
    }
    Fitting fitting = fitModule(context.project);
    for (const std::string& note : fitting.notes)
        context.note(note);
    if (!context.project.setup.board.tree)
        noteOutline(context, fitting);
    if (!context.inLinux().onAuxBus)
        context.noteSizeAndStrap();
    context.noteUnlimitedIntervals();
    if (fitting.survey.panel.child("ports") && !hasOwnDriver(context.project))
        context.note("The driver takes these two ports, but the upstream schema lists them for named panels only.");
    if (context.inLinux().namesMapping || hasOwnDriver(context.project) || fitting.survey.panel.has("bus-format"))
        context.carry(rules::linkMapping.key);
    if (fitting.survey.panel.has("bus-format"))
        context.note("Raspberry Pi's kernel reads bus-format. Mainline Linux does not, and sends rgb666.");
    if (const std::string& pins = fitting.survey.transmitter.shape().pins;
        !context.project.setup.board.tree && fitting.survey.transmitter.shape().controller)
        context.note(fmt::format("Give the controller the pins of its bus with pinctrl-0{}.",
                                 pins.empty() ? "" : ", such as the group " + pins));
    context.carry(hotPlugKey);
    if (fitting.survey.transmitter.second.node)
        context.carry(linkOrderKey);
    return fitting;
}

Fitting fitIntoBoard(ExportContext& context) {
    if (!context.project.setup.board.tree)
        throw InputError("this needs the board's device tree. Give it with --tree, or drop it on the window.");
    return fitAndNote(context);
}

} // namespace

std::string overlayFile(const ExportContext& context, const std::string& fragments) {
    return context.blockComment() + "\n/dts-v1/;\n/plugin/;\n\n" + fragments;
}

std::string writeDts(ExportContext& context) {
    if (context.inLinux().binding.empty() && !context.project.setup.board.tree)
        return writeTimingOverlay(context);
    const Fitting fitting = fitAndNote(context);
    if (const auto removals = removalsOf(*fitting.before, *fitting.after); !removals.empty())
        throw InputError(fmt::format(
            "an overlay cannot {}, as this module needs. Export the finished tree with the format dtb, or make "
            "the change that the format diff shows in the board's source.",
            listed(removals)));
    const std::string fragments = overlayText(*fitting.before, *fitting.after);
    if (!context.project.setup.board.tree)
        return "/* Fill in your board's labels for: " + join(labelsToFillIn(*fitting.before, fragments)) +
               ".\n * Give the board's tree with --tree to have that done. */\n" + overlayFile(context, fragments);
    context.note(fmt::format("For {}: {}.", fitting.before->file, fitting.survey.pathText()));
    if (fitting.before->ownPhandles)
        context.note("The board's tree must be compiled with symbols (dtc -@).");
    if (fragments.find("<0x") != std::string::npos)
        context.note("That tree has no symbols, so this names nodes by their phandles, and fits that very file only.");
    context.note(loadingAdvice(context.identifier('-')));
    return overlayFile(context, fragments);
}

std::string writeDtb(ExportContext& context) {
    const Fitting fitting = fitIntoBoard(context);
    context.note("Boot this in place of the board's .dtb, and keep that one as a way back.");
    // A blob has no comments.
    if (const std::string mark = context.shortMark(); context.forced() || context.report.count(Status::Waived) > 0)
        fitting.after->setText(fitting.survey.panel, "label", fmt::format("{} ({})", context.panel().id, mark));
    return treeBlob(*fitting.after);
}

std::string writeTreeDiff(ExportContext& context) {
    const Fitting fitting = fitIntoBoard(context);
    context.note("This is for reading, or for making the change in the board's source by hand. " +
                 loadingAdvice(context.identifier('-')));
    return context.lineComment("#") + treeDiff(*fitting.before, *fitting.after);
}

std::string loadingAdvice(const std::string& name) {
    return fmt::format("To load the overlay: dtc -@ -o {0}.dtbo {0}.dtso; then fdtoverlay -i BOARD.dtb -o NEW.dtb "
                       "{0}.dtbo, or in U-Boot "
                       "fdt resize 8192 and fdt apply, or FDTOVERLAYS in extlinux.conf.",
                       name);
}

} // namespace pb
