#include "core/links/kernels.hpp"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/links/kernels.cpp"
#include <algorithm>
#include <hwy/cache_control.h>
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
#include <span>

HWY_BEFORE_NAMESPACE();
namespace pb::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Calls `body(tag, index)` with full vectors, then with single lanes for what is left.
template <typename T, typename Body>
HWY_INLINE void sweep(std::size_t count, const Body& body) {
    const hn::ScalableTag<T> full;
    std::size_t i = 0;
    for (; i + 2 * hn::Lanes(full) <= count; i += 2 * hn::Lanes(full)) {
        body(full, i);
        body(full, i + hn::Lanes(full));
    }
    for (; i + hn::Lanes(full) <= count; i += hn::Lanes(full))
        body(full, i);
    for (; i < count; ++i)
        body(hn::CappedTag<T, 1>(), i);
}

template <typename D, typename V>
HWY_INLINE V moved(D d, V value, const BitRun& run) {
    return hn::And(hn::ShiftRightSame(hn::ShiftLeftSame(value, run.left), run.right), hn::Set(d, run.mask));
}

template <typename D, typename V>
HWY_INLINE V moved(D d, V value, const LaneRuns& runs) {
    return hn::Or(hn::Or(moved(d, value, runs[0]), moved(d, value, runs[1])), moved(d, value, runs[2]));
}

/// `Bits` bits from position `From` to position `To`.
template <int From, int To, int Bits, typename D, typename V>
HWY_INLINE V field(D d, V value) {
    const auto mask = hn::Set(d, ((Word{1} << Bits) - 1) << To);
    if constexpr (From >= To)
        return hn::And(hn::ShiftRight<From - To>(value), mask);
    else
        return hn::And(hn::ShiftLeft<To - From>(value), mask);
}

/// Three fields, one per colour, each position stepping on by the given amount.
template <int From, int FromStep, int To, int ToStep, int Bits, typename D, typename V>
HWY_INLINE V colours(D d, V value) {
    return hn::Or(hn::Or(field<From, To, Bits>(d, value), field<From + FromStep, To + ToStep, Bits>(d, value)),
                  field<From + 2 * FromStep, To + 2 * ToStep, Bits>(d, value));
}

void dealTwo(const Word* in, std::size_t count, Word* even, Word* odd) {
    sweep<Word>(count, [=](auto d, std::size_t i) HWY_ATTR {
        hn::Vec<decltype(d)> a, b;
        hn::LoadInterleaved2(d, in + 2 * i, a, b);
        hn::StoreU(a, d, even + i);
        hn::StoreU(b, d, odd + i);
    });
}

void dealFour(const Word* in, std::size_t count, Word* const* out) {
    sweep<Word>(count, [in, p = out[0], q = out[1], r = out[2], s = out[3]](auto d, std::size_t i) HWY_ATTR {
        hn::Vec<decltype(d)> a, b, c, e;
        hn::LoadInterleaved4(d, in + 4 * i, a, b, c, e);
        hn::StoreU(a, d, p + i);
        hn::StoreU(b, d, q + i);
        hn::StoreU(c, d, r + i);
        hn::StoreU(e, d, s + i);
    });
}

void collectTwo(const Word* even, const Word* odd, std::size_t count, Word* out) {
    sweep<Word>(count, [=](auto d, std::size_t i) HWY_ATTR {
        hn::StoreInterleaved2(hn::LoadU(d, even + i), hn::LoadU(d, odd + i), d, out + 2 * i);
    });
}

void collectFour(const Word* const* in, std::size_t count, Word* out) {
    sweep<Word>(count, [out, p = in[0], q = in[1], r = in[2], s = in[3]](auto d, std::size_t i) HWY_ATTR {
        hn::StoreInterleaved4(hn::LoadU(d, p + i), hn::LoadU(d, q + i), hn::LoadU(d, r + i), hn::LoadU(d, s + i), d,
                              out + 4 * i);
    });
}

void gather(const Word* pixels, std::size_t count, const LaneRuns& laneRuns, Word constant, std::uint8_t* out) {
    sweep<Word>(count, [=, runs = laneRuns](auto d, std::size_t i) HWY_ATTR {
        const auto slots = hn::Or(moved(d, hn::LoadU(d, pixels + i), runs), hn::Set(d, constant));
        hn::StoreU(hn::U8FromU32(slots), hn::Rebind<std::uint8_t, decltype(d)>(), out + i);
    });
}

