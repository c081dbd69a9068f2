#include "core/circuits/pbwm/pfc_deep.hpp"

#include <fmt/core.h>

namespace axon::circuits {
namespace {

using Memory = PFCDeepLayer::Memory;

constexpr UnitField<Memory> memoryFields[]{
    {&Memory::maint, {"Maint", group::circuits, "The value that a deep PFC unit holds", 0, 1}},
    {&Memory::maintGe, {"MaintGe", group::circuits, "The excitation that the held value gives now", 0, 1}},
    {&Memory::input, {"input"}},
};

bool haveSameStripes(const Shape& one, const Shape& other) {
    return one.hasPools == other.hasPools && one.poolRows == other.poolRows &&
           one.poolColumns == other.poolColumns;
}

} // namespace

float MaintenanceProfile::at(float age) const {
    if (age <= 0) {
        return init;
    }
    float level = init;
    if (rise > 0 && (decay <= 0 || age <= rise)) {
        level = init + (1 - init) * age / rise;
    } else if (rise > 0) {
        level = 1 - (age - rise) / decay;
    } else if (decay > 0) {
        level = init * (1 - age / decay);
    }
    return std::clamp(level, 0.001F, 1.0F);
}

void PFCDeepLayer::Params::declare(Schema& schema) {
    schema.add("SuperLay", superficial, "The superficial layer whose activity it stores");
    schema.add("MaintLay", maintenance, "For OutClearMaint, the deep maintenance layer that is cleared");
    schema.add("Gate.OutGate", isOutput, "Whether its stripes are output stripes, the last columns of GPiThal");
    schema.add("Gate.OutQ1Only", firstQuarterOnly, "Whether output stripes ignore the trial's second decision");
    schema.add("Gate.GateQtr", quarters, "At the ends of these quarters a stripe takes its snapshot, or ages");
    schema.add("Maint.MaxMaint", longest, notNegative, "A stripe this old is emptied at the next decision")
        .in("updates");
    schema.add("Maint.MaintGain", gain, anyValue, "Scales the superficial activity that is stored");
    schema.add("Maint.Clear", clear, zeroToOne, "Share of a superficial stripe's activity that gating clears");
    schema.add("Maint.OutClearMaint", outputClears,
               "Whether output gating empties the same maintenance stripe");
    schema.add("Maint.UseDyn", usesProfiles, "Whether the drive of a held value follows Dyns as it ages");
    schema.add("Dyns.Init", inits, anyValue,
               "The drive at first: one number for each copy of the superficial rows");
    schema.add("Dyns.Rise", rises, notNegative, "For each copy, the time to rise to 1; 0 for no rise")
        .in("updates");
    schema.add("Dyns.Decay", decays, notNegative, "For each copy, the time to fade; 0 for never").in("updates");
}

MaintenanceProfile PFCDeepLayer::Params::profile(size_t copy) const {
    const auto of = [copy](const std::vector<float>& values, float flat) {
        return copy < values.size() ? values[copy] : flat;
    };
    return {of(inits, 1), of(rises, 0), of(decays, 0)};
}

PFCDeepLayer::PFCDeepLayer(const LayerSpec& spec, size_t index) : StripeLayer(spec, index) {
    store_.add(memory_, memoryFields);
}

void PFCDeepLayer::bindParams(BoundParams& bound) {
    StripeLayer::bindParams(bound);
    Schema::bind(own_, bound);
}

PFCDeepLayer::Links PFCDeepLayer::findLinks() const {
    constexpr std::string_view superPath = "Layer.SuperLay";
    constexpr std::string_view maintPath = "Layer.MaintLay";
    const Shape& own = spec().shape;
    Links links{
        &asKind<RateLayer>(*this, superPath, linkedLayer(*this, superPath, own_.superficial), "rate-code")};
    if (const Shape& shape = links.superficial->spec().shape;
        !haveSameStripes(shape, own) || shape.columns != own.columns || own.rows % shape.rows != 0) {
        refuseLink(
            *this, superPath,
            fmt::format("names {}, whose shape does not fit: a deep layer has the same stripes, each with "
                        "one or more copies of the superficial rows",
                        links.superficial->name()));
    }
    if (own_.isOutput && own_.outputClears) {
        links.maintenance = &asKind<PFCDeepLayer>(
            *this, maintPath, linkedLayer(*this, maintPath, own_.maintenance), "a PFCDeepLayer");
        if (!haveSameStripes(links.maintenance->spec().shape, own)) {
            refuseLink(
                *this, "Layer.Maint.OutClearMaint",
                fmt::format("needs {} to have the same stripes as this layer", links.maintenance->name()));
        }
    }
    return links;
}

void PFCDeepLayer::checkParams() const {
    StripeLayer::checkParams();
    (void)findLinks();
}

void PFCDeepLayer::paramsChanged() {
    StripeLayer::paramsChanged();
    links_ = findLinks();
}

void PFCDeepLayer::excite(UnitRange range, const Clock& clock) {
    for (int unit = range.begin; unit < range.end; ++unit) {
        memory_.input[unit] = neurons_.geRaw[unit] + memory_.maintGe[unit];
    }
    exciteWith(memory_.input, range, clock);
}

// Decisions are broadcast after this stage, so it acts on that of the cycle before.
void PFCDeepLayer::finishCycle(const Clock& clock) {
    StripeLayer::finishCycle(clock);
    for (int stripe = 0; gateNow(0) && heeds(clock.quarter) && stripe < stripeCount(); ++stripe) {
        if (gateAct(stripe) > 0) {
            open(stripe);
        }
        if (gateCount(stripe) >= own_.longest) {
            setGateCount(stripe, -1);
        }
    }
}

void PFCDeepLayer::open(int stripe) {
    setGateCount(stripe, 0);
    if (!isOutput()) {
        clearSuperficial(stripe);
    } else if (links_.maintenance != nullptr && links_.maintenance->gateCount(stripe) >= 1) {
        links_.maintenance->setGateCount(stripe, -1);
        links_.maintenance->clearSuperficial(stripe);
    }
}

void PFCDeepLayer::clearSuperficial(int stripe) const {
    if (own_.clear > 0) {
        links_.superficial->decayPool(stripe, own_.clear);
    }
}

void PFCDeepLayer::reach(Milestone milestone, const Clock& clock) {
    StripeLayer::reach(milestone, clock);
    for (int stripe = 0; own_.quarters.has(static_cast<int>(milestone)) && stripe < stripeCount(); ++stripe) {
        age(stripe);
        refresh(stripe);
    }
}

void PFCDeepLayer::refresh(int stripe) {
    const int count = gateCount(stripe);
    const UnitRange offered = superficial().pools().unitsOf(stripe);
    const UnitRange own = unitsOf(stripe);
    for (int place = 0; place < own.size(); ++place) {
        float& held = memory_.maint[own.begin + place];
        if (count < 0) {
            held = 0;
        } else if (count == 1) {
            held = own_.gain * superficial().units().act[offered.begin + place % offered.size()];
        }
        const MaintenanceProfile profile = own_.profile(place / offered.size());
        memory_.maintGe[own.begin + place] =
            held * (own_.usesProfiles ? profile.at(static_cast<float>(count - 1)) : 1);
    }
}

void PFCDeepLayer::listLinks(std::vector<LayerLink>& links) const {
    links.push_back({superficial().index(), index(), LayerLink::Effect::Drives, "copy"});
    if (links_.maintenance != nullptr) {
        links.push_back({index(), links_.maintenance->index(), LayerLink::Effect::Opposes, "clears"});
    }
}

} // namespace axon::circuits
