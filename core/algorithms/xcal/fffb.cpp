#include "core/algorithms/xcal/fffb.hpp"

#include <algorithm>
#include <array>

namespace axon {

void FffbParams::declare(Schema& schema) {
    schema.add("On", on, "Whether these units inhibit each other as a group");
    schema.add("Gi", gi, notNegative,
               "Strength of the group's inhibition: the main control of how many units are active");
    schema.add("FF", ff, anyValue, "Weight of the feedforward term, which follows excitation");
    schema.add("FF0", ff0, anyValue, "Excitation below which there is no feedforward inhibition");
    schema.add("MaxVsAvg", maxVsAvg, anyValue,
               "The feedforward term follows mean excitation at 0, and the largest at 1");
    schema.add("FB", fb, anyValue, "Weight of the feedback term, which follows activity");
    schema.tau("FBTau", fbTau, "Time constant of the feedback term");
}

void SelfInhibitionParams::declare(Schema& schema) {
    schema.add("On", on, "Whether each unit inhibits itself");
    schema.add("Gi", gi, anyValue, "Self-inhibition at full activity");
    schema.tau("Tau", tau, "Time constant of self-inhibition");
}

void FffbPool::inhibit(const Pool& statistics, const FffbParams& params, float multiplier) {
    if (!params.on) {
        ffi = fbi = ownGi = gi = 0;
        return;
    }
    const float excitation = statistics.geMean + params.maxVsAvg * (statistics.geMax - statistics.geMean);
    ffi = 0;
    if (excitation > params.ff0) {
        ffi = params.ff * (excitation - params.ff0) + params.ffEx * std::max(excitation - params.ffEx0, 0.0F);
    }
    fbi += (1 / params.fbTau) * (params.fb * actAvg - fbi);
    gi = ownGi = multiplier * params.gi * std::max(ffi + fbi, params.floor);
}

void FffbPools::inhibit(const FffbParams& layerParams, const FffbParams& poolParams, float multiplier) {
    const std::span<const Pool> statistics = statistics_.all();
    pools_.front().inhibit(statistics.front(), layerParams, multiplier);
    for (size_t index = 1; index < pools_.size(); ++index) {
        FffbPool& pool = pools_[index];
        pool.inhibit(statistics[index], poolParams, multiplier);
        if (layerParams.on) {
            pool.gi = std::max(pool.gi, layer().gi);
        }
    }
}

void FffbPools::decay(float share) {
    for (size_t index = 0; index < pools_.size(); ++index) {
        decayAt(index, share);
    }
}

void FffbPools::decayAt(size_t index, float share) {
    Pool& statistics = statistics_.all()[index];
    FffbPool& pool = pools_[index];
    for (float* value :
         {&statistics.actMean, &statistics.actMax, &pool.actAvg, &pool.ffi, &pool.fbi, &pool.ownGi, &pool.gi}) {
        *value -= share * *value;
    }
}

void FffbPools::visit(StateVisitor& state) {
    // Names each field, so that Pool and FffbPool can grow without moving any in the record.
    using Stored = std::array<float, 9>;
    const auto fieldsOf = [&](size_t index) {
        Pool& s = statistics_.all()[index];
        FffbPool& p = pools_[index];
        return std::array{&s.geMean, &s.geMax, &s.actMean, &s.actMax, &p.actAvg,
                          &p.ffi,    &p.fbi,   &p.ownGi,   &p.gi};
    };
    std::vector<Stored> stored(pools_.size());
    for (size_t index = 0; index < stored.size(); ++index) {
        std::ranges::transform(fieldsOf(index), stored[index].begin(),
                               [](const float* field) { return *field; });
    }
    state.array("pools", std::span(stored));
    for (size_t index = 0; index < stored.size(); ++index) {
        for (const float* value = stored[index].data(); float* field : fieldsOf(index)) {
            *field = *value++;
        }
    }
}

} // namespace axon
