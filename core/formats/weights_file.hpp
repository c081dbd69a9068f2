#pragma once

#include "core/formats/weights.hpp"

#include <vector>

namespace axon {

// A weights file that is gone through more than once. It is parsed only the first time, unless it is too large
// to keep in memory.
class WeightsFile {
public:
    explicit WeightsFile(std::filesystem::path file) : file_(std::move(file)) {}

    [[nodiscard]] const std::filesystem::path& path() const { return file_; }
    // As `readWeights`.
    void readInto(WeightsSink& sink);

private:
    using Piece = std::function<void(WeightsSink&)>;
    class Recorder;

    std::filesystem::path file_;
    std::vector<Piece> pieces_; // all of them, or none
};

} // namespace axon