void gatherFour(const Word* pixels, std::size_t count, std::span<const BitRun> runs, Word constant, Word* out) {
    const hn::ScalableTag<Word> d;
    const std::size_t n = hn::Lanes(d);
    std::size_t i = 0;
    // Four vectors share the loading of each run.
    for (; i + 4 * n <= count; i += 4 * n) {
        const auto a = hn::LoadU(d, pixels + i), b = hn::LoadU(d, pixels + i + n), c = hn::LoadU(d, pixels + i + 2 * n),
                   e = hn::LoadU(d, pixels + i + 3 * n);
        auto p = hn::Set(d, constant), q = p, r = p, s = p;
        for (const BitRun& run : runs) {
            const auto add = [&, mask = hn::Set(d, run.mask)](auto shifted) HWY_ATTR {
                p = hn::Or(p, hn::And(shifted(a), mask));
                q = hn::Or(q, hn::And(shifted(b), mask));
                r = hn::Or(r, hn::And(shifted(c), mask));
                s = hn::Or(s, hn::And(shifted(e), mask));
            };
            if (run.left > 0)
                add([by = run.left](auto v) HWY_ATTR { return hn::ShiftLeftSame(v, by); });
            else
                add([by = run.right](auto v) HWY_ATTR { return hn::ShiftRightSame(v, by); });
        }
        hn::StoreU(p, d, out + i);
        hn::StoreU(q, d, out + i + n);
        hn::StoreU(r, d, out + i + 2 * n);
        hn::StoreU(s, d, out + i + 3 * n);
    }
    for (; i < count; ++i) {
        out[i] = constant;
        for (const BitRun& run : runs)
            out[i] |= pixels[i] << run.left >> run.right & run.mask;
    }
}

void scatter(const std::uint8_t* in, std::size_t count, const LaneRuns& laneRuns, bool first, Word* pixels) {
    sweep<Word>(count, [=, runs = laneRuns](auto d, std::size_t i) HWY_ATTR {
        const auto bits = moved(d, hn::PromoteTo(d, hn::LoadU(hn::Rebind<std::uint8_t, decltype(d)>(), in + i)), runs);
        hn::StoreU(first ? bits : hn::Or(bits, hn::LoadU(d, pixels + i)), d, pixels + i);
    });
}

void reverse(const std::uint8_t* in, std::size_t count, std::uint8_t* out) {
    sweep<std::uint8_t>(count, [=](auto d, std::size_t i) HWY_ATTR {
        // Exchange the outer three slots on each side, then the ends of each three.
        const auto v = hn::LoadU(d, in + i);
        const auto three = hn::Set(d, 0x07);
        const auto sides = hn::Or(hn::Or(hn::ShiftLeft<4>(hn::And(v, three)), hn::And(hn::ShiftRight<4>(v), three)),
                                  hn::And(v, hn::Set(d, 0x08)));
        const auto ends = hn::Set(d, 0x11);
        hn::StoreU(hn::Or(hn::Or(hn::ShiftLeft<2>(hn::And(sides, ends)), hn::And(hn::ShiftRight<2>(sides), ends)),
                          hn::And(sides, hn::Set(d, 0x2A))),
                   d, out + i);
    });
}

/// Volatile, or the compiler turns each multiplication into more shifts and sums than it costs.
const volatile Word gatheringFactor = 0x04040400, spreadingFactor = 0x00010101;

/// One multiplication moves the three pairs of low bits, since their copies do not overlap.
struct WordLayout {
    Word gathering = gatheringFactor, spreading = spreadingFactor;
    static constexpr Word lowBits = 0x00300C03;

    template <int Bits, typename D, typename V>
    HWY_INLINE V packed(D d, V pixel) const {
        if constexpr (Bits == 8)
            return colours<20, -10, 0, 8, 8>(d, pixel);
        else
            return hn::Or(
                colours<22, -10, 0, 8, 8>(d, pixel),
                hn::And(hn::Mul(hn::And(pixel, hn::Set(d, lowBits)), hn::Set(d, gathering)), hn::Set(d, 0xFC000000)));
    }

