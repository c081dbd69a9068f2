#include "core/circuits/deep/context.hpp"
#include "core/circuits/deep/deep.hpp"
#include "core/circuits/deep/pulvinar.hpp"
#include "core/circuits/deep/superficial.hpp"
#include "core/explain/ledger.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

// What the deep kinds do to a unit.
namespace axon::circuits {
namespace {

using namespace explaining;
using spiking::SpikingLayer;
using Tone = Term::Tone;

void dropNmda(std::vector<Term>& excitation) {
    std::erase_if(excitation, [](const Term& term) { return !term.path && term.label == "NMDA"; });
}

// What they all share: in Leabra, inhibition between pools.
class DeepFollower : public CircuitFollower {
public:
    DeepFollower(const Layer& layer, int unit) : layer_(layer), unit_(unit) {}

    void amend(UnitParts& parts) const override {
        const auto* rate = dynamic_cast<const DeepRateLayer*>(&layer_);
        if (rate == nullptr || !layer_.spec().shape.hasPools) {
            return;
        }
        const FffbPool& own = rate->fffb().own()[pool()];
        const float usual = std::max(own.ownGi, rate->params().inhib.layer.on ? rate->fffb().layer().gi : 0);
        addIfAny(parts.inhibition,
                 {"Topographic", own.gi - usual,
                  "What lifts the pool's inhibition to that which other pools ask for, through TopoInhib",
                  Tone::Inhibitory});
    }

protected:
    [[nodiscard]] int pool() const { return unit_ / layer_.spec().shape.poolSize(); }
    [[nodiscard]] double valueOf(std::string_view variable) const {
        return layer_.variableNamed(variable)[unit_];
    }

    const Layer& layer_;
    int unit_;
};

// At the start of a trial: what the layer passed on at the end of the last, before the decay between them.
template <class Form>
std::vector<float> lastBurstOf(const Layer& layer) {
    const auto [decay, rest] = XcalLayer::of(layer).actDecay();
    const bool isLeft = decay < 1 && (Form::sendsDecayedAct || !layer.store().find("Burst").empty());
    const float* left = burstOf(layer);
    std::vector<float> burst(layer.size());
    for (int unit = 0; unit < layer.size(); ++unit) {
        burst[unit] = isLeft ? (left[unit] - decay * rest) / (1 - decay) : layer.units().actP[unit];
    }
    return burst;
}

// The context was made before the weights last changed, so the senders' parts leave a small rest.
template <class Base>
class ContextFollower : public DeepFollower {
public:
    ContextFollower(const CTLayer<Base>& layer, int unit, const Clock& clock)
        : DeepFollower(layer, unit), params_(layer.context()), clock_(clock), quarter_(clock.quarter),
          context_(valueOf("CtxtGe")), sent_(layer.incoming().size()) {
        if (clock.cycle == 0 && context_ != 0) {
            noteSenders(lastBurstOf<DeepForm<Base>>);
        }
    }

    double shapeInput(Ledger& excitation, double delivered, double gain) override {
        double rest = context_;
        for (Ledger::Account& account : excitation.accounts) {
            const auto& paths = layer_.incoming();
            const std::vector<float>& sent = sent_[std::ranges::find(paths, account.path) - paths.begin()];
            for (Ledger::Entry& entry : account.entries) {
                const double part = sent.empty() ? 0 : entry.weight * sent[entry.sender];
                entry.amount += gain * params_.gain * part;
                rest -= part;
            }
        }
        constexpr double rounding = 1e-6;
        excitation.book({"Other context", std::abs(rest) > rounding ? gain * params_.gain * rest : 0,
                         "The part of CtxtGe that the senders do not account for, as weights and scales have "
                         "changed since it was made",
                         Tone::Excitatory});
        const double input = delivered + params_.gain * std::exchange(context_, valueOf("CtxtGe"));
        if (std::exchange(quarter_, clock_.quarter) != clock_.quarter && params_.period.has(quarter_ - 1)) {
            noteSenders([](const Layer& layer) {
                return std::vector<float>(burstOf(layer), burstOf(layer) + layer.size());
            });
        }
        return input;
    }

private:
    void noteSenders(const std::function<std::vector<float>(const Layer&)>& activityOf) {
        for (size_t index = 0; index < sent_.size(); ++index) {
            const Path& path = *layer_.incoming()[index];
            if (const auto* source = dynamic_cast<const ContextSource*>(&path)) {
                sent_[index] = activityOf(path.sender());
                for (float& sent : sent_[index]) {
                    sent = sent > source->threshold() ? sent * path.scale() : 0;
                }
            }
        }
    }

