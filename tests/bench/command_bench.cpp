// Whole commands whose cost is not that of a stream.
#include "core/base/files.hpp"
#include "core/base/places.hpp"
#include "core/base/text.hpp"
#include "core/faults/faults.hpp"
#include "core/faults/simulation.hpp"
#include "core/patterns/photo_card.hpp"
#include "tests/bench/bench.hpp"
#include "tests/support/camera_model.hpp"
#include "tests/support/sheet_writer.hpp"

#include <fmt/format.h>

#include <cstdio>
#include <cstdlib>
#include <jpeglib.h>

namespace pb::bench {
namespace {

constexpr const char* version = "`--version`";
constexpr const char* check = "`check` of one module";
constexpr const char* checkAmongMany = "The same with 1000 panel files of one's own";
constexpr const char* photo = "`diagnose --photo`, 12 megapixels";
constexpr const char* decoding = "libjpeg decoding it";

constexpr const char* draft = "`draft` of a 40-page sheet";
constexpr const char* pdftotext = "`pdftotext -layout`";

/// The file that PANELBENCH_BENCH_SHEET names, or else ours with pages of prose and of other tables.
const std::string& sheetFile() {
    static const std::string file = [] {
        if (const char* given = std::getenv("PANELBENCH_BENCH_SHEET"))
            return std::string(given);
        test::SheetWriter sheet = test::lvdsSheet();
        for (int page = 6; page <= 40; ++page) {
            sheet.page().line(fmt::format("{}. Handling", page));
            for (int line = 0; line < 20; ++line)
                sheet.line("Keep the module in its bag until it is mounted, and do not press on the glass or bend it.");
            sheet.table({170, 170, 110},
                        {10, {"Storage at high temperature", "60 degrees for 240 hours", "no change"}});
        }
        writeFile(scratchFile("sheet.pdf"), sheet.bytes());
        return scratchFile("sheet.pdf");
    }();
    return file;
}

const std::string& photoFile() {
    static const std::string file = [] {
        const Project project = module("M280HKJ-L30");
        Frame glass;
        simulate(project, PhotoCard(targetOf(project)).picture(), {parseFault(project, "swap=O0:O1")}, glass);
        test::Camera camera(2);
        camera.width = 4032;
        camera.height = 3024;
        camera.quality = 92;
        writeFile(scratchFile("photo.jpg"), camera.photograph(glass));
        return scratchFile("photo.jpg");
    }();
    return file;
}

void decodeWithLibjpeg(const std::string& bytes) {
    jpeg_decompress_struct jpeg{};
    jpeg_error_mgr errors{};
    jpeg.err = jpeg_std_error(&errors);
    jpeg_create_decompress(&jpeg);
    jpeg_mem_src(&jpeg, reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size());
    jpeg_read_header(&jpeg, TRUE);
    jpeg_start_decompress(&jpeg);
    std::vector<JSAMPLE> samples(std::size_t{3} * jpeg.output_width * jpeg.output_height);
    for (JSAMPROW row = samples.data(); jpeg.output_scanline < jpeg.output_height;
         row += std::size_t{3} * jpeg.output_width)
        jpeg_read_scanlines(&jpeg, &row, 1);
    jpeg_destroy_decompress(&jpeg);
}

const std::string& manyPanels() {
    static const std::string folder = [] {
        const std::string text = readBytes(installedDataFolder() / "panels/M260J3-L01.toml", 1'000'000);
        makeFolder(scratchFile("panels"));
        for (int i = 0; i < 1000; ++i)
            writeFile(fmt::format("{}/OWN-{}.toml", scratchFile("panels"), i),
                      replaced(text, "M260J3-L01", fmt::format("OWN-{}", i)));
        return scratchFile("panels");
    }();
    return folder;
}

} // namespace

void registerCommandWork() {
    timeWork(version, 20, [] { runProgram({cliProgram(), "--version"}); });
    timeWork(check, 20, [] { runProgram({cliProgram(), "check", "M280HKJ-L30"}); });
    timeWork(checkAmongMany, 20, [] {
        setenv("PANELBENCH_PANELS", manyPanels().c_str(), 1);
        runProgram({cliProgram(), "check", "M280HKJ-L30"});
        unsetenv("PANELBENCH_PANELS");
    });
    timeWork(photo, 1, [] { runProgram({cliProgram(), "diagnose", "M280HKJ-L30", "--photo", photoFile()}); });
    timeWork(draft, 1, [] { runProgram({cliProgram(), "draft", sheetFile(), "-o", scratchFile("draft.toml")}); });
    timeWork(pdftotext, 1, [] { runProgram({"pdftotext", "-layout", sheetFile(), scratchFile("sheet.txt")}); });
    timeWork(decoding, 1, [] { decodeWithLibjpeg(readBytes(photoFile(), 100'000'000)); });
}

void judgeCommandWork(const Medians& medians, Outcomes& outcomes) {
    compare(outcomes, medians, check, version, 1.5, true);
    compare(outcomes, medians, checkAmongMany, version, 1.5, true);
    compare(outcomes, medians, photo, decoding, 3, true);
    compare(outcomes, medians, draft, pdftotext, 3, true);
}

} // namespace pb::bench
