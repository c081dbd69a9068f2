#pragma once

#include "core/net/peers.hpp"

#include <chrono>
#include <cstdint>
#include <ctime>
#include <string>

namespace axon::mpi {

// The ranks as the peers of one network, and where their time goes.
class RankPeers : public Peers {
public:
    // Timing costs a barrier before each sum, to tell waiting from exchanging.
    explicit RankPeers(bool isTimed) : isTimed_(isTimed) {}

    [[nodiscard]] int index() const override;
    [[nodiscard]] int count() const override;
    void sum(std::span<float> values) override;
    void sum(std::span<double> values) override;

    // Forgets the time so far.
    void startTiming();
    // All ranks call this: the means over ranks and steps, in words.
    [[nodiscard]] std::string timingOf(uint64_t steps);

private:
    struct Spent {
        double seconds = 0;
        double processorSeconds = 0;
    };

    template <class Value>
    void sumOverRanks(std::span<Value> values);
    // Adds the time since the last call.
    void charge(Spent& account);

    bool isTimed_;
    std::chrono::steady_clock::time_point mark_;
    std::clock_t processorMark_ = 0;
    Spent computing_;
    Spent waiting_;
    Spent exchanging_;
    uint64_t bytes_ = 0;
    uint64_t sums_ = 0;
};

} // namespace axon::mpi
