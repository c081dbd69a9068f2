#include "app/cli/progress_bar.hpp"

#include "core/formats/platform.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>

namespace axon::cli {
namespace {

constexpr auto drawInterval = std::chrono::milliseconds(100);
constexpr size_t barWidth = 24;
constexpr size_t widestLine = 79; // a line that wraps cannot be drawn over

std::string timeLeft(double done, double elapsedSeconds) {
    if (elapsedSeconds < 1 || done <= 0) {
        return "";
    }
    const auto seconds = static_cast<int64_t>(std::min(elapsedSeconds * (1 - done) / done, 1e9)) + 1;
    return fmt::format("  {}:{:02}:{:02} left", seconds / 3600, seconds / 60 % 60, seconds % 60);
}

} // namespace

ProgressBar::ProgressBar() : enabled_(isTerminal(stderr)) {}

void ProgressBar::update(double done, const std::string& label) {
    if (!enabled_) {
        return;
    }
    const auto now = Clock::now();
    if (now - lastDrawn_ < drawInterval) {
        return;
    }
    lastDrawn_ = now;
    done = std::clamp(done, 0.0, 1.0);
    const std::string filled(static_cast<size_t>(done * barWidth), '#');
    auto line = fmt::format("[{:.<{}}] {:3.0f}%  {}{}", filled, barWidth, 100 * done, label,
                            timeLeft(done, std::chrono::duration<double>(now - start_).count()));
    drawnWidth_ = std::clamp(line.size(), drawnWidth_, widestLine);
    line.resize(drawnWidth_, ' ');
    std::fputs(("\r" + line).c_str(), stderr);
}

void ProgressBar::clear() {
    if (drawnWidth_ > 0) {
        std::fputs(("\r" + std::string(drawnWidth_, ' ') + "\r").c_str(), stderr);
        drawnWidth_ = 0;
        lastDrawn_ = start_;
    }
}

} // namespace axon::cli
