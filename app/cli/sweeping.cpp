#include "app/cli/sweeping.hpp"

#include "app/cli/interruption.hpp"
#include "app/cli/output.hpp"
#include "app/cli/progress_bar.hpp"
#include "app/cli/simulating.hpp"
#include "app/cli/table_writer.hpp"
#include "app/options/setup_options.hpp"
#include "core/experiments/sweep_summary.hpp"

#include <fmt/core.h>

#include <chrono>
#include <utility>

namespace axon::cli {
namespace {

std::vector<std::string> headerOf(const Sweep& sweep, bool isSummary) {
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

// Prints each run, or each setting's summary, once all before it are there.
class SweepTable {
public:
    SweepTable(const Sweep& sweep, bool isSummary)
        : sweep_(sweep), isSummary_(isSummary), table_(headerOf(sweep, isSummary)) {}

    void printNew(const SweepResults& results) {
        for (auto run = results.find(next_); run != results.end() && run->first == next_; ++run, ++next_) {
            if (!isSummary_) {
                printRun(run->second.epochs);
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

    void printRun(const Log& log) {
        for (size_t row = 0; row < log.rowCount(); ++row) {
            beginRow();
            for (size_t column = 0; column < log.columns().size(); ++column) {
                table_.logged(log.at(row, column));
            }
            table_.endRow();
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
        table_.endRow();
    }

    const Sweep& sweep_;
    bool isSummary_;
    TableWriter table_;
    size_t next_ = 0;
    bool hasFaults_ = false;
};

// Saves at most once a second, and for at most a twentieth of the time.
class Keeper {
public:
    Keeper(const std::string& file, const Sweep& sweep) {
        if (!file.empty()) {
            file_.emplace(file, sweep);
        }
    }

    [[nodiscard]] SweepResults earlierResults() const { return file_ ? file_->results() : SweepResults(); }

    void add(size_t job, const SweepRun& run) {
        if (file_) {
            file_->add(job, run);
            hasNews_ = true;
        }
    }

    void saveIfDue() {
        if (Time::now() >= due_) {
            save();
        }
    }

    void save() {
        if (file_ && std::exchange(hasNews_, false)) {
            const Time::time_point start = Time::now();
            file_->save();
            due_ = start + std::max<Time::duration>(std::chrono::seconds(1), 20 * (Time::now() - start));
        }
    }

private:
    using Time = std::chrono::steady_clock;

    std::optional<SweepFile> file_;
    bool hasNews_ = false;
    Time::time_point due_;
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
    Keeper keeper(checkpoint, sweep);
    reportWarnings(sweep.warnings());
    SweepResults results = keeper.earlierResults();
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
    SweepTable table(sweep, arguments.has("summary"));
    table.printNew(results);
    ProgressBar bar;
    const auto take = [&](size_t job, SweepRun run) {
        keeper.add(job, run);
        results[job] = std::move(run);
        bar.clear();
        table.printNew(results);
    };
    const auto watch = [&](double done) {
        keeper.saveIfDue();
        bar.update(done, tally());
        return !isInterrupted() && (table.hasReader() || !checkpoint.empty());
    };
    try {
        perform(sweep, missing, take, watch);
    } catch (...) {
        keeper.save();
        throw;
    }
    keeper.save();
    if (isInterrupted() && results.size() < sweep.jobCount()) {
        throw std::runtime_error("interrupted after " + tally() +
                                 (checkpoint.empty() ? "" : "; the same command goes on from " + checkpoint));
    }
    return table.hasFaults() ? 1 : 0;
}

} // namespace axon::cli
