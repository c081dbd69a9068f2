#include "app/cli/sweeping.hpp"

#include "app/cli/interruption.hpp"
#include "app/cli/output.hpp"
#include "app/cli/progress_bar.hpp"
#include "app/cli/simulating.hpp"
#include "app/cli/table_writer.hpp"
#include "core/experiments/sweep_summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace axon::cli {
namespace {

std::vector<std::string> headerOf(const Sweep& sweep, bool isSummary, bool showsChanges) {
    std::vector<std::string> header;
    std::ranges::transform(sweep.variations(), std::back_inserter(header), &Variation::name);
    std::ranges::copy(isSummary ? summaryColumns(sweep) : sweep.columns(), std::back_inserter(header));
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
            table_.logged(log.row(row));
            endRow(change);
        }
    }

    void printSummary(const SweepResults& results) {
        beginRow();
        table_.logged(summaryRow(sweep_, results, next_ / sweep_.runs()));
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
    return {setupFrom(arguments), std::move(variations), runCount(arguments)};
}

int reportSweep(const Arguments& arguments, const Sweep& sweep, const JobPerformer& perform) {
    const std::string checkpoint = arguments.text("checkpoint");
    std::optional<SweepFile> file;
    openCheckpoint(arguments, [&](Changes changes) { file.emplace(checkpoint, sweep, changes); });
    reportWarnings(sweep.warnings());
    SweepResults results = file ? file->results() : SweepResults();
    const Warnings changes = changeWarnings(results, checkpoint);
    reportWarnings(changes);
    const auto tally = [&] { return fmt::format("{} of {} runs", results.size(), sweep.jobCount()); };
    if (!results.empty()) {
        report(fmt::format("{}: going on from {}", checkpoint, tally()));
    }

    catchInterruptions();
    SweepTable table(sweep, arguments.has("summary"), !changes.empty());
    table.printNew(results);
    ProgressBar bar;
    size_t printed = results.size();
    const auto printNew = [&] {
        if (std::exchange(printed, results.size()) != results.size()) {
            bar.clear();
            table.printNew(results);
        }
    };
    const auto watch = [&](double done) {
        printNew();
        bar.update(done, tally());
        return !isInterrupted() && (table.hasReader() || !checkpoint.empty());
    };
    completeSweep(sweep, results, file, watch, perform);
    printNew();
    bar.clear();
    reportWarnings(variationsWithoutEffect(sweep, results));
    if (isInterrupted() && results.size() < sweep.jobCount()) {
        throw std::runtime_error("interrupted after " + tally() +
                                 (checkpoint.empty() ? "" : "; the same command goes on from " + checkpoint));
    }
    return table.hasFaults() ? 1 : 0;
}

} // namespace axon::cli
