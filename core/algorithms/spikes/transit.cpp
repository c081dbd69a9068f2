#include "core/algorithms/spikes/transit.hpp"

#include <algorithm>

namespace axon::spiking {

void Ring::allow(int offset) {
    if (offset < slots_) {
        return;
    }
    FloatArray longer(stride_ * (offset + 1));
    for (int slot = 0; slot < slots_; ++slot) {
        std::copy_n(at(slot), units_, longer.data() + stride_ * slot);
    }
    ring_ = std::move(longer);
    slots_ = offset + 1;
    now_ = 0;
}

void Ring::clear() {
    ring_ = {};
    slots_ = now_ = 0;
}

void Ring::visit(StateVisitor& state) {
    int count = slots_;
    state.value("count", count);
    if (count != slots_) {
        clear();
        allow(count - 1);
    }
    for (int slot = 0; slot < slots_; ++slot) {
        state.array(std::to_string(slot), std::span(at(slot), units_));
    }
}

} // namespace axon::spiking
