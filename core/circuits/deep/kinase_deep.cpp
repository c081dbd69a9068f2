#include "core/circuits/deep/kinase_deep.hpp"

#include "core/circuits/deep/drivers.hpp"

#include <fmt/core.h>

namespace axon::circuits {
namespace {

constexpr UnitField<KinasePulvinar::Drive> kinaseDriveFields[]{
    {&KinasePulvinar::Drive::ge,
     {"DriveGe", group::circuits, "Raw excitation that the driver imposes in the plus phase"}},
};

} // namespace

void KinaseCTLayer::Params::declare(Schema& schema) {
    schema.add("CT.GeGain", gain, anyValue, "Multiplies the context");
    schema
        .add("CT.DecayTau", decayTau, notNegative,
             "Decay time of the context, by default a quarter of the trial; with 0 each trial's replaces the "
             "last")
        .in("cycles");
}

KinaseCTLayer::KinaseCTLayer(const LayerSpec& spec, size_t index)
    : KinaseLayer(spec, index), arriving_(size()) {
    params_.acts.decay.act = params_.acts.decay.glong = 0;
    params_.inhib.layer.gi = params_.inhib.pool.gi = 2.2F;
}

void KinaseCTLayer::join(std::span<const std::unique_ptr<Layer>> layers, const Schedule& schedule) {
    KinaseLayer::join(layers, schedule);
    own_.decayTau = static_cast<float>(schedule.cycles()) / 4;
}

void KinaseCTLayer::bindParams(BoundParams& bound) {
    KinaseLayer::bindParams(bound);
    Schema::bind(own_, bound);
}

void KinaseCTLayer::paramsChanged() {
    KinaseLayer::paramsChanged();
    arriving_.allow(0);
}

void KinaseCTLayer::initialise(uint64_t seed) {
    KinaseLayer::initialise(seed);
    arriving_.clear();
}

void KinaseCTLayer::dropSynapticInput() {
    KinaseLayer::dropSynapticInput();
    arriving_.zero();
}

void KinaseCTLayer::shapeInput(UnitRange range, const Clock& /*clock*/) {
    kernels_.mix(neurons_.geRaw, range, 1, neurons_.ctxtGe, own_.gain);
    kernels_.mix(neurons_.geSyn, range, 1, neurons_.ctxtGe, own_.gain * params_.acts.dt.geTau);
}

void KinaseCTLayer::followExcitation(UnitRange range, const Clock& clock) {
    // Inhibition follows the context as it does an outside input.
    kernels_.mix(neurons_.geExt, range, 0, neurons_.ctxtGe, own_.gain * params_.acts.dt.geTau);
    const float loss = own_.decayTau != 0 ? 1 / own_.decayTau : isLastCycle(clock) ? 1.0F : 0.0F;
    kernels_.gather(arriving_.arrivingIn(0), range, loss, neurons_.ctxtGeRaw, neurons_.ctxtGe, nullptr, 0,
                    nullptr);
}

void KinaseCTLayer::turnCycle() {
    KinaseLayer::turnCycle();
    arriving_.advance();
}

void KinaseCTLayer::visit(StateVisitor& state) {
    KinaseLayer::visit(state);
    state.within("context", [&] { arriving_.visit(state); });
}

KinaseContextPath::KinaseContextPath(PathParts parts)
    : KinasePath(std::move(parts)), deep_(dynamic_cast<KinaseCTLayer*>(&receiver())) {
    if (deep_ == nullptr) {
        throw InputError(spec().place, fmt::format("{} is a {}, so {} must be of the kind CTLayer", spec().name,
                                                   spec().kind, receiver().name()));
    }
}

void KinaseContextPath::paramsChanged() {
    KinasePath::paramsChanged();
    deep_->contextTransit().allow(delay());
}

void KinaseContextPath::deliver(UnitRange range, const Clock& clock) {
    if (clock.cycle == to_.schedule().phaseCycles() - 2 - delay()) {
        std::vector<Signal> sent(from_.size());
        sent.resize(netKernels_.listSignals(from_.neurons().burst, from_.allUnits(), sent.data()));
        netKernels_.deliver(wiring_, wt_.data(), sent, scale_, range,
                            deep_->contextTransit().arrivingIn(delay()));
    }
}

void KinasePulvinar::Params::declare(Schema& schema) {
    schema.add("Driver", driver, "The layer whose activity it predicts, unit for unit");
    schema.add("Pulvinar.DriveScale", driveScale, anyValue, "Raw excitation from a Burst of 1 in the driver");
    schema.add("Pulvinar.FullDriveAct", fullDrive, positive,
               "The driver's largest CaP at which it displaces all other input");
}

KinasePulvinar::KinasePulvinar(const LayerSpec& spec, size_t index) : KinaseLayer(spec, index) {
    if (spec.type != LayerType::Hidden) {
        throw InputError(spec.place, fmt::format("{} is a {}, which takes no pattern: leave out its type",
                                                 spec.name, spec.kind));
    }
    store_.add(drive_, kinaseDriveFields);
    params_.acts.decay.act = params_.acts.decay.glong = 0;
    params_.learn.rlRate.sigmoidMin = 1;
    params_.learn.trgAvgAct.subMean = 0;
}

void KinasePulvinar::bindParams(BoundParams& bound) {
    KinaseLayer::bindParams(bound);
    Schema::bind(own_, bound);
}

const axon2::KinaseLayer* KinasePulvinar::findDriver() const {
    return own_.driver.empty()
               ? nullptr
               : &dynamic_cast<const KinaseLayer&>(twinDriver(*this, "Layer.Driver", own_.driver));
}

void KinasePulvinar::checkParams() const {
    KinaseLayer::checkParams();
    (void)findDriver();
}

std::string KinasePulvinar::paramWarning(const Schedule& schedule) const {
    return predictionWarning(*this, "Layer.Driver", own_.driver, schedule);
}

void KinasePulvinar::paramsChanged() {
    KinaseLayer::paramsChanged();
    driver_ = findDriver();
}

void KinasePulvinar::listLinks(std::vector<LayerLink>& links) const {
    if (driver_ != nullptr) {
        links.push_back({driver_->index(), index(), LayerLink::Effect::Drives, "driver"});
    }
}

// The driver's Burst is read in this stage, since the later one changes it.
void KinasePulvinar::excite(UnitRange range, const Clock& clock) {
    KinaseLayer::excite(range, clock);
    const bool driven = isDriven(clock);
    kernels_.mix(drive_.ge, range, 0, driven ? driver_->neurons().burst : drive_.ge,
                 driven ? own_.driveScale : 0);
}

float KinasePulvinar::keptShare() const {
    return driver_ == nullptr
               ? 1
               : 1 - std::min(1.0F, driver_->inhibition().layer().units.largestCaP / own_.fullDrive);
}

void KinasePulvinar::shapeInput(UnitRange range, const Clock& clock) {
    const float kept = keptShare();
    std::fill(neurons_.ext + range.begin, neurons_.ext + range.end, kept);
    if (isDriven(clock)) {
        kernels_.mix(neurons_.geRaw, range, kept, drive_.ge, 1);
        kernels_.mix(neurons_.geSyn, range, kept, drive_.ge, params_.acts.dt.geTau);
    }
}

void KinasePulvinar::followExcitation(UnitRange range, const Clock& clock) {
    if (isDriven(clock)) {
        kernels_.mix(neurons_.geExt, range, 0, neurons_.geSyn, 1);
    }
}

void KinasePulvinar::reach(Milestone milestone, const Clock& clock) {
    KinaseLayer::reach(milestone, clock);
    if (milestone == Milestone::MinusEnd && clock.hasPlusPhase) {
        decay({.act = 1, .glong = 1, .learnCa = params_.acts.decay.learnCa});
    }
}

} // namespace axon::circuits
