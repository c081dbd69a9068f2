#include "core/sim/outline.hpp"

#include "core/net/network.hpp"

#include <fmt/core.h>

#include <numeric>

namespace axon {
namespace {

void addOnce(std::vector<const VariableInfo*>& variables, const VariableInfo* info) {
    if (!info->group.empty() && std::ranges::count(variables, info->name, &VariableInfo::name) == 0) {
        variables.push_back(info);
    }
}

void checkVariable(const Outline& outline, const std::string& name, bool orSynapse) {
    if (outline.findVariable(name) != nullptr && (orSynapse || !isSynapseVariable(name))) {
        return;
    }
    std::vector<std::string> names;
    for (const VariableInfo* info : outline.unitVariables) {
        names.emplace_back(info->name);
    }
    throw InputError(outline.model.view.place,
                     fmt::format("[view] names the unknown variable \"{}\"{}", name, suggestion(name, names)));
}

} // namespace

size_t Outline::neuronCount() const {
    size_t count = 0;
    for (const LayerSpec& layer : model.layers) {
        count += layer.shape.size();
    }
    return count;
}

size_t Outline::synapseCount() const {
    return std::accumulate(synapseCounts.begin(), synapseCounts.end(), size_t{0});
}

const VariableInfo* Outline::findVariable(std::string_view name) const {
    const auto& variables = isSynapseVariable(name) ? synapseVariables : unitVariables;
    const auto found = std::ranges::find(
        variables, isSynapseVariable(name) ? name.substr(2) : canonicalVariable(name), &VariableInfo::name);
    return found == variables.end() ? nullptr : *found;
}

Outline outlineOf(const Model& model, const Network& network, int trialsPerEpoch) {
    Outline outline{.model = model,
                    .scopeVariables =
                        model.view.scope.empty() ? network.algorithm().scopeVariables : model.view.scope,
                    .grains = {Grain::Cycle, Grain::Phase, Grain::Trial, Grain::Epoch, Grain::Run},
                    .pauseCycles = network.schedule().pauseCycles,
                    .minusCycles = network.schedule().minusCycles,
                    .plusCycles = network.schedule().plusCycles,
                    .trialsPerEpoch = trialsPerEpoch,
                    .spikes = network.algorithm().spikes};
    if (network.schedule().hasQuarters) {
        outline.grains.insert(outline.grains.begin() + 1, Grain::Quarter);
    }
    for (const auto& layer : network.layers()) {
        outline.isScored = outline.isScored || layer->isTarget();
        for (const UnitStore::Variable& variable : layer->store().variables()) {
            addOnce(outline.unitVariables, variable.info);
        }
    }
    std::ranges::stable_sort(outline.unitVariables, {}, [](const VariableInfo* info) {
        return std::ranges::find(group::all, info->group);
    });
    for (const auto& path : network.paths()) {
        outline.synapseCounts.push_back(path->wiring().synapseCount());
        for (const VariableInfo* info : path->variables()) {
            addOnce(outline.synapseVariables, info);
        }
    }

    if (!model.view.variable.empty()) {
        checkVariable(outline, model.view.variable, true);
    }
    for (const std::string& name : model.view.scope) {
        checkVariable(outline, name, false);
    }
    return outline;
}

} // namespace axon
