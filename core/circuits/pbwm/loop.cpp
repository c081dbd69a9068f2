#include "core/circuits/pbwm/gpi_thal.hpp"
#include "core/circuits/pbwm/pfc_deep.hpp"

#include <algorithm>

// Finds the stripes that a GPiThalLayer decides on, for the Gating view.
namespace axon::circuits {
namespace {

// Where a stripe's state is read. Each is empty if the circuit lacks that part.
struct StripeValues {
    std::span<const float> go;
    std::span<const float> noGo;
    std::span<const float> offered;
    std::span<const float> held;
    std::span<const float> age;
};

std::span<const float> part(const float* values, UnitRange range) {
    return {values + range.begin, static_cast<size_t>(range.size())};
}

float largestOr(std::span<const float> values, float fallback) {
    return values.empty() ? fallback : std::max(0.0F, std::ranges::max(values));
}

class LoopFinder {
public:
    LoopFinder(const GPiThalLayer& thalamus, const Schedule& schedule)
        : thalamus_(thalamus), schedule_(schedule), values_(thalamus.stripeCount()) {}

    gating::Loop find() {
        loop_.ganglia = {.name = thalamus_.name(),
                         .signal = "GPiThal",
                         .rows = thalamus_.spec().shape.poolRows,
                         .columns = thalamus_.spec().shape.poolColumns,
                         .threshold = thalamus_.gating().threshold,
                         .decisionCycles = decisionCycles()};
        for (int index = 0; index < thalamus_.stripeCount(); ++index) {
            const UnitRef own{thalamus_.index(), index};
            loop_.stripes.push_back({.name = thalamus_.stripeName(index), .thalamus = own, .units = {own}});
        }
        for (const StripeLayer* listener : thalamus_.listeners()) {
            if (const auto* deep = dynamic_cast<const PFCDeepLayer*>(listener)) {
                addCortex(*deep);
            } else if (listener->stripeCount() == thalamus_.stripeCount()) {
                loop_.striatum.push_back(listener);
            }
        }
        addPathways();
        loop_.stateOf = [&thalamus = thalamus_, all = std::move(values_)](int stripe) {
            const StripeValues& own = all[stripe];
            return gating::StripeState{largestOr(own.go, thalamus.drives().go[stripe]),
                                       largestOr(own.noGo, thalamus.drives().noGo[stripe]),
                                       thalamus.units().act[stripe],
                                       thalamus.gates().actG[stripe],
                                       thalamus.gates().act[stripe],
                                       gating::strongestItem(own.offered),
                                       gating::strongestItem(own.held),
                                       own.age.empty() ? -1 : static_cast<int>(own.age.front())};
        };
        return std::move(loop_);
    }

private:
    [[nodiscard]] std::vector<int> decisionCycles() const {
        const GPiThalLayer::Params& timing = thalamus_.gating();
        std::vector<int> cycles;
        int start = 0;
        int quarter = 0;
        for (const Schedule::Entry& entry : schedule_.entries) {
            if (timing.quarters.has(quarter) && timing.cycle <= entry.cycle - start) {
                cycles.push_back(start + timing.cycle);
            }
            start = entry.cycle + 1;
            quarter = static_cast<int>(entry.milestone) + 1;
        }
        return cycles;
    }

    void addUnits(size_t stripe, const Layer& layer, int pool) {
        const UnitRange range = layer.pools().unitsOf(pool);
        for (int unit = range.begin; unit < range.end; ++unit) {
            loop_.stripes[stripe].units.push_back({layer.index(), unit});
        }
    }

    // A Matrix layer that feeds the thalamus is part of the striatum even if it is not told of decisions.
    void addPathways() {
        std::vector<const Layer*> layers = loop_.striatum;
        for (const Path* path : thalamus_.incoming()) {
            const auto* pathway = dynamic_cast<const GPiThalPath*>(path);
            const Layer& sender = path->sender();
            if (pathway == nullptr || sender.spec().shape.poolCount() != thalamus_.stripeCount()) {
                continue;
            }
            for (int index = 0; index < thalamus_.stripeCount(); ++index) {
                (pathway->isGo() ? values_[index].go : values_[index].noGo) =
                    part(sender.units().act, sender.pools().unitsOf(index));
            }
            if (std::ranges::count(layers, &sender) == 0) {
                layers.push_back(&sender);
                if (dynamic_cast<const MatrixLayer*>(&sender) != nullptr) {
                    loop_.striatum.push_back(&sender);
                }
            }
        }
        for (const Layer* layer : layers) {
            for (int index = 0; index < thalamus_.stripeCount(); ++index) {
                addUnits(index, *layer, index);
            }
        }
    }

    void addCortex(const PFCDeepLayer& deep) {
        gating::Ganglia& ganglia = loop_.ganglia;
        for (const Schedule::Entry& entry : schedule_.entries) {
            if (deep.gating().quarters.has(static_cast<int>(entry.milestone))) {
                (deep.isOutput() ? ganglia.outputCycles : ganglia.storeCycles).push_back(entry.cycle);
            }
        }
        if (deep.isOutput() && ganglia.outputColumns == 0) {
            ganglia.outputColumns = deep.spec().shape.poolColumns;
        }
        const Layer& superficial = deep.superficial();
        for (int pool = 0; pool < deep.stripeCount(); ++pool) {
            const size_t index = deep.gatingStripe(pool, thalamus_.spec().shape);
            addUnits(index, superficial, pool);
            addUnits(index, deep, pool);
            const UnitRange offered = superficial.pools().unitsOf(pool);
            loop_.cortex.push_back({index, &superficial, offered, &deep, deep.unitsOf(pool)});
            values_[index].offered = part(superficial.units().act, offered);
            values_[index].held = part(deep.memory().maint, deep.unitsOf(pool)).first(offered.size());
            values_[index].age = part(deep.gates().count, deep.unitsOf(pool));

            gating::Stripe& stripe = loop_.stripes[index];
            stripe.isOutput = deep.isOutput();
            stripe.longestHold = deep.gating().longest;
            stripe.ignoresLateDecisions = !deep.heeds(2);
            stripe.clearsSource = deep.isOutput() && deep.gating().outputClears;
        }
    }

    const GPiThalLayer& thalamus_;
    const Schedule& schedule_;
    std::vector<StripeValues> values_;
    gating::Loop loop_;
};

} // namespace

gating::Loop GPiThalLayer::loop(const Schedule& schedule) const {
    return LoopFinder(*this, schedule).find();
}

} // namespace axon::circuits
