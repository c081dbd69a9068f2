#pragma once

#include <chrono>
#include <string>

namespace axon::cli {

// One line on standard error that is drawn over and over. It does nothing unless that is a terminal.
class ProgressBar {
public:
    ProgressBar();
    ~ProgressBar() { clear(); }
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;

    // `done` is from 0 to 1. Call it as often as you like: it draws ten times a second at most.
    void update(double done, const std::string& label);
    // Call this before printing anything that may go to the same terminal. The next update draws it again.
    void clear();

private:
    using Clock = std::chrono::steady_clock;

    bool enabled_;
    size_t drawnWidth_ = 0;
    Clock::time_point start_ = Clock::now();
    Clock::time_point lastDrawn_ = start_;
};

} // namespace axon::cli
