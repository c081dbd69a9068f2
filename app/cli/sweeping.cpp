#include "app/cli/sweeping.hpp"

#include "app/cli/interruption.hpp"
#include "app/cli/output.hpp"
#include "app/cli/progress_bar.hpp"
#include "app/cli/simulating.hpp"
#include "app/cli/table_writer.hpp"
#include "app/options/setup_options.hpp"
#include "core/experiments/sweep_summary.hpp"

#include <fmt/core.h>

#include <utility>

namespace axon::cli {
namespace {

std::vector<std::string> resultColumns(const Sweep& sweep, bool isSummary) {
    std::vector<std::string> header;
    for (const Variation& variation : sweep.variations()) {
        header.push_back(variation.name());
    }
    if (!isSummary) {
        header.insert(header.end(), sweep.columns().begin(), sweep.columns().end());
        return header;
    }
    header.insert(header.end(), {"Runs", "Solved"});
    for (const std::string& outcome : outcomeNames(sweep)) {
        header.insert(header.end(), {outcome, outcome + "_Low", outcome + "_High"});
    }
    return header;
}

std::vector<std::string> headerOf(const Sweep& sweep, bool isSummary, bool showsChanges) {
    std::vector<std::string> header = resultColumns(sweep, isSummary);
    header.resize(header.size() + (showsChanges ? 1 : 0), "Changed");
    return header;
}

// Prints each run, or each setting's summary, once all before it are there.
class SweepTable {
public:
    SweepTable(const Sweep& sweep, bool isSummary, bool showsChanges)
        : sweep_(sweep), isSummary_(isSummary), showsChanges_(showsChanges),
          table_(headerOf(sweep, isSummary, showsChanges)) {}

    void printNew(const SweepResults& results) {
        for (auto run = results.find(next_); run != results.end() && run->first == next_; ++run, ++next_) {
            if (!isSummary_) {
                printRun(run->second.epochs, changeAmong(results, next_, 1));
            } else if ((next_ + 1) % sweep_.runs() == 0) {
                printSummary(results);
            }
            if (!run->second.fault.empty()) {
                table_.flush();
                report(fmt::format("{}: {}", sweep_.nameOf(next_), run->second.fault));
                hasFaults_ = true;
            }
        }
        table_.flush();
    }

    [[nodiscard]] bool hasReader() const { return table_.hasReader(); }
    [[nodiscard]] bool hasFaults() const { return hasFaults_; }

private:
    void beginRow() {
        for (const std::string& value : sweep_.valuesOf(next_ / sweep_.runs())) {
            table_.text(value);
        }
    }

    void endRow(const std::string& change) {
        if (showsChanges_) {
            table_.text(change);
        }
        table_.endRow();
    }

    void printRun(const Log& log, const std::string& change) {
        for (size_t row = 0; row < log.rowCount(); ++row) {
            beginRow();
            for (size_t column = 0; column < log.columns().size(); ++column) {
                table_.logged(log.at(row, column));
            }
            endRow(change);
        }
    }

    void printSummary(const SweepResults& results) {
        const auto estimate = [&](const std::string& outcome) {
            return outcomeOf(sweep_, results, next_ / sweep_.runs(), outcome);
        };
        beginRow();
        table_.count(estimate("Epochs").count).count(estimate("FirstZero").count);
        for (const std::string& outcome : outcomeNames(sweep_)) {
            const Estimate own = estimate(outcome);
            table_.logged(own.mean).logged(own.low).logged(own.high);
        }
        endRow(changeAmong(results, next_ + 1 - sweep_.runs(), sweep_.runs()));
    }

    const Sweep& sweep_;
    bool isSummary_;
    bool showsChanges_;
    TableWriter table_;
    size_t next_ = 0;
    bool hasFaults_ = false;
};

} // namespace

Sweep sweepFrom(const Arguments& arguments) {
    std::vector<Variation> variations;
    for (const std::string& text : arguments.texts("vary")) {
        variations.push_back(parseVariation(text, {"--vary"}));
    }
    return {loadSetup(setupRequest(arguments)), std::move(variations), runCount(arguments)};
}

int reportSweep(const Arguments& arguments, const Sweep& sweep, const JobPerformer& perform) {
    const std::string checkpoint = arguments.text("checkpoint");
    std::optional<SweepFile> file;
    openCheckpoint(arguments, [&](Changes changes) { file.emplace(checkpoint, sweep, changes); });
    const auto save = [&] {
        if (file) {
            file->save();
        }
    };
    reportWarnings(sweep.warnings());
    SweepResults results = file ? file->results() : SweepResults();
    const Warnings changes = changeWarnings(results, checkpoint);
    reportWarnings(changes);
    const auto tally = [&] { return fmt::format("{} of {} runs", results.size(), sweep.jobCount()); };
    if (!results.empty()) {
        report(fmt::format("{}: going on from {}", checkpoint, tally()));
    }
    std::vector<size_t> missing;
    for (size_t job = 0; job < sweep.jobCount(); ++job) {
        if (!results.contains(job)) {
            missing.push_back(job);
        }
    }

    catchInterruptions();
    SweepTable table(sweep, arguments.has("summary"), !changes.empty());
    table.printNew(results);
    ProgressBar bar;
    const auto take = [&](size_t job, SweepRun run) {
        if (file) {
            file->add(job, run);
        }
        results[job] = std::move(run);
        bar.clear();
        table.printNew(results);
    };
    const auto watch = [&](double done) {
        if (file) {
            file->saveIfDue();
        }
        bar.update(done, tally());
        return !isInterrupted() && (table.hasReader() || !checkpoint.empty());
    };
    try {
        perform(sweep, missing, take, watch);
    } catch (...) {
        save();
        throw;
    }
    save();
    bar.clear();
    reportWarnings(variationsWithoutEffect(sweep, results));
    if (isInterrupted() && results.size() < sweep.jobCount()) {
        throw std::runtime_error("interrupted after " + tally() +
                                 (checkpoint.empty() ? "" : "; the same command goes on from " + checkpoint));
    }
    return table.hasFaults() ? 1 : 0;
}

} // namespace axon::cli
