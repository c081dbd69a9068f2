#include "core/compute/team.hpp"

#include "core/compute/denormals.hpp"

#include <hwy/cache_control.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <thread>
#include <utility>

namespace axon {

UnitRange Share::of(int size) const {
    const auto edge = [&](int64_t share) {
        return std::min(size, padded(static_cast<int>(size * share / count)));
    };
    return {edge(index), edge(index + 1)};
}

class alignas(128) Team::Worker {
public:
    explicit Worker(Share share) : share_(share), thread_([this] { serve(); }) {}
    ~Worker() { signal(Stage::Closing); }
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;

    void post(const void* job, Call call) {
        job_ = job;
        call_ = call;
        signal(Stage::Posted);
    }

    // Does the posted share, unless another thread has taken it.
    void take() {
        Stage expected = Stage::Posted;
        if (stage_.load(std::memory_order_relaxed) != expected ||
            !stage_.compare_exchange_strong(expected, Stage::Taken, std::memory_order_acquire)) {
            return;
        }
        try {
            call_(job_, share_);
        } catch (...) {
            failure_ = std::current_exception();
        }
        stage_.store(Stage::Idle, std::memory_order_release);
    }

    std::exception_ptr finish() {
        for (int spins = 0; stage_.load(std::memory_order_acquire) != Stage::Idle; ++spins) {
            relax(spins);
        }
        return failure_ ? std::exchange(failure_, nullptr) : nullptr;
    }

private:
    enum class Stage : int { Idle, Posted, Taken, Closing };
    static constexpr int busySpins = 1000;

    static void relax(int spins) {
        if (spins < busySpins) {
            hwy::Pause();
        } else {
            std::this_thread::yield();
        }
    }

    void signal(Stage stage) {
        stage_.store(stage);
        if (asleep_.load()) {
            stage_.notify_one();
        }
    }

    void serve() {
        constexpr int spinsBeforeSleep = busySpins + 500;
        const FlushDenormals flush;
        for (int spins = 0;;) {
            const Stage stage = stage_.load(std::memory_order_acquire);
            if (stage == Stage::Closing) {
                return;
            }
            if (stage == Stage::Posted) {
                take();
                spins = 0;
            } else if (spins < spinsBeforeSleep || stage == Stage::Taken) {
                relax(spins = std::min(spins + 1, spinsBeforeSleep));
            } else {
                asleep_.store(true);
                stage_.wait(Stage::Idle);
                asleep_.store(false);
                spins = 0;
            }
        }
    }

    std::atomic<Stage> stage_ = Stage::Idle;
    std::atomic<bool> asleep_ = false;
    const void* job_ = nullptr;
    Call call_ = nullptr;
    Share share_;
    std::exception_ptr failure_;
    std::jthread thread_;
};

Team::Team(int size) : size_(std::max(size, 1)) {
    for (int index = 1; index < size_; ++index) {
        workers_.push_back(std::make_unique<Worker>(Share{index, size_}));
    }
}

Team::~Team() = default;

void Team::runShared(const void* job, Call call) {
    for (const auto& worker : workers_) {
        worker->post(job, call);
    }
    std::exception_ptr failure;
    try {
        call(job, Share{0, size_});
    } catch (...) {
        failure = std::current_exception();
    }
    for (const auto& worker : workers_) {
        worker->take();
    }
    for (const auto& worker : workers_) {
        if (auto other = worker->finish(); !failure) {
            failure = std::move(other);
        }
    }
    if (failure) {
        std::rethrow_exception(failure);
    }
}

} // namespace axon
