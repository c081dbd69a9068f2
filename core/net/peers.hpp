#pragma once

#include <span>
#include <vector>

namespace axon {

// Copies of one network that train together, each on a share of the trials. All make the same calls in the
// same order, and get the same bits back.
class Peers {
public:
    virtual ~Peers() = default;

    [[nodiscard]] virtual int index() const = 0;
    [[nodiscard]] virtual int count() const = 0;
    // Each value becomes its sum over all peers.
    virtual void sum(std::span<float> values) = 0;
    virtual void sum(std::span<double> values) = 0;
};

// What peers combine before a weight update. Short arrays travel together, since each message has a fixed cost.
class Exchange {
public:
    void sum(std::span<float> values) { parts_.push_back({values, false}); }
    void average(std::span<float> values) { parts_.push_back({values, true}); }
    void average(float& value) { average({&value, 1}); }

    void perform(Peers& peers) const;

private:
    struct Part {
        std::span<float> values;
        bool isMean = false;
    };

    std::vector<Part> parts_;
};

} // namespace axon
