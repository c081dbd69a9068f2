#include "app/python/bindings/bindings.hpp"
#include "core/analysis/pca.hpp"
#include "core/model/library.hpp"
#include "core/model/model_file.hpp"
#include "core/model/setup.hpp"
#include "core/net/network.hpp"
#include "core/sim/changes.hpp"

#include <numeric>

namespace axon::python {
namespace {

using Texts = std::vector<std::string>;
using File = std::filesystem::path;

void raiseAs(const char* type, const std::exception& error) {
    PyErr_SetObject(py::module_::import("axon_workbench.errors").attr(type).ptr(), textOf(error.what()).ptr());
}

void translate(std::exception_ptr thrown) {
    try {
        std::rethrow_exception(std::move(thrown));
    } catch (const py::builtin_exception& error) {
        error.set_error();
    } catch (const ChangedSettings& error) {
        raiseAs("InputError",
                InputError(error.place(), error.cause() + ". To go on all the same, give allow_changes=True"));
    } catch (const InputError& error) {
        raiseAs("InputError", error);
    } catch (const Divergence& error) {
        raiseAs("Divergence", error);
    } catch (const std::runtime_error& error) {
        raiseAs("Error", error);
    }
}

// Each column is a list of texts, or an array with a row for each pattern. All have the same length.
std::shared_ptr<const Table> tableOf(const py::dict& columns) {
    Table table{.file = "patterns"};
    for (const auto& [name, cells] : columns) {
        Column column{.name = name.cast<std::string>()};
        if (py::isinstance<py::list>(cells)) {
            column.type = Column::Type::Text;
            column.texts = cells.cast<Texts>();
        } else {
            const ArrayView<double> array(cells);
            column.shape.assign(array.shape().begin() + 1, array.shape().end());
            column.numbers = array.copy();
        }
        table.rowLines.resize(py::len(cells));
        table.columns.push_back(std::move(column));
    }
    std::iota(table.rowLines.begin(), table.rowLines.end(), 1);
    return std::make_shared<const Table>(std::move(table));
}

Setup makeSetup(const File& model, const std::optional<std::string>& text, uint64_t seed,
                std::optional<int> epochs, int threads, const Texts& settings, const std::vector<File>& sheets,
                const Texts& paramSets, const Texts& controls, const Texts& taskOptions,
                const std::optional<File>& patterns, const py::dict& columns,
                const std::optional<File>& weights, bool partialWeights, const std::string& encoding) {
    const SetupRequest request{.sheets = sheets,
                               .paramSets = paramSets,
                               .settings = settings,
                               .patterns = patterns.value_or(File()),
                               .weights = weights.value_or(File()),
                               .epochs = epochs,
                               .seed = seed,
                               .threads = threads,
                               .taskOptions = taskOptions,
                               .controls = controls,
                               .partialWeights = partialWeights,
                               .table = columns.empty() ? nullptr : tableOf(columns),
                               .encoding = encoding};
    Setup setup;
    withoutGil([&] {
        setup = loadSetup(text ? parseModel(*text, model) : readModel(findModel(model.string())), request);
    });
    return setup;
}

py::dict listModels() {
    py::dict models;
    for (const BundledModel& model : bundledModels()) {
        models[textOf(model.name)] = textOf(model.description);
    }
    return models;
}

py::tuple analyse(py::handle array, size_t components) {
    const ArrayView<float> rows(array);
    const Matrix observations{static_cast<size_t>(rows.shape().at(0)), static_cast<size_t>(rows.shape().at(1)),
                              rows.copy()};
    Pca pca;
    withoutGil([&] { pca = principalComponents(observations, components); });
    return py::make_tuple(arrayOf<double>(pca.variances),
                          arrayOf<float>(pca.scores.values, {pca.scores.rows, pca.scores.columns}));
}

} // namespace

// Not gil_scoped_release: Python ends a daemon thread where it asks for the GIL, and a destructor would abort.
void withoutGil(const std::function<void()>& work) {
    PyThreadState* thread = PyEval_SaveThread();
    try {
        work();
    } catch (const std::exception&) {
        PyEval_RestoreThread(thread);
        throw;
    }
    PyEval_RestoreThread(thread);
}

py::str textOf(const std::string& text) {
    return py::reinterpret_steal<py::str>(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace"));
}

py::list messagesOf(const Warnings& warnings) {
    py::list messages;
    for (const Warning& warning : warnings) {
        messages.append(textOf(warning.message()));
    }
    return messages;
}

py::tuple copyOf(const Log& log) {
    std::vector<double> cells;
    py::list labels;
    for (size_t row = 0; row < log.rowCount(); ++row) {
        labels.append(textOf(log.label(row)));
        for (size_t column = 0; column < log.columns().size(); ++column) {
            cells.push_back(log.at(row, column));
        }
    }
    return py::make_tuple(log.columns(), arrayOf<double>(cells, {log.rowCount(), log.columns().size()}),
                          labels);
}

} // namespace axon::python

PYBIND11_MODULE(_core, module) {
    using namespace axon::python;
    using py::arg;
    py::register_local_exception_translator(translate);
    module.attr("version") = AXON_VERSION;
    module.def("bundled_models", listModels);
    module.def("suggestion", axon::suggestion, arg("unknown"), arg("candidates"));
    module.def("principal_components", analyse, arg("rows"), arg("components"));
    py::class_<axon::Setup>(module, "Setup")
        .def(py::init(&makeSetup), arg("model"), arg("text"), arg("seed"), arg("epochs"), arg("threads"),
             arg("settings"), arg("sheets"), arg("param_sets"), arg("controls"), arg("task_options"),
             arg("patterns"), arg("columns"), arg("weights"), arg("partial_weights"), arg("encoding"));
    bindSimulation(module);
    bindSweep(module);
}
