// Rank 0 sends a job's number to each free rank, which answers with the run.

#include "app/cli/sweeping.hpp"
#include "app/mpi/verbs.hpp"
#include "app/mpi/world.hpp"
#include "core/experiments/sweep_results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <limits>
#include <optional>
#include <stdexcept>
#include <utility>

namespace axon::mpi {
namespace {

constexpr int orderTag = 1;
constexpr int answerTag = 2;
constexpr int dismissal = -1; // in place of a job's number

void send(const void* data, size_t count, MPI_Datatype type, int rank, int tag) {
    if (count > static_cast<size_t>(std::numeric_limits<int>::max())) {
        throw std::runtime_error("the log of a run is too long to send; use fewer --epochs");
    }
    MPI_Request request{};
    MPI_Isend(data, static_cast<int>(count), type, rank, tag, MPI_COMM_WORLD, &request);
    await(request);
}

void order(int rank, int job) {
    send(&job, 1, MPI_INT, rank, orderTag);
}

std::optional<MPI_Status> waitingMessage(int rank, int tag) {
    int isThere = 0;
    MPI_Status status{};
    MPI_Iprobe(rank, tag, MPI_COMM_WORLD, &isThere, &status);
    return isThere != 0 ? std::optional(status) : std::nullopt;
}

int nextOrder() {
    int job = dismissal;
    MPI_Request request{};
    MPI_Irecv(&job, 1, MPI_INT, 0, orderTag, MPI_COMM_WORLD, &request);
    await(request);
    return job;
}

// Every job gets an answer, which is empty if the rank was dismissed meanwhile.
void serve(const Sweep& sweep) {
    using Time = std::chrono::steady_clock;
    Time::time_point nextLook;
    const auto isWanted = [&](double /*done*/) {
        if (Time::now() < nextLook) {
            return true;
        }
        nextLook = Time::now() + std::chrono::milliseconds(100);
        return !waitingMessage(0, orderTag);
    };
    for (int job = nextOrder(); job != dismissal; job = nextOrder()) {
        const std::optional<SweepRun> run = sweep.perform(job, sweep.base().threads, isWanted);
        const std::string bytes = run ? encodeRun(*run) : "";
        send(bytes.data(), bytes.size(), MPI_BYTE, 0, answerTag);
    }
}

// On rank 0, whose own runs have another thread, so that no rank waits for them.
class Dispatcher {
public:
    // If `watch` cancels, it waits for no other rank: one may have died, and the checkpoint is yet to be saved.
    void perform(const Sweep& sweep, const std::vector<size_t>& jobs, const SweepSink& sink,
                 const std::function<bool(double)>& watch) {
        Backoff backoff;
        size_t begun = 0;
        size_t done = 0;
        while (done < jobs.size() && watch(static_cast<double>(done) / static_cast<double>(jobs.size()))) {
            for (int rank = 0; rank < std::ssize(jobOf_) && begun < jobs.size(); ++rank) {
                if (!jobOf_[rank]) {
                    begin(sweep, rank, jobs[begun++]);
                }
            }
            if (std::optional<Finished> finished = collect(sweep)) {
                sink(finished->job, std::move(finished->run));
                ++done;
                backoff = {};
            } else {
                backoff.sleep();
            }
        }
    }

    void dismissAll() {
        isCancelled_ = true;
        for (int rank = 1; rank < std::ssize(jobOf_); ++rank) {
            order(rank, dismissal);
        }
        for (Backoff backoff;
             std::any_of(jobOf_.begin() + 1, jobOf_.end(), [](const auto& job) { return job.has_value(); });) {
            if (const auto message = waitingMessage(MPI_ANY_SOURCE, answerTag)) {
                receive(*message);
                jobOf_[message->MPI_SOURCE].reset();
            } else {
                backoff.sleep();
            }
        }
    }

    ~Dispatcher() { isCancelled_ = true; }

private:
    struct Finished {
        size_t job = 0;
        SweepRun run;
    };

    void begin(const Sweep& sweep, int rank, size_t job) {
        jobOf_[rank] = job;
        if (rank > 0) {
            order(rank, static_cast<int>(job));
            return;
        }
        ownRun_ = std::async(std::launch::async, [this, &sweep, job] {
            return sweep.perform(job, sweep.base().threads, [this](double /*done*/) { return !isCancelled_; });
        });
    }

    static std::string receive(const MPI_Status& message) {
        int length = 0;
        MPI_Get_count(&message, MPI_BYTE, &length);
        std::string bytes(length, '\0');
        MPI_Request request{};
        MPI_Irecv(bytes.data(), length, MPI_BYTE, message.MPI_SOURCE, answerTag, MPI_COMM_WORLD, &request);
        await(request);
        return bytes;
    }

    std::optional<Finished> collect(const Sweep& sweep) {
        int rank = 0;
        std::optional<SweepRun> run;
        if (ownRun_.valid() && ownRun_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
            run = ownRun_.get();
        } else if (const auto message = waitingMessage(MPI_ANY_SOURCE, answerTag)) {
            rank = message->MPI_SOURCE;
            run = decodeRun(receive(*message), sweep.columns());
        } else {
            return std::nullopt;
        }
        if (!run) {
            throw std::runtime_error(fmt::format("the answer of rank {} is not a run", rank));
        }
        return Finished{std::exchange(jobOf_[rank], std::nullopt).value(), std::move(*run)};
    }

    std::vector<std::optional<size_t>> jobOf_ = std::vector<std::optional<size_t>>(rankCount());
    std::atomic<bool> isCancelled_ = false;
    std::future<std::optional<SweepRun>> ownRun_;
};

std::vector<std::string> setupLines(const Sweep& sweep) {
    std::vector<std::string> lines = sweep.conditions();
    lines.push_back(fmt::format("{} runs", sweep.runs()));
    for (const Variation& variation : sweep.variations()) {
        lines.push_back(fmt::format("--vary {}={}", variation.name(), fmt::join(variation.values, ",")));
    }
    return lines;
}

} // namespace

int sweepOverRanks(const Arguments& arguments) {
    std::optional<Sweep> sweep;
    onEveryRank([&] { redirectTable(arguments, sweep.emplace(cli::sweepFrom(arguments)).base()); });
    requireSameSetup(setupLines(*sweep));
    if (!isFirstRank()) {
        serve(*sweep);
        return 0;
    }
    Dispatcher dispatcher;
    const int status = cli::reportSweep(arguments, *sweep, std::bind_front(&Dispatcher::perform, &dispatcher));
    dispatcher.dismissAll();
    return status;
}

} // namespace axon::mpi
