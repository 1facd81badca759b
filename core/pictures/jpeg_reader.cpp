#include "core/base/error.hpp"
#include "core/pictures/image_codecs.hpp"

#include <csetjmp>
#include <cstdio>
#include <utility>

#include <jpeglib.h>
// This needs jpeglib.h first.
#include <algorithm>
#include <jerror.h>
#include <set>

namespace pb {
namespace {

/// libjpeg reports errors by longjmp, so each call into it goes through `guarded`, whose frame owns nothing.
class JpegReader {
public:
    JpegReader() {
        m_jpeg.err = jpeg_std_error(&m_errors);
        m_errors.error_exit = onError;
        // A warning means damaged data, which libjpeg would fill with gray; but some phones write odd headers.
        m_errors.emit_message = [](j_common_ptr jpeg, int level) {
            if (level < 0 && jpeg->err->msg_code != JWRN_NOT_SEQUENTIAL && jpeg->err->msg_code != JWRN_JFIF_MAJOR)
                onError(jpeg);
        };
        m_jpeg.client_data = this;
    }
    ~JpegReader() { jpeg_destroy_decompress(&m_jpeg); }
    JpegReader(const JpegReader&) = delete;
    JpegReader& operator=(const JpegReader&) = delete;

    void read(std::string_view bytes, const SizeCheck& check, Frame& frame, std::optional<int> longSide) {
        guarded([&] {
            jpeg_create_decompress(&m_jpeg);
            jpeg_mem_src(&m_jpeg, reinterpret_cast<const unsigned char*>(bytes.data()),
                         static_cast<unsigned long>(bytes.size()));
            jpeg_read_header(&m_jpeg, TRUE);
        });
        check(m_jpeg.image_width, m_jpeg.image_height);
        m_jpeg.out_color_space = JCS_RGB;
        m_jpeg.scale_num = m_jpeg.scale_denom = 1;
        while (longSide && m_jpeg.scale_denom < 8 &&
               std::cmp_greater_equal(std::max(m_jpeg.image_width, m_jpeg.image_height) / m_jpeg.scale_denom / 2,
                                      *longSide))
            m_jpeg.scale_denom *= 2;
        guarded([&] { jpeg_start_decompress(&m_jpeg); });
        frame.reshape({static_cast<int>(m_jpeg.output_width), static_cast<int>(m_jpeg.output_height), 8});
        std::vector<JSAMPLE> samples(3 * frame.width);
        for (int y = 0; y < frame.height; ++y) {
            JSAMPROW row = samples.data();
            guarded([&] { jpeg_read_scanlines(&m_jpeg, &row, 1); });
            for (int x = 0; x < frame.width; ++x)
                frame.row(y)[x] = rgbPixel(samples[3 * x], samples[3 * x + 1], samples[3 * x + 2]);
        }
    }

private:
    template <typename Call>
    void guarded(Call call) {
        if (setjmp(m_jump) != 0)
            throw InputError(std::string("the JPEG image cannot be read: ") + m_message + ". Save it again.");
        call();
    }

    static void onError(j_common_ptr jpeg) {
        auto* self = static_cast<JpegReader*>(jpeg->client_data);
        jpeg->err->format_message(jpeg, self->m_message);
        std::longjmp(self->m_jump, 1);
    }

    jpeg_decompress_struct m_jpeg{};
    jpeg_error_mgr m_errors{};
    std::jmp_buf m_jump{};
    char m_message[JMSG_LENGTH_MAX]{};
};

} // namespace

void decodeJpeg(std::string_view bytes, const SizeCheck& check, Frame& frame, std::optional<int> longSide) {
    JpegReader().read(bytes, check, frame, longSide);
}

bool isMirroredJpeg(std::string_view bytes) {
    using namespace std::string_view_literals;
    const std::size_t start = bytes.substr(0, 70'000).find("Exif\0\0"sv);
    const std::string_view tiff = start == std::string_view::npos ? "" : bytes.substr(start + 6, 65'535);
    const auto number = [&](std::size_t at, std::size_t size) {
        std::size_t value = 0;
        for (std::size_t i = 0; i < size && at + size <= tiff.size(); ++i)
            value = value << 8 | static_cast<unsigned char>(tiff[at + (tiff[0] == 'I' ? size - 1 - i : i)]);
        return value;
    };
    constexpr std::size_t orientationTag = 0x112, entrySize = 12;
    const std::size_t table = number(4, 4);
    for (std::size_t i = 0; i < number(table, 2); ++i)
        if (const std::size_t entry = table + 2 + i * entrySize; number(entry, 2) == orientationTag)
            return std::set<std::size_t>{2, 4, 5, 7}.contains(number(entry + 8, 2));
    return false;
}

} // namespace pb