    const typename CTLayer<Base>::Params& params_;
    const Clock& clock_;
    int quarter_;
    double context_;                       // before the cycle, since it is renewed at a cycle's very end
    std::vector<std::vector<float>> sent_; // by incoming path and sender, scaled; empty if there is none
};

template <class Base>
class PulvinarFollower : public DeepFollower {
public:
    PulvinarFollower(const TRCLayer<Base>& layer, int unit, const Clock& clock)
        : DeepFollower(layer, unit), pulvinar_(layer), clock_(clock), quarter_(clock.quarter) {}

    double shapeInput(Ledger& excitation, double delivered, double gain) override {
        isDriven_ = pulvinar_.isDrivenIn(std::exchange(quarter_, clock_.quarter));
        const Layer* driver = pulvinar_.driverOf(unit_);
        if (!isDriven_ || driver == nullptr) {
            return delivered;
        }
        const double drive = valueOf("DriveGe");
        const double displaced = valueOf("DriveInhib") * delivered;
        excitation.book({"Driver " + driver->name(), gain * drive,
                         "DriveGe: what the driver has imposed, as far as it has not yet decayed",
                         Tone::Excitatory});
        excitation.book(
            {"Displaced by the driver", -gain * displaced,
             "The share DriveInhib of the paths' input, which is shut out while the driver is active",
             Tone::Inhibitory});
        return delivered - displaced + drive;
    }

    void amend(UnitParts& parts) const override {
        DeepFollower::amend(parts);
        if (isDriven_) {
            dropNmda(parts.excitation);
        }
    }

private:
    const TRCLayer<Base>& pulvinar_;
    const Clock& clock_;
    int quarter_; // of the coming cycle
    bool isDriven_ = false;
};

class AttentionFollower : public DeepFollower {
public:
    AttentionFollower(const AttentiveSuperLayer& layer, int unit)
        : DeepFollower(layer, unit), attentive_(layer), next_(layer.attentionTo(pool())) {}

    double shapeInput(Ledger& /*excitation*/, double delivered, double /*gain*/) override {
        factor_ = std::exchange(next_, attentive_.attentionTo(pool()));
        return delivered;
    }

    void amend(UnitParts& parts) const override {
        DeepFollower::amend(parts);
        if (const Layer* source = attentive_.attentionSource()) {
            parts.factors.push_back(
                {"Attention",
                 factor_,
                 "It multiplies Act in each cycle, and leaves Ge as it is",
                 Tone::Modulatory,
                 {{"Full attention", 1, "What the most active pool gets", Tone::Modulatory},
                  {"Withheld by " + source->name(), factor_ - 1,
                   "Grows as this pool there falls behind the most active, until only Attn.Min is left",
                   Tone::Modulatory}}});
        }
    }

private:
    const AttentiveSuperLayer& attentive_;
    double next_;
    double factor_ = 1;
};

template <class Base>
std::unique_ptr<CircuitFollower> sharedKindFollower(const Layer& layer, int unit, const Clock& clock) {
    if (const auto* deep = dynamic_cast<const CTLayer<Base>*>(&layer)) {
        return std::make_unique<ContextFollower<Base>>(*deep, unit, clock);
    }
    const auto* pulvinar = dynamic_cast<const TRCLayer<Base>*>(&layer);
    return pulvinar == nullptr ? nullptr : std::make_unique<PulvinarFollower<Base>>(*pulvinar, unit, clock);
}

} // namespace

CircuitDefinition::UnitFollower followDeepUnit(const Layer& layer, int unit, const Clock& clock) {
    if (const auto* attentive = dynamic_cast<const AttentiveSuperLayer*>(&layer)) {
        return std::make_unique<AttentionFollower>(*attentive, unit);
    }
    auto follower = sharedKindFollower<SpikingLayer>(layer, unit, clock);
    return follower ? std::move(follower) : sharedKindFollower<DeepRateLayer>(layer, unit, clock);
}

void amendDeepPortrait(UnitPortrait& portrait, const UnitAt& at) {
    const auto& [layer, unit, values, progress] = at;
    const Layer* driver = nullptr;
    if (const auto* spiking = dynamic_cast<const TRCLayer<SpikingLayer>*>(&layer)) {
        driver = progress.plusPhase ? spiking->driverOf(unit) : nullptr;
    } else if (const auto* rate = dynamic_cast<const TRCLayer<DeepRateLayer>*>(&layer)) {
        driver = values("DriveInhib") > 0 ? rate->driverOf(unit) : nullptr;
    }
    if (driver != nullptr) {
        dropNmda(portrait.excitation);
        portrait.remark +=
            fmt::format(" {} drives it now, and displaces {:.0f}% of its paths' input{}.", driver->name(),
                        100 * values("DriveInhib"), values("Gnmda") > 0 ? " and all its NMDA" : "");
    }
}

} // namespace axon::circuits
