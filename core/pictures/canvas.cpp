#include "core/pictures/canvas.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <string_view>

namespace pb {
namespace {

constexpr int glyphWidth = 5;
constexpr int glyphHeight = 7;

struct Glyph {
    char letter;
    std::string_view rows;
};

constexpr std::array glyphs{
    Glyph{'A', ".###. #...# #...# ##### #...# #...# #...#"}, Glyph{'B', "####. #...# #...# ####. #...# #...# ####."},
    Glyph{'C', ".#### #.... #.... #.... #.... #.... .####"}, Glyph{'D', "####. #...# #...# #...# #...# #...# ####."},
    Glyph{'E', "##### #.... #.... ####. #.... #.... #####"}, Glyph{'F', "##### #.... #.... ####. #.... #.... #...."},
    Glyph{'G', ".#### #.... #.... #..## #...# #...# .###."}, Glyph{'H', "#...# #...# #...# ##### #...# #...# #...#"},
    Glyph{'I', "##### ..#.. ..#.. ..#.. ..#.. ..#.. #####"}, Glyph{'J', "....# ....# ....# ....# #...# #...# .###."},
    Glyph{'K', "#...# #..#. #.#.. ##... #.#.. #..#. #...#"}, Glyph{'L', "#.... #.... #.... #.... #.... #.... #####"},
    Glyph{'M', "#...# ##.## #.#.# #...# #...# #...# #...#"}, Glyph{'N', "#...# ##..# #.#.# #..## #...# #...# #...#"},
    Glyph{'O', ".###. #...# #...# #...# #...# #...# .###."}, Glyph{'P', "####. #...# #...# ####. #.... #.... #...."},
    Glyph{'Q', ".###. #...# #...# #...# #.#.# #..#. .##.#"}, Glyph{'R', "####. #...# #...# ####. #..#. #...# #...#"},
    Glyph{'S', ".#### #.... #.... .###. ....# ....# ####."}, Glyph{'T', "##### ..#.. ..#.. ..#.. ..#.. ..#.. ..#.."},
    Glyph{'U', "#...# #...# #...# #...# #...# #...# .###."}, Glyph{'V', "#...# #...# #...# #...# .#.#. .#.#. ..#.."},
    Glyph{'W', "#...# #...# #...# #...# #.#.# ##.## #...#"}, Glyph{'X', "#...# #...# .#.#. ..#.. .#.#. #...# #...#"},
    Glyph{'Y', "#...# #...# .#.#. ..#.. ..#.. ..#.. ..#.."}, Glyph{'Z', "##### ....# ...#. ..#.. .#... #.... #####"},
    Glyph{'0', ".###. #...# #..## #.#.# ##..# #...# .###."}, Glyph{'1', "..#.. .##.. ..#.. ..#.. ..#.. ..#.. #####"},
    Glyph{'2', ".###. #...# ....# ..##. .#... #.... #####"}, Glyph{'3', "####. ....# ....# .###. ....# ....# ####."},
    Glyph{'4', "#..#. #..#. #..#. ##### ...#. ...#. ...#."}, Glyph{'5', "##### #.... #.... ####. ....# ....# ####."},
    Glyph{'6', ".###. #.... #.... ####. #...# #...# .###."}, Glyph{'7', "##### ....# ...#. ...#. ..#.. ..#.. ..#.."},
    Glyph{'8', ".###. #...# #...# .###. #...# #...# .###."}, Glyph{'9', ".###. #...# #...# .#### ....# ....# .###."},
    Glyph{'-', "..... ..... ..... .###. ..... ..... ....."}, Glyph{':', "..... ..#.. ..... ..... ..... ..#.. ....."},
    Glyph{'.', "..... ..... ..... ..... ..... ..... ..#.."},
};

} // namespace

Canvas::Canvas(FrameShape shape, Ink ground) : m_shape(shape) {
    fill({0, 0, shape.width, shape.height}, std::move(ground));
}

void Canvas::fill(Box box, Ink ink) {
    const int left = std::max(box.x, 0);
    const int right = std::min(box.x + box.width, m_shape.width);
    if (left < right)
        m_patches.push_back({{left, box.y, right - left, box.height}, std::move(ink)});
}

void Canvas::write(Box box, const std::string& text, const Ink& ink, int largestDot) {
    const int columns = static_cast<int>(text.size()) * (glyphWidth + 1) - 1;
    const int dot = std::min({box.width / (columns + 2), box.height / (glyphHeight + 2), largestDot});
    int x = box.x + (box.width - columns * dot) / 2;
    const int y = box.y + (box.height - glyphHeight * dot) / 2;
    for (const char letter : text) {
        const auto glyph =
            std::find_if(glyphs.begin(), glyphs.end(), [&](const Glyph& g) { return g.letter == letter; });
        for (int i = 0; glyph != glyphs.end() && i < static_cast<int>(glyph->rows.size()); ++i)
            if (glyph->rows[i] == '#')
                fill({x + i % (glyphWidth + 1) * dot, y + i / (glyphWidth + 1) * dot, dot, dot}, ink);
        x += (glyphWidth + 1) * dot;
    }
}

Picture Canvas::picture() const {
    const auto patches = std::make_shared<const std::vector<Patch>>(m_patches);
    return {m_shape, [patches](int y, Pixel* row) {
                for (const auto& [box, ink] : *patches) {
                    if (y < box.y || y >= box.y + box.height)
                        continue;
                    // One period by hand, then doubled by copying.
                    Pixel* const start = row + box.x;
                    int done = std::min(box.width, static_cast<int>(ink.size()));
                    for (int i = 0; i < done; ++i)
                        start[i] = ink[(box.x + i) % ink.size()];
                    for (; done < box.width; done *= 2)
                        std::copy_n(start, std::min(done, box.width - done), start + done);
                }
                return row;
            }};
}

Picture Canvas::banded() const {
    std::vector<int> bandOf(m_shape.height);
    for (const Patch& patch : m_patches)
        for (const int edge : {patch.box.y, patch.box.y + patch.box.height})
            if (edge > 0 && edge < m_shape.height)
                bandOf[edge] = 1;
    std::partial_sum(bandOf.begin(), bandOf.end(), bandOf.begin());
    const auto bands = std::make_shared<Frame>();
    bands->reshape({m_shape.width, bandOf.back() + 1, m_shape.bits});
    const Picture whole = picture();
    for (int y = 0; y < m_shape.height; ++y)
        if (y == 0 || bandOf[y] != bandOf[y - 1])
            whole.row(y, bands->row(bandOf[y]));
    return {m_shape, [bands, bandOf](int y, Pixel*) { return bands->row(bandOf[y]); }};
}

Box columnOf(Box box, int index, int count) {
    const int left = box.width * index / count;
    return {box.x + left, box.y, box.width * (index + 1) / count - left, box.height};
}

Box rowOf(Box box, int index, int count) {
    const int top = box.height * index / count;
    return {box.x, box.y + top, box.width, box.height * (index + 1) / count - top};
}

} // namespace pb
