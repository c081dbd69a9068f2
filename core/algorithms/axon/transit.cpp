#include "core/algorithms/axon/transit.hpp"

#include <algorithm>

namespace axon::spiking {

void Transit::allow(int delay) {
    if (delay < slots_) {
        return;
    }
    FloatArray longer(stride_ * (delay + 1));
    for (int slot = 0; slot < slots_; ++slot) {
        std::copy_n(arrivingIn(slot), units_, longer.data() + stride_ * slot);
    }
    ring_ = std::move(longer);
    slots_ = delay + 1;
    now_ = 0;
}

void Transit::clear() {
    ring_ = {};
    slots_ = now_ = 0;
}

void Transit::visit(StateVisitor& state) {
    int count = slots_;
    state.value("count", count);
    if (count != slots_) {
        clear();
        allow(count - 1);
    }
    for (int slot = 0; slot < slots_; ++slot) {
        state.array(std::to_string(slot), std::span(arrivingIn(slot), units_));
    }
}

} // namespace axon::spiking
