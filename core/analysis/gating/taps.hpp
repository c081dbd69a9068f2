#pragma once

#include "core/analysis/gating/record.hpp"
#include "core/circuits/pbwm/gpi_thal.hpp"
#include "core/circuits/pbwm/pfc_deep.hpp"
#include "core/circuits/rl/dopamine.hpp"

namespace axon::gating {

// Where in a network the values of a Circuit are found. It holds while that network and its parameters do.
struct Taps {
    struct OfStripe {
        const circuits::GPiThalLayer* thalamus = nullptr;
        int index = 0;
        std::span<const float> go;
        std::span<const float> noGo;
        std::span<const float> offered; // these three are empty if it gates no cortex
        std::span<const float> held;
        std::span<const float> age;
    };
    struct OfSynapse {
        Synapse synapse;
        size_t cell = 0;
        float share = 1; // of its cell's Go or NoGo side
    };
    struct OfPath {
        const circuits::DopaminePath* path = nullptr;
        const circuits::MatrixLayer* matrix = nullptr; // null if it predicts reward
        bool hasTraces = false;
        std::vector<OfSynapse> synapses;

        [[nodiscard]] bool isNoGo() const { return matrix != nullptr && !matrix->isGo(); }
    };
    struct OfTable {
        size_t cells = 0;
        std::vector<OfPath> paths;
    };
    struct OfDopamine {
        const Layer* layer = nullptr;
        const circuits::DopamineSource* source = nullptr;
        bool looksAhead = false;
    };

    std::shared_ptr<const Circuit> circuit;
    std::vector<OfStripe> stripes;
    std::vector<OfTable> tables; // as in Trial::tables
    std::vector<OfDopamine> dopamine;
};

Taps tap(const Simulation& simulation);

} // namespace axon::gating
