#include "core/sim/simulation.hpp"

#include "app/python/bindings/bindings.hpp"
#include "app/python/bindings/fed_task.hpp"
#include "core/analysis/health.hpp"
#include "core/analysis/survey.hpp"
#include "core/net/network.hpp"
#include "core/sim/checkpoint.hpp"

#include <chrono>

namespace axon::python {
namespace {

using File = std::filesystem::path;

template <class Variables>
py::dict meaningsOf(const Variables& variables) {
    py::dict meanings;
    for (const VariableInfo* variable : variables) {
        meanings[py::cast(variable->name)] = variable->meaning;
    }
    return meanings;
}

// One thread at a time may use it, which the Python class sees to.
class Engine {
public:
    // With `fedTrials` above 0, the trials come from the `source` of `advance`, and an epoch has so many.
    Engine(Setup setup, int fedTrials) {
        if (fedTrials > 0) {
            setup.makeOwnTask = [this, fedTrials, stimulus = setup.model.train.stimulusCycles](
                                    const std::vector<LayerSpec>& layers) -> std::unique_ptr<Task> {
                return std::make_unique<FedTask>([this](const TrialSlot& slot) { return fetch(slot); },
                                                 fedTrials, layers.size(), stimulus);
            };
        }
        withoutGil([&] { simulation_ = std::make_unique<Simulation>(std::move(setup)); });
        simulation_->stayInRun();
    }

    [[nodiscard]] py::dict outline() const {
        const Outline& outline = *simulation_->outline();
        py::list layers;
        for (const LayerSpec& layer : outline.model.layers) {
            layers.append(py::make_tuple(layer.name, layer.shape.extents()));
        }
        py::list paths;
        for (const PathSpec& path : outline.model.paths) {
            paths.append(py::make_tuple(path.name, path.from, path.to));
        }
        py::dict all;
        all["name"] = textOf(outline.model.name);
        all["algorithm"] = outline.model.algorithm;
        all["layers"] = layers;
        all["paths"] = paths;
        all["unit_variables"] = meaningsOf(outline.unitVariables);
        all["synapse_variables"] = meaningsOf(outline.synapseVariables);
        all["warnings"] = messagesOf(simulation_->warnings());
        return all;
    }

    [[nodiscard]] py::tuple progress() const {
        const Progress& at = simulation_->progress();
        return py::make_tuple(at.run, at.epoch, at.trial, at.cycle, at.plusPhase, textOf(at.trialName),
                              at.elapsedCycles, static_cast<int>(at.ended));
    }

    [[nodiscard]] uint64_t seed() const { return simulation_->setup().seed; }

    void init(uint64_t seed, int run) {
        recorder_ = HealthRecorder();
        withoutGil([&] { simulation_->init(seed, run); });
    }

    void nextRun() {
        recorder_ = HealthRecorder();
        withoutGil([&] { simulation_->beginNextRun(); });
    }

    [[nodiscard]] py::list untrainedWarning() const {
        const std::optional<Warning> warning = simulation_->untrainedWarning();
        return messagesOf(warning ? Warnings{*warning} : Warnings());
    }

    py::list addRules(const std::vector<std::string>& texts) {
        Warnings fresh;
        withoutGil([&] { fresh = simulation_->addRules(texts, {"set"}); });
        return messagesOf(fresh);
    }

    [[nodiscard]] py::dict parameters(size_t element) const {
        py::dict values;
        for (const ParamState& param : simulation_->params()->elements.at(element).params) {
            values[textOf(param.info->path)] = param.value;
        }
        return values;
    }

    // Returns the largest grain that ended. It may stop short of `grain`, so that Python can see to signals.
    int advance(int grain, py::handle source) {
        using Time = std::chrono::steady_clock;
        const Time::time_point due = Time::now() + std::chrono::milliseconds(50);
        source_ = source;
        int ended = 0;
        withoutGil([&] {
            do {
                ended = static_cast<int>(simulation_->advance());
                recorder_.observe(*simulation_);
            } while (ended < grain && Time::now() < due);
        });
        return ended;
    }

    void beginTest(const std::optional<std::string>& name) {
        name ? simulation_->beginNamedTest(*name) : simulation_->beginTest();
    }
    void endTest() { simulation_->endTest(); }

    [[nodiscard]] py::tuple log(bool ofTest) const {
        return copyOf(ofTest ? simulation_->testLog() : simulation_->epochLog());
    }

    [[nodiscard]] py::dict score() const {
        py::dict values;
        values["Err"] = simulation_->trialScore().err;
        values["CosDiff"] = simulation_->trialScore().cosDiff;
        for (const Measure& measure : simulation_->trialMeasures()) {
            values[py::cast(measure.name)] = measure.value;
        }
        return values;
    }

