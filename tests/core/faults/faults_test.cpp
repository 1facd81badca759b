#include "core/base/text.hpp"
#include "core/diagnosis/diagnosis.hpp"
#include "core/faults/faults.hpp"
#include "core/faults/simulation.hpp"
#include "core/links/common_faults.hpp"
#include "core/links/lvds/lvds.hpp"
#include "core/patterns/fault_finder.hpp"
#include "tests/support/support.hpp"

#include <algorithm>
#include <random>

namespace pb::test {
namespace {

/// The link of a shipped module, on a picture small enough to simulate hundreds of times.
Project shrunk(const char* id, const std::vector<std::string>& settings = {}, int width = 256, int height = 32) {
    Project project = setUp(id, settings);
    auto panel = std::make_shared<Panel>(*project.panel);
    panel->width = project.setup.timing.h.active = width;
    panel->height = project.setup.timing.v.active = height;
    project.panel = panel;
    return project;
}

Faults faultsNamed(const Project& project, const std::vector<std::string>& names) {
    Faults faults;
    for (const std::string& name : names)
        faults.push_back(parseFault(project, name));
    return faults;
}

Frame drawn(const Project& project, const std::string& pattern) {
    Frame frame;
    render(choosePattern(targetOf(project), pattern).picture(), frame);
    return frame;
}

Frame seenWith(const Project& project, const std::string& pattern, const std::vector<std::string>& faults) {
    Frame seen;
    simulate(project, viewOf(drawn(project, pattern)), faultsNamed(project, faults), seen);
    return seen;
}

Framing framingWith(const Project& project, const std::string& fault) {
    Frame seen;
    return simulate(project, viewOf(drawn(project, "noise")), faultsNamed(project, {fault}), seen);
}

/// What a reader who follows the legend makes of the glass; "" if nothing stands out.
std::string topmostMessage(const Project& project, const Faults& faults) {
    const PatternTarget target = targetOf(project);
    Frame seen;
    EXPECT_NE(simulate(project, faultFinder(target), faults, seen), Framing::Lost);

    for (const FinderCell& cell : faultFinderCells(target)) {
        Canvas stencil(target, {0});
        stencil.write(cell.box, cell.text, {1});
        const Picture letters = stencil.picture();
        std::vector<Pixel> row(target.width);
        // As from afar: each group of columns counts by its mean, if it lies wholly in the letters or the ground.
        std::array<double, 2> sums{};
        std::array<int, 2> counts{};
        const int links = target.link.links;
        for (int y = cell.box.y; y < cell.box.y + cell.box.height; y += 3) {
            letters.row(y, row.data());
            for (int x = cell.box.x; x + links <= cell.box.x + cell.box.width; x += links) {
                if (std::count(&row[x], &row[x] + links, row[x]) != links)
                    continue;
                for (int i = 0; i < 3 * links; ++i)
                    sums.at(row[x]) += channelOf(seen.at(x + i / 3, y), i % 3);
                counts.at(row[x]) += links;
            }
        }
        const int visible = cell.text.ends_with("VESA") ? 2 * target.white() : 6 << (target.bits - 8);
        if (sums[1] / counts[1] - sums[0] / counts[0] > visible)
            return cell.text;
    }
    return {};
}

} // namespace

TEST(Faults, AWrongMappingRotatesEachByteAndSparesColourBars) {
    const Project vesa = shrunk("V390HJ1-P02");
    const Project jeida = shrunk("V390HJ1-P02", {"strap.SELLVDS=low", "link.mapping=jeida-24"});
    const Frame right = seenWith(vesa, "ramp", {"mapping=jeida-24"});
    const Frame left = seenWith(jeida, "ramp", {"mapping=vesa-24"});
    for (int code = 0; code < 256; ++code) {
        EXPECT_EQ(right.at(code, 3), grayPixel((code >> 2 | code << 6) & 255));
        EXPECT_EQ(left.at(code, 3), grayPixel((code << 2 | code >> 6) & 255));
    }
    EXPECT_TRUE(seenWith(vesa, "bars", {"mapping=jeida-24"}) == drawn(vesa, "bars"));
    EXPECT_EQ(seenWith(vesa, "white", {"mapping=jeida-18"}).at(0, 0), grayPixel(63));
}

TEST(Faults, WiringFaultsChangeTheBitsThatTheirLanesCarry) {
    const Project project = shrunk("M280HKJ-L30");
    const auto pair = [&](const char* pattern, const std::vector<std::string>& faults) {
        const Frame seen = seenWith(project, pattern, faults);
        return std::pair(seen.at(10, 0), seen.at(11, 0));
    };
    EXPECT_EQ(pair("ramp", {"swap-links"}), std::pair(grayPixel(11), grayPixel(10)));
    EXPECT_EQ(pair("white", {"open=O3"}), std::pair(grayPixel(63), grayPixel(255)));
    EXPECT_EQ(pair("black", {"invert=e1"}), std::pair(Pixel{0}, rgbPixel(0, 0b111110, 0b11)));
    EXPECT_EQ(pair("colour:1,0,0", {"swap=O1:O0"}), std::pair(rgbPixel(0, 2, 0), rgbPixel(1, 0, 0)));
    EXPECT_EQ(pair("black", {"stuck=B3:1"}), std::pair(rgbPixel(0, 0, 8), rgbPixel(0, 0, 8)));
    EXPECT_EQ(pair("ramp", {"single-link"}), std::pair(grayPixel(5), Pixel{0}));
    EXPECT_EQ(pair("white", {"open=O3", "swap-links"}), pair("white", {"swap-links", "open=O3"}));
}

TEST(Faults, VByOneLanesAndSectionsMovePixels) {
    const Project project = shrunk("M315DJJ-K30", {}, 1024);
    EXPECT_EQ(seenWith(project, "ramp", {"reverse-lanes"}).at(17, 0), grayPixel(22));
    EXPECT_EQ(seenWith(project, "ramp", {"swap=L1:L6"}).at(17, 0), grayPixel(22));
    EXPECT_EQ(seenWith(project, "ramp", {"sections=2"}).at(13, 0), grayPixel(512 + 5));
    EXPECT_EQ(seenWith(project, "white", {"mapping=vbyone-24"}).at(0, 0), grayPixel(1020));
    EXPECT_EQ(seenWith(project, "white", {"open=L2"}).at(10, 0), 0);
}

TEST(Faults, WithoutDeThereIsNoPicture) {
    const Project project = shrunk("M280HKJ-L30");
    for (const char* fault : {"open=O2", "invert=O2", "swap=O1:O2", "mirror"})
        EXPECT_EQ(framingWith(project, fault), Framing::Lost) << fault;
    EXPECT_EQ(framingWith(project, "open=E2"), Framing::LostOnAnotherLink);
    EXPECT_EQ(framingWith(project, "swap=O2:E2"), Framing::Intact);
}

TEST(Faults, NamesReadBackAndBadOnesAreExplained) {
    for (const char* id : {"M280HKJ-L30", "M315DJJ-K30"})
        for (const Fault& fault : possibleFaults(setUp(id)))
            EXPECT_EQ(parseFault(setUp(id), uppered(fault.name())), fault);
    const auto error = [](const char* id, const char* text) { return errorOf([&] { parseFault(setUp(id), text); }); };
    EXPECT_THAT(error("M280HKJ-L30", "open=O4"), HasSubstr("O0 O1 O2 O3 E0 E1 E2 E3"));
    EXPECT_THAT(error("M280HKJ-L30", "swap=O1:O1"), HasSubstr("two of the lanes"));
    EXPECT_THAT(error("M280HKJ-L30", "stuck=B8:1"), HasSubstr("R0 to B7"));
    EXPECT_THAT(error("M315DJJ-K30", "swap-links"), HasSubstr("cannot happen"));
}

TEST(Diagnosis, FindsSingleFaultsAndPairsFromNoise) {
    std::mt19937 random(3);
    for (const char* id : {"M280HKJ-L30", "M315DJJ-K30"}) {
        const Project project = shrunk(id);
        const Frame sent = drawn(project, "noise");
        Faults all = possibleFaults(project);
        // On four lanes it is the same as jeida-24.
        std::erase(all, Fault(project.expected(), WrongMapping(lvds::jeida30)));
        for (int trial = 0; trial < 40; ++trial) {
            Faults faults{all[trial < 20 ? trial : random() % all.size()]};
            if (const Fault second = all[random() % all.size()]; trial % 2 == 1 && !second.excludes(faults[0]))
                faults.push_back(second);
            Frame seen;
            const bool lost = simulate(project, viewOf(sent), faults, seen) == Framing::Lost;
            const Diagnosis diagnosis = diagnose(project, sent, seen);
            SCOPED_TRACE(titleOf(project, faults));
            Frame explained;
            simulate(project, viewOf(sent), diagnosis.causes.front().faults, explained);
            EXPECT_EQ(diagnosis.causes.front().match, 1);
            EXPECT_TRUE(explained == seen);
            EXPECT_TRUE(lost || faults.size() == 2 || diagnosis.causes.front().faults == faults);
        }
    }
}

TEST(Diagnosis, SaysWhenThePictureCannotTellAndWhichWould) {
    const Project project = shrunk("M280HKJ-L30");
    const Diagnosis bars = diagnose(project, drawn(project, "bars"), seenWith(project, "bars", {"mapping=jeida-24"}));
    EXPECT_TRUE(bars.causes.front().faults.empty());
    EXPECT_THAT(bars.summary, HasSubstr("cannot tell"));
    const Diagnosis better = diagnose(project, drawn(project, bars.betterPattern),
                                      seenWith(project, bars.betterPattern, {"mapping=jeida-24"}));
    EXPECT_EQ(better.tied, 1);
    EXPECT_EQ(better.causes.front().faults, faultsNamed(project, {"mapping=jeida-24"}));
    EXPECT_THAT(diagnose(project, drawn(project, "noise"), drawn(project, "black")).summary,
                HasSubstr("No pattern can"));
    EXPECT_THAT(diagnose(project, drawn(project, "noise:1"), drawn(project, "noise:2")).summary,
                HasSubstr("Nothing explains this"));
}

TEST(FaultFinder, SpellsItsFaultThroughTheSimulatorAndNothingWhenHealthy) {
    for (const Project& project : {shrunk("M280HKJ-L30", {}, 960, 270),
                                   shrunk("V390HJ1-P02", {"strap.SELLVDS=low", "link.mapping=jeida-24"}, 960, 270),
                                   shrunk("M315DJJ-K30", {}, 1920, 360)}) {
        EXPECT_EQ(topmostMessage(project, {}), "");
        for (const FinderCell& cell : faultFinderCells(targetOf(project))) {
            if (cell.reader != project.expected().mapping)
                continue;
            EXPECT_EQ(topmostMessage(project, {cell.fault}), cell.text);
            if (const auto* stuck = cell.fault.as<StuckBit>()) {
                EXPECT_EQ(topmostMessage(project, {{project.expected(), StuckBit(stuck->channel, stuck->bit, true)}}),
                          cell.text);
            }
        }
    }
    const Project project = shrunk("M280HKJ-L30", {}, 960, 270);
    EXPECT_EQ(topmostMessage(project, faultsNamed(project, {"mapping=jeida-24"})), "SOURCE SENDS JEIDA");
    EXPECT_EQ(topmostMessage(project, faultsNamed(project, {"open=E1"})), "E1 DEAD");
    EXPECT_EQ(topmostMessage(project, faultsNamed(project, {"stuck=G6:0"})), "G6 DEAD");
}

} // namespace pb::test
