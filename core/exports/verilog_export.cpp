#include "core/base/error.hpp"
#include "core/exports/export_context.hpp"

#include <fmt/format.h>

namespace pb {

namespace {

constexpr std::string_view generator = R"() (
    input  wire        clk, // CLOCK_HZ / PIXELS_PER_CLOCK
    input  wire        rst,
    output reg         de,
    output reg         hs,
    output reg         vs,
    output reg  [15:0] x,   // The first pixel of this clock.
    output reg  [15:0] y
);
    localparam integer H_TOTAL = H_ACTIVE + H_FRONT + H_SYNC + H_BACK;
    localparam integer V_TOTAL = V_ACTIVE + V_FRONT + V_SYNC + V_BACK;

    reg [15:0] column = 0;
    reg [15:0] line = 0;
    wire in_hsync = column >= H_ACTIVE + H_FRONT && column < H_TOTAL - H_BACK;
    wire in_vsync = line >= V_ACTIVE + V_FRONT && line < V_TOTAL - V_BACK;

    always @(posedge clk) begin
        if (rst) begin
            column <= 0;
            line <= 0;
        end else if (column + PIXELS_PER_CLOCK < H_TOTAL) begin
            column <= column + PIXELS_PER_CLOCK;
        end else begin
            column <= 0;
            line <= line == V_TOTAL - 1 ? 16'd0 : line + 16'd1;
        end
        de <= !rst && column < H_ACTIVE && line < V_ACTIVE;
        hs <= !SYNC_BITS_LOW && in_hsync == H_SYNC_POSITIVE;
        vs <= !SYNC_BITS_LOW && in_vsync == V_SYNC_POSITIVE;
        x <= column;
        y <= line;
    end
endmodule
)";

} // namespace

std::string writeVerilog(ExportContext& context) {
    const Timing& timing = context.timing();
    const int links = context.panel().link.links;
    if (timing.h.total() % links != 0 || timing.h.active % links != 0)
        throw InputError(fmt::format("the generator sends {} pixels in a clock, so the width and the horizontal total "
                                     "must be multiples of that.",
                                     links));
    if (timing.h.syncStart() % links != 0 || timing.h.syncEnd() % links != 0)
        context.note("An edge of HS lies inside a clock, and comes with the next one.");
    context.note("This holds the timing only: no serialiser, mapping or power sequence. Release rst when data is due.");
    context.carry(syncBitsKey);
    if (context.panel().link.type().facts().carrier == Carrier::Wires)
        context.note("de is active high, and the outputs change on the rising edge of clk. Invert them at the pins as "
                     "the module needs.");
    std::string body = fmt::format(
        "module panel_{}_timing #(\n    parameter [63:0]  CLOCK_HZ = 64'd{}, // Whole pixels, not per link.\n"
        "    parameter integer PIXELS_PER_CLOCK = {},\n",
        context.identifier('_'), timing.clock.count, links);
    for (const auto& [letter, axis] : {std::pair{'H', timing.h}, {'V', timing.v}})
        body +=
            fmt::format("    parameter integer {0}_ACTIVE = {1},\n    parameter integer {0}_FRONT = {2},\n    "
                        "parameter integer {0}_SYNC = {3},\n"
                        "    parameter integer {0}_BACK = {4},\n    parameter [0:0]   {0}_SYNC_POSITIVE = 1'b{5:d},\n",
                        letter, axis.active, axis.front, axis.sync, axis.back, axis.syncPositive);
    return fmt::format("{}\n{}    parameter [0:0]   SYNC_BITS_LOW = 1'b{:d}\n{}", context.lineComment("//"), body,
                       context.project.setup.syncLow, generator);
}

} // namespace pb
