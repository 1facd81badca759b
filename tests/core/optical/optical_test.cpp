#include "core/base/text.hpp"
#include "core/optical/optical_readings.hpp"
#include "core/store/project_file.hpp"
#include "tests/support/support.hpp"

#include <fmt/format.h>

#include <array>
#include <tuple>

namespace pb::test {
namespace {

void takeOpticalReadings(Project& project, const std::string& text, const std::string& file,
                         const OpticalStep* step = nullptr) {
    addEvidence(project, {.name = file, .readings = readOpticalTable(project, text, file, step).readings});
}

Project withReadings(const char* id, const std::string& text, int step = -1) {
    Project project = setUp(id);
    const auto steps = opticalSteps(*project.panel);
    takeOpticalReadings(project, text, "r.csv", step < 0 ? nullptr : &steps.at(step));
    return project;
}

std::string whitePoints(int count, int centre) {
    std::string text;
    for (int point = 1; point <= count; ++point)
        text += fmt::format("white,{},{},0.313,0.329\n", point, point == centre ? 300 : point == 2 ? 210 : 280);
    return text;
}

} // namespace

TEST(Optical, WhiteVariationFollowsEachModulesFormulaAndCentre) {
    const std::tuple<const char*, int, int, Rational, Status> cases[] = {
        {"M280HKJ-L30", 9, 5, Rational(7, 10), Status::Pass},
        {"M215HCA-L5Z", 9, 5, Rational(7, 10), Status::Fail},
        {"M260J3-L01", 13, 1, Rational(10, 7), Status::Pass},
        {"V390HJ1-P02", 5, 5, Rational(10, 7), Status::Fail},
        {"M315DJJ-K30", 9, 5, Rational(10, 7), Status::Fail}};
    for (const auto& [id, points, centre, variation, status] : cases) {
        const Project project =
            parseProject(serializeProject(withReadings(id, whitePoints(points, centre) + "Black,0.1\n")), "p");
        EXPECT_EQ(findingOf(project, "optical.white_variation").value, variation) << id;
        EXPECT_EQ(findingOf(project, "optical.white_variation").status, status) << id;
        EXPECT_EQ(findingOf(project, "optical.contrast").value, 3000);
    }
    EXPECT_EQ(findingOf(withReadings("M215HCA-L5Z", "white,100\n"), "optical.luminance").status, Status::Unchecked);
}

TEST(Optical, GamutGammaMatrixAndTransmittance) {
    // The primaries of sRGB as XYZ, from its standard; they cover 70.8 % of NTSC's area.
    const Project srgb =
        withReadings("M280HKJ-L30", "My "
                                    "meter\n\nColour;X;Y;Z\nRed;41,24;21,26;1,93\nGreen;35,76;71,52;11,92\nBlue;18,05;"
                                    "7,22;95,05\nWhite;95,05;100;108,9\ngrey 128;20,87;21,95;23,9\n");
    EXPECT_NEAR(findingOf(srgb, "optical.white_x").value->toDouble(), 0.3127, 1e-4);
    EXPECT_EQ(findingOf(srgb, "optical.gamut_ntsc").value, Rational(708, 1000));
    EXPECT_EQ(findingOf(srgb, "optical.gamut_srgb").value, 1);
    EXPECT_EQ(findingOf(srgb, "optical.gamma").value, Rational(22, 10));
    std::string matrix;
    for (int cell = 0; cell < 81; ++cell)
        matrix += (cell % 10 == 0 ? "-" : cell == 1 ? "103" : "30") + std::string(cell % 9 == 8 ? "\n" : "\t");
    EXPECT_EQ(findingOf(withReadings("M280HKJ-L30", matrix, 6), "optical.gray_to_gray").value,
              Rational(30 * 71 + 103, 72'000));
    EXPECT_EQ(findingOf(withReadings("V390HJ1-P02", "white,290\nbacklight,5000\n"), "optical.transmittance").value,
              Rational(58, 1000));
    EXPECT_EQ(findingOf(withReadings("M315DJJ-K30", "left,80\nright,79\n"), "optical.horizontal").status, Status::Fail);
}

TEST(Optical, ABadReadingNamesItsCellAndLosesNothing) {
    Project project = withReadings("M280HKJ-L30", "black,0.1\n");
    const auto error = [&](const std::string& text) {
        return errorOf([&] { takeOpticalReadings(project, text, "r.csv"); });
    };
    EXPECT_THAT(error(replaced(whitePoints(9, 5), "3,280", "3,-280")),
                testing::StartsWith("r.csv:3: cell C3: -280 cd/m² is not possible"));
    EXPECT_THAT(error(whitePoints(7, 5)), HasSubstr("point 8, 9 are missing"));
    EXPECT_THAT(error(whitePoints(10, 5)), HasSubstr("cell B10"));
    EXPECT_THAT(error("black,0.2\nred,41,21,2\n"), HasSubstr("For XYZ"));
    EXPECT_THAT(error("black,0.2\nwhiet,300\n"), HasSubstr("Did you mean white?"));
    EXPECT_THAT(project.readings().values, ElementsAre(testing::Pair("optical.black", Rational(1, 10))));
}

TEST(Optical, ColumnsMayComeInAnyOrder) {
    Project project = setUp("M280HKJ-L30");
    takeOpticalReadings(project, "y,x,Y,point,pattern\n0.329,0.313,300,5.0,white\n", "a.csv");
    EXPECT_EQ(project.readings().value("optical.white.5"), Rational(300));
    EXPECT_EQ(project.readings().value("optical.white_y"), Rational(329, 1000));
    // A foot-lambert is 3.426259 cd/m².
    takeOpticalReadings(project, "pattern,point,Y (fL)\nwhite,5,80\n", "a");
    EXPECT_NEAR(project.readings().value("optical.white.5")->toDouble(), 274.1, 0.01);
}

} // namespace pb::test
