#include "core/tasks/task.hpp"

namespace axon {

TrialScore Task::score(const Network& network) const {
    TrialScore score;
    int targets = 0;
    for (const auto& layer : network.layers()) {
        if (layer->isTarget() && layer->hasScoredUnits()) {
            ++targets;
            score.err = layer->wasWrong() ? 1 : score.err;
            score.cosDiff += layer->cosDiff();
        }
    }
    constexpr double none = std::numeric_limits<double>::quiet_NaN();
    return targets == 0 ? TrialScore{none, none} : TrialScore{score.err, score.cosDiff / targets};
}

} // namespace axon
