#pragma once

#include "core/checks/check.hpp"
#include "core/exports/export.hpp"
#include "core/model/defaults.hpp"
#include "core/store/panel_file.hpp"
#include "tests/app/cli.hpp"

#include <random>

namespace pb::test {

inline std::string exported(const Project& project, const char* format, bool force = false) {
    const Exported result = exportProject(project, exportFormatNamed(format), force);
    return scratch(result.fileName, result.content);
}

/// Each module at its typical values, and at random legal ones.
inline std::vector<Project> legalSetups() {
    std::vector<Project> all;
    std::mt19937 random(4);
    const auto between = [&](int low, int high) { return low + static_cast<int>(random() % (high - low + 1)); };
    for (const char* id : modules) {
        all.push_back(setUp(id));
        for (int found = 0; found < 2;) {
            Project project = setUp(id);
            Timing& timing = project.setup.timing;
            const int links = project.panel->link.links;
            timing.clock.count += between(-300, 300) * 10'000;
            timing.h = {timing.h.active, links * between(1, 40), links * between(1, 30), links * between(1, 90),
                        between(0, 1) == 1};
            timing.v = {timing.v.active, between(1, 20), between(1, 12), between(1, 70), between(0, 1) == 1};
            if (check(project).passes()) {
                all.push_back(project);
                ++found;
            }
        }
    }
    return all;
}

inline Project withHostileName() {
    return startingProject(parsePanel(editedPanel("M280HKJ-L30", "id = \"M280HKJ-L30\"\nmaker = \"Innolux\"",
                                                  R"(id = "9a\"b */ $(touch pwned) `x`\n#error ü ??/"
maker = "'; /* </script> \\")"),
                                      "hostile.toml"));
}

inline constexpr const char* boardTree = R"(/dts-v1/;
/ { backlight: backlight { }; lvds: lvds { }; panel: display { }; };
)";

/// Compiles an overlay and applies it to a board's tree.
inline std::string appliedOverlay(const std::string& overlay) {
    accepted({"dtc", "-@", "-I", "dts", "-O", "dtb", "-o", scratch("board.dtb"), scratch("board.dts", boardTree)});
    accepted({"dtc", "-I", "dts", "-O", "dtb", "-o", scratch("panel.dtbo"), overlay});
    accepted({"fdtoverlay", "-i", scratch("board.dtb"), "-o", scratch("merged.dtb"), scratch("panel.dtbo")});
    return scratch("merged.dtb");
}

inline std::string compiledAndRun(const std::string& source) {
    accepted(
        {"gcc", "-std=c99", "-Wall", "-Wextra", "-Werror", "-o", scratch("program"), scratch("program.c", source)});
    return accepted({scratch("program")});
}

} // namespace pb::test
