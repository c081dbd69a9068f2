#include "core/sim/run_book.hpp"

#include "core/net/network.hpp"
#include "core/sim/simulation.hpp"
#include "core/tasks/task.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <mutex>
#include <numeric>
#include <utility>

namespace axon {
namespace {

using Names = std::vector<std::string>;

size_t cellsOf(const Log& log) {
    return log.rowCount() * log.columns().size();
}

template <class Test>
std::shared_ptr<Log> rowsWhere(const Log& log, const Test& keeps) {
    auto kept = std::make_shared<Log>(log.columns());
    std::vector<double> values(log.columns().size());
    for (size_t row = 0; row < log.rowCount(); ++row) {
        if (keeps(row)) {
            for (size_t column = 0; column < values.size(); ++column) {
                values[column] = log.at(row, column);
            }
            kept->append(values, log.label(row));
        }
    }
    return kept;
}

Names settingsOf(const ParamReport& report) {
    Names settings;
    for (const Rule& rule : report.rules) {
        if (rule.enabled &&
            (rule.paramSet.empty() || std::ranges::count(report.chosenSets, rule.paramSet) > 0)) {
            for (const Setting& setting : rule.settings) {
                settings.push_back(fmt::format("{}:{}={}", rule.selector, setting.path, setting.value));
            }
        }
    }
    return settings;
}

// "#Hidden:Layer.Inhib.Layer.Gi=1.2" becomes "#Hidden:Layer.Gi=1.2".
std::string shortened(const std::string& setting) {
    const size_t colon = setting.find(':');
    const size_t last = setting.rfind('.', setting.find('='));
    const size_t dot = last == std::string::npos || last <= colon ? last : setting.rfind('.', last - 1);
    return dot == std::string::npos || dot <= colon ? setting
                                                    : setting.substr(0, colon + 1) + setting.substr(dot + 1);
}

Names differences(const Names& before, const Names& after) {
    Names found;
    for (const std::string& setting : after) {
        if (std::ranges::count(before, setting) == 0) {
            found.push_back(shortened(setting));
        }
    }
    for (const std::string& setting : before) {
        const std::string key = setting.substr(0, setting.find('=') + 1);
        if (std::ranges::none_of(after, [&](const std::string& other) { return other.starts_with(key); })) {
            found.push_back("no " + shortened(setting));
        }
    }
    return found;
}

std::string nameOf(const RunRecord& record, const Names& changes) {
    std::string name = fmt::format("{}: seed {}", record.number, record.seed);
    constexpr size_t mostNamed = 2;
    for (size_t index = 0; index < std::min(changes.size(), mostNamed); ++index) {
        name += ", " + changes[index];
    }
    return name + (changes.size() > mostNamed ? fmt::format(" and {} more", changes.size() - mostNamed) : "");
}

double meanOf(const float* values, int count) {
    return std::reduce(values, values + count, 0.0) / count;
}

// What differs from model to model in the logs.
struct Columns {
    Names measures; // the layers', then the task's
    size_t taskMeasures = 0;
    Names ofEpochs; // the simulation's own, with those of stages and tests
    Names ofLayers;
    bool hasError = false;
};

Columns columnsOf(const Simulation& simulation) {
    Columns columns{.ofEpochs = simulation.epochLog().columns()};
    std::ranges::transform(simulation.trialMeasures(), std::back_inserter(columns.measures), &Measure::name);
    std::vector<Measure> ofTask;
    simulation.task().listMeasures(simulation.network(), ofTask);
    columns.taskMeasures = ofTask.size();
    for (const auto& layer : simulation.network().layers()) {
        columns.hasError = columns.hasError || layer->isTarget();
        for (const char* measure : {".ActM", ".ActP", ".CosDiff"}) {
            columns.ofLayers.push_back(layer->name() + measure);
        }
    }
    return columns;
}

} // namespace

Names RunRecord::leadingMeasures(Grain grain) const {
    if (hasError) {
        return {};
    }
    // A task's measures sum up an epoch, and most have no value in most trials.
    return taskMeasures.empty() || (grain == Grain::Trial && !layerMeasures.empty()) ? layerMeasures
                                                                                     : taskMeasures;
}

struct RunBook::Note {
    enum class Kind { Restart, Trial };

    Kind kind = Kind::Trial;
    Progress progress;
    uint64_t seed = 0;
    std::shared_ptr<const Columns> columns;
    std::shared_ptr<const ParamReport> params; // only if they have changed
    std::vector<double> trial;
    std::vector<double> epoch; // empty unless one has ended
};

struct RunBook::Tray {
    std::mutex mutex;
    std::vector<Note> notes;

