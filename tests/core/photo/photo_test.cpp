#include "core/base/text.hpp"
#include "core/faults/simulation.hpp"
#include "core/patterns/patterns.hpp"
#include "core/photo/photo_diagnosis.hpp"
#include "core/store/project_file.hpp"
#include "tests/support/camera_model.hpp"
#include "tests/support/support.hpp"

namespace pb::test {
namespace {

Frame glassOf(const Project& project, const std::vector<std::string>& names) {
    Frame glass;
    EXPECT_NE(
        simulate(project, choosePattern(targetOf(project), "photo-card").picture(), faultsOf(project, {names}), glass),
        Framing::Lost);
    return glass;
}

PhotoResult seenBy(const Camera& camera, const Project& project, const Frame& glass) {
    return diagnosePhoto(project, camera.photograph(glass), "p.jpg", false);
}

using PhotoCase = std::pair<const char*, std::vector<std::string>>;
class Photos : public testing::TestWithParam<PhotoCase> {};

TEST_P(Photos, EachKindOfFaultComesFirstAndAHealthyLinkIsNotAccused) {
    const Project project = setUp(GetParam().first);
    auto seed = static_cast<unsigned>(1000 + project.panel->width);
    for (const std::string& name : GetParam().second) {
        const std::vector<std::string> faults = name.empty() ? std::vector<std::string>() : split(name, ' ');
        const PhotoResult result = seenBy(Camera(++seed), project, glassOf(project, faults));
        ASSERT_FALSE(result.causes.empty()) << name;
        EXPECT_THAT(result.causes[0].faults, testing::UnorderedElementsAreArray(faults)) << result.summary;
        EXPECT_EQ(result.outcome == PhotoResult::Faulty, !faults.empty());
        EXPECT_TRUE(std::any_of(result.causes.begin(), result.causes.end(),
                                [](const PhotoResult::Cause& cause) { return cause.faults.empty(); }));
    }
}

INSTANTIATE_TEST_SUITE_P(Links, Photos,
                         testing::Values(PhotoCase{"M280HKJ-L30",
                                                   {"", "mapping=jeida-24", "swap-links", "single-link", "mirror",
                                                    "invert=E3", "open=E2", "swap=O1:E1", "stuck=B4:1", "stuck=B4:0"}},
                                         PhotoCase{"M315DJJ-K30",
                                                   {"", "sections=2", "sections=8", "reverse-lanes", "open=L5",
                                                    "swap=L1:L4"}},
                                         PhotoCase{"G101ICE-L01",
                                                   {"", "mapping=jeida-18", "invert=O3", "swap=O0:O2",
                                                    "swap-colours=R:B", "invert=O1 stuck=R7:0"}},
                                         PhotoCase{"DLC0700YZG-1", {"", "stuck=G2:0", "open=O1", "shift=-30"}}));

TEST(Photo, WhatCannotBeReadIsRefusedWithWhatToDoBetter) {
    const Project project = setUp("G070Y2-L01");
    const Frame card = glassOf(project, {});
    const auto refusal = [&](const Frame& glass, const std::function<void(Camera&)>& spoil) {
        Camera camera(5);
        spoil(camera);
        return errorOf([&] { seenBy(camera, project, glass); });
    };
    EXPECT_THAT(refusal(card, [](Camera& camera) { camera.blur = 8; }), HasSubstr("too blurred"));
    EXPECT_THAT(refusal(card, [](Camera& camera) { camera.exposure = 9; }), HasSubstr("overexposed"));
    EXPECT_THAT(refusal(card, [](Camera& camera) { camera.offCentre = 0.45; }), HasSubstr("cut off"));
    EXPECT_THAT(refusal(glassOf(setUp("UMSH-8596MD-11T"), {}), [](Camera&) {}),
                HasSubstr("not the photo card of G070Y2-L01"));
    Frame other = card;
    for (int y = 0; y < other.height; ++y)
        std::reverse(other.row(y), other.row(y) + other.width);
    EXPECT_THAT(refusal(other, [](Camera&) {}), HasSubstr("mirrored"));
    std::fill(other.pixels.begin(), other.pixels.end(), 0);
    EXPECT_THAT(refusal(other, [](Camera&) {}), HasSubstr("open=O2"));
}

TEST(Photo, ExposureDoesNotHideAnEighteenBitSource) {
    const Project project = setUp("M280HKJ-L30");
    Camera camera(6);
    camera.exposure = 16;
    camera.glare = camera.leak = 0.001;
    EXPECT_THAT(seenBy(camera, project, glassOf(project, {"mapping=jeida-18"})).causes.at(0).faults,
                ElementsAre("mapping=jeida-18"));
}

TEST(Photo, AFaultThatIsNotModelledIsNoHealthyLink) {
    const Project project = setUp("G070Y2-L01");
    Frame glass = glassOf(project, {});
    // G5 and G6 crossed.
    for (Pixel& pixel : glass.pixels)
        pixel ^= ((pixel >> 15 ^ pixel >> 16) & 1) * (3 << 15);
    EXPECT_NE(seenBy(Camera(3), project, glass).outcome, PhotoResult::Healthy);
    glass = glassOf(project, {});
    for (int y = 0; y < glass.height; ++y)
        std::fill_n(glass.row(y) + 130, 60, 0);
    EXPECT_THAT(seenBy(Camera(3), project, glass).summary, HasSubstr("A part of the card is dark"));
}

TEST(Photo, AHealthyLinkSaysWhatWasTestedAndIsKeptInProjectAndReport) {
    Project project = setUp("G070Y2-L01");
    const PhotoResult result = diagnosePhoto(project, Camera(4).photograph(glassOf(project, {})), "p.jpg", true);
    EXPECT_THAT(result.summary, testing::ContainsRegex("Tested: .*R7.*Not tested: the bits .*B0"));
    addEvidence(project, evidenceOf(result, "<p>.jpg"));
    writeProjectFile(scratch("photo.pbench"), project);
    const Project back = readProjectFile(scratch("photo.pbench"));
    EXPECT_EQ(back.evidence.at(0).photo->jpeg, result.jpeg);
    EXPECT_EQ(findingOf(back, "link.picture").status, Status::Pass);
}

} // namespace

} // namespace pb::test
