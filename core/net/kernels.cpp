#include "core/net/kernels.hpp"

#include "core/compute/dispatch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/net/kernels.cpp"
#include <hwy/foreach_target.h>

// After foreach_target.h, which includes this file again for each target.
#include "core/net/wiring-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axon::HWY_NAMESPACE {
namespace {

// Several rows in one pass save loads and stores of the input, and keep more of memory's latency in flight.
template <size_t Rows>
HWY_INLINE void addDenseRows(const Wiring& wiring, const float* wt, const Signal* sent, float scale,
                             UnitRange range, float* input) {
    std::array<const float*, Rows> rows{};
    std::array<float, Rows> gains{};
#pragma GCC unroll 8
    for (size_t row = 0; row < Rows; ++row) {
        rows[row] = wt + wiring.rowStart(sent[row].unit);
        gains[row] = scale * sent[row].amount;
    }
    for (int i = range.begin; i < range.end; i += lanes) {
        Floats sum = load(input + i);
#pragma GCC unroll 8
        for (size_t row = 0; row < Rows; ++row) {
            sum = mulAdd(gains[row], load(rows[row] + i), sum);
        }
        store(input + i, sum);
    }
}

void deliverDense(const Wiring& wiring, const float* wt, std::span<const Signal> sent, float scale,
                  UnitRange range, float* input) {
    for (; sent.size() >= 8; sent = sent.subspan(8)) {
        addDenseRows<8>(wiring, wt, sent.data(), scale, range, input);
    }
    if (sent.size() >= 4) {
        addDenseRows<4>(wiring, wt, sent.data(), scale, range, input);
        sent = sent.subspan(4);
    }
    if (sent.size() == 3) {
        addDenseRows<3>(wiring, wt, sent.data(), scale, range, input);
    } else if (sent.size() == 2) {
        addDenseRows<2>(wiring, wt, sent.data(), scale, range, input);
    } else if (sent.size() == 1) {
        addDenseRows<1>(wiring, wt, sent.data(), scale, range, input);
    }
}

// Sparse rows are too short for the processor to notice and fetch ahead by itself.
HWY_INLINE void fetchRow(const Wiring& wiring, const float* wt, int sender, UnitRange range) {
    constexpr size_t line = 16;
    constexpr size_t most = 32 * line;
    const Wiring::Slots own = range.size() < wiring.receivers()
                                  ? wiring.slotsOf(sender, range)
                                  : Wiring::Slots{wiring.rowStart(sender), wiring.rowStart(sender + 1)};
    for (size_t slot = own.begin / line * line; slot < std::min(own.end, own.begin + most); slot += line) {
        hwy::Prefetch(wt + slot);
        if (wiring.layout() == Wiring::Layout::Indexed) {
            hwy::Prefetch(wiring.indexes() + slot);
        }
    }
}

HWY_INLINE void addSparseRow(const Wiring& wiring, const float* wt, int sender, float gain, UnitRange range,
                             float* input) {
    if (wiring.layout() == Wiring::Layout::Indexed) {
        wiring.forEachSynapse(sender, range,
                              [=](size_t slot, int receiver) { input[receiver] += gain * wt[slot]; });
    } else {
        forEachBlock(wiring, sender, range, [=](const auto& block) HWY_ATTR {
            block.setReceivers(input, mulAdd(gain, block.synapses(wt), block.receivers(input)));
        });
    }
}

void deliverSparse(const Wiring& wiring, const float* wt, std::span<const Signal> sent, float scale,
                   UnitRange range, float* input) {
    // In a large network, even finding a row misses the cache. In a loop of their own, those waits overlap.
    for (const Signal& signal : sent) {
        hwy::Prefetch(wt + wiring.rowStart(signal.unit));
        if (wiring.layout() == Wiring::Layout::Runs) {
            hwy::Prefetch(wiring.firstRun(signal.unit));
        }
    }
    constexpr size_t rowsAhead = 3;
    for (size_t i = 0; i < sent.size(); ++i) {
        if (i + rowsAhead < sent.size()) {
            fetchRow(wiring, wt, sent[i + rowsAhead].unit, range);
        }
        addSparseRow(wiring, wt, sent[i].unit, scale * sent[i].amount, range, input);
    }
}

void deliver(const Wiring& wiring, const float* wt, std::span<const Signal> sent, float scale, UnitRange range,
             float* input) {
    if (wiring.layout() == Wiring::Layout::Dense) {
        deliverDense(wiring, wt, sent, scale, range, input);
    } else {
        deliverSparse(wiring, wt, sent, scale, range, input);
    }
}

int listSignals(const float* amounts, UnitRange range, Signal* sent) {
    // A word of lanes at a time, since few units send and each test is a branch that is hard to predict.
    constexpr int wordSize = 64;
    int count = 0;
    for (int first = range.begin; first < range.end; first += wordSize) {
        const int size = std::min(wordSize, range.end - first);
        uint64_t bits = 0;
        for (int i = 0; i < size; i += lanes) {
            bits |= bitsOf(differs(load(amounts + first + i), 0.0F)) << i;
        }
        for (bits &= ~uint64_t{0} >> (wordSize - size); bits != 0; bits &= bits - 1) {
            const int unit = first + std::countr_zero(bits);
            sent[count++] = {unit, amounts[unit]};
        }
    }
    return count;
}

void summarise(const float* values, UnitRange range, int length, SumAndMax* segments) {
    constexpr float lowest = std::numeric_limits<float>::lowest();
    for (int begin = range.begin; begin < range.end; begin += length) {
        const int end = std::min(begin + length, range.end);
        Floats sum = 0.0F;
        Floats highest = lowest;
        int i = begin;
        for (; i + lanes <= end; i += lanes) {
            sum = sum + load(values + i);
            highest = max(highest, load(values + i));
        }
        if (i < end) {
            const Floats rest = loadFirst(values + i, end - i);
            sum = sum + rest;
            highest = max(highest, select(firstLanes(end - i), rest, lowest));
        }
        *segments++ = {sumOfLanes(sum), maxOfLanes(highest)};
    }
}

void spread(const float* segments, UnitRange range, int length, float* values) {
    // A store may spill into the next segment, which is written afterwards, but not past the range's padding.
    const int limit = padded(range.end);
    for (int begin = range.begin; begin < range.end; begin += length) {
        const int end = std::min(begin + length, range.end);
        const float value = *segments++;
        int i = begin;
        for (; i < end && i + lanes <= limit; i += lanes) {
            store(values + i, value);
        }
        for (; i < end; ++i) {
            values[i] = value;
        }
    }
}

void relax(float* values, UnitRange range, float share, float rest) {
    int i = range.begin;
    for (; i + lanes <= range.end; i += lanes) {
        store(values + i, toward(load(values + i), rest, share));
    }
    storeFirst(values + i, range.end - i, toward(loadFirst(values + i, range.end - i), rest, share));
}

bool allFinite(const float* values, int count) {
    constexpr float largest = std::numeric_limits<float>::max();
    Mask finite = firstLanes(lanes);
    int i = 0;
    for (; i + lanes <= count; i += lanes) {
        finite = finite & (abs(load(values + i)) <= largest);
    }
    finite = finite & (abs(loadFirst(values + i, count - i)) <= largest);
    return !any(butNot(firstLanes(lanes), finite));
}

} // namespace

NetKernels netKernelTable() {
    return {deliver, listSignals, summarise, spread, relax, allFinite};
}

} // namespace axon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axon {
AXON_EXPORT_KERNELS(NetKernels, netKernels, netKernelTable)
} // namespace axon
#endif