    template <int Bits, typename D, typename V>
    HWY_INLINE V unpacked(D d, V word) const {
        if constexpr (Bits == 8)
            return colours<0, 8, 20, -10, 8>(d, word);
        else
            return hn::Or(colours<0, 8, 22, -10, 8>(d, word),
                          hn::And(hn::Mul(hn::ShiftRight<26>(word), hn::Set(d, spreading)), hn::Set(d, lowBits)));
    }
};

void pack(const Word* in, std::size_t count, int bits, Word* out) {
    sweep<Word>(count, [=, layout = WordLayout()](auto d, std::size_t i) HWY_ATTR {
        const auto pixel = hn::LoadU(d, in + i);
        hn::StoreU(bits == 8 ? layout.packed<8>(d, pixel) : layout.packed<10>(d, pixel), d, out + i);
    });
}

void unpack(const Word* in, std::size_t count, int bits, Word* out) {
    sweep<Word>(count, [=, layout = WordLayout()](auto d, std::size_t i) HWY_ATTR {
        const auto word = hn::LoadU(d, in + i);
        hn::StoreU(bits == 8 ? layout.unpacked<8>(d, word) : layout.unpacked<10>(d, word), d, out + i);
    });
}

template <int Bits>
HWY_INLINE void relayAt(const Word* in, std::size_t count, const WordWires& wires, Word* out) {
    const hn::ScalableTag<Word> d;
    const std::vector<int>& from = wires.from;
    const std::size_t ways = from.size(), lanes = hn::Lanes(d);
    std::array<Word, 64> places{}, kept{};
    std::size_t i = 0;
    if (lanes % ways == 0 && lanes <= places.size()) {
        for (std::size_t k = 0; k < lanes; ++k) {
            places[k] = static_cast<Word>(k - k % ways) + std::max(from[k % ways], 0);
            kept[k] = from[k % ways] < 0 ? 0 : ~Word{0};
        }
        const auto table = hn::SetTableIndices(d, places.data());
        const auto mask = hn::LoadU(d, kept.data());
        const WordLayout layout;
        const auto cleared = hn::Set(d, wires.cleared), set = hn::Set(d, wires.set);
        const auto sent = [&](std::size_t at) HWY_ATTR {
            return hn::TableLookupLanes(layout.packed<Bits>(d, hn::Or(hn::AndNot(cleared, hn::LoadU(d, in + at)), set)),
                                        table);
        };
        // Each vector is unpacked while the next is packed, as one alone is too long a chain to keep the processor
        // busy.
        for (auto words = count < lanes ? mask : sent(0); i + 2 * lanes <= count; i += lanes) {
            const auto next = sent(i + lanes);
            hwy::Prefetch(out + std::min(i + 512, count));
            hn::StoreU(layout.unpacked<Bits>(d, hn::And(words, mask)), d, out + i);
            words = next;
        }
    }
    // What is left, or all of it where a vector does not hold whole clocks.
    for (std::size_t k = i; k < count; ++k)
        out[k] = (in[k] & ~wires.cleared) | wires.set;
    pack(out + i, count - i, Bits, out + i);
    for (std::size_t clock = i; clock < count; clock += ways) {
        std::copy_n(out + clock, ways, places.begin());
        for (std::size_t k = 0; k < ways; ++k)
            out[clock + k] = from[k] < 0 ? 0 : places[from[k]];
    }
    unpack(out + i, count - i, Bits, out + i);
}

void relay(const Word* in, std::size_t count, int bits, const WordWires& wires, Word* out) {
    bits == 8 ? relayAt<8>(in, count, wires, out) : relayAt<10>(in, count, wires, out);
}

void mergeBytes(const std::uint8_t* const* in, std::size_t count, int ways, std::uint8_t* out) {
    sweep<std::uint8_t>(count, [=, p = in[0], q = in[1], r = in[2], s = in[ways - 1]](auto d, std::size_t i) HWY_ATTR {
        if (ways == 3)
            hn::StoreInterleaved3(hn::LoadU(d, p + i), hn::LoadU(d, q + i), hn::LoadU(d, r + i), d, out + 3 * i);
        else
            hn::StoreInterleaved4(hn::LoadU(d, p + i), hn::LoadU(d, q + i), hn::LoadU(d, r + i), hn::LoadU(d, s + i), d,
                                  out + 4 * i);
    });
}

