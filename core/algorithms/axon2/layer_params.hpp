#pragma once

#include "core/algorithms/axon2/act_params.hpp"
#include "core/algorithms/axon2/inhibition.hpp"
#include "core/algorithms/axon2/learn_params.hpp"

namespace axon::axon2 {

struct BurstParams {
    float relative = 0.1F;
    float absolute = 0.1F;

    void declare(Schema& schema) {
        schema.add("ThrRel", relative, anyValue,
                   "CaP that a hidden unit needs to burst, from the layer's mean (0) to its largest (1)");
        schema.add("ThrAbs", absolute, anyValue, "CaP that it needs in any case");
    }
};

struct LayerParams {
    static constexpr std::string_view root = "Layer";

    ActParams acts;
    InhibParams inhib;
    NeuronLearnParams learn;
    BurstParams bursts;

    void declare(Schema& schema) {
        schema.group("Acts", acts);
        schema.group("Inhib", inhib);
        schema.group("Learn", learn);
        schema.group("Bursts", bursts);
    }
};

} // namespace axon::axon2
