#pragma once

#include "core/compute/float_array.hpp"
#include "core/net/state.hpp"

namespace axon::spiking {

// Input on its way to a layer: a ring with an array for each cycle to come.
class Transit {
public:
    explicit Transit(int units) : stride_(padded(units)), units_(units) {}

    // Makes room for this delay, keeping what is under way.
    void allow(int delay);
    void clear();
    // Keeps the room.
    void dropSpikes() { ring_.fill(0); }
    [[nodiscard]] bool isUsed() const { return slots_ > 0; }
    // The number of cycles to come that it has room for.
    [[nodiscard]] int length() const { return slots_; }

    [[nodiscard]] float* arrivingIn(int delay) const {
        const int slot = now_ + delay;
        return ring_.data() + stride_ * (slot < slots_ ? slot : slot - slots_);
    }
    void advance() { now_ = now_ + 1 < slots_ ? now_ + 1 : 0; }

    void visit(StateVisitor& state);

private:
    size_t stride_;
    size_t units_;
    int slots_ = 0;
    int now_ = 0;
    FloatArray ring_;
};

} // namespace axon::spiking
