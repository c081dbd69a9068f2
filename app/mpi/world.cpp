#include "app/mpi/world.hpp"

#include "app/cli/output.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <thread>

namespace axon::mpi {
namespace {

struct Failure {
    int status = 0;
    std::string message;
};

// Thrown on all ranks at once, after the message is out.
struct JobEnded : std::exception {
    explicit JobEnded(int exitStatus) : status(exitStatus) {}
    int status;
};

Failure failureOf(const std::exception& error) {
    if (dynamic_cast<const InputError*>(&error) != nullptr) {
        return {2, error.what()};
    }
    return {1, dynamic_cast<const std::bad_alloc*>(&error) != nullptr ? "out of memory" : error.what()};
}

std::string withOwnName(const std::string& message) {
    std::array<char, MPI_MAX_PROCESSOR_NAME> host{};
    int length = 0;
    MPI_Get_processor_name(host.data(), &length);
    return rankCount() == 1 ? message : fmt::format("rank {} on {}: {}", ownRank(), host.data(), message);
}

int leastOf(int own) {
    int least = 0;
    MPI_Request request{};
    MPI_Iallreduce(&own, &least, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD, &request);
    await(request);
    return least;
}

std::string textOfRank(int rank, std::string text) {
    auto length = static_cast<int>(text.size());
    MPI_Bcast(&length, 1, MPI_INT, rank, MPI_COMM_WORLD);
    text.resize(length);
    MPI_Bcast(text.data(), length, MPI_CHAR, rank, MPI_COMM_WORLD);
    return text;
}

} // namespace

int ownRank() {
    int rank = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    return rank;
}

int rankCount() {
    int count = 0;
    MPI_Comm_size(MPI_COMM_WORLD, &count);
    return count;
}

int performAsRank(const std::function<int()>& work) {
    int granted = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &granted);
    int status = 0;
    try {
        status = work();
    } catch (const JobEnded& end) {
        status = end.status;
    } catch (const std::exception& error) {
        const Failure failure = failureOf(error);
        cli::report(withOwnName(failure.message));
        status = failure.status;
        if (rankCount() > 1) {
            // The others may be waiting for this rank, in a call that nothing else can end.
            MPI_Abort(MPI_COMM_WORLD, status);
        }
    }
    status = -leastOf(-status);
    MPI_Finalize();
    return status;
}

void onEveryRank(const std::function<void()>& work) {
    Failure own;
    try {
        work();
    } catch (const std::exception& error) {
        own = failureOf(error);
    }
    const int firstFailed = leastOf(own.status != 0 ? ownRank() : rankCount());
    if (firstFailed == rankCount()) {
        return;
    }
    const bool isEverywhere = leastOf(textOfRank(firstFailed, own.message) == own.message ? 1 : 0) == 1;
    if (ownRank() == firstFailed) {
        cli::report(isEverywhere ? own.message : withOwnName(own.message));
    }
    throw JobEnded(ownRank() == firstFailed ? own.status : 0);
}

std::vector<std::string> linesOfFirstRank(const std::vector<std::string>& own) {
    std::string text;
    for (const std::string& line : own) {
        text.append(line).push_back('\0');
    }
    text = textOfRank(0, text);
    std::vector<std::string> lines;
    for (size_t start = 0; start < text.size(); start += lines.back().size() + 1) {
        lines.emplace_back(text.c_str() + start);
    }
    return lines;
}

void requireSameSetup(const std::vector<std::string>& own) {
    const std::vector<std::string> first = linesOfFirstRank(own);
    onEveryRank([&] {
        const auto [mine, theirs] = std::mismatch(own.begin(), own.end(), first.begin(), first.end());
        if (mine != own.end() || theirs != first.end()) {
            throw InputError({},
                             fmt::format("the set-up has {} where that of rank 0 has {}; all ranks need the "
                                         "same options and files",
                                         mine == own.end() ? "nothing" : '"' + *mine + '"',
                                         theirs == first.end() ? "nothing" : '"' + *theirs + '"'));
        }
    });
}

void Backoff::sleep() {
    std::this_thread::sleep_for(length_);
    length_ = std::min(2 * length_, std::chrono::microseconds(4000));
}

void await(MPI_Request& request) {
    Backoff backoff;
    for (int isDone = 0; MPI_Test(&request, &isDone, MPI_STATUS_IGNORE) == MPI_SUCCESS && isDone == 0;) {
        backoff.sleep();
    }
}

} // namespace axon::mpi
