#include "core/algorithms/leabra/distribution.hpp"

#include <algorithm>
#include <random>

namespace axon::leabra {
namespace {

double drawGamma(double shape, double scale, RandomStream& random) {
    return shape > 0 && scale > 0 ? std::gamma_distribution(shape, scale)(random) : 0;
}

// A parameter that a distribution cannot take counts as the nearest that it can.
double drawDeviation(const Distribution& of, RandomStream random) {
    constexpr float mostEvents = 1e9F;
    switch (of.shape) {
    case Distribution::Shape::Gaussian:
        return of.var * std::normal_distribution()(random);
    case Distribution::Shape::Binomial:
        return std::binomial_distribution(static_cast<int>(std::clamp(of.par, 0.0F, mostEvents)),
                                          std::clamp<double>(of.var, 0, 1))(random);
    case Distribution::Shape::Poisson:
        return of.var > 0 ? std::poisson_distribution(std::min(of.var, mostEvents))(random) : 0;
    case Distribution::Shape::Gamma:
        return drawGamma(of.par, of.var, random);
    case Distribution::Shape::Beta: {
        const double first = drawGamma(of.var, 1, random);
        return first > 0 ? first / (first + drawGamma(of.par, 1, random)) : 0;
    }
    default:
        return 0;
    }
}

} // namespace

void Distribution::declare(Schema& schema, bool needsInit) {
    const auto mark = [=](Schema::Details details) {
        if (needsInit) {
            details.needsInit();
        }
    };
    mark(schema.choice("Dist", shape, {"Uniform", "Binomial", "Poisson", "Gamma", "Gaussian", "Beta", "Mean"},
                       "The distribution of what is added to Mean"));
    mark(schema.add("Mean", mean, anyValue, "What each draw is added to"));
    mark(schema.add("Var", var, anyValue,
                    "Uniform: half the range. Gaussian: standard deviation. Binomial: chance. Poisson: mean. "
                    "Gamma: scale. Beta: alpha"));
    mark(schema.add("Par", par, anyValue, "Binomial: number of tries. Gamma: shape. Beta: beta"));
}

void Distribution::draw(const DrawKey& key, size_t first, std::span<float> values) const {
    if (shape == Shape::Uniform) {
        RandomStream(key.seed, key.purpose, key.element, key.occasion).uniforms(first, values);
        for (float& value : values) {
            value = mean + var * (2 * value - 1);
        }
        return;
    }
    // These take any number of random bits, so each draw has a stream of its own. No layer has 2^24 units.
    const uint64_t base = (key.occasion << 24U) + first;
    for (size_t i = 0; i < values.size(); ++i) {
        values[i] =
            mean + static_cast<float>(drawDeviation(*this, {key.seed, key.purpose, key.element, base + i}));
    }
}

} // namespace axon::leabra
