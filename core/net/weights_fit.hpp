#pragma once

#include "core/formats/weights.hpp"
#include "core/formats/weights_file.hpp"
#include "core/net/network.hpp"

// How a weights file fits a network. For loading it only.
namespace axon {

struct WeightsFit {
    struct OfLayer {
        std::optional<Shape> otherShape; // what the file says that it had, if that differs
        bool hasSamePaths = true;
    };
    struct OfPath {
        bool isUsable = false;        // wholly, or where both have a synapse
        std::optional<Wiring> wiring; // of a random path, if the file's differs
    };

    std::vector<OfLayer> layers;
    std::vector<OfPath> paths;
    std::vector<std::string> misfits; // each a clause about the weights
    std::vector<std::string> remarks; // on what differs and still fits
};

// Changes nothing. Throws an InputError if the file is unsound, or none of it can fit.
WeightsFit findFit(const Network& network, WeightsFile& file);

// Finds the network's layer and path for those of the file. Either is null if the network lacks it.
class WeightsPairing {
public:
    explicit WeightsPairing(const Network& network) : network_(network) {}

    void beginLayer(std::string_view name);
    // The k-th entry from a sender goes to the k-th path from it.
    void beginPath(std::string_view from);

    [[nodiscard]] Layer* layer() const { return layer_; }
    [[nodiscard]] Path* path() const { return path_; }

private:
    const Network& network_;
    Layer* layer_ = nullptr;
    Path* path_ = nullptr;
    std::vector<Path*> unpaired_;
};

} // namespace axon
