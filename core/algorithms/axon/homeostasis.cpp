#include "core/algorithms/axon/homeostasis.hpp"

#include <algorithm>
#include <numeric>

namespace axon::spiking {
namespace {

float meanOf(const float* values, int count) {
    return static_cast<float>(std::accumulate(values, values + count, 0.0) / count);
}

} // namespace

int Homeostasis::groupSize() const {
    return params_.inhib.pool.on && params_.learn.trgAvgAct.pool ? shape_.poolSize() : shape_.size();
}

void Homeostasis::dealTargets(RandomStream random) const {
    const TargetActivityParams& targets = params_.learn.trgAvgAct;
    const int size = groupSize();
    const float step =
        size > 1 ? (targets.trgRange.max - targets.trgRange.min) / static_cast<float>(size - 1) : 0;
    std::vector<int> ranks(size);
    std::iota(ranks.begin(), ranks.end(), 0);
    for (int first = 0; first < shape_.size(); first += size) {
        if (targets.permute) {
            ranks = random.permutation(size);
        }
        for (int i = 0; i < size; ++i) {
            const float target = targets.trgRange.min + step * static_cast<float>(ranks[i]);
            neurons_.trgAvg[first + i] = neurons_.avgPct[first + i] = target;
            neurons_.actAvg[first + i] = params_.inhib.actAvg.init * target;
        }
    }
}

void Homeostasis::accumulate() const {
    const float rate = params_.learn.trgAvgAct.errLrate;
    for (int unit = 0; unit < shape_.size(); ++unit) {
        neurons_.dTrgAvg[unit] += rate * (neurons_.avgS[unit] - neurons_.avgM[unit]);
    }
}

void Homeostasis::moveTargets() const {
    const TargetActivityParams& targets = params_.learn.trgAvgAct;
    const int size = groupSize();
    for (int first = 0; targets.errLrate != 0 && first < shape_.size(); first += size) {
        const float mean = meanOf(neurons_.dTrgAvg + first, size);
        for (int unit = first; unit < first + size; ++unit) {
            neurons_.trgAvg[unit] = std::clamp(neurons_.trgAvg[unit] + (neurons_.dTrgAvg[unit] - mean),
                                               targets.trgRange.min, targets.trgRange.max);
            neurons_.dTrgAvg[unit] = 0;
        }
    }
}

void Homeostasis::compareWithTargets() const {
    const int size = shape_.poolSize();
    for (int first = 0; first < shape_.size(); first += size) {
        const float mean = meanOf(neurons_.actAvg + first, size);
        for (int unit = first; mean != 0 && unit < first + size; ++unit) {
            neurons_.avgPct[unit] = neurons_.actAvg[unit] / mean;
            neurons_.avgDif[unit] = neurons_.avgPct[unit] - neurons_.trgAvg[unit];
        }
    }
}

} // namespace axon::spiking
