#pragma once

#include "core/formats/error.hpp"

#include <cstdint>
#include <filesystem>
#include <functional>
#include <span>
#include <string_view>

namespace axon {

// Our version of the format, kept in the network's MetaData. emergent's own files have none.
inline constexpr std::string_view weightsFormatKey = "AxonWorkbenchFormat";
inline constexpr int weightsFormat = 1;
// What else our files say there. The second is followed by a layer's name.
inline constexpr std::string_view weightsAlgorithmKey = "AxonWorkbenchAlgorithm";
inline constexpr std::string_view weightsShapeKey = "AxonWorkbenchShape ";

// A layer's paths stand under the first for emergent 1, and under the second since. Each ignores the other.
inline constexpr std::string_view oldPathsKey = "Prjns";
inline constexpr std::string_view newPathsKey = "Paths";

// The synapses of one receiving unit on one path.
struct WeightRow {
    int32_t receiver = 0;
    std::span<const int32_t> senders;
    std::span<const float> wt;  // as long as `senders`
    std::span<const float> wt1; // as long as `senders`, or empty
};

// Takes the content of a weights file piece by piece, so that no one holds all of it. Each piece belongs to
// the layer or path begun last; a layer's own values come before or after its paths. All numbers are finite.
class WeightsSink {
public:
    virtual ~WeightsSink() = default;

    virtual void beginLayer(std::string_view name) = 0;
    virtual void layerValue(std::string_view key, float value) = 0;
    virtual void unitValues(std::string_view key, std::span<const float> values) = 0;
    virtual void beginPath(std::string_view from) = 0;
    virtual void pathValue(std::string_view key, float value) = 0;
    virtual void row(const WeightRow& row) = 0;
    virtual void endLayer() = 0;

    // MetaData is free text. These take the network's, and what is not a finite number of a layer's or path's.
    virtual void networkText(std::string_view /*key*/, std::string_view /*text*/) {}
    virtual void layerText(std::string_view /*key*/, std::string_view /*text*/) {}
    virtual void pathText(std::string_view /*key*/, std::string_view /*text*/) {}
};

// Streams a `.wts` or `.wts.gz` file into the sink. An InputError that the sink throws with no place gets
// the place that reading had reached.
void readWeights(const std::filesystem::path& file, WeightsSink& sink);

// Atomically writes what `content` gives to the sink, which is the network's texts first, and values before
// paths; gzipped if the name ends in `.gz`.
void writeWeights(const std::filesystem::path& file, std::string_view networkName, std::string_view pathsKey,
                  const std::function<void(WeightsSink&)>& content);

} // namespace axon
