#include "core/base/error.hpp"
#include "core/pictures/image_codecs.hpp"

#include <csetjmp>
#include <cstdio>

#include <jpeglib.h>

namespace pb {
namespace {

/// libjpeg reports errors by longjmp, so each call into it goes through `guarded`, whose frame owns nothing.
class JpegReader {
public:
    JpegReader() {
        m_jpeg.err = jpeg_std_error(&m_errors);
        m_errors.error_exit = onError;
        // A warning means damaged data, which libjpeg would fill with gray.
        m_errors.emit_message = [](j_common_ptr jpeg, int level) {
            if (level < 0)
                onError(jpeg);
        };
        m_jpeg.client_data = this;
    }
    ~JpegReader() { jpeg_destroy_decompress(&m_jpeg); }
    JpegReader(const JpegReader&) = delete;
    JpegReader& operator=(const JpegReader&) = delete;

    void read(std::string_view bytes, const SizeCheck& check, Frame& frame) {
        guarded([&] {
            jpeg_create_decompress(&m_jpeg);
            jpeg_mem_src(&m_jpeg, reinterpret_cast<const unsigned char*>(bytes.data()),
                         static_cast<unsigned long>(bytes.size()));
            jpeg_read_header(&m_jpeg, TRUE);
        });
        check(m_jpeg.image_width, m_jpeg.image_height);
        m_jpeg.out_color_space = JCS_RGB;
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

void decodeJpeg(std::string_view bytes, const SizeCheck& check, Frame& frame) {
    JpegReader().read(bytes, check, frame);
}

} // namespace pb