void hex(const std::uint8_t* in, std::size_t count, std::uint8_t* out) {
    sweep<std::uint8_t>(count, [=](auto d, std::size_t i) HWY_ATTR {
        const auto digit = [d](auto nibble) HWY_ATTR {
            return hn::Add(nibble,
                           hn::IfThenElse(hn::Gt(nibble, hn::Set(d, 9)), hn::Set(d, 'a' - 10), hn::Set(d, '0')));
        };
        const auto bytes = hn::LoadU(d, in + i);
        hn::StoreInterleaved2(digit(hn::ShiftRight<4>(bytes)), digit(hn::And(bytes, hn::Set(d, 15))), d, out + 2 * i);
    });
}

void force(const Word* in, std::size_t count, Word cleared, Word set, Word* out) {
    sweep<Word>(count, [=](auto d, std::size_t i) HWY_ATTR {
        hn::StoreU(hn::Or(hn::AndNot(hn::Set(d, cleared), hn::LoadU(d, in + i)), hn::Set(d, set)), d, out + i);
    });
}

void invert(std::uint8_t* bytes, std::size_t count, std::uint8_t mask) {
    sweep<std::uint8_t>(count, [=](auto d, std::size_t i) HWY_ATTR {
        hn::StoreU(hn::Xor(hn::LoadU(d, bytes + i), hn::Set(d, mask)), d, bytes + i);
    });
}

std::size_t differ(const Word* a, const Word* b, std::size_t count) {
    std::size_t same = 0;
    sweep<Word>(count, [&](auto d, std::size_t i) HWY_ATTR {
        const auto bits = hn::Xor(hn::LoadU(d, a + i), hn::LoadU(d, b + i));
        same += hn::CountTrue(d, hn::Eq(field<0, 0, 10>(d, bits), hn::Zero(d))) +
                hn::CountTrue(d, hn::Eq(field<10, 10, 10>(d, bits), hn::Zero(d))) +
                hn::CountTrue(d, hn::Eq(field<20, 20, 10>(d, bits), hn::Zero(d)));
    });
    return 3 * count - same;
}

/// Shifts and multiplies of the position, as in the last step of a hash function.
void noise(Word start, Word salt, std::size_t count, Word mask, Word* out) {
    constexpr Word stride = 0x9E3779B1;
    const auto mixed = [=](auto d, auto v) HWY_ATTR {
        v = hn::Mul(hn::Xor(hn::Xor(v, hn::ShiftRight<15>(v)), hn::Set(d, salt)), hn::Set(d, 0x85EBCA6B));
        v = hn::Mul(hn::Xor(v, hn::ShiftRight<13>(v)), hn::Set(d, 0xC2B2AE35));
        return hn::And(hn::Xor(v, hn::ShiftRight<16>(v)), hn::Set(d, mask));
    };
    const hn::ScalableTag<Word> full;
    const auto step = hn::Set(full, static_cast<Word>(hn::Lanes(full)) * stride);
    auto places = hn::Mul(hn::Iota(full, start), hn::Set(full, stride));
    std::size_t i = 0;
    for (; i + hn::Lanes(full) <= count; i += hn::Lanes(full), places = hn::Add(places, step))
        hn::StoreU(mixed(full, places), full, out + i);
    for (const hn::CappedTag<Word, 1> one; i < count; ++i)
        hn::StoreU(mixed(one, hn::Set(one, (start + static_cast<Word>(i)) * stride)), one, out + i);
}

} // namespace pb::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace pb::kernels {

static_assert(std::endian::native == std::endian::little, "V-by-One words are stored with byte 0 first");

HWY_EXPORT(dealTwo);
HWY_EXPORT(dealFour);
HWY_EXPORT(collectTwo);
HWY_EXPORT(collectFour);
HWY_EXPORT(gather);
HWY_EXPORT(gatherFour);
HWY_EXPORT(scatter);
HWY_EXPORT(reverse);
HWY_EXPORT(pack);
HWY_EXPORT(unpack);
HWY_EXPORT(relay);
HWY_EXPORT(mergeBytes);
HWY_EXPORT(hex);
HWY_EXPORT(force);
HWY_EXPORT(invert);
HWY_EXPORT(differ);
HWY_EXPORT(noise);

