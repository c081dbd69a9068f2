#include "app/cli/interruption.hpp"
#include "app/cli/output.hpp"
#include "app/cli/progress_bar.hpp"
#include "app/cli/simulating.hpp"
#include "app/cli/table_writer.hpp"
#include "app/cli/verb.hpp"
#include "app/options/setup_options.hpp"
#include "core/formats/atomic_file.hpp"
#include "core/formats/platform.hpp"
#include "core/sim/checkpoint.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <utility>

namespace axon::cli {
namespace {

void print(TableWriter& table, std::span<const double> row, const std::string* change = nullptr) {
    table.logged(row);
    if (change != nullptr) {
        table.text(*change);
    }
    table.endRow();
    table.flush();
}

// A file that is there may hold better weights than those of half a run.
std::filesystem::path fileForUnfinished(const std::filesystem::path& file) {
    const std::string name = file.filename().string();
    const size_t dot = std::min(name.find('.', 1), name.size());
    std::filesystem::path free = file;
    for (int number = 1; exists(free); ++number) {
        free.replace_filename(
            fmt::format("{}-interrupted-{}{}", name.substr(0, dot), number, name.substr(dot)));
    }
    return free;
}

void runSideBySide(const Arguments& arguments, Setup setup, const std::filesystem::path& weightsFile) {
    const int runs = runCount(arguments);
    std::optional<TableWriter> table;
    const auto begin = [&](const Simulation& simulation) {
        table.emplace(simulation.epochLog().columns());
        table->flush();
    };
    const auto afterTrial = [&](Simulation& simulation) -> TrainingWatcher::Report {
        const Progress& at = simulation.progress();
        if (at.ended < Grain::Epoch) {
            return {};
        }
        // Nothing follows the last run, so its simulation stays as it is.
        const bool saves = at.ended == Grain::Run && at.run == runs - 1 && !weightsFile.empty();
        const auto last = simulation.epochLog().row(simulation.epochLog().rowCount() - 1);
        return [&, row = std::vector(last.begin(), last.end()), saves] {
            print(*table, row);
            if (saves) {
                simulation.saveFinalWeights(weightsFile, arguments.has("old-emergent"));
            }
        };
    };
    train(std::move(setup), runs,
          {begin, afterTrial, [&] { return table->hasReader() || !weightsFile.empty(); }});
}

// One simulation takes the runs in turn, so that there is always one state to save.
class RunInTurn {
public:
    RunInTurn(const Arguments& arguments, Setup setup, std::filesystem::path weightsFile)
        : runs_(runCount(arguments)), checkpoint_(arguments.text("checkpoint")),
          weightsFile_(std::move(weightsFile)), isForOldEmergent_(arguments.has("old-emergent")),
          simulation_(openSimulation(std::move(setup))), at_(simulation_->progress()) {
        openCheckpoint(arguments, [this](Changes changes) { resume(changes); });
    }

    void perform() {
        catchInterruptions();
        std::vector<std::string> columns = simulation_->epochLog().columns();
        columns.resize(columns.size() + (showsChanges_ ? 1 : 0), "Changed");
        TableWriter table(columns);
        table.flush();
        printNewRows(table);
        while (!isOver() && !isInterrupted()) {
            const Grain ended = simulation_->advance();
            hasUnsaved_ = true;
            if (ended >= Grain::Epoch) {
                printNewRows(table);
                if (!table.hasReader() && weightsFile_.empty() && checkpoint_.empty()) {
                    return;
                }
                if (Time::now() >= nextSave_) {
                    save();
                }
            }
            if (ended >= Grain::Trial) {
                showProgress();
            }
        }
        bar_.clear();
        finish();
    }

private:
    using Time = std::chrono::steady_clock;

    void resume(Changes changes) {
        if (!weightsFile_.empty() &&
            weakly_canonical(absolute(weightsFile_)) == weakly_canonical(absolute(checkpoint_))) {
            throw InputError({"--checkpoint"}, "must not be the file of --save-weights");
        }
        checkWritable(checkpoint_);
        lock_.emplace(checkpoint_, FileLock::IfTaken::Refuse);
        if (!exists(checkpoint_)) {
            return;
        }
        const uint64_t asked = simulation_->setup().seed;
        Warnings warnings = loadCheckpoint(*simulation_, checkpoint_, changes);
        showsChanges_ = !warnings.empty();
        if (const std::string difference = differenceFromCommand(asked); !difference.empty()) {
            if (changes == Changes::Refuse) {
                throw ChangedSettings({checkpoint_.string()}, difference);
            }
            warnings.push_back({{checkpoint_.string()}, difference});
        }
        reportWarnings(warnings);
        report(fmt::format("{}: {} run {}, epoch {}", checkpoint_.string(),
                           isOver()                    ? "training ended in"
                           : at_.ended >= Grain::Epoch ? "going on after"
                                                       : "going on from",
                           at_.run, at_.epoch));
    }

