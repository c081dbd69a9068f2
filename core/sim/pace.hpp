#pragma once

#include <algorithm>
#include <chrono>

namespace axon {

// Spaces cycles out to a speed.
class Pace {
public:
    using Time = std::chrono::steady_clock;

    void set(double cyclesPerSecond) {
        constexpr double slowest = 0.01;
        const std::chrono::duration<double> seconds(cyclesPerSecond > 0 ? 1 / std::max(cyclesPerSecond, slowest)
                                                                        : 0);
        interval_ = std::chrono::duration_cast<Time::duration>(seconds);
        due_ = std::min(due_, Time::now() + interval_);
    }
    void restart() { due_ = rested_ = Time::now(); }
    void rest() { rested_ = Time::now(); }
    // No speed is set, or one that has been out of reach for a while.
    [[nodiscard]] bool isFlatOut() const {
        return interval_.count() == 0 || (isDue() && Time::now() - rested_ > std::chrono::milliseconds(500));
    }
    [[nodiscard]] bool isLimited() const { return interval_.count() != 0; }
    [[nodiscard]] bool isDue() const { return interval_.count() == 0 || Time::now() >= due_; }
    [[nodiscard]] Time::time_point due() const { return due_; }
    // It makes up for a sleep that was too long, but not for a long stall.
    void count() {
        if (interval_.count() != 0) {
            due_ = std::max(due_, Time::now() - std::chrono::milliseconds(50)) + interval_;
        }
    }

private:
    Time::duration interval_{0};
    Time::time_point due_;
    Time::time_point rested_;
};

} // namespace axon
