#include "core/faults/faults.hpp"
#include "core/faults/simulation.hpp"
#include "core/pictures/image_file.hpp"
#include "tests/ui/window_test.hpp"
#include "ui/widgets/image_view.hpp"

#include <QtWidgets>

#include "core/patterns/photo_card.hpp"
#include "tests/support/camera_model.hpp"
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
    EXPECT_NE(find<ui::ImageView>("Difference")->preview(), nullptr);
    clickItem("Causes", "Lane E1 inverted");
    EXPECT_THAT(textIn("Fault list"), HasSubstr("exchange plus and minus of E1 (pins 15, 16)"));
}

TEST_F(Window, AFrameOfAnotherPatternIsNoticed) {
    goToPage("Faults");
    writeImage(choosePattern(targetOf(bench->document.project()), "ramps").picture(), ImageFormat::Bmp,
               scratch("grab.bmp"));
    clickButton("Diagnose");
    drop({scratch("grab.bmp")});
    EXPECT_THAT(textIn("Diagnosis"), HasSubstr("Nothing explains this"));
    clickButton("Compare with ramps");
    EXPECT_THAT(textIn("Diagnosis"), HasSubstr("arrived as it was sent"));
}

TEST_F(Window, ADroppedPhotoIsDiagnosedAndKeptAsEvidence) {
    goToPage("Faults");
    const Project project = bench->document.project();
    Frame glass;
    simulate(project, PhotoCard(targetOf(project)).picture(), {parseFault(project, "swap=O0:O1")}, glass);
    drop({scratch("IMG_1.jpg", Camera(2).photograph(glass))});
    EXPECT_THAT(textIn("Photo diagnosis"),
                testing::AllOf(HasSubstr("Lanes O0 and O1 swapped."), HasSubstr("Wiring: exchange O0")));
    EXPECT_NE(find<ui::ImageView>("The photo")->preview(), nullptr);
    EXPECT_THAT(badge("Bench"), HasSubstr("broken"));
    drop({scratch("IMG_2.heic", std::string("\0\0\0\x18"
                                            "ftypheic\0\0\0\0",
                                            16))});
    EXPECT_THAT(textIn("Notices"), HasSubstr("HEIC"));
    clickButton("Remove");
    EXPECT_TRUE(bench->document.project().evidence.empty());
    clickButton("Send to the board");
    EXPECT_EQ(bench->picture.current().pattern.name, "photo-card");
    EXPECT_TRUE(buttonNamed("Show it on the panel")->isEnabled());
}

} // namespace pb::test
