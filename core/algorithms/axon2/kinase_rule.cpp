#include "core/algorithms/axon2/kinase_rule.hpp"

#include "core/algorithms/axon2/learning_kernels.hpp"

#include <algorithm>
#include <cmath>

namespace axon::axon2 {

// A fit of the two cascades to a product of spike trains, by the authors of Axon.
BinWeights binWeights(int bin, const Schedule& schedule) {
    const auto plus = static_cast<float>(std::lround(1.0 * schedule.plusCycles / binCycles));
    if (plus == 0) {
        return {}; // with no outcome there is no error
    }
    // Bins after the last one of the minus phase.
    const int bins = schedule.phaseCycles() / binCycles;
    const float after = static_cast<float>(bin - bins + 1) + plus;
    if (after > 0) {
        return {0.4F * (0.84F + 2.56F * after / plus), 0.4F * (1.46F - 0.22F * after / plus)};
    }
    const float before = -after;
    const float potentiation = before < 2 * plus
                                   ? 0.84F - 0.3F * before / (2 * plus - 1)
                                   : 0.84F - 0.6F * plus / (2 * plus - 1) - 0.7F * (before - 2 * plus) / plus;
    const float depression = before < plus ? 1.46F : 1.46F - 1.2F * (before - plus) / (plus + 1);
    return {0.4F * std::max(potentiation, 0.0F), 0.4F * std::max(depression, 0.0F)};
}

KinaseRule::KinaseRule(Kind kind, const ChangeParams& params, const KinaseLayer& from, const KinaseLayer& to,
                       Moment moment)
    : kind_(kind), params_(params), from_(from), to_(to),
      isPresent_(moment == Moment::Present && !to.timesItself()) {
    const Schedule& schedule = to.schedule();
    const int window = to.params().learn.timing.synCaCycles;
    if (kind == Kind::Target) {
        first_ = to.cycles() - schedule.phaseCycles();
        terms_ = schedule.phaseCycles() / binCycles;
    } else if (kind == Kind::Hidden && to.timesItself()) {
        // Each unit has its own window, somewhere in this stretch.
        first_ = to.cycles() - schedule.cycles() - window;
        terms_ = (schedule.cycles() + window) / binCycles + 1;
    } else if (kind == Kind::Hidden) {
        const int64_t trialEnd = isPresent_ ? to.cycles() : to.cycles() / schedule.cycles() * schedule.cycles();
        first_ = trialEnd - 1 - window;
        terms_ = window / binCycles;
    }
}

int64_t KinaseRule::timeOf(int receiver) const {
    if (isPresent_) {
        return to_.neurons().caD[receiver] > to_.params().learn.timing.learnThr ? to_.cycles() - 1 : 0;
    }
    return to_.learningTime().of(receiver);
}

bool KinaseRule::learns(int receiver) const {
    if (kind_ != Kind::Hidden) {
        return true;
    }
    const int64_t time = timeOf(receiver);
    return time != 0 && time >= to_.cycles() - to_.schedule().cycles() && time <= to_.cycles();
}

float KinaseRule::error(int receiver) const {
    const Neurons& n = to_.neurons();
    switch (kind_) {
    case Kind::Context:
        return (n.learnCaP[receiver] - n.learnCaD[receiver]) * n.eTrLearn[receiver];
    case Kind::Hebbian:
        return n.learnCaP[receiver];
    case Kind::Target:
        return n.rlRate[receiver];
    default:
        return !learns(receiver) ? 0
               : isPresent_      ? to_.learningTime().errorOf(receiver)
                                 : n.learnDiff[receiver];
    }
}

float KinaseRule::threshold() const {
    return kind_ == Kind::Hidden ? params_.learnThr : std::numeric_limits<float>::lowest();
}

void KinaseRule::listBins(const KinaseLayer& layer, int term, UnitRange units, float weight,
                          float* values) const {
    const bool smooths = kind_ == Kind::Target && params_.smoothsBins && term > 0;
    std::fill_n(values, units.size(), 0.0F);
    for (int back = 0; back <= (smooths ? 1 : 0); ++back) {
        if (const float* bin = layer.binAt(cycleOf(term - back))) {
            learningKernels().addScaled(values, bin + units.begin, smooths ? weight / 2 : weight, units.size());
        }
    }
}

void KinaseRule::listSent(int term, UnitRange senders, float* values) const {
    if (kind_ == Kind::Context || kind_ == Kind::Hebbian) {
        const Neurons& n = from_.neurons();
        std::copy_n((kind_ == Kind::Context ? n.burstPrv : n.learnCaP) + senders.begin, senders.size(), values);
    } else {
        listBins(from_, term, senders, 1, values);
    }
}

void KinaseRule::listReceived(int term, UnitRange receivers, float* values) const {
    if (kind_ == Kind::Context || kind_ == Kind::Hebbian) {
        std::fill_n(values, receivers.size(), 1.0F);
        return;
    }
    if (kind_ == Kind::Target) {
        const BinWeights weights = binWeights(term, to_.schedule());
        listBins(to_, term, receivers, params_.caPScale * weights.potentiation - weights.depression, values);
        return;
    }
    const int window = to_.params().learn.timing.synCaCycles;
    const int bins = window / binCycles;
    listBins(to_, term, receivers, 8.0F / static_cast<float>(bins), values);
    for (int unit = receivers.begin; to_.timesItself() && unit < receivers.end; ++unit) {
        // Shifted by whole bins, so that the division rounds down before the run too.
        const int64_t shift = int64_t{binCycles} * window;
        const int64_t place = cycleOf(term) / binCycles + window - (timeOf(unit) - window + shift) / binCycles;
        if (place < 0 || place >= bins) {
            values[unit - receivers.begin] = 0;
        }
    }
}

float KinaseRule::activity(const Synapse& synapse) const {
    float sum = 0;
    for (int term = 0; term < terms_; ++term) {
        float sent = 0;
        float received = 0;
        listSent(term, {synapse.sender, synapse.sender + 1}, &sent);
        listReceived(term, {synapse.receiver, synapse.receiver + 1}, &received);
        sum += sent * received;
    }
    return sum;
}

BinWeights KinaseRule::kinases(const Synapse& synapse) const {
    BinWeights sums;
    for (int term = 0; term < terms_; ++term) {
        float sent = 0;
        float received = 0;
        listSent(term, {synapse.sender, synapse.sender + 1}, &sent);
        listBins(to_, term, {synapse.receiver, synapse.receiver + 1}, 1, &received);
        const BinWeights weights = binWeights(term, to_.schedule());
        sums.potentiation += weights.potentiation * sent * received;
        sums.depression += weights.depression * sent * received;
    }
    return sums;
}

} // namespace axon::axon2
