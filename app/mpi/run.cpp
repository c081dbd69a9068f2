#include "app/cli/output.hpp"
#include "app/cli/simulating.hpp"
#include "app/cli/table_writer.hpp"
#include "app/mpi/rank_peers.hpp"
#include "app/mpi/verbs.hpp"
#include "app/mpi/world.hpp"
#include "core/net/weights_io.hpp"
#include "core/sim/fingerprint.hpp"

#include <fmt/core.h>

#include <bit>
#include <optional>
#include <stdexcept>

namespace axon::mpi {
namespace {

// FNV-1a, a float at a time. A path's scale is left out, as it follows the rank's own latest trial.
std::string digestOfWeights(const Network& network) {
    uint64_t digest = 0xcbf29ce484222325;
    const auto add = [&](float value) { digest = (digest ^ std::bit_cast<uint32_t>(value)) * 0x100000001b3; };
    for (const auto& path : network.paths()) {
        for (const float* values : {path->weights(), path->secondWeights()}) {
            for (int sender = 0; values != nullptr && sender < path->sender().size(); ++sender) {
                path->wiring().forEachSynapse(sender, path->receiver().allUnits(),
                                              [&](size_t slot, int /*receiver*/) { add(values[slot]); });
            }
        }
    }
    return fmt::format("{:016x}", digest);
}

void refuseUnsupported(const Arguments& arguments, const Setup& setup) {
    if (arguments.has("checkpoint")) {
        throw InputError({"--checkpoint"}, "a run over ranks cannot keep one, since each rank has its own "
                                           "activity; use --save-weights, and go on with --weights");
    }
    if (const auto& task = setup.model.task; rankCount() > 1 && task && task->type == "conditioning") {
        throw InputError(task->place, "an epoch of this task is one episode, which ranks cannot share; "
                                      "\"axon-mpi sweep\" spreads whole runs");
    }
}

class SharedTraining {
public:
    // Does not communicate.
    explicit SharedTraining(const Arguments& arguments)
        : runs_(cli::runCount(arguments)), isTimed_(arguments.has("timing")),
          peers_(std::make_shared<RankPeers>(isTimed_)), isForOldEmergent_(arguments.has("old-emergent")),
          simulation_(setupOf(arguments)) {}

    void perform() {
        requireSameSetup(setupLines());
        if (isFirstRank()) {
            warn();
            table_.emplace(simulation_.epochLog().columns());
            table_->flush();
        }
        peers_->startTiming();
        uint64_t steps = 0;
        for (int run = 0; run < runs_; ++run) {
            for (Grain ended = Grain::Cycle; ended != Grain::Run;) {
                ended = simulation_.advance();
                steps += ended >= Grain::Trial ? 1 : 0;
                if (ended >= Grain::Epoch && table_ && !printEpoch()) {
                    return;
                }
            }
            simulation_.finishLearning();
            simulation_.network().leaveQuarter();
            if (isTimed_ && run + 1 == runs_) {
                reportOnce(peers_->timingOf(steps));
            }
            compareWeights(run);
        }
        onEveryRank([&] {
            if (!weightsFile_.empty()) {
                saveWeights(simulation_.network(), weightsFile_, isForOldEmergent_);
            }
        });
    }

private:
    [[nodiscard]] Setup setupOf(const Arguments& arguments) {
        Setup setup = cli::setupFrom(arguments);
        redirectTable(arguments, setup);
        weightsFile_ = isFirstRank() ? cli::weightsFileToSave(arguments, setup) : "";
        refuseUnsupported(arguments, setup);
        setup.peers = peers_;
        return setup;
    }

    [[nodiscard]] std::vector<std::string> setupLines() const {
        const Setup& setup = simulation_.setup();
        std::vector<std::string> lines{fmt::format("seed {}", setup.seed), fmt::format("{} runs", runs_),
                                       fmt::format("{} epochs", setup.model.train.epochs),
                                       isTimed_ ? "--timing" : "no --timing"};
        std::ranges::copy(conditionLines(simulation_), std::back_inserter(lines));
        lines.push_back("initial weights with the digest " + digestOfWeights(simulation_.network()));
        return lines;
    }

    static void reportOnce(const std::string& message) {
        if (isFirstRank()) {
            cli::report(message);
        }
    }

    void warn() const {
        cli::reportWarnings(simulation_.warnings());
        const int trials = simulation_.outline()->trialsPerEpoch;
        const int each = (trials - 1) / rankCount() + 1;
        if (const int needed = (trials - 1) / each + 1; needed < rankCount()) {
            cli::report(fmt::format("warning: an epoch's {} trials keep only {} of the {} ranks busy", trials,
                                    needed, rankCount()));
        }
    }

    // False if there is no point in going on. Among several ranks, the first cannot leave alone.
    bool printEpoch() {
        const Log& log = simulation_.epochLog();
        table_->logged(log.row(log.rowCount() - 1)).endRow();
        table_->flush();
        if (table_->hasReader() || !weightsFile_.empty()) {
            return true;
        }
        if (rankCount() > 1) {
            throw std::runtime_error("standard output has no reader");
        }
        return false;
    }

    void compareWeights(int run) const {
        if (rankCount() == 1) {
            return;
        }
        const std::string own = digestOfWeights(simulation_.network());
        const std::string first = linesOfFirstRank({own}).front();
        onEveryRank([&] {
            if (own != first) {
                throw std::runtime_error(
                    fmt::format("after run {} the weights differ from those of rank 0", run));
            }
        });
        reportOnce(fmt::format("run {}: all {} ranks hold the same weights ({})", run, rankCount(), own));
    }

    int runs_;
    bool isTimed_;
    std::shared_ptr<RankPeers> peers_;
    std::filesystem::path weightsFile_;
    bool isForOldEmergent_;
    Simulation simulation_;
    std::optional<cli::TableWriter> table_;
};

} // namespace

int trainOverRanks(const Arguments& arguments) {
    std::optional<SharedTraining> training;
    onEveryRank([&] { training.emplace(arguments); });
    training->perform();
    return 0;
}

} // namespace axon::mpi
