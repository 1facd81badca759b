#include "core/links/link_types.hpp"
#include "core/links/lvds/lvds.hpp"
#include "core/patterns/patterns.hpp"
#include "core/pictures/image_file.hpp"
#include "tests/support/support.hpp"

#include <algorithm>
#include <set>

namespace pb::test {

// The fixtures were written by ImageMagick.
TEST(Images, EveryUsualLayoutGivesTheSamePixels) {
    for (const char* name :
         {"palette.png", "interlaced.png", "alpha.png", "deep.png", "plain.bmp", "palette.bmp", "masked.bmp"}) {
        const auto image = readImage(fixture("images/") + name, {4, 2, 8}, false);
        EXPECT_EQ(image->at(3, 0), rgbPixel(0, 255, 10)) << name;
        EXPECT_EQ(image->at(3, 1), rgbPixel(200, 100, 50)) << name;
    }
    EXPECT_NEAR(channelOf(readImage(fixture("images/flat.jpg"), {4, 2, 8}, false)->at(1, 1), 0), 200, 2);
    EXPECT_EQ(channelOf(readImage(fixture("images/palette.png"), {4, 2, 10}, false)->at(3, 0), 1), 1023);
}

TEST(Images, AnotherSizeIsFittedOnlyOnRequest) {
    EXPECT_THROW(readImage(fixture("images/plain.bmp"), {40, 40, 8}, false), WrongImageSize);
    const auto fitted = readImage(fixture("images/plain.bmp"), {40, 40, 8}, true);
    EXPECT_THAT((std::array{fitted->at(5, 9), fitted->at(5, 10), fitted->at(39, 10)}),
                ElementsAre(0, rgbPixel(200, 100, 50), rgbPixel(0, 255, 10)));
}

TEST(Images, DamagedAndOversizedOnesAreRefused) {
    for (const char* name : {"interlaced.png", "plain.bmp", "flat.jpg"}) {
        const std::string bytes = contentOf(fixture("images/") + name);
        for (std::size_t length = 0; length + 28 < bytes.size(); length += 3)
            EXPECT_THAT(errorOf([&] {
                            readImage(scratch("cut", bytes.substr(0, length)), {4, 2, 8}, false);
                        }),
                        HasSubstr("cut: "))
                << name << length;
    }
    std::string huge = contentOf(fixture("images/plain.bmp"));
    huge[20] = huge[24] = 1;
    EXPECT_THAT(errorOf([&] { readImage(scratch("huge.bmp", huge), {4, 2, 8}, true); }), HasSubstr("too large"));
}

TEST(Images, WhatIsWrittenHoldsEveryCode) {
    for (const int bits : {8, 10}) {
        const PatternTarget target{{101, 150, bits}, {mappingsFor(lvds::type(), bits).front()}};
        for (const char* name : {"noise", "card", "grid:7"}) {
            Frame frame;
            render(choosePattern(target, name).picture(), frame);
            writeImage(viewOf(frame), ImageFormat::Png, scratch("a.png"));
            const PngSamples png = readPngSamples(scratch("a.png"));
            for (std::size_t i = 0; i < png.samples.size(); ++i)
                ASSERT_EQ(png.samples[i], channelOf(frame.pixels[i / 3], static_cast<int>(i % 3))
                                              << (png.depth - bits));
            writeImage(viewOf(frame), ImageFormat::Bmp, scratch("a.bmp"));
            EXPECT_EQ(readImage(scratch("a.bmp"), {101, 150, 8}, false)->pixels,
                      readImage(scratch("a.png"), {101, 150, 8}, false)->pixels);
        }
    }
    writeImage(choosePattern({{16, 16, 8}, {lvds::vesa24}}, "colour:1,2,3").picture(), ImageFormat::Raw,
               scratch("a.raw"));
    EXPECT_EQ(contentOf(scratch("a.raw")).substr(1020), std::string("\3\2\1\0", 4));
    writeImage(choosePattern({{16, 16, 10}, {lvds::vesa30}}, "red").picture(), ImageFormat::Raw, scratch("a.raw"));
    EXPECT_EQ(contentOf(scratch("a.raw")).substr(1020), std::string("\0\0\xF0\x3F", 4));
}

} // namespace pb::test
