#include "core/algorithms/spikes/homeostasis.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace axon::spiking {
namespace {

float meanOf(const float* values, int count) {
    return static_cast<float>(std::accumulate(values, values + count, 0.0) / count);
}

} // namespace

void TargetActivityParams::declare(Schema& schema, std::string_view onName, std::string_view rateName) {
    schema.add(onName, on, "Whether each unit is held near its own target activity, which guards against hogs");
    schema.add(rateName, errLrate, anyValue, "Rate at which errors move a unit's target activity");
    schema.add("SynScaleRate", synScaleRate, anyValue,
               "Rate at which a unit's weights are scaled towards its target");
    schema.add("TrgRange.Min", trgRange.min, anyValue, "Lowest target activity, relative to the mean")
        .needsInit();
    schema.add("TrgRange.Max", trgRange.max, anyValue, "Highest target activity, relative to the mean")
        .needsInit();
    schema.add("Permute", permute, "Whether targets are dealt to the units at random").needsInit();
    schema.add("Pool", pool, "Whether each pool has its own range of targets, given pool inhibition");
}

int Homeostasis::groupSize() const {
    return inhibitsByPool_ && params_.pool ? shape_.poolSize() : shape_.size();
}

void Homeostasis::dealTargets(RandomStream random, float expectedActivity) const {
    const int size = groupSize();
    const float step =
        size > 1 ? (params_.trgRange.max - params_.trgRange.min) / static_cast<float>(size - 1) : 0;
    std::vector<int> ranks(size);
    std::iota(ranks.begin(), ranks.end(), 0);
    for (int first = 0; first < shape_.size(); first += size) {
        if (params_.permute) {
            ranks = random.permutation(size);
        }
        for (int i = 0; i < size; ++i) {
            const float target = params_.trgRange.min + step * static_cast<float>(ranks[i]);
            neurons_.trgAvg[first + i] = neurons_.avgPct[first + i] = target;
            neurons_.actAvg[first + i] = expectedActivity * target;
        }
    }
}

void Homeostasis::accumulate(const float* later, const float* earlier) const {
    for (int unit = 0; unit < shape_.size(); ++unit) {
        neurons_.dTrgAvg[unit] += params_.errLrate * (later[unit] - earlier[unit]);
    }
}

void Homeostasis::moveTargets() const {
    const int size = groupSize();
    for (int first = 0; params_.errLrate != 0 && first < shape_.size(); first += size) {
        const float mean = params_.subMean * meanOf(neurons_.dTrgAvg + first, size);
        for (int unit = first; unit < first + size; ++unit) {
            neurons_.trgAvg[unit] = std::clamp(neurons_.trgAvg[unit] + (neurons_.dTrgAvg[unit] - mean),
                                               params_.trgRange.min, params_.trgRange.max);
            neurons_.dTrgAvg[unit] = 0;
        }
    }
}

void Homeostasis::compareWithTargets() const {
    const int size = shape_.poolSize();
    for (int first = 0; first < shape_.size(); first += size) {
        const float mean = meanOf(neurons_.actAvg + first, size);
        for (int unit = first; std::abs(mean) > params_.leastMean && unit < first + size; ++unit) {
            neurons_.avgPct[unit] = neurons_.actAvg[unit] / mean;
            neurons_.avgDif[unit] = neurons_.avgPct[unit] - neurons_.trgAvg[unit];
        }
    }
}

} // namespace axon::spiking
