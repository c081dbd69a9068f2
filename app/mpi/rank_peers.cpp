#include "app/mpi/rank_peers.hpp"

#include "app/mpi/world.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <type_traits>

namespace axon::mpi {

int RankPeers::index() const {
    return ownRank();
}

int RankPeers::count() const {
    return rankCount();
}

template <class Value>
void RankPeers::sumOverRanks(std::span<Value> values) {
    if (count() == 1 || values.empty()) {
        return;
    }
    if (isTimed_) {
        charge(computing_);
        MPI_Barrier(MPI_COMM_WORLD);
        charge(waiting_);
    }
    // MPI counts in `int`, and makes a buffer as large as the piece.
    constexpr size_t longestPiece = size_t{1} << 22;
    for (size_t first = 0; first < values.size(); first += longestPiece, ++sums_) {
        MPI_Allreduce(MPI_IN_PLACE, &values[first],
                      static_cast<int>(std::min(longestPiece, values.size() - first)),
                      std::is_same_v<Value, float> ? MPI_FLOAT : MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
    }
    bytes_ += values.size_bytes();
    if (isTimed_) {
        charge(exchanging_);
    }
}

void RankPeers::sum(std::span<float> values) {
    sumOverRanks(values);
}

void RankPeers::sum(std::span<double> values) {
    sumOverRanks(values);
}

void RankPeers::charge(Spent& account) {
    const auto now = std::chrono::steady_clock::now();
    const std::clock_t processorNow = std::clock();
    account.seconds += std::chrono::duration<double>(now - mark_).count();
    account.processorSeconds += static_cast<double>(processorNow - processorMark_) / CLOCKS_PER_SEC;
    mark_ = now;
    processorMark_ = processorNow;
}

void RankPeers::startTiming() {
    charge(computing_);
    computing_ = waiting_ = exchanging_ = {};
    bytes_ = sums_ = 0;
}

std::string RankPeers::timingOf(uint64_t steps) {
    charge(computing_);
    std::array times{computing_.seconds, computing_.processorSeconds, exchanging_.seconds,
                     exchanging_.processorSeconds, waiting_.seconds};
    MPI_Allreduce(MPI_IN_PLACE, times.data(), static_cast<int>(times.size()), MPI_DOUBLE, MPI_SUM,
                  MPI_COMM_WORLD);
    const auto each = [&](auto total) { return static_cast<double>(total) / static_cast<double>(steps); };
    for (double& time : times) {
        time = 1000 * each(time) / count();
    }
    return fmt::format("each of {} steps: computing {:.3f} ms (processor {:.3f}), exchanging {:.3f} ms "
                       "(processor {:.3f}), waiting {:.3f} ms, {:.0f} bytes in {:.1f} sums",
                       steps, times[0], times[1], times[2], times[3], times[4], each(bytes_), each(sums_));
}

} // namespace axon::mpi