    // What the checkpoint has that this command would never have printed.
    [[nodiscard]] std::string differenceFromCommand(uint64_t seed) const {
        const Setup& setup = simulation_->setup();
        if (setup.seed != seed) {
            return fmt::format("this checkpoint goes on with its seed {}, not {}", setup.seed, seed);
        }
        if (at_.run >= runs_ || at_.epoch >= setup.model.train.epochs) {
            return fmt::format(
                "this checkpoint is in run {}, epoch {}, which is beyond --runs {} and --epochs {}", at_.run,
                at_.epoch, runs_, setup.model.train.epochs);
        }
        return {};
    }

    [[nodiscard]] bool isOver() const { return at_.ended == Grain::Run && at_.run + 1 >= runs_; }

    void printNewRows(TableWriter& table) {
        bar_.clear();
        for (const Log& log = simulation_->epochLog(); printed_ < log.rowCount(); ++printed_) {
            print(table, log.row(printed_), showsChanges_ ? &log.label(printed_) : nullptr);
        }
    }

    void showProgress() {
        const double epochs =
            at_.epoch + std::min((at_.trial + 1.0) / simulation_->outline()->trialsPerEpoch, 1.0);
        bar_.update((at_.run + epochs / simulation_->setup().model.train.epochs) / runs_,
                    fmt::format("run {}, epoch {}", at_.run, at_.epoch));
    }

    void save() {
        if (lock_ && std::exchange(hasUnsaved_, false)) {
            saveCheckpoint(*simulation_, *lock_);
            nextSave_ = Time::now() + std::chrono::seconds(1);
        }
    }

    void finish() {
        save();
        const bool savesWeights = !weightsFile_.empty() && (isOver() || checkpoint_.empty());
        if (savesWeights) {
            weightsFile_ = isOver() ? weightsFile_ : fileForUnfinished(weightsFile_);
            simulation_->saveFinalWeights(weightsFile_, isForOldEmergent_);
        }
        if (isOver()) {
            return;
        }
        std::string message = interruptionText(at_);
        if (savesWeights) {
            message += "; the weights so far are in " + weightsFile_.string();
        } else if (!checkpoint_.empty()) {
            message += "; the same command goes on from " + checkpoint_.string();
        }
        throw std::runtime_error(message);
    }

    int runs_;
    std::filesystem::path checkpoint_;
    std::filesystem::path weightsFile_;
    bool isForOldEmergent_;
    std::unique_ptr<Simulation> simulation_;
    const Progress& at_;
    std::optional<FileLock> lock_; // of the checkpoint
    bool hasUnsaved_ = false;
    bool showsChanges_ = false;
    size_t printed_ = 0;
    Time::time_point nextSave_;
    ProgressBar bar_;
};

int runModel(const Arguments& arguments) {
    Setup setup = setupFrom(arguments);
    const auto weightsFile = weightsFileToSave(arguments, setup);
    if (runCount(arguments) == 1 || arguments.has("checkpoint")) {
        RunInTurn(arguments, std::move(setup), weightsFile).perform();
    } else {
        runSideBySide(arguments, std::move(setup), weightsFile);
    }
    return 0;
}

} // namespace

Verb runVerb() {
    return {.name = "run",
            .operand = "MODEL",
            .summary = "train; one row an epoch",
            .details =
                "Trains the model, and prints a row for each epoch. PctErr is the share of trials with a\n"
                "wrong target unit, and CosDiff the mean cosine of the minus and plus phase.",
            .options =
                trainingOptions() +
                Options{saveWeightsOption(),
                        oldEmergentOption(),
                        {"checkpoint", "FILE", "keep the whole state in FILE, and go on from it if it exists"},
                        allowChangesOption()} +
                setupOptions(),
            .perform = runModel};
}

} // namespace axon::cli