    void put(Note note) {
        const std::scoped_lock lock(mutex);
        notes.push_back(std::move(note));
    }
    std::vector<Note> takeAll() {
        const std::scoped_lock lock(mutex);
        return std::exchange(notes, {});
    }
};

class RunBook::Recorder : public Probe {
public:
    explicit Recorder(std::shared_ptr<Tray> tray) : tray_(std::move(tray)) {}

    void restart(const Simulation& simulation) override {
        columns_ = std::make_shared<const Columns>(columnsOf(simulation));
        sums_.assign(columns_->ofLayers.size(), 0);
        trialsInEpoch_ = trialsInRun_ = 0;
        tray_->put({.kind = Note::Kind::Restart});
    }
    [[nodiscard]] std::optional<Grain> observedGrain() const override { return Grain::Trial; }

    std::string observe(const Simulation& simulation) override {
        const Progress& at = simulation.progress();
        if (at.mode == Mode::Test) {
            return {};
        }
        Note note{.progress = at, .seed = simulation.network().clock().seed, .columns = columns_};
        if (params_ != simulation.params()) {
            note.params = params_ = simulation.params();
        }
        const TrialScore& score = simulation.trialScore();
        note.trial = {1.0 * at.run, 1.0 * at.epoch, 1.0 * at.trial, trialsInRun_++, score.err, score.cosDiff};
        std::ranges::transform(simulation.trialMeasures(), std::back_inserter(note.trial), &Measure::value);
        size_t column = 0;
        for (const auto& layer : simulation.network().layers()) {
            for (const double value : {meanOf(layer->units().actM, layer->size()),
                                       meanOf(layer->units().actP, layer->size()), double{layer->cosDiff()}}) {
                note.trial.push_back(value);
                sums_[column++] += value;
            }
        }
        ++trialsInEpoch_;
        if (at.ended >= Grain::Epoch) {
            note.epoch = endEpoch(simulation.epochLog());
        }
        trialsInRun_ = at.ended == Grain::Run ? 0 : trialsInRun_;
        tray_->put(std::move(note));
        return {};
    }

private:
    std::vector<double> endEpoch(const Log& log) {
        std::vector<double> row;
        for (size_t column = 0; column < log.columns().size(); ++column) {
            row.push_back(log.at(log.rowCount() - 1, column));
        }
        for (double& sum : sums_) {
            row.push_back(std::exchange(sum, 0) / trialsInEpoch_);
        }
        trialsInEpoch_ = 0;
        return row;
    }

