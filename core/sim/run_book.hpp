#pragma once

#include "core/sim/log.hpp"
#include "core/sim/probe.hpp"

#include <deque>
#include <limits>

namespace axon {

// What is kept of one training run. Rows are only ever appended to a Log; to drop some, the Log is replaced.
struct RunRecord {
    static constexpr double none = std::numeric_limits<double>::quiet_NaN();

    int number = 0; // from 1, in the order in which runs began
    std::string name;
    bool isRenamed = false;
    bool isShown = true;
    int run = 0;
    uint64_t seed = 0; // the run's own
    int epochCount = 0;
    double firstZero = none; // the first epoch without error
    double leastErr = none;
    bool hasError = true; // false without a target layer
    // The columns that the layers and the task add.
    std::vector<std::string> layerMeasures;
    std::vector<std::string> taskMeasures;
    std::shared_ptr<Log> trials; // labelled by pattern
    std::shared_ptr<Log> epochs;

    // The columns to plot by default if the model has no error to plot; otherwise empty.
    [[nodiscard]] std::vector<std::string> leadingMeasures(Grain grain) const;
};

// The logs of this run and of earlier ones, in bounded memory. One thread uses it, while its probe is on the
// simulation's.
class RunBook {
public:
    struct Limits {
        size_t cellsOfLog = 250'000;
        size_t cellsInAll = 4'000'000;
        size_t runs = 200;
    };

    // All that the book holds, for a checkpoint.
    struct Contents {
        std::deque<RunRecord> runs;
        int current = 0;
        int begun = 0;
        std::optional<std::vector<std::string>> firstSettings; // as "SELECTOR:Path=Value"
        std::vector<std::string> changes;                      // the latest trial's differences from those
        std::vector<double> layerSums;                         // over the epoch so far
        int trialsInEpoch = 0;
        int64_t trialsInRun = 0;
    };

    RunBook() : RunBook(Limits()) {}
    explicit RunBook(Limits limits);

    // It notes each training trial and epoch. Watch one at a time.
    [[nodiscard]] std::shared_ptr<Probe> makeProbe() const;
    // Takes in what the probe has noted, and returns whether anything changed.
    bool collect();

    // Oldest first.
    [[nodiscard]] const std::deque<RunRecord>& runs() const { return contents_.runs; }
    // The number of the run that the simulation is in, or 0 before its first trial has ended.
    [[nodiscard]] int current() const { return contents_.current; }
    // A row for each run that is shown, labelled by its name.
    [[nodiscard]] Log summary() const;

    void rename(int number, std::string name);
    void show(int number, bool isShown);
    // A run that is still training reappears, with only its later trials.
    void remove(int number);
    void clear();

    // A copy for another thread, which also gets all that the probe notes from now on.
    [[nodiscard]] std::shared_ptr<RunBook> fork() const;
    [[nodiscard]] const Contents& contents() const { return contents_; }
    // The run that was current continues. Call it with the probe restarted and its simulation paused.
    void restore(Contents contents);
    // Rebuilds the runs, without their trials, from the simulation's own log of epochs.
    [[nodiscard]] static Contents contentsOf(const Simulation& simulation);

private:
    struct Note;
    struct Inbox;
    class Recorder;

    RunRecord* find(int number);
    RunRecord& recordFor(const Note& note);
    void take(const Note& note);
    void takeEpoch(RunRecord& record, const Note& note);
    void keepWithinLimits();

    Limits limits_;
    std::shared_ptr<Inbox> inbox_;
    Contents contents_;
};

} // namespace axon
