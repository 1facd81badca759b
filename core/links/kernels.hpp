#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

/// The inner loops of the codecs, compiled for each instruction set and chosen at run time.
/// Counts may be any size; nothing is read or written past them.
namespace pb::kernels {

using Word = std::uint32_t;

/// Neighbouring bits that move together: `(value << left >> right) & mask`.
struct BitRun {
    int left = 0;
    int right = 0;
    Word mask = 0;
};

/// No lane holds more than three runs of colour bits. Unused ones have no mask.
using LaneRuns = std::array<BitRun, 3>;

/// Deals `count` groups of `ways` words out to as many streams, and back.
void deal(const Word* in, std::size_t count, int ways, Word* const* out);
void collect(const Word* const* in, std::size_t count, int ways, Word* out);

/// Pixels to the bytes of one serial lane, with `constant` set in each.
void gatherLane(const Word* pixels, std::size_t count, const LaneRuns& runs, Word constant, std::uint8_t* out);
/// The same for four lanes at once, each a byte of the word.
void gatherWords(const Word* pixels, std::size_t count, std::span<const BitRun> runs, Word constant, Word* out);
/// Adds the bits of one lane to pixels, which `first` clears beforehand.
void scatterLane(const std::uint8_t* in, std::size_t count, const LaneRuns& runs, bool first, Word* pixels);
/// Reverses the seven slots of each byte. `in` may be `out`.
void reverseSlots(const std::uint8_t* in, std::size_t count, std::uint8_t* out);

/// Pixels of 8 or 10 bits to V-by-One words, byte 0 lowest, and back. `in` may be `out`.
void packVByOne(const Word* in, std::size_t count, int bits, Word* out);
void unpackVByOne(const Word* in, std::size_t count, int bits, Word* out);

/// What happens to words on their way.
struct WordWires {
    Word cleared = 0, set = 0; ///< Bits of the pixels, as for `setBits`.
    std::vector<int> from;     ///< Lane i of each clock gets the word of lane `from[i]`, or 0 if that is negative.
};

/// Packs, sends and unpacks in one pass.
void relayVByOne(const Word* in, std::size_t count, int bits, const WordWires& wires, Word* out);

/// Merges `count` bytes of each of three or four streams.
void collectBytes(const std::uint8_t* const* in, std::size_t count, int ways, std::uint8_t* out);

/// Two lower-case digits for each byte.
void hexDigits(const std::uint8_t* in, std::size_t count, char* out);

/// `(word & ~cleared) | set` for each word.
void setBits(const Word* in, std::size_t count, Word cleared, Word set, Word* out);
/// Inverts the bits of `mask` in each byte.
void invertSlots(std::uint8_t* bytes, std::size_t count, std::uint8_t mask);
/// How many red, green and blue values differ between two rows of pixels.
std::size_t countDifferences(const Word* a, const Word* b, std::size_t count);
/// Pixels that depend on nothing but their position, `start` on, and look random; only the bits of `mask` are set.
void fillNoise(Word start, Word salt, std::size_t count, Word mask, Word* out);

/// The instruction sets that this build and this processor share, best first.
std::vector<std::string> targets();
/// Uses only the named one from now on, or the best for "". For tests and benchmarks; no codec may be running.
void useTarget(const std::string& name);

} // namespace pb::kernels
