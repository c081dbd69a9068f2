#pragma once

#include "core/net/pools.hpp"
#include "core/params/schema.hpp"

namespace axon {

// Pooled inhibition: a feedforward term from the pool's excitation, and a feedback term from its activity.
struct FffbParams {
    bool on = true;
    float gi = 1;
    float ff = 1;
    float ff0 = 0.1F;
    float maxVsAvg = 0;
    float fb = 1;
    float fbTau = 1.4F;
    // An algorithm that has these declares them.
    float floor = -std::numeric_limits<float>::infinity();
    float ffEx = 0;
    float ffEx0 = 0.15F;

    void declare(Schema& schema);
};

struct SelfInhibitionParams {
    bool on = false;
    float gi = 0.4F;
    float tau = 1.4F;

    void declare(Schema& schema);
};

// The inhibition of a whole layer, or of one of its pools.
struct FffbPool {
    float actAvg = 0; // the activity that feedback inhibition sees
    float ffi = 0;
    float fbi = 0;
    float ownGi = 0; // from the two terms above
    float gi = 0;    // what its units get

    void inhibit(const Pool& statistics, const FffbParams& params, float multiplier);
};

// One for each of a layer's pools, in their order.
class FffbPools {
public:
    // Keeps the reference.
    explicit FffbPools(Pools& statistics) : statistics_(statistics), pools_(statistics.all().size()) {}

    [[nodiscard]] const FffbPool& layer() const { return pools_.front(); }
    [[nodiscard]] std::span<FffbPool> all() { return pools_; }
    [[nodiscard]] std::span<FffbPool> own() { return all().last(statistics_.own().size()); }
    [[nodiscard]] std::span<const FffbPool> own() const {
        return std::span(pools_).last(statistics_.own().size());
    }

    void inhibit(const FffbParams& layerParams, const FffbParams& poolParams, float multiplier);
    // Takes the activity and inhibition of all pools, or of one own pool, this share of the way to 0.
    void decay(float share);
    void decay(float share, int ownPool) { decayAt(pools_.size() - own().size() + ownPool, share); }
    void clear() { pools_.assign(pools_.size(), {}); }
    // With the statistics, for the two are stored as one record.
    void visit(StateVisitor& state);

private:
    void decayAt(size_t index, float share);

    Pools& statistics_;
    std::vector<FffbPool> pools_;
};

} // namespace axon
