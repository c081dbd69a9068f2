#pragma once

#include "core/mechanisms/gating/record.hpp"

namespace axon::gating {

// Where in a network the values of a Circuit are found. It holds while that network and its parameters do.
struct Sources {
    struct OfGanglia {
        const GatingLayer* layer = nullptr;
        std::function<StripeState(int stripe)> stateOf;
    };
    struct OfSynapse {
        Synapse synapse;
        size_t cell = 0;
        float share = 1; // of its cell's Go or NoGo side
    };
    struct OfPath {
        const Path* path = nullptr;
        const DopamineLearner* learner = nullptr;
        bool isNoGo = false;
        std::vector<OfSynapse> synapses;
    };
    struct OfTable {
        size_t cells = 0;
        std::vector<OfPath> paths;
    };
    struct OfDopamine {
        const Layer* layer = nullptr;
        const DopamineSource* source = nullptr;
    };

    std::shared_ptr<const Circuit> circuit;
    std::vector<OfGanglia> ganglia;
    std::vector<OfTable> tables; // as in Trial::tables
    std::vector<OfDopamine> dopamine;
};

Sources findSources(const Simulation& simulation);

} // namespace axon::gating
