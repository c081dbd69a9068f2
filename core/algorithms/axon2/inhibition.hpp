#pragma once

#include "core/net/pools.hpp"
#include "core/params/schema.hpp"

namespace axon::axon2 {

// FS-FFFB: fast-spiking interneurons follow a pool's input and its spikes, and slow ones its lasting activity.
struct PoolInhibitionParams {
    bool on = true;
    float gi = 1;
    float fb = 1;
    float fsTau = 6;
    float fs0 = 0.1F;
    float ss = 30;
    float ssfTau = 20;
    float ssiTau = 50;
    float ffPrv = 0;
    float ffAvgTau = 50;
    float clampExtMin = 0.05F;

    void declare(Schema& schema);
};

struct ExpectedActivity {
    float nominal = 0.1F;
    bool adaptGi = false;
    float offset = 0;
    float hiTol = 0;
    float loTol = 0.8F;
    float adaptRate = 0.1F;
    float adaptMax = 0.01F;

    void declare(Schema& schema);
    // What to add to the factor on the layer's inhibition.
    [[nodiscard]] float adaptation(float meanActivity) const;
};

struct InhibParams {
    PoolInhibitionParams layer;
    PoolInhibitionParams pool{.on = false};
    ExpectedActivity actAvg;

    void declare(Schema& schema);
};

// Sums or means over units as a cycle finds them, and two of their largest values.
struct Statistics {
    float geRaw = 0;
    float spikes = 0;
    float geExt = 0;
    float act = 0;
    float caP = 0;
    float largestCaP = 0;
    float largestCaD = 0;
    float largestAct = 0;
};

struct InhibitoryPool {
    Statistics units;
    float ffAvg = 0;
    float ffAvgPrv = 0;
    float fsi = 0;
    float ssi = 0;
    float ssf = 0;
    // Before GiMult. The total also has the share of the last trial's input.
    float fast = 0;
    float slow = 0;
    float total = 0;
    float followsClamp = 0; // 1 if the fast part is the outside input alone

    void update(const PoolInhibitionParams& params, bool isClamped);
};

// The inhibition of a layer and of its pools.
class Inhibition {
public:
    // Keeps the reference.
    Inhibition(const Pools& pools, const Shape& shape);

    // Where threads put the sums of the segment that begins at this unit, and of those after it.
    [[nodiscard]] Statistics* segmentsFrom(int unit) { return &segments_[unit / pools_.segmentLength()]; }
    void inhibit(const InhibParams& params);
    [[nodiscard]] const InhibitoryPool& layer() const { return all_.front(); }
    // By the index of a pool that units take their inhibition from: itself, and the stronger of it and the
    // layer.
    [[nodiscard]] const InhibitoryPool& own(int pool) const { return all_[all_.size() > 1 ? pool + 1 : 0]; }
    [[nodiscard]] const InhibitoryPool& stronger(int pool, const InhibParams& params) const {
        return params.layer.on && layer().total > own(pool).total ? layer() : own(pool);
    }

    void beginTrial(float decay);
    void setClamped(bool isClamped) { isClamped_ = isClamped; }
    void clear();
    void visit(StateVisitor& state);

private:
    const Pools& pools_;
    std::vector<InhibitoryPool> all_; // the layer's, then the sub-pools
    std::vector<Statistics> segments_;
    bool isClamped_ = false;
};

} // namespace axon::axon2
