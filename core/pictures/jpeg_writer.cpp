#include "core/pictures/image_codecs.hpp"
#include <cstdio>
#include <cstdlib>
#include <jpeglib.h>

namespace pb {

// With a valid frame and a destination in memory, libjpeg fails only for want of memory.
std::string encodeJpeg(const Frame& frame, int quality) {
    jpeg_compress_struct jpeg{};
    jpeg_error_mgr errors{};
    jpeg.err = jpeg_std_error(&errors);
    jpeg_create_compress(&jpeg);
    unsigned char* bytes = nullptr;
    unsigned long size = 0;
    jpeg_mem_dest(&jpeg, &bytes, &size);
    jpeg.image_width = frame.width;
    jpeg.image_height = frame.height;
    jpeg.input_components = 3;
    jpeg.in_color_space = JCS_RGB;
    jpeg_set_defaults(&jpeg);
    jpeg_set_quality(&jpeg, quality, TRUE);
    jpeg_start_compress(&jpeg, TRUE);
    std::vector<JSAMPLE> samples(3 * frame.width);
    for (int y = 0; y < frame.height; ++y) {
        for (int i = 0; i < 3 * frame.width; ++i)
            samples[i] = static_cast<JSAMPLE>(channelOf(frame.at(i / 3, y), i % 3));
        JSAMPROW row = samples.data();
        jpeg_write_scanlines(&jpeg, &row, 1);
    }
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    const std::unique_ptr<unsigned char, decltype(&std::free)> owned(bytes, std::free);
    return {bytes, bytes + size};
}

} // namespace pb
