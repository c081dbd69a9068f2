#pragma once

#include "core/compute/random.hpp"
#include "core/params/schema.hpp"

namespace axon::leabra {

// Which random numbers are meant. With its index, this fixes each draw.
struct DrawKey {
    uint64_t seed = 0;
    Purpose purpose = Purpose::Weights;
    size_t element = 0;
    uint64_t occasion = 0;
};

struct Distribution {
    enum class Shape : int { Uniform, Binomial, Poisson, Gamma, Gaussian, Beta, Mean };

    Shape shape = Shape::Uniform;
    float mean = 0;
    float var = 0;
    float par = 0;

    void declare(Schema& schema, bool needsInit);
    // Draws `first`, `first` + 1, ...
    void draw(const DrawKey& key, size_t first, std::span<float> values) const;
};

} // namespace axon::leabra
