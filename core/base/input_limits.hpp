#pragma once

#include <cstddef>
#include <cstdint>

/// The most that PanelBench reads. Anything larger is refused before it is loaded. docs/files.md lists these too.
namespace pb::limits {

inline constexpr std::size_t megabyte = std::size_t{1} << 20;

inline constexpr std::size_t panelBytes = 1 * megabyte;
inline constexpr std::size_t projectBytes = 128 * megabyte;
inline constexpr std::size_t projectEntries = 16384;
inline constexpr std::size_t evidencePieces = 2000;
inline constexpr std::size_t imageBytes = 256 * megabyte;
inline constexpr int imageSide = 16384;
inline constexpr std::size_t imagePixels = 64 * megabyte;
inline constexpr int panelSide = 8192;
inline constexpr int pllSettings = 1'000'000; ///< Combinations of a source profile's dividers and multiplier.
inline constexpr std::size_t importBytes = 8 * megabyte;
inline constexpr std::size_t importedTimings = 2000;
inline constexpr std::size_t boardBytes = 4 * megabyte; ///< All that a running board says.
inline constexpr std::size_t datasheetBytes = 64 * megabyte;
inline constexpr std::size_t datasheetTextBytes = 2 * megabyte;
inline constexpr int datasheetPages = 300;
inline constexpr std::size_t datasheetPageWords = 10'000;
inline constexpr std::size_t recognisedPages = 40;
inline constexpr std::size_t readingsBytes = 1 * megabyte;
inline constexpr std::size_t importedNodes = 50'000;   ///< Device tree nodes or C blocks.
inline constexpr std::size_t treeBytes = 8 * megabyte; ///< A board's tree with all its includes.
inline constexpr std::size_t treeEntries = 8192;       ///< Children or properties of one node.
inline constexpr std::size_t captureBytes = 4000 * megabyte;
inline constexpr std::size_t wideCaptureBytes = 200 * megabyte; ///< In UTF-16, or with CR line ends.
inline constexpr std::size_t captureSamples = 300'000'000;      ///< Rows times channels.
inline constexpr std::size_t unpackedCaptureBytes = 1200 * megabyte;
inline constexpr std::size_t captureChannels = 4096;
inline constexpr std::size_t powerCycles = 1000;
inline constexpr std::size_t notesBytes = 20'000;
inline constexpr std::size_t reasonBytes = 2000;
inline constexpr int nesting = 64; ///< Brackets, braces or key parts, in any text format.

} // namespace pb::limits
