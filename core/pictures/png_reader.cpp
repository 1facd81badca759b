#include "core/base/error.hpp"
#include "core/pictures/image_codecs.hpp"

#include <png.h>

#include <csetjmp>
#include <cstring>

namespace pb {
namespace {

/// libpng reports errors by longjmp, so each call into it goes through `guarded`, whose frame owns nothing.
class PngReader {
public:
    explicit PngReader(std::string_view bytes)
        : m_rest(bytes),
          m_png(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, onError, [](png_structp, const char*) {})),
          m_info(png_create_info_struct(m_png)) {
        png_set_read_fn(m_png, this, onRead);
    }
    ~PngReader() { png_destroy_read_struct(&m_png, &m_info, nullptr); }
    PngReader(const PngReader&) = delete;
    PngReader& operator=(const PngReader&) = delete;

    void read(const SizeCheck& check, Frame& frame) {
        guarded([&] {
            // Colour profiles and text are of no use here, and may unpack to any size.
            png_set_keep_unknown_chunks(m_png, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
            png_read_info(m_png, m_info);
        });
        check(png_get_image_width(m_png, m_info), png_get_image_height(m_png, m_info));
        const bool deep = png_get_bit_depth(m_png, m_info) == 16;
        frame.reshape({static_cast<int>(png_get_image_width(m_png, m_info)),
                       static_cast<int>(png_get_image_height(m_png, m_info)), deep ? 10 : 8});
        guarded([&] {
            png_set_expand(m_png);
            png_set_gray_to_rgb(m_png);
            png_set_add_alpha(m_png, 0xFFFF, PNG_FILLER_AFTER);
            png_read_update_info(m_png, m_info);
        });
        std::vector<png_byte> row(png_get_rowbytes(m_png, m_info));
        const bool interlaced = png_get_interlace_type(m_png, m_info) != PNG_INTERLACE_NONE;
        for (int pass = 0; pass < (interlaced ? 7 : 1); ++pass) {
            const int left = interlaced ? PNG_PASS_START_COL(pass) : 0;
            const int top = interlaced ? PNG_PASS_START_ROW(pass) : 0;
            for (int y = top; y < frame.height && left < frame.width; y += interlaced ? PNG_PASS_ROW_OFFSET(pass) : 1) {
                guarded([&] { png_read_row(m_png, row.data(), nullptr); });
                const png_byte* sample = row.data();
                for (int x = left; x < frame.width;
                     x += interlaced ? PNG_PASS_COL_OFFSET(pass) : 1, sample += deep ? 8 : 4)
                    frame.row(y)[x] = deep ? deepPixel(sample) : flatPixel(sample);
            }
        }
    }

private:
    static Pixel flatPixel(const png_byte* s) {
        return rgbPixel(s[0] * s[3] / 255, s[1] * s[3] / 255, s[2] * s[3] / 255);
    }

    static Pixel deepPixel(const png_byte* s) {
        const auto word = [s](int i) { return static_cast<unsigned>(s[2 * i] << 8 | s[2 * i + 1]); };
        const auto code = [&](int i) { return static_cast<int>(word(i) * word(3) / 65535 >> 6); };
        return rgbPixel(code(0), code(1), code(2));
    }

    template <typename Call>
    void guarded(Call call) {
        if (setjmp(png_jmpbuf(m_png)) != 0)
            throw InputError("the PNG image is damaged: " + m_error + ". Save it again.");
        call();
    }

    static void onError(png_structp png, const char* message) {
        static_cast<PngReader*>(png_get_error_ptr(png))->m_error = message;
        png_longjmp(png, 1);
    }

    static void onRead(png_structp png, png_bytep out, std::size_t size) {
        std::string_view& rest = static_cast<PngReader*>(png_get_io_ptr(png))->m_rest;
        if (size > rest.size())
            png_error(png, "it is cut short");
        std::memcpy(out, rest.data(), size);
        rest.remove_prefix(size);
    }

    std::string_view m_rest;
    std::string m_error;
    png_structp m_png;
    png_infop m_info;
};

} // namespace

void decodePng(std::string_view bytes, const SizeCheck& check, Frame& frame) {
    PngReader(bytes).read(check, frame);
}

} // namespace pb
