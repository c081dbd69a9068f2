#pragma once

#include "core/compute/float_array.hpp"

#include <memory>
#include <vector>

namespace axon {

// One of `count` equal parts of a job.
struct Share {
    int index = 0;
    int count = 1;

    // This share of `size` units. It begins on a whole vector, so that no two shares write one cache line.
    [[nodiscard]] UnitRange of(int size) const;
};

// Threads for jobs of a few microseconds. The caller takes the first share, and then any whose thread has not
// begun, so a busy machine slows the team no further than to one thread.
class Team {
public:
    explicit Team(int size);
    ~Team();
    Team(const Team&) = delete;
    Team& operator=(const Team&) = delete;

    [[nodiscard]] int size() const { return size_; }

    // Calls `job` once for each share and waits for all. Rethrows what a share threw.
    template <class Job>
    void run(const Job& job) {
        if (size_ == 1) {
            job(Share{});
        } else {
            runShared(&job, [](const void* erased, Share share) { (*static_cast<const Job*>(erased))(share); });
        }
    }

private:
    using Call = void (*)(const void*, Share);
    class Worker;

    void runShared(const void* job, Call call);

    int size_;
    std::vector<std::unique_ptr<Worker>> workers_;
};

} // namespace axon
