#include "core/experiments/batch.hpp"

#include "core/compute/interruption.hpp"
#include "core/formats/platform.hpp"
#include "core/model/algorithms.hpp"
#include "core/net/assembly.hpp"

#include <atomic>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>
#include <utility>

namespace axon {
namespace {

class Batch {
public:
    Batch(size_t jobs, int workers, const std::function<void(BatchJob&)>& work)
        : jobs_(jobs), mostAhead_(static_cast<size_t>(workers) * 16), work_(work) {}

    void serve(int worker) {
        const Interruptible interruptible(stop_.get_token());
        while (Job* job = take(worker)) {
            try {
                work_(*job);
            } catch (...) {
                job->report([failure = std::current_exception()] { std::rethrow_exception(failure); });
            }
            const std::scoped_lock lock(mutex_);
            job->done = 1;
            job->isOver = true;
            changed_.notify_all();
        }
    }

    void deliver(const std::function<bool(double)>& watch) {
        for (bool goesOn = true; goesOn && first_ < jobs_;) {
            double done = 0;
            for (const auto& action : awaitReports(done)) {
                action();
            }
            goesOn = watch(done);
        }
    }

    void cancel() {
        const std::scoped_lock lock(mutex_);
        stop_.request_stop();
        changed_.notify_all();
    }

private:
    struct Job : BatchJob {
        Job(Batch& owner, size_t index, int worker) : batch(owner), number(index), thread(worker) {}

        [[nodiscard]] size_t index() const override { return number; }
        [[nodiscard]] int worker() const override { return thread; }
        void report(std::function<void()> action) override {
            const std::scoped_lock lock(batch.mutex_);
            reports.push_back(std::move(action));
            if (number == batch.first_) {
                batch.changed_.notify_all();
            }
        }
        bool proceed(double share) override {
            done = share;
            return !batch.stop_.stop_requested();
        }

        Batch& batch;
        size_t number;
        int thread;
        std::vector<std::function<void()>> reports;
        std::atomic<double> done = 0;
        bool isOver = false;
    };

    Job* take(int worker) {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, [this] { return stop_.stop_requested() || begun_.size() < mostAhead_; });
        const size_t next = first_ + begun_.size();
        return stop_.stop_requested() || next == jobs_ ? nullptr : &begun_.emplace_back(*this, next, worker);
    }

    std::vector<std::function<void()>> awaitReports(double& done) {
        std::unique_lock lock(mutex_);
        changed_.wait_for(lock, std::chrono::milliseconds(50), [this] {
            return !begun_.empty() && (begun_.front().isOver || !begun_.front().reports.empty());
        });
        done = static_cast<double>(first_);
        for (const Job& job : begun_) {
            done += job.done;
        }
        done /= static_cast<double>(jobs_);
        if (begun_.empty()) {
            return {};
        }
        auto reports = std::exchange(begun_.front().reports, {});
        if (begun_.front().isOver) {
            begun_.pop_front();
            ++first_;
            changed_.notify_all();
        }
        return reports;
    }

    size_t jobs_;
    size_t mostAhead_;
    const std::function<void(BatchJob&)>& work_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::deque<Job> begun_; // from the first whose reports are not all delivered
    size_t first_ = 0;
    std::stop_source stop_;
};

} // namespace

void runBatch(size_t jobs, int workers, const std::function<void(BatchJob&)>& work,
              const std::function<bool(double)>& watch) {
    Batch batch(jobs, workers, work);
    std::vector<std::jthread> threads;
    try {
        for (int worker = 0; worker < workers; ++worker) {
            threads.emplace_back([&batch, worker] { batch.serve(worker); });
        }
        batch.deliver(watch);
    } catch (...) {
        batch.cancel();
        throw;
    }
    batch.cancel();
}

Parallelism parallelismFor(const Setup& setup, size_t runs) {
    const NetworkSpec spec = networkSpecOf(setup);
    double workers = std::min(static_cast<double>(runs), static_cast<double>(spec.threads));
    if (const auto memory = static_cast<double>(physicalMemoryBytes()); workers > 1 && memory > 0) {
        workers = std::min(workers, memory / 2 / checkMemory(spec));
    }
    const int count = std::max(static_cast<int>(workers), 1);
    return {count, spec.threads / count};
}

} // namespace axon
