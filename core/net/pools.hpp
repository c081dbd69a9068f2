#pragma once

#include "core/net/kernels.hpp"
#include "core/net/shape.hpp"
#include "core/net/state.hpp"

namespace axon {

// The statistics of a whole layer, or of one of its pools.
struct Pool {
    float geMean = 0;
    float geMax = 0;
    float actMean = 0;
    float actMax = 0;
};

// A layer's pools and their statistics. Sums are taken over fixed *segments* (the pools, or slices of a 2D
// layer), which threads can measure apart, and then added in order: so they do not depend on the threads.
class Pools {
public:
    explicit Pools(const Shape& shape);

    [[nodiscard]] Pool& layer() { return pools_.front(); }
    [[nodiscard]] const Pool& layer() const { return pools_.front(); }
    // The layer's, then the sub-pools.
    [[nodiscard]] std::span<Pool> all() { return pools_; }
    // The pools that units take their inhibition from: the sub-pools, or the one of a 2D layer.
    [[nodiscard]] std::span<Pool> own() { return std::span(pools_).subspan(shape_.hasPools ? 1 : 0); }
    [[nodiscard]] std::span<const Pool> own() const {
        return std::span(pools_).subspan(shape_.hasPools ? 1 : 0);
    }
    [[nodiscard]] UnitRange unitsOf(int ownPool) const {
        return {ownPool * shape_.poolSize(), (ownPool + 1) * shape_.poolSize()};
    }
    // Work on a layer may be split at multiples of this many units.
    [[nodiscard]] int granule() const;

    [[nodiscard]] int segmentLength() const { return segmentLength_; }
    // The units that take part in one of `all`, and at least 1.
    [[nodiscard]] float count(size_t pool) const { return counts_[pool]; }

    // Means are then over the other units. These must have values of 0.
    void leaveOut(std::span<const int> units);
    void measure(const float* values, UnitRange range);
    // Once every range is measured, each of these makes the measurement the pools' statistics.
    void takeExcitation() { gather(&Pool::geMean, &Pool::geMax); }
    void takeActivity() { gather(&Pool::actMean, &Pool::actMax); }

    // Gives each unit of the range the value of its own pool.
    void spread(const float* byOwnPool, UnitRange range, float* values) const;

    void clear();
    void visit(StateVisitor& state) { state.structs("poolStatistics", pools_, 4 * sizeof(float)); }

private:
    void gather(float Pool::*mean, float Pool::*max);

    Shape shape_;
    int segmentLength_;
    const NetKernels& kernels_ = netKernels();
    std::vector<Pool> pools_;
    std::vector<float> counts_; // of each pool's units that take part, and at least 1
    std::vector<SumAndMax> segments_;
};

} // namespace axon
