#pragma once

#include "core/experiments/sweep.hpp"

#include <map>

namespace axon {

// The runs of a sweep that are finished, by job.
using SweepResults = std::map<size_t, SweepRun>;

// For sending a run to another process, and for the file.
std::string encodeRun(const SweepRun& run);
// Columns are matched by name. Nothing if the bytes are not those of a run.
std::optional<SweepRun> decodeRun(std::string_view bytes, const std::vector<std::string>& columns);

// The file that a sweep resumes from. Runs are known by their values, so a sweep can gain values and runs;
// those that it has lost stay in the file.
class SweepFile {
public:
    // Throws an InputError if the file exists and is damaged, newer, or of other conditions. Keeps the
    // reference.
    SweepFile(std::filesystem::path file, const Sweep& sweep);

    [[nodiscard]] SweepResults results() const;
    void add(size_t job, const SweepRun& run);
    // Atomically.
    void save() const;

private:
    std::filesystem::path file_;
    const Sweep& sweep_;
    std::map<std::string, std::string> runs_; // encoded, by the name of their record
};

} // namespace axon
