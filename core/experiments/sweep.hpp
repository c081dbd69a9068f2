#pragma once

#include "core/model/setup.hpp"
#include "core/sim/log.hpp"

#include <functional>

namespace axon {

// One parameter, and the values to try.
struct Variation {
    std::string selector;
    std::string path;
    std::vector<std::string> values;

    // "SELECTOR:Path"
    [[nodiscard]] std::string name() const { return selector + ":" + path; }
};

// Reads "SELECTOR:Path=V1,V2". A value that is itself a list goes in square brackets.
Variation parseVariation(std::string_view text, const Place& place);

struct SweepRun {
    Log epochs;
    std::string fault;  // why it ended early, if its values stopped being finite
    std::string change; // how the sweep differs from the one that made this run; as a rule empty
};

// Every combination of some parameters' values, each trained from the same seeds. A *setting* is a combination,
// with the first parameter changing slowest; a *job* is one run of one, with the run changing fastest.
class Sweep {
public:
    static constexpr size_t mostJobs = 1'000'000;

    // Builds the network once, and throws an InputError if any setting is bad.
    Sweep(Setup base, std::vector<Variation> variations, int runs);

    [[nodiscard]] const Setup& base() const { return base_; }
    [[nodiscard]] const std::vector<Variation>& variations() const { return variations_; }
    [[nodiscard]] const Warnings& warnings() const { return warnings_; }
    // Of each run's log.
    [[nodiscard]] const std::vector<std::string>& columns() const { return columns_; }
    // All that results depend on, besides a job's values and run.
    [[nodiscard]] const std::vector<std::string>& conditions() const { return conditions_; }
    // For each variation, what its selector matches.
    [[nodiscard]] const std::vector<std::string>& targets() const { return targets_; }

    [[nodiscard]] size_t runs() const { return runs_; }
    [[nodiscard]] size_t settingCount() const { return settingCount_; }
    [[nodiscard]] size_t jobCount() const { return settingCount_ * runs_; }
    [[nodiscard]] std::vector<std::string> valuesOf(size_t setting) const;
    // One for each variation.
    [[nodiscard]] std::vector<Rule> rulesOf(size_t setting) const;
    // "Gi=1.2, run 3", with whole names.
    [[nodiscard]] std::string nameOf(size_t job) const;

    // On the calling thread. `proceed` gets the share that is done, and cancels by returning false.
    [[nodiscard]] std::optional<SweepRun> perform(size_t job, int threads,
                                                  const std::function<bool(double)>& proceed) const;

private:
    [[nodiscard]] Setup setupOf(size_t setting) const;

    Setup base_;
    std::vector<Variation> variations_;
    size_t runs_;
    size_t settingCount_ = 1;
    Warnings warnings_;
    std::vector<std::string> columns_;
    std::vector<std::string> conditions_;
    std::vector<std::string> targets_;
};

using SweepSink = std::function<void(size_t job, SweepRun run)>;

// On all of the set-up's threads. `sink` and `watch` are called on the calling thread, as `runBatch` does.
void performJobs(const Sweep& sweep, const std::vector<size_t>& jobs, const SweepSink& sink,
                 const std::function<bool(double)>& watch);

} // namespace axon
