#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/exports/export_context.hpp"

#include <fmt/format.h>

#include <string>
#include <utility>
#include <vector>

namespace pb {

std::string writeConfigTxt(ExportContext& context) {
    const Setup& setup = context.project.setup;
    if (setup.source && setup.source->registers != "config-txt")
        throw InputError(fmt::format(
            "config.txt is for a Raspberry Pi, and the source is {}. Choose the source rpi-dpi.", setup.source->name));
    const Timing& timing = context.timing();
    // The firmware cuts long lines, so each has a few parameters only.
    std::string body = fmt::format("dtoverlay=vc4-kms-v3d\ndtoverlay=vc4-kms-dpi-generic\ndtparam=clock-frequency={}\n",
                                   timing.clock.count);
    for (const auto& [letter, axis] : {std::pair{'h', timing.h}, {'v', timing.v}})
        body += fmt::format("dtparam={0}active={1},{0}fp={2},{0}sync={3},{0}bp={4}\n", letter, axis.active, axis.front,
                            axis.sync, axis.back);
    if (const Panel& panel = context.panel(); panel.activeWidth > 0)
        body += fmt::format("dtparam=width-mm={},height-mm={}\n", (panel.activeWidth * 1000).round(),
                            (panel.activeHeight * 1000).round());
    std::vector<std::string> flags;
    // The overlay starts from rgb666, with every signal active high and the data driven on the rising edge.
    for (const auto& [name, on] :
         {std::pair<std::string, bool>{std::string(setup.mapping.name), setup.mapping.bitsPerPixel() != 18},
          {"hsync-invert", !timing.h.syncPositive},
          {"vsync-invert", !timing.v.syncPositive},
          {"de-invert", setup.deLow()},
          {"pixclk-invert", setup.risingEdge() == false}})
        if (on)
            flags.push_back(name);
    if (!flags.empty())
        body += "dtparam=" + join(flags, ",") + "\n";
    if (!setup.risingEdge())
        context.note(fmt::format("{} is not given, so the Pi drives the data on the rising edge.", clockEdgeKey));
    for (const std::string_view key : {rules::linkMapping.key, rules::linkDePolarity.key, clockEdgeKey})
        context.carry(key);
    context.note(fmt::format(
        "PCLK, DE, VS and HS are GPIO 0 to 3. Blue starts at GPIO 4, and red ends at GPIO {}. Switch off I2C, SPI and "
        "the UART on those pins. They are 3.3 V outputs.",
        3 + setup.mapping.bitsPerPixel()));
    context.note("These lines switch neither Vcc nor the backlight, so they give no power sequence. Leave out "
                 "vc4-kms-v3d if config.txt has it already.");
    return context.lineComment("#") + "\n" + body;
}

} // namespace pb
