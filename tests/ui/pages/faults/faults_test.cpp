#include "core/faults/faults.hpp"
#include "core/faults/simulation.hpp"
#include "core/pictures/image_file.hpp"
#include "tests/ui/window_test.hpp"
#include "ui/widgets/image_view.hpp"

#include <QtWidgets>

#include <algorithm>

namespace pb::test {

TEST_F(Window, FaultsCombineAndTheGalleryLeadsToThem) {
    goToPage("Faults");
    choose("Picture", "Gray");
    const auto seen = [&](int x) { return find<ui::ImageView>("Seen")->preview()->picture.at(x, 0); };

    EXPECT_EQ(seen(0), grayPixel(128));
    choose("Kind of fault", "Open lane");
    choose("Which fault", "Lane E3 open");
    clickButton("Add");
    choose("Kind of fault", "Stuck bit");
    choose("Which fault", "B0 stuck high");
    clickButton("Add");
    EXPECT_EQ(std::pair(seen(0), seen(1)), std::pair(rgbPixel(128, 128, 129), rgbPixel(0, 0, 1)));
    EXPECT_THAT(textIn("Fault list"), HasSubstr("pins 22, 23"));
    clickButton("Gallery");
    clickItem("Gallery", "Slots mirrored");
    EXPECT_THAT(textIn({}), HasSubstr("No picture: DE is lost"));
}

TEST_F(Window, ADroppedFrameIsDiagnosed) {
    goToPage("Faults");
    const Project& project = bench->document.project();
    Frame seen;
    simulate(project, bench->picture.current().picture(), {parseFault(project, "invert=E1")}, seen);
    writeImage(viewOf(seen), ImageFormat::Bmp, scratch("grab.bmp"));
    clickButton("Diagnose");
    drop({scratch("grab.bmp")});
    EXPECT_THAT(textIn("Diagnosis"), HasSubstr("Lane E1 inverted explains every pixel."));
    clickItem("Causes", "Lane E1 inverted");
    EXPECT_THAT(textIn("Fault list"), HasSubstr("exchange plus and minus of E1 (pins 15, 16)"));
}

} // namespace pb::test
