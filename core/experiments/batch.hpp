#pragma once

#include "core/model/setup.hpp"

#include <functional>

namespace axon {

// One of a batch's numbered jobs, as its worker sees it.
class BatchJob {
public:
    virtual ~BatchJob() = default;

    [[nodiscard]] virtual size_t index() const = 0;
    [[nodiscard]] virtual int worker() const = 0;
    // The action runs on the thread that started the batch, after those of all earlier jobs. So what a batch
    // prints or gathers does not depend on the number of workers.
    virtual void report(std::function<void()> action) = 0;
    // `done` is from 0 to 1. Returns false if the job should stop.
    virtual bool proceed(double done) = 0;
};

// Does jobs on several threads, and waits for them. What a job throws is rethrown in its turn. `watch` gets the
// share that is done, at least ten times a second, and cancels the batch by returning false.
void runBatch(size_t jobs, int workers, const std::function<void(BatchJob&)>& work,
              const std::function<bool(double)>& watch);

struct Parallelism {
    int workers = 1;
    int threadsEach = 1;
};

// How to share the set-up's threads among independent runs of it, within half of the machine's memory.
Parallelism parallelismFor(const Setup& setup, size_t runs);

} // namespace axon
