#include "app/python/bindings/bindings.hpp"
#include "core/experiments/sweep_summary.hpp"

namespace axon::python {
namespace {

bool isInterrupted() {
    const py::gil_scoped_acquire gil;
    return PyErr_CheckSignals() != 0;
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
    withoutGil([&] {
        std::optional<SweepFile> file;
        if (checkpoint) {
            results =
                file.emplace(*checkpoint, sweep, allowChanges ? Changes::Allow : Changes::Refuse).results();
        }
        // If a signal's handler raises, the sweep stops, and Python's error stays set.
        completeSweep(sweep, results, file, [](double) { return !isInterrupted(); });
    });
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
    Log summary(summaryColumns(sweep));
    for (size_t setting = 0; setting < sweep.settingCount(); ++setting) {
        summary.append(summaryRow(sweep, results, setting));
    }
    return py::make_tuple(logs, copyOf(summary), faults, messagesOf(warnings), changes);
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
