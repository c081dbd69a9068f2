#include "core/experiments/sweep_results.hpp"

#include "core/formats/archive.hpp"
#include "core/sim/likeness.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <limits>

namespace axon {
namespace {

constexpr ArchiveFormat sweepFormat{"sweep", 1};

std::string recordOf(const Sweep& sweep, size_t job) {
    return "run/" + sweep.nameOf(job);
}

std::string conditionRecord(size_t index) {
    return fmt::format("condition/{}", index);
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
        for (size_t column = 0; column < run.epochs.columns().size(); ++column) {
            const double value = run.epochs.at(row, column);
            bytes.resize(bytes.size() + sizeof value);
            std::memcpy(&bytes[bytes.size() - sizeof value], &value, sizeof value);
        }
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

SweepFile::SweepFile(std::filesystem::path file, const Sweep& sweep) : file_(std::move(file)), sweep_(sweep) {
    checkWritable(file_);
    if (!exists(file_)) {
        return;
    }
    ArchiveReader archive(file_, sweepFormat);
    std::vector<std::string> saved;
    while (archive.sizeOf(conditionRecord(saved.size()))) {
        saved.push_back(archive.text(conditionRecord(saved.size())));
    }
    if (const std::string difference = firstDifference(saved, sweep.conditions()); !difference.empty()) {
        archive.refuse("this is another sweep: " + difference);
    }
    for (const std::string& record : archive.names("run/")) {
        runs_[record] = archive.text(record);
    }
}

SweepResults SweepFile::results() const {
    SweepResults results;
    for (size_t job = 0; !runs_.empty() && job < sweep_.jobCount(); ++job) {
        const auto found = runs_.find(recordOf(sweep_, job));
        if (auto run = found == runs_.end() ? std::nullopt : decodeRun(found->second, sweep_.columns())) {
            results[job] = std::move(*run);
        }
    }
    return results;
}

void SweepFile::add(size_t job, const SweepRun& run) {
    runs_[recordOf(sweep_, job)] = encodeRun(run);
}

void SweepFile::save() const {
    ArchiveWriter archive(file_, sweepFormat);
    for (size_t index = 0; index < sweep_.conditions().size(); ++index) {
        archive.add(conditionRecord(index), sweep_.conditions()[index]);
    }
    for (const auto& [record, bytes] : runs_) {
        archive.add(record, bytes);
    }
    archive.commit();
}

} // namespace axon
