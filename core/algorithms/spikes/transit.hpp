#pragma once

#include "core/compute/float_array.hpp"
#include "core/net/state.hpp"

namespace axon::spiking {

// An array by unit for each of several times, in a ring.
class Ring {
public:
    explicit Ring(int units) : stride_(padded(units)), units_(units) {}

    // Makes room for this offset, keeping what it holds.
    void allow(int offset);
    void clear();
    // Keeps the room.
    void zero() { ring_.fill(0); }
    [[nodiscard]] bool isUsed() const { return slots_ > 0; }
    // The number of times that it has room for.
    [[nodiscard]] int length() const { return slots_; }

    [[nodiscard]] float* at(int offset) const {
        const int slot = now_ + offset;
        return ring_.data() + stride_ * (slot < slots_ ? slot : slot - slots_);
    }
    // Each offset falls by one, or rises by one.
    void advance() { now_ = now_ + 1 < slots_ ? now_ + 1 : 0; }
    void retreat() { now_ = (now_ > 0 ? now_ : slots_) - 1; }

    void visit(StateVisitor& state);

private:
    size_t stride_;
    size_t units_;
    int slots_ = 0;
    int now_ = 0;
    FloatArray ring_;
};

// Input on its way to a layer, by the cycles until it arrives.
class Transit : public Ring {
public:
    using Ring::Ring;

    [[nodiscard]] float* arrivingIn(int delay) const { return at(delay); }
};

} // namespace axon::spiking
