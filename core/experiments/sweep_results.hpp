#pragma once

#include "core/experiments/sweep.hpp"
#include "core/sim/changes.hpp"

#include <chrono>
#include <map>

namespace axon {

// The runs of a sweep that are finished, by job.
using SweepResults = std::map<size_t, SweepRun>;

// For sending a run to another process, and for the file.
std::string encodeRun(const SweepRun& run);
// Columns are matched by name. Nothing if the bytes are not those of a run.
std::optional<SweepRun> decodeRun(std::string_view bytes, const std::vector<std::string>& columns);

// For the column Changed: how the sweep differs from the one that made any of these jobs; as a rule empty.
std::string changeAmong(const SweepResults& results, size_t firstJob, size_t jobs);
// That, as a warning, for the file that all the results came from.
Warnings changeWarnings(const SweepResults& results, const std::filesystem::path& file);
// A warning for each varied parameter whose values all gave the same bits. None until all runs are there.
Warnings variationsWithoutEffect(const Sweep& sweep, const SweepResults& results);

// The file that a sweep resumes from. Runs are known by their values, so a sweep can gain values and runs;
// those that it has lost stay in the file. Several commands may share it.
class SweepFile {
public:
    // Throws an InputError if the file exists and is damaged or newer, and ChangedSettings if it is of other
    // conditions, unless that is allowed. Keeps the reference.
    SweepFile(std::filesystem::path file, const Sweep& sweep, Changes changes = Changes::Refuse);

    [[nodiscard]] SweepResults results() const;
    void add(size_t job, const SweepRun& run);
    // Atomically, if runs were added, and together with those that others have saved meanwhile.
    void save();
    // The same, at most once a second and for at most a twentieth of the time.
    void saveIfDue();

private:
    struct Run {
        std::string bytes;
        std::string change;
    };

    // Takes in the runs that it lacks.
    void read();

    std::filesystem::path file_;
    const Sweep& sweep_;
    Changes changes_;
    std::map<std::string, Run> runs_;            // by name
    std::map<std::string, std::string> targets_; // by the name of the variation
    bool hasUnsaved_ = false;
    std::chrono::steady_clock::time_point due_;
};

// As `performJobs`, but the runs may come in any order.
using JobPerformer = std::function<void(const Sweep&, const std::vector<size_t>& jobs, const SweepSink& sink,
                                        const std::function<bool(double)>& watch)>;

// Adds the runs that `results` lacks, and keeps them in the file, if there is one, however it ends. `watch` is
// that of `performJobs`; each run is in `results` before it is next called.
void completeSweep(const Sweep& sweep, SweepResults& results, std::optional<SweepFile>& file,
                   const std::function<bool(double)>& watch, const JobPerformer& perform = performJobs);

} // namespace axon
