#include "tests/ui/window_test.hpp"
#include "ui/pages/lanes/lane_plot.hpp"

#include <algorithm>

namespace pb::test {

TEST_F(Window, EachLinkTypeHasItsOwnLanesPageAndExports) {
    drop({fixture("links/rgb.toml")});
    goToPage("Lanes");
    const auto& rows = find<ui::LanePlot>("Lanes")->scene().rows;
    for (const char* wire : {"PCLK", "R7", "B0"})
        EXPECT_TRUE(std::any_of(rows.begin(), rows.end(), [&](const auto& row) { return row.title == wire; })) << wire;
    choose("link.clock_edge choice", "falling");
    EXPECT_EQ(bench->document.statusOf("link.clock_edge"), Status::Fail);
    press("Ctrl+Z");

    for (const char* file : {"links/edp.toml", "links/dsi.toml"}) {
        drop({fixture(file)});
        for (const char* page : {"Summary", "Module", "Timing", "Power", "Connector", "Device tree", "Captures",
                                 "Patterns", "Faults", "Electrical", "Export", "Lanes"})
            goToPage(page);
        EXPECT_FALSE(find<ui::Plot>("Link signals")->scene().rows.empty());
        EXPECT_ANY_THROW(find<ui::LanePlot>("Lanes"));
    }
    type("link.lanes", "2");
    EXPECT_EQ(bench->document.statusOf("link.lanes"), Status::Fail);
    press("Ctrl+Z");
}

} // namespace pb::test