    std::shared_ptr<Tray> tray_;
    std::shared_ptr<const Columns> columns_;
    std::shared_ptr<const ParamReport> params_;
    std::vector<double> sums_;
    double trialsInEpoch_ = 0;
    double trialsInRun_ = 0;
};

RunBook::RunBook(Limits limits) : limits_(limits), tray_(std::make_shared<Tray>()) {}

std::shared_ptr<Probe> RunBook::makeProbe() const {
    return std::make_shared<Recorder>(tray_);
}

bool RunBook::collect() {
    const std::vector<Note> notes = tray_->takeAll();
    for (const Note& note : notes) {
        if (note.kind == Note::Kind::Restart) {
            current_ = 0;
        } else {
            take(note);
        }
    }
    if (!notes.empty()) {
        keepWithinLimits();
    }
    return !notes.empty();
}

RunRecord& RunBook::recordFor(const Note& note) {
    if (RunRecord* known = find(current_); known != nullptr && known->run == note.progress.run) {
        return *known;
    }
    const Columns& added = *note.columns;
    const auto firstOfTask = added.measures.end() - static_cast<ptrdiff_t>(added.taskMeasures);
    Names ofTrials{"Run", "Epoch", "Trial", "TrialOfRun", "Err", "CosDiff"};
    std::ranges::copy(added.measures, std::back_inserter(ofTrials));
    const auto logWith = [&](Names columns) {
        std::ranges::copy(added.ofLayers, std::back_inserter(columns));
        return std::make_shared<Log>(std::move(columns));
    };
    current_ = ++begun_;
    runs_.push_back({.number = current_,
                     .run = note.progress.run,
                     .seed = note.seed,
                     .hasError = added.hasError,
                     .layerMeasures = Names(added.measures.begin(), firstOfTask),
                     .taskMeasures = Names(firstOfTask, added.measures.end()),
                     .trials = logWith(ofTrials),
                     .epochs = logWith(added.ofEpochs)});
    runs_.back().name = nameOf(runs_.back(), changes_);
    return runs_.back();
}

void RunBook::take(const Note& note) {
    RunRecord& record = recordFor(note);
    if (note.params) {
        const Names settings = settingsOf(*note.params);
        firstSettings_ = firstSettings_.value_or(settings);
        changes_ = differences(*firstSettings_, settings);
        record.name = record.isRenamed ? record.name : nameOf(record, changes_);
    }
    record.trials->append(note.trial, note.progress.trialName);
    if (cellsOf(*record.trials) > limits_.cellsOfLog) {
        const size_t first = record.trials->rowCount() / 4;
        record.trials = rowsWhere(*record.trials, [first](size_t row) { return row >= first; });
    }
    if (note.epoch.empty()) {
        return;
    }
    record.epochs->append(note.epoch);
    const size_t last = record.epochs->rowCount() - 1;
    const double err = record.epochs->at(last, "PctErr");
    record.epochCount = note.progress.epoch + 1;
    record.leastErr = std::fmin(record.leastErr, err);
    if (err == 0 && std::isnan(record.firstZero)) {
        record.firstZero = note.progress.epoch;
    }
    // A learning curve needs its start, so old epochs are thinned and not dropped.
    if (cellsOf(*record.epochs) > limits_.cellsOfLog) {
        record.epochs =
            rowsWhere(*record.epochs, [last](size_t row) { return row % 2 == 0 || row > last / 2; });
    }
}

void RunBook::keepWithinLimits() {
    size_t cells = 0;
    for (const RunRecord& record : runs_) {
        cells += cellsOf(*record.trials) + cellsOf(*record.epochs);
    }
    for (RunRecord& record : runs_) {
        if (cells > limits_.cellsInAll && record.number != current_ && record.trials->rowCount() > 0) {
            cells -= cellsOf(*record.trials);
            record.trials = std::make_shared<Log>(record.trials->columns());
        }
    }
    while (runs_.size() > 1 && (cells > limits_.cellsInAll || runs_.size() > limits_.runs)) {
        // The oldest of those that the user has not named, if there is one.
        const auto oldest = std::ranges::min_element(runs_.begin(), runs_.end() - 1, {}, &RunRecord::isRenamed);
        cells -= cellsOf(*oldest->trials) + cellsOf(*oldest->epochs);
        runs_.erase(oldest);
    }
}

Log RunBook::summary() const {
    Names columns{"Number", "Run", "Seed", "Epochs", "FirstZero", "MinPctErr"};
    const size_t own = columns.size();
    if (!runs_.empty()) {
        const Names& measures = runs_.back().epochs->columns();
        columns.insert(columns.end(), std::ranges::find(measures, "PctErr"), measures.end());
    }
    Log log(columns);
    for (const RunRecord& record : runs_) {
        if (!record.isShown) {
            continue;
        }
        std::vector<double> row{1.0 * record.number,     1.0 * record.run, static_cast<double>(record.seed),
                                1.0 * record.epochCount, record.firstZero, record.leastErr};
        const Log& epochs = *record.epochs;
        for (size_t column = own; column < columns.size(); ++column) {
            const auto found = epochs.findColumn(columns[column]);
            row.push_back(found && epochs.rowCount() > 0 ? epochs.at(epochs.rowCount() - 1, *found)
                                                         : RunRecord::none);
        }
        log.append(row, record.name);
    }
    return log;
}

RunRecord* RunBook::find(int number) {
    const auto found = std::ranges::find(runs_.rbegin(), runs_.rend(), number, &RunRecord::number);
    return found == runs_.rend() ? nullptr : &*found;
}

void RunBook::rename(int number, std::string name) {
    if (RunRecord* record = find(number); record != nullptr && !name.empty() && name != record->name) {
        record->name = std::move(name);
        record->isRenamed = true;
    }
}

void RunBook::show(int number, bool isShown) {
    if (RunRecord* record = find(number)) {
        record->isShown = isShown;
    }
}

void RunBook::remove(int number) {
    std::erase_if(runs_, [number](const RunRecord& record) { return record.number == number; });
}

void RunBook::clear() {
    tray_->takeAll();
    runs_.clear();
    firstSettings_.reset();
    current_ = begun_ = 0;
}

} // namespace axon