void deal(const Word* in, std::size_t count, int ways, Word* const* out) {
    if (ways == 2)
        return HWY_DYNAMIC_DISPATCH(dealTwo)(in, count, out[0], out[1]);
    if (ways == 4)
        return HWY_DYNAMIC_DISPATCH(dealFour)(in, count, out);
    for (int way = 0; way < ways; ++way)
        for (std::size_t i = 0; i < count; ++i)
            out[way][i] = in[i * ways + way];
}

void collect(const Word* const* in, std::size_t count, int ways, Word* out) {
    if (ways == 2)
        return HWY_DYNAMIC_DISPATCH(collectTwo)(in[0], in[1], count, out);
    if (ways == 4)
        return HWY_DYNAMIC_DISPATCH(collectFour)(in, count, out);
    for (int way = 0; way < ways; ++way)
        for (std::size_t i = 0; i < count; ++i)
            out[i * ways + way] = in[way][i];
}

void gatherLane(const Word* pixels, std::size_t count, const LaneRuns& runs, Word constant, std::uint8_t* out) {
    HWY_DYNAMIC_DISPATCH(gather)(pixels, count, runs, constant, out);
}

void gatherWords(const Word* pixels, std::size_t count, std::span<const BitRun> runs, Word constant, Word* out) {
    HWY_DYNAMIC_DISPATCH(gatherFour)(pixels, count, runs, constant, out);
}

void scatterLane(const std::uint8_t* in, std::size_t count, const LaneRuns& runs, bool first, Word* pixels) {
    HWY_DYNAMIC_DISPATCH(scatter)(in, count, runs, first, pixels);
}

void reverseSlots(const std::uint8_t* in, std::size_t count, std::uint8_t* out) {
    HWY_DYNAMIC_DISPATCH(reverse)(in, count, out);
}

void packVByOne(const Word* in, std::size_t count, int bits, Word* out) {
    HWY_DYNAMIC_DISPATCH(pack)(in, count, bits, out);
}

void unpackVByOne(const Word* in, std::size_t count, int bits, Word* out) {
    HWY_DYNAMIC_DISPATCH(unpack)(in, count, bits, out);
}

void relayVByOne(const Word* in, std::size_t count, int bits, const WordWires& wires, Word* out) {
    HWY_DYNAMIC_DISPATCH(relay)(in, count, bits, wires, out);
}

void collectBytes(const std::uint8_t* const* in, std::size_t count, int ways, std::uint8_t* out) {
    HWY_DYNAMIC_DISPATCH(mergeBytes)(in, count, ways, out);
}

void hexDigits(const std::uint8_t* in, std::size_t count, char* out) {
    HWY_DYNAMIC_DISPATCH(hex)(in, count, reinterpret_cast<std::uint8_t*>(out));
}

void setBits(const Word* in, std::size_t count, Word cleared, Word set, Word* out) {
    HWY_DYNAMIC_DISPATCH(force)(in, count, cleared, set, out);
}

void invertSlots(std::uint8_t* bytes, std::size_t count, std::uint8_t mask) {
    HWY_DYNAMIC_DISPATCH(invert)(bytes, count, mask);
}

std::size_t countDifferences(const Word* a, const Word* b, std::size_t count) {
    return HWY_DYNAMIC_DISPATCH(differ)(a, b, count);
}

void fillNoise(Word start, Word salt, std::size_t count, Word mask, Word* out) {
    HWY_DYNAMIC_DISPATCH(noise)(start, salt, count, mask, out);
}

namespace {

const std::vector<std::int64_t>& sharedTargets() {
    static const std::vector<std::int64_t> all = hwy::SupportedAndGeneratedTargets();
    return all;
}

} // namespace

std::vector<std::string> targets() {
    std::vector<std::string> names;
    for (const std::int64_t target : sharedTargets())
        names.emplace_back(hwy::TargetName(target));
    return names;
}

void useTarget(const std::string& name) {
    std::int64_t chosen = 0;
    for (const std::int64_t target : sharedTargets())
        chosen = name == hwy::TargetName(target) ? target : chosen;
    hwy::SetSupportedTargetsForTest(chosen);
}

} // namespace pb::kernels
#endif
