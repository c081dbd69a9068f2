#include "app/python/bindings/bindings.hpp"
#include "core/experiments/sweep_summary.hpp"

namespace axon::python {
namespace {

bool isInterrupted() {
    const py::gil_scoped_acquire gil;
    return PyErr_CheckSignals() != 0;
}

// Does the runs that the file lacks. If a signal's handler raises, it stops and leaves Python's error set.
SweepResults perform(const Sweep& sweep, const std::optional<std::filesystem::path>& checkpoint,
                     Changes changes) {
    std::optional<SweepFile> file;
    SweepResults results = checkpoint ? file.emplace(*checkpoint, sweep, changes).results() : SweepResults();
    std::vector<size_t> missing;
    for (size_t job = 0; job < sweep.jobCount(); ++job) {
        if (!results.contains(job)) {
            missing.push_back(job);
        }
    }
    bool stops = false;
    const auto save = [&] {
        if (file) {
            file->save();
        }
    };
    const auto take = [&](size_t job, SweepRun run) {
        if (file) {
            file->add(job, run);
        }
        results[job] = std::move(run);
    };
    const auto watch = [&](double /*done*/) {
        if (file) {
            file->saveIfDue();
        }
        stops = stops || isInterrupted();
        return !stops;
    };
    try {
        performJobs(sweep, missing, take, watch);
    } catch (const std::exception&) {
        save();
        throw;
    }
    save();
    return results;
}

Log summaryOf(const Sweep& sweep, const SweepResults& results) {
    std::vector<std::string> columns{"Runs", "Solved"};
    for (const std::string& outcome : outcomeNames(sweep)) {
        columns.insert(columns.end(), {outcome, outcome + "_Low", outcome + "_High"});
    }
    Log summary(columns);
    for (size_t setting = 0; setting < sweep.settingCount(); ++setting) {
        std::vector<double> row{1.0 * outcomeOf(sweep, results, setting, "Epochs").count,
                                1.0 * outcomeOf(sweep, results, setting, "FirstZero").count};
        for (const std::string& outcome : outcomeNames(sweep)) {
            const Estimate estimate = outcomeOf(sweep, results, setting, outcome);
            row.insert(row.end(), {estimate.mean, estimate.low, estimate.high});
        }
        summary.append(row);
    }
    return summary;
}

std::unique_ptr<Sweep> makeSweep(const Setup& setup, const std::vector<std::string>& vary, int runs) {
    std::vector<Variation> variations;
    variations.reserve(vary.size());
    for (const std::string& text : vary) {
        variations.push_back(parseVariation(text, {"vary"}));
    }
    std::unique_ptr<Sweep> sweep;
    withoutGil([&] { sweep = std::make_unique<Sweep>(setup, std::move(variations), runs); });
    return sweep;
}

py::dict variationsOf(const Sweep& sweep) {
    py::dict values;
    for (const Variation& variation : sweep.variations()) {
        values[textOf(variation.name())] = variation.values;
    }
    return values;
}

// (each job's log, the summary, the faults, other warnings, the change of each job)
py::tuple runSweep(const Sweep& sweep, const std::optional<std::filesystem::path>& checkpoint,
                   bool allowChanges) {
    SweepResults results;
    withoutGil([&] { results = perform(sweep, checkpoint, allowChanges ? Changes::Allow : Changes::Refuse); });
    if (PyErr_Occurred() != nullptr) {
        throw py::error_already_set();
    }
    py::list logs;
    py::list faults;
    py::list changes;
    for (const auto& [job, run] : results) {
        logs.append(copyOf(run.epochs));
        changes.append(textOf(changeAmong(results, job, 1)));
        if (!run.fault.empty()) {
            faults.append(textOf(sweep.nameOf(job) + ": " + run.fault));
        }
    }
    Warnings warnings = changeWarnings(results, checkpoint.value_or(""));
    std::ranges::move(variationsWithoutEffect(sweep, results), std::back_inserter(warnings));
    return py::make_tuple(logs, copyOf(summaryOf(sweep, results)), faults, messagesOf(warnings), changes);
}

} // namespace

void bindSweep(py::module_& module) {
    using py::arg;
    py::class_<Sweep>(module, "Sweep")
        .def(py::init(&makeSweep), arg("setup"), arg("vary"), arg("runs"))
        .def("warnings", [](const Sweep& sweep) { return messagesOf(sweep.warnings()); })
        .def("variations", variationsOf)
        .def("run", runSweep, arg("checkpoint"), arg("allow_changes"));
}

} // namespace axon::python
