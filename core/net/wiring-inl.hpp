// Walks a sender's synapses a vector at a time, whatever the layout. Highway includes this once for each
// target.
#if defined(AXON_WIRING_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef AXON_WIRING_INL
#undef AXON_WIRING_INL
#else
#define AXON_WIRING_INL
#endif

#include "core/compute/floats-inl.hpp"
#include "core/net/wiring.hpp"

#include <hwy/cache_control.h>

HWY_BEFORE_NAMESPACE();
namespace axon::HWY_NAMESPACE {

// A vector of synapses onto neighbouring receivers.
struct WholeBlock {
    size_t slot;
    int receiver;
    size_t ahead = 256; // how far on the slots lie that will soon be wanted

    HWY_INLINE Floats synapses(const float* values) const { return load(values + slot); }
    HWY_INLINE void setSynapses(float* values, Floats now) const { store(values + slot, now); }
    HWY_INLINE Floats receivers(const float* values) const { return load(values + receiver); }
    HWY_INLINE void setReceivers(float* values, Floats now) const { store(values + receiver, now); }
    // The processor's own guesses stop at each page's end, and a row is only a page or two long.
    template <class... Values>
    HWY_INLINE void fetchAhead(const Values*... values) const {
        (hwy::Prefetch(values + slot + ahead), ...);
    }
};

// The end of a run. The lanes past it read as 0.
struct PartBlock {
    size_t slot;
    int receiver;
    int count;

    HWY_INLINE Floats synapses(const float* values) const { return loadFirst(values + slot, count); }
    HWY_INLINE void setSynapses(float* values, Floats now) const { storeFirst(values + slot, count, now); }
    HWY_INLINE Floats receivers(const float* values) const { return loadFirst(values + receiver, count); }
    HWY_INLINE void setReceivers(float* values, Floats now) const { storeFirst(values + receiver, count, now); }
    template <class... Values>
    HWY_INLINE void fetchAhead(const Values*... /*values*/) const {}
};

// Up to a vector of synapses onto scattered receivers.
struct ScatteredBlock {
    size_t slot;
    const int32_t* indexes;
    int count;

    HWY_INLINE Floats synapses(const float* values) const {
        return count == lanes ? load(values + slot) : loadFirst(values + slot, count);
    }
    HWY_INLINE void setSynapses(float* values, Floats now) const {
        if (count == lanes) {
            store(values + slot, now);
        } else {
            storeFirst(values + slot, count, now);
        }
    }
    HWY_INLINE Floats receivers(const float* values) const {
        if (count == lanes) {
            return hn::GatherIndex(FloatTag(), values, hn::LoadU(IntTag(), indexes));
        }
        std::array<float, lanes> buffer{};
        for (int i = 0; i < count; ++i) {
            buffer[i] = values[indexes[i]];
        }
        return load(buffer.data());
    }
    HWY_INLINE void setReceivers(float* values, Floats now) const {
        std::array<float, lanes> buffer{};
        store(buffer.data(), now);
        for (int i = 0; i < count; ++i) {
            values[indexes[i]] = buffer[i];
        }
    }
    template <class... Values>
    HWY_INLINE void fetchAhead(const Values*... /*values*/) const {}
};

// Calls visit(block) over a sender's synapses onto `range`. In a dense row the last block takes in padding,
// which costs less than masking it; whatever is computed there is never read as a synapse or a unit.
template <class Visit>
HWY_INLINE void forEachBlock(const Wiring& wiring, int sender, UnitRange range, Visit visit) {
    if (wiring.layout() == Wiring::Layout::Indexed) {
        const Wiring::Slots own = wiring.slotsOf(sender, range);
        for (size_t slot = own.begin; slot < own.end; slot += lanes) {
            visit(ScatteredBlock{slot, wiring.indexes() + slot,
                                 static_cast<int>(std::min<size_t>(lanes, own.end - slot))});
        }
        return;
    }
    const int padding = wiring.layout() == Wiring::Layout::Dense ? lanes - 1 : 0;
    wiring.forEachRun(sender, range, [&](size_t slot, UnitRange run) HWY_ATTR {
        // A copy that no store can alias, so that what it captured stays in registers.
        const Visit local = visit;
        int receiver = run.begin;
        for (; receiver + lanes <= run.end + padding; receiver += lanes, slot += lanes) {
            local(WholeBlock{slot, receiver});
        }
        if (receiver < run.end) {
            local(PartBlock{slot, receiver, run.end - receiver});
        }
    });
}

// The same for every sender.
template <class Visit>
HWY_INLINE void forEachBlock(const Wiring& wiring, UnitRange range, Visit visit) {
    for (int sender = 0; sender < wiring.senders(); ++sender) {
        forEachBlock(wiring, sender, range, visit);
    }
}

// Adds a block's values to its receivers' sums.
template <class Block>
HWY_INLINE void addToReceivers(const Block& block, float* sums, Floats values) {
    block.setReceivers(sums, block.receivers(sums) + values);
}

} // namespace axon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
