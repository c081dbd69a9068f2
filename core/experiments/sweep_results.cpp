#include "core/experiments/sweep_results.hpp"

#include "core/formats/archive.hpp"
#include "core/formats/platform.hpp"
#include "core/sim/fingerprint.hpp"
#include "core/sim/simulation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <limits>
#include <utility>

namespace axon {
namespace {

constexpr ArchiveFormat sweepFormat{"sweep", 1};

using Lines = std::vector<std::string>;
using Time = std::chrono::steady_clock;

// Records, each followed by the name of a run or a variation.
const std::string runRecord = "run/";
const std::string changeRecord = "change/";
const std::string targetRecord = "target/";

// The first release kept a record for each line, and fewer of them.
std::string changeSinceFirstRelease(ArchiveReader& archive, const Setup& setup) {
    Lines saved;
    for (std::string record; archive.sizeOf(record = fmt::format("condition/{}", saved.size()));) {
        saved.push_back(archive.text(record));
    }
    const Simulation simulation(setup);
    Lines present{"the model " + setup.model.name, fmt::format("seed {}", setup.seed),
                  fmt::format("{} epochs", setup.model.train.epochs),
                  fmt::format("stop_after_zero {}", setup.model.train.stopAfterZero)};
    for (const Lines& more : {startingLines(setup), structureLines(simulation), settingLines(simulation, 0)}) {
        present.insert(present.end(), more.begin(), more.end());
    }
    return describeChange(splitLines(joinLines(saved)), present);
}

std::string changeSince(ArchiveReader& archive, const Sweep& sweep) {
    if (!archive.sizeOf("conditions")) {
        return changeSinceFirstRelease(archive, sweep.base());
    }
    Lines saved = splitLines(archive.text("conditions"));
    Lines present = sweep.conditions();
    for (size_t index = 0; index < sweep.variations().size(); ++index) {
        if (const std::string record = targetRecord + sweep.variations()[index].name();
            archive.sizeOf(record)) {
            saved.push_back(archive.text(record));
            present.push_back(sweep.targets()[index]);
        }
    }
    return describeChange(saved, present);
}

// Up to the next NUL, which goes too.
std::optional<std::string> takeText(std::string_view& bytes) {
    const size_t end = bytes.find('\0');
    if (end == std::string_view::npos) {
        return std::nullopt;
    }
    std::string text(bytes.substr(0, end));
    bytes.remove_prefix(end + 1);
    return text;
}

} // namespace

// The fault, each column's name and an empty name, each ending with a NUL; then the rows as doubles.
std::string encodeRun(const SweepRun& run) {
    std::string bytes = run.fault + '\0';
    for (const std::string& column : run.epochs.columns()) {
        bytes.append(column).push_back('\0');
    }
    bytes.push_back('\0');
    for (size_t row = 0; row < run.epochs.rowCount(); ++row) {
        const std::span<const double> values = run.epochs.row(row);
        bytes.append(reinterpret_cast<const char*>(values.data()), values.size_bytes());
    }
    return bytes;
}

std::optional<SweepRun> decodeRun(std::string_view bytes, const std::vector<std::string>& columns) {
    SweepRun run{Log(columns), takeText(bytes).value_or("")};
    std::vector<std::optional<size_t>> places;
    for (std::optional<std::string> name; (name = takeText(bytes)) && !name->empty();) {
        places.push_back(run.epochs.findColumn(*name));
    }
    if (places.empty() || bytes.size() % (places.size() * sizeof(double)) != 0) {
        return std::nullopt;
    }
    while (!bytes.empty()) {
        std::vector<double> row(columns.size(), std::numeric_limits<double>::quiet_NaN());
        for (const std::optional<size_t> place : places) {
            if (place) {
                std::memcpy(&row[*place], bytes.data(), sizeof(double));
            }
            bytes.remove_prefix(sizeof(double));
        }
        run.epochs.append(row);
    }
    return run;
}

std::string changeAmong(const SweepResults& results, size_t firstJob, size_t jobs) {
    for (auto run = results.lower_bound(firstJob); run != results.end() && run->first < firstJob + jobs;
         ++run) {
        if (!run->second.change.empty()) {
            return "made before the sweep went on " + run->second.change;
        }
    }
    return {};
}

Warnings changeWarnings(const SweepResults& results, const std::filesystem::path& file) {
    const auto count =
        std::ranges::count_if(results, [](const auto& run) { return !run.second.change.empty(); });
    if (count == 0) {
        return {};
    }
    return {{{file.string()},
             fmt::format("{} of the runs were {}", count, changeAmong(results, 0, Sweep::mostJobs))}};
}

Warnings variationsWithoutEffect(const Sweep& sweep, const SweepResults& results) {
    Warnings warnings;
    size_t stride = sweep.jobCount(); // between the jobs of neighbouring values
    for (const Variation& variation : sweep.variations()) {
        const size_t values = variation.values.size();
        stride /= values;
        const auto equalsLastValue = [&](const auto& result) {
            return result.first / stride % values == 0 ||
                   encodeRun(result.second) == encodeRun(results.at(result.first - stride));
        };
        if (results.size() == sweep.jobCount() && values > 1 && std::ranges::all_of(results, equalsLastValue)) {
            warnings.push_back({{},
                                fmt::format("every value of {} gave the same results, to the last bit: it has "
                                            "no effect on this model's log",
                                            variation.name())});
        }
    }
    return warnings;
}

SweepFile::SweepFile(std::filesystem::path file, const Sweep& sweep, Changes changes)
    : file_(std::move(file)), sweep_(sweep), changes_(changes) {
    checkWritable(file_);
    read();
}

void SweepFile::read() {
    if (!exists(file_)) {
        return;
    }
    ArchiveReader archive(file_, sweepFormat);
    const std::string change = changeSince(archive, sweep_);
    if (!change.empty() && changes_ == Changes::Refuse) {
        throw ChangedSettings({file_.string()}, "these runs are of another sweep: this one is " + change);
    }
    for (const std::string& record : archive.names(runRecord)) {
        if (const std::string name = record.substr(runRecord.size()); !runs_.contains(name)) {
            std::string all = archive.text(changeRecord + name);
            all.append(all.empty() || change.empty() ? "" : "; then ").append(change);
            runs_[name] = {archive.text(record), all};
        }
    }
    for (const std::string& record : archive.names(targetRecord)) {
        targets_[record.substr(targetRecord.size())] = archive.text(record);
    }
}

SweepResults SweepFile::results() const {
    SweepResults results;
    for (size_t job = 0; !runs_.empty() && job < sweep_.jobCount(); ++job) {
        const auto found = runs_.find(sweep_.nameOf(job));
        if (auto run = found == runs_.end() ? std::nullopt : decodeRun(found->second.bytes, sweep_.columns())) {
            run->change = found->second.change;
            results[job] = std::move(*run);
        }
    }
    return results;
}

void SweepFile::add(size_t job, const SweepRun& run) {
    runs_[sweep_.nameOf(job)] = {encodeRun(run)};
    hasUnsaved_ = true;
}

void SweepFile::saveIfDue() {
    if (Time::now() >= due_) {
        save();
    }
}

void SweepFile::save() {
    if (!std::exchange(hasUnsaved_, false)) {
        return;
    }
    const Time::time_point start = Time::now();
    const FileLock lock(file_, FileLock::IfTaken::Wait);
    read();
    for (size_t index = 0; index < sweep_.variations().size(); ++index) {
        targets_[sweep_.variations()[index].name()] = sweep_.targets()[index];
    }
    ArchiveWriter archive(file_, sweepFormat);
    archive.add("conditions", joinLines(sweep_.conditions()));
    for (const auto& [name, targets] : targets_) {
        archive.add(targetRecord + name, targets);
    }
    for (const auto& [name, run] : runs_) {
        archive.add(runRecord + name, run.bytes);
        if (!run.change.empty()) {
            archive.add(changeRecord + name, run.change);
        }
    }
    archive.commit();
    due_ = start + std::max<Time::duration>(std::chrono::seconds(1), 20 * (Time::now() - start));
}

void completeSweep(const Sweep& sweep, SweepResults& results, std::optional<SweepFile>& file,
                   const std::function<bool(double)>& watch, const JobPerformer& perform) {
    std::vector<size_t> missing;
    for (size_t job = 0; job < sweep.jobCount(); ++job) {
        if (!results.contains(job)) {
            missing.push_back(job);
        }
    }
    const auto take = [&](size_t job, SweepRun run) {
        if (file) {
            file->add(job, run);
        }
        results[job] = std::move(run);
    };
    const auto saveAndWatch = [&](double done) {
        if (file) {
            file->saveIfDue();
        }
        return watch(done);
    };
    const auto save = [&] {
        if (file) {
            file->save();
        }
    };
    try {
        perform(sweep, missing, take, saveAndWatch);
    } catch (...) {
        save();
        throw;
    }
    save();
}

} // namespace axon
