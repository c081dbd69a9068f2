#include "core/analysis/survey.hpp"

#include "core/net/network.hpp"

namespace axon {

SimulationCopy::SimulationCopy(Simulation& original) : setup_(original.setup()), run_(original.progress().run) {
    setup_.weights.clear();
    setup_.threads = 1;
    original.take(state_, StateScope::Everything);
}

std::unique_ptr<Simulation> SimulationCopy::rebuild() const {
    auto simulation = std::make_unique<Simulation>(setup_);
    // Random connections and lesions follow from the run's seed.
    if (run_ > 0) {
        simulation->init(setup_.seed, run_);
    }
    simulation->restore(state_, StateScope::Everything);
    return simulation;
}

std::optional<Survey> survey(Simulation& simulation, const std::string& variable,
                             const std::function<bool(double)>& proceed, size_t mostPatterns) {
    constexpr size_t mostValues = 64'000'000;
    const Outline& outline = *simulation.outline();
    const size_t most = std::max<size_t>(std::min(mostPatterns, mostValues / outline.neuronCount()), 1);
    // Only an estimate, where the length of an epoch varies.
    const auto expected = static_cast<double>(std::clamp<size_t>(outline.trialsPerEpoch, 1, most));
    Survey found{.layers = std::vector<Matrix>(outline.model.layers.size())};
    simulation.beginTest();
    bool isOver = false;
    while (!isOver && proceed(std::min(static_cast<double>(found.patterns.size()) / expected, 1.0))) {
        simulation.step(Grain::Trial);
        const Progress& at = simulation.progress();
        found.patterns.push_back(at.trialName.empty() ? std::to_string(at.trial) : at.trialName);
        found.isCutShort = at.ended < Grain::Epoch;
        isOver = !found.isCutShort || found.patterns.size() == most;
        for (size_t layer = 0; layer < found.layers.size(); ++layer) {
            if (const auto values = simulation.unitValues(layer, variable); !values.empty()) {
                found.layers[layer].append(values);
            }
        }
    }
    simulation.endTest();
    return isOver ? std::optional(std::move(found)) : std::nullopt;
}

Matrix synapseMatrix(const Simulation& simulation, size_t path, int firstReceiver, int receivers,
                     std::string_view variable) {
    const Path& own = *simulation.network().paths().at(path);
    const UnitRange range{firstReceiver, std::min(firstReceiver + receivers, own.receiver().size())};
    Matrix matrix = Matrix::zeros(std::max(range.size(), 0), own.sender().size());
    std::ranges::fill(matrix.values, std::numeric_limits<float>::quiet_NaN());
    for (int sender = 0; sender < own.sender().size() && !range.empty(); ++sender) {
        own.wiring().forEachSynapse(sender, range, [&](size_t slot, int receiver) {
            matrix.at(receiver - range.begin, sender) = own.value(variable, {slot, sender, receiver});
        });
    }
    return matrix;
}

} // namespace axon
