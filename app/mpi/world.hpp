#pragma once

#include <mpi.h>

#include <chrono>
#include <functional>
#include <string>
#include <vector>

// The ranks of the job, and how they start, agree and fail. Only the main thread calls MPI.
namespace axon::mpi {

int ownRank();
int rankCount();
// Rank 0 alone prints tables and writes files.
inline bool isFirstRank() {
    return ownRank() == 0;
}

// Runs `work` between MPI's start and end, and returns the exit status. An exception ends the whole job.
int performAsRank(const std::function<int()>& work);

// All ranks call this, and `work` does not communicate. If it throws on any, the job ends in order, with one
// message.
void onEveryRank(const std::function<void()>& work);

// Rank 0's lines, on every rank.
std::vector<std::string> linesOfFirstRank(const std::vector<std::string>& own);
// All ranks call this. Ends the job with an InputError unless they give the same lines.
void requireSameSetup(const std::vector<std::string>& own);

// MPI's own waits spin. This sleeps, a little longer each time.
class Backoff {
public:
    void sleep();

private:
    std::chrono::microseconds length_{50};
};

// MPI_Wait, asleep.
void await(MPI_Request& request);

} // namespace axon::mpi
