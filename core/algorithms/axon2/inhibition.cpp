#include "core/algorithms/axon2/inhibition.hpp"

#include <algorithm>

namespace axon::axon2 {
namespace {

Statistics meansOf(Statistics sums, float count) {
    for (float* sum : {&sums.geRaw, &sums.spikes, &sums.geExt, &sums.act, &sums.caP}) {
        *sum /= count;
    }
    return sums;
}

} // namespace

void PoolInhibitionParams::declare(Schema& schema) {
    schema.add("On", on, "Whether these units inhibit each other");
    schema.add("Gi", gi, anyValue,
               "Strength of the inhibition: the main setting for how many units are active");
    schema.add("FB", fb, anyValue,
               "Weight of the units' own spikes in the fast inhibition, beside their input");
    schema.tau("FSTau", fsTau, "Decay time of the fast inhibition");
    schema.add("FS0", fs0, anyValue, "Drive below which the fast interneurons are silent");
    schema.add("SS", ss, anyValue, "Weight of the slow inhibition");
    schema.tau("SSfTau", ssfTau, "Decay time of the facilitation of the synapses onto the slow interneurons");
    schema.tau("SSiTau", ssiTau, "Time constant of the slow inhibition");
    schema.add("FFPrv", ffPrv, anyValue,
               "Weight of the last trial's input, which then lets only stronger input through");
    schema.tau("FFAvgTau", ffAvgTau, "Time constant of that input's average");
    schema.add("ClampExtMin", clampExtMin, anyValue,
               "Mean outside input above which it alone sets a clamped pool's fast inhibition");
}

void ExpectedActivity::declare(Schema& schema) {
    schema.add("Nominal", nominal, notNegative,
               "Expected share of active units; it scales the paths out of the layer");
    schema.add("AdaptGi", adaptGi,
               "Whether inhibition slowly adapts, to bring mean activity to Nominal plus Offset");
    schema.add("Offset", offset, anyValue, "Added to Nominal for that aim");
    schema.add("HiTol", hiTol, anyValue, "Share by which activity may exceed the aim before inhibition rises");
    schema.add("LoTol", loTol, anyValue,
               "Share by which activity may fall short of it before inhibition falls");
    schema.add("AdaptRate", adaptRate, anyValue, "Size of each step of adapting inhibition");
    schema.add("AdaptMax", adaptMax, notNegative, "The largest such step");
}

float ExpectedActivity::adaptation(float meanActivity) const {
    const float aim = nominal + offset;
    const float excess = (meanActivity - aim) / aim;
    return adaptGi && (excess < -loTol || excess > hiTol) ? std::clamp(adaptRate * excess, -adaptMax, adaptMax)
                                                          : 0;
}

void InhibParams::declare(Schema& schema) {
    schema.group("Layer", layer);
    schema.group("Pool", pool);
    schema.group("ActAvg", actAvg);
}

void InhibitoryPool::update(const PoolInhibitionParams& params, bool isClamped) {
    if (!params.on) {
        *this = {.units = units};
        return;
    }
    ffAvg += (units.geRaw - ffAvg) / params.ffAvgTau;
    fsi += units.geRaw + params.fb * units.spikes - fsi / params.fsTau;
    ssi += (ssf * units.spikes - ssi) / params.ssiTau;
    ssf += units.spikes * (1 - ssf) - ssf / params.ssfTau;
    followsClamp = isClamped && units.geExt > params.clampExtMin ? 1 : 0;
    fast = params.gi * ((followsClamp != 0 ? 0 : std::max(0.0F, fsi - params.fs0)) + units.geExt);
    slow = params.gi * params.ss * ssi;
    total = fast + slow + params.ffPrv * ffAvgPrv;
}

Inhibition::Inhibition(const Pools& pools, const Shape& shape)
    : pools_(pools), all_(shape.hasPools ? shape.poolCount() + 1 : 1),
      segments_((shape.size() - 1) / pools.segmentLength() + 1) {}

void Inhibition::inhibit(const InhibParams& params) {
    Statistics whole = segments_.front();
    for (const Statistics& part : std::span(segments_).subspan(1)) {
        whole = {whole.geRaw + part.geRaw,
                 whole.spikes + part.spikes,
                 whole.geExt + part.geExt,
                 whole.act + part.act,
                 whole.caP + part.caP,
                 std::max(whole.largestCaP, part.largestCaP),
                 std::max(whole.largestCaD, part.largestCaD),
                 std::max(whole.largestAct, part.largestAct)};
    }
    for (size_t pool = 0; pool < all_.size(); ++pool) {
        all_[pool].units = meansOf(pool == 0 ? whole : segments_[pool - 1], pools_.count(pool));
        all_[pool].update(pool == 0 ? params.layer : params.pool, isClamped_);
    }
}

void Inhibition::beginTrial(float decay) {
    for (InhibitoryPool& pool : all_) {
        pool.ffAvgPrv = pool.ffAvg;
        for (float* value : {&pool.fsi, &pool.ssi, &pool.ssf, &pool.ffAvg}) {
            *value -= decay * *value;
        }
    }
}

void Inhibition::clear() {
    std::ranges::fill(all_, InhibitoryPool{});
    isClamped_ = false;
}

void Inhibition::visit(StateVisitor& state) {
    state.structs("inhibitoryPools", all_, 17 * sizeof(float));
    state.value("isClamped", isClamped_);
}

} // namespace axon::axon2
