#include "core/circuits/pbwm/matrix.hpp"

#include <fmt/core.h>

#include <cmath>

namespace axon::circuits {
namespace {

using Cells = MatrixLayer::Cells;

constexpr UnitField<Cells> matrixFields[]{
    {&Cells::da, {"DA", group::circuits, "Dopamine: above 0 in a burst, below in a dip", -1, 1}},
    {&Cells::daLrn,
     {"DALrn", group::circuits, "Dopamine as learning sees it: scaled, and reversed in NoGo cells", -1, 1}},
    {&Cells::ach, {"ACh", group::circuits, "Acetylcholine, which marks a reward or its expectation", 0, 1}},
    {&Cells::giAch, {"GiACh", group::inhibition, "Inhibition that acetylcholine lifts"}},
    {&Cells::shunt, {"Shunt", group::circuits, "Above 0, the unit's dopamine is scaled by PatchShunt", 0, 1}},
};

constexpr VariableInfo traceInfo{
    "Tr", group::synapses,
    "The trace that dopamine acts on: above 0 if active and gated, below if it did not gate"};
constexpr VariableInfo newTraceInfo{"NTr", group::synapses, "The last decision's contribution to the trace"};

const MatrixLayer& receivingMatrix(const Path& path) {
    const auto* matrix = dynamic_cast<const MatrixLayer*>(&path.receiver());
    if (matrix == nullptr) {
        throw InputError(path.spec().place,
                         fmt::format("{} is a {}, which must end in a MatrixLayer, and {} is not one",
                                     path.spec().name, path.spec().kind, path.receiver().name()));
    }
    return *matrix;
}

} // namespace

void MatrixLayer::Params::declare(Schema& schema) {
    schema.choice("DaR", receptor, {"D1R", "D2R"}, "The dopamine receptor: D1R in Go cells, D2R in NoGo cells");
    schema.add("MaintN", maintenanceColumns, notNegative,
               "This many columns of stripes, from the first, are spared OutAChInhib");
    schema.add("Matrix.BurstGain", burstGain, anyValue, "Scales dopamine bursts; low in Parkinson's disease");
    schema.add("Matrix.DipGain", dipGain, anyValue, "Scales dopamine dips; low under D2 agonists");
    schema.add("Matrix.OutAChInhib", achInhibition, anyValue,
               "Extra inhibition while there is no acetylcholine");
    schema.add("Matrix.PatchShunt", patchShunt, anyValue,
               "Scales the dopamine of a unit whose Shunt is above 0");
    schema.add("Matrix.ShuntACh", shuntsAch, "Whether PatchShunt scales acetylcholine too");
    schema.add("Matrix.LearnQtr", learningQuarters,
               "Traces are laid at the ends of these quarters, and always at the end of the trial");
}

MatrixLayer::MatrixLayer(const LayerSpec& spec, size_t index) : StripeLayer(spec, index) {
    store_.add(cells_, matrixFields);
    params_.inhib.layer = {.gi = 1.9F, .fb = 0.5F};
    params_.inhib.pool = {.gi = 1.9F, .fb = 0};
    params_.inhib.self = {.on = true, .gi = 0.3F};
    params_.inhib.actAvg = {.init = 0.2F, .fixed = true};
}

void MatrixLayer::bindParams(BoundParams& bound) {
    StripeLayer::bindParams(bound);
    Schema::bind(own_, bound);
}

void MatrixLayer::activate(UnitRange range, const Clock& clock) {
    gatherInhibition(range);
    const Cells cells = cells_;
    const std::array taken{dose(1), dose(own_.patchShunt)};
    const float inhibition = own_.achInhibition;
    const int spared = own_.maintenanceColumns;
    const Shape shape = spec().shape;
    for (int unit = range.begin; unit < range.end; ++unit) {
        const bool isSpared = spared > 0 && unit / shape.poolSize() % shape.poolColumns < spared;
        const float giAch = isSpared ? 0 : inhibition * (1 - cells.ach[unit]);
        const Dose& own = taken[cells.shunt[unit] > 0 ? 1 : 0];
        cells.giAch[unit] = giAch;
        neurons_.gi[unit] += giAch;
        cells.da[unit] = own.da;
        cells.daLrn[unit] = own.daLrn;
        cells.ach[unit] = own.ach;
    }
    updateActivity(params_.act, range, clock);
    announceActivity(range);
}

MatrixLayer::Dose MatrixLayer::dose(float shunt) const {
    const float da = modulators().da * shunt;
    return {da, da * (da > 0 ? own_.burstGain : own_.dipGain) * (isGo() ? 1.0F : -1.0F),
            modulators().ach * (own_.shuntsAch ? shunt : 1)};
}

void MatrixLayer::reach(Milestone milestone, const Clock& clock) {
    StripeLayer::reach(milestone, clock);
    if (!clock.learning || milestone == Milestone::PlusEnd ||
        !own_.learningQuarters.has(static_cast<int>(milestone))) {
        return;
    }
    for (Path* path : incoming()) {
        if (auto* traced = dynamic_cast<MatrixTracePath*>(path); traced != nullptr && !path->isOff()) {
            traced->learn();
        }
    }
}

void MatrixTracePath::Params::declare(Schema& schema) {
    schema.add("Trace.NotGatedLR", notGatedRate, anyValue, "Scales the trace in a stripe that did not gate");
    schema.add("Trace.GateNoGoPosLR", noGoBurstRate, anyValue,
               "Scales what a burst teaches NoGo cells in a stripe that did not gate");
    schema.add("Trace.AChDecay", achDecay, notNegative, "Share of the trace that acetylcholine wipes out");
    schema.add("Trace.Decay", decay, notNegative, "How far a new contribution displaces the old trace");
    schema.add("Trace.Deriv", derivative, "Whether half-active receivers count most, and not the most active");
}

MatrixTracePath::MatrixTracePath(PathParts parts)
    : DopaminePath(std::move(parts), Bounding::Soft), matrix_(receivingMatrix(*this)),
      newTrace_(wiring_.slotCount()), trace_(wiring_.slotCount()) {}

RuleTerms MatrixTracePath::terms(const Synapse& synapse) const {
    const Cells& cells = matrix_.cells();
    const float trace = trace_[synapse.slot];
    const bool isDamped = !matrix_.isGo() && cells.da[synapse.receiver] > 0 && trace < 0;
    return {{{"DALrn", cells.daLrn[synapse.receiver]},
             {"the trace of earlier decisions, Tr", trace},
             isDamped ? RuleTerm{"GateNoGoPosLR", own_.noGoBurstRate} : RuleTerm{}}};
}

void MatrixTracePath::afterChange(const Synapse& synapse) {
    float& trace = trace_[synapse.slot];
    trace -= std::min(1.0F, matrix_.cells().ach[synapse.receiver] * own_.achDecay) * trace;
    const float act = to_.units().act[synapse.receiver];
    const float coactivity = from_.units().act[synapse.sender] * (own_.derivative ? 2 * act * (1 - act) : act);
    const float added =
        matrix_.gates().act[synapse.receiver] > 0 ? coactivity : -own_.notGatedRate * coactivity;
    newTrace_[synapse.slot] = added;
    trace += added - std::min(1.0F, own_.decay * std::abs(added)) * trace;
}

std::vector<const VariableInfo*> MatrixTracePath::variables() const {
    std::vector<const VariableInfo*> all = DopaminePath::variables();
    all.insert(all.end(), {&traceInfo, &newTraceInfo});
    return all;
}

float MatrixTracePath::value(std::string_view variable, const Synapse& synapse) const {
    if (variable == traceInfo.name) {
        return trace_[synapse.slot];
    }
    return variable == newTraceInfo.name ? newTrace_[synapse.slot] : DopaminePath::value(variable, synapse);
}

void MatrixTracePath::bindParams(BoundParams& bound) {
    DopaminePath::bindParams(bound);
    Schema::bind(own_, bound);
}

void MatrixTracePath::initialise(uint64_t seed) {
    DopaminePath::initialise(seed);
    newTrace_.fill(0);
    trace_.fill(0);
}

void MatrixTracePath::visit(StateVisitor& state, StateScope scope) {
    DopaminePath::visit(state, scope);
    visitSynapses(state, "NTr", newTrace_);
    visitSynapses(state, "Tr", trace_);
}

} // namespace axon::circuits