    [[nodiscard]] py::object unitValues(size_t layer, const std::string& variable) const {
        return arrayOf(simulation_->unitValues(layer, canonicalVariable(variable)));
    }

    [[nodiscard]] py::object synapseValues(size_t path, const std::string& variable) const {
        const int receivers = simulation_->network().paths().at(path)->receiver().size();
        Matrix matrix;
        withoutGil([&] { matrix = synapseMatrix(*simulation_, path, 0, receivers, variable); });
        return arrayOf<float>(matrix.values);
    }

    [[nodiscard]] std::pair<double, double> weightRange(size_t path) const {
        const Range range = simulation_->network().paths().at(path)->weightRange();
        return {range.min, range.max};
    }

    void writeWeights(size_t path, py::handle array) {
        const ArrayView<float> weights(array);
        withoutGil([&, values = weights.values()] { simulation_->setWeights(path, values); });
    }

    void saveWeights(const File& file, bool oldEmergent) {
        withoutGil([&] { simulation_->saveWeights(file, oldEmergent); });
    }

    py::list loadWeights(const File& file, bool partial) {
        Warnings warnings;
        withoutGil([&] { warnings = simulation_->replaceWeights(file, partial); });
        return messagesOf(warnings);
    }

    void saveCheckpoint(const File& file) {
        withoutGil([&] { axon::saveCheckpoint(*simulation_, file); });
    }

    py::list loadCheckpoint(const File& file, bool allowChanges) {
        Warnings warnings;
        withoutGil([&] {
            warnings =
                axon::loadCheckpoint(*simulation_, file, allowChanges ? Changes::Allow : Changes::Refuse);
        });
        recorder_ = HealthRecorder();
        return messagesOf(warnings);
    }

    [[nodiscard]] py::tuple health(double hog, double dead, double strong) const {
        std::vector<std::string> columns;
        for (const auto& [name, measure] : healthColumns) {
            columns.emplace_back(name);
        }
        Log log(columns);
        withoutGil([&] {
            for (const LayerHealth& layer : recorder_.measure(*simulation_, {hog, dead, strong})) {
                std::vector<double> row;
                for (const auto& [name, measure] : healthColumns) {
                    row.push_back(layer.*measure);
                }
                log.append(row, verdictName(layer.verdict));
            }
        });
        return copyOf(log);
    }

private:
    [[nodiscard]] FedTrial fetch(const TrialSlot& slot) const {
        const py::gil_scoped_acquire gil;
        const py::tuple parts = source_(slot.inFileOrder, slot.epoch, slot.trial);
        FedTrial trial{.name = parts[0].cast<std::string>(),
                       .learns = parts[2].cast<bool>(),
                       .resets = parts[3].cast<bool>()};
        for (const py::handle layer : parts[1]) {
            trial.inputs.push_back(ArrayView<double>(layer).copy());
        }
        return trial;
    }

    std::unique_ptr<Simulation> simulation_;
    HealthRecorder recorder_;
    // Valid only within `advance`. To own it would make a cycle of references that Python cannot collect.
    py::handle source_;
};

} // namespace

void bindSimulation(py::module_& module) {
    using py::arg;
    py::class_<Engine>(module, "Engine")
        .def(py::init<Setup, int>(), arg("setup"), arg("fed_trials"))
        .def("outline", &Engine::outline)
        .def("progress", &Engine::progress)
        .def("seed", &Engine::seed)
        .def("init", &Engine::init, arg("seed"), arg("run"))
        .def("next_run", &Engine::nextRun)
        .def("untrained_warning", &Engine::untrainedWarning)
        .def("add_rules", &Engine::addRules, arg("rules"))
        .def("parameters", &Engine::parameters, arg("element"))
        .def("advance", &Engine::advance, arg("grain"), arg("source"))
        .def("begin_test", &Engine::beginTest, arg("name"))
        .def("end_test", &Engine::endTest)
        .def("log", &Engine::log, arg("of_test"))
        .def("score", &Engine::score)
        .def("unit_values", &Engine::unitValues, arg("layer"), arg("variable"))
        .def("synapse_values", &Engine::synapseValues, arg("path"), arg("variable"))
        .def("weight_range", &Engine::weightRange, arg("path"))
        .def("write_weights", &Engine::writeWeights, arg("path"), arg("weights"))
        .def("save_weights", &Engine::saveWeights, arg("file"), arg("old_emergent"))
        .def("load_weights", &Engine::loadWeights, arg("file"), arg("partial"))
        .def("save_checkpoint", &Engine::saveCheckpoint, arg("file"))
        .def("load_checkpoint", &Engine::loadCheckpoint, arg("file"), arg("allow_changes"))
        .def("health", &Engine::health, arg("hog"), arg("dead"), arg("strong"));
}

} // namespace axon::python
