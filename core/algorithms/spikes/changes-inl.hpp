// What the learning rules of both forms of Axon do with their changes. Highway includes this once for each
// target.
#if defined(AXON_CHANGES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef AXON_CHANGES_INL
#undef AXON_CHANGES_INL
#else
#define AXON_CHANGES_INL
#endif

#include "core/algorithms/spikes/structure_kernels.hpp"
#include "core/net/plasticity-inl.hpp"
#include "core/net/wiring-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axon::HWY_NAMESPACE {

// Calls begin(sender), and then each visit(sender, block) in turn over its row, for each of these senders,
// which have a `unit`. In most trials few receivers learn, so a dense path leaves out the vectors of receivers
// that `matters` does not mark.
template <class Sender, class Begin, class... Visits>
HWY_INLINE void forEachMarkedRow(const spiking::Synapses& s, std::span<const Sender> senders,
                                 const float* matters, Begin begin, Visits... visits) {
    if (s.wiring->layout() != Wiring::Layout::Dense) {
        for (const Sender sender : senders) {
            const auto pass = [&](auto visit) HWY_ATTR {
                forEachBlock(*s.wiring, sender.unit, s.range,
                             [=](const auto& block) HWY_ATTR { visit(sender, block); });
            };
            begin(sender);
            (pass(visits), ...);
        }
        return;
    }
    std::vector<int> marked;
    for (int receiver = s.range.begin; receiver < s.range.end; receiver += lanes) {
        if (any(load(matters + receiver) > 0.0F)) {
            marked.push_back(receiver);
        }
    }
    const size_t rowsAhead = 1 + 32 / (marked.size() + 1);
    for (size_t i = 0; i < senders.size() && !marked.empty(); ++i) {
        const Sender sender = senders[i];
        const size_t row = s.wiring->rowStart(sender.unit);
        const size_t ahead =
            s.wiring->rowStart(senders[std::min(i + rowsAhead, senders.size() - 1)].unit) - row;
        const auto pass = [&](auto visit) HWY_ATTR {
            for (const int receiver : marked) {
                visit(sender, WholeBlock{row + receiver, receiver, ahead});
            }
        };
        begin(sender);
        (pass(visits), ...);
    }
}

template <class Sender, class... Visits>
HWY_INLINE void forEachMarkedBlock(const spiking::Synapses& s, std::span<const Sender> senders,
                                   const float* matters, Visits... visits) {
    forEachMarkedRow(
        s, senders, matters, [](Sender /*sender*/) {}, visits...);
}

// Adds DWt to DSWt and to LWt, which is `before`, and works Wt out again.
template <class Curve, class Block>
HWY_INLINE void addChange(const spiking::Synapses& s, Curve contrast, const Block& block, Floats dwt,
                          Floats before) {
    block.fetchAhead(s.swt, s.dswt, s.wt);
    const Mask changes = differs(dwt, 0.0F);
    const Floats lwt = clip(before + dwt, 0.0F, 1.0F);
    const Floats swt = block.synapses(s.swt);
    const Floats wt = select(changes, (swt + swt) * enhance(contrast, lwt), block.synapses(s.wt));
    const Floats dswt = block.synapses(s.dswt) + dwt;
    block.setSynapses(s.dswt, dswt);
    block.setSynapses(s.lwt, select(changes, lwt, before));
    block.setSynapses(s.wt, wt);
}

} // namespace axon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
