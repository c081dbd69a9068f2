#include "core/sim/run_book.hpp"

#include "core/net/network.hpp"
#include "core/sim/simulation.hpp"
#include "core/tasks/task.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <mutex>
#include <numeric>
#include <utility>

namespace axon {
namespace {

using Names = std::vector<std::string>;

constexpr std::array trialColumns{"Run", "Epoch", "Trial", "TrialOfRun", "Err", "CosDiff"};

size_t cellsOf(const Log& log) {
    return log.rowCount() * log.columns().size();
}

std::vector<double> rowOf(const Log& log, size_t row) {
    std::vector<double> values(log.columns().size());
    for (size_t column = 0; column < values.size(); ++column) {
        values[column] = log.at(row, column);
    }
    return values;
}

template <class Test>
std::shared_ptr<Log> rowsWhere(const Log& log, const Test& keeps) {
    auto kept = std::make_shared<Log>(log.columns());
    for (size_t row = 0; row < log.rowCount(); ++row) {
        if (keeps(row)) {
            kept->append(rowOf(log, row), log.label(row));
        }
    }
    return kept;
}

Names settingsOf(const ParamReport& report) {
    Names settings;
    for (const Rule& rule : report.rules) {
        if (rule.isInForce(report.chosenSets)) {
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

// What the probe sends from the simulation's thread.
struct RunBook::Note {
    enum class Kind { Restart, Trial };

    Kind kind = Kind::Trial;
    Progress progress;
    uint64_t seed = 0;
    std::shared_ptr<const Columns> columns;
    std::shared_ptr<const ParamReport> params; // only if they have changed
    std::vector<double> scores;                // Err, CosDiff and the measures
    std::vector<double> ofLayers;
    std::vector<double> epoch; // empty unless one has ended
};

struct RunBook::Inbox {
    std::mutex mutex;
    std::vector<Note> notes;
    std::vector<std::weak_ptr<Inbox>> forks;

    void put(Note note) {
        const std::scoped_lock lock(mutex);
        std::erase_if(forks, [](const auto& fork) { return fork.expired(); });
        for (const auto& fork : forks) {
            if (const auto inbox = fork.lock()) {
                const std::scoped_lock forkLock(inbox->mutex);
                inbox->notes.push_back(note);
            }
        }
        notes.push_back(std::move(note));
    }
    std::vector<Note> takeAll() {
        const std::scoped_lock lock(mutex);
        return std::exchange(notes, {});
    }
};

class RunBook::Recorder : public Probe {
public:
    explicit Recorder(std::shared_ptr<Inbox> inbox) : inbox_(std::move(inbox)) {}

    void restart(const Simulation& simulation) override {
        columns_ = std::make_shared<const Columns>(columnsOf(simulation));
        inbox_->put({.kind = Note::Kind::Restart});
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
        note.scores = {score.err, score.cosDiff};
        std::ranges::transform(simulation.trialMeasures(), std::back_inserter(note.scores), &Measure::value);
        for (const auto& layer : simulation.network().layers()) {
            for (const double value : {meanOf(layer->units().actM, layer->size()),
                                       meanOf(layer->units().actP, layer->size()), double{layer->cosDiff()}}) {
                note.ofLayers.push_back(value);
            }
        }
        if (at.ended >= Grain::Epoch) {
            note.epoch = rowOf(simulation.epochLog(), simulation.epochLog().rowCount() - 1);
        }
        inbox_->put(std::move(note));
        return {};
    }

private:
    std::shared_ptr<Inbox> inbox_;
    std::shared_ptr<const Columns> columns_;
    std::shared_ptr<const ParamReport> params_;
};

RunBook::RunBook(Limits limits) : limits_(limits), inbox_(std::make_shared<Inbox>()) {}

std::shared_ptr<Probe> RunBook::makeProbe() const {
    return std::make_shared<Recorder>(inbox_);
}

bool RunBook::collect() {
    const std::vector<Note> notes = inbox_->takeAll();
    for (const Note& note : notes) {
        if (note.kind == Note::Kind::Restart) {
            contents_.current = contents_.trialsInEpoch = 0;
            contents_.trialsInRun = 0;
            contents_.layerSums.clear();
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
    const Columns& added = *note.columns;
    // A restored run may be from a version that logged other columns.
    if (RunRecord* known = find(contents_.current);
        known != nullptr && known->run == note.progress.run &&
        known->epochs->columns().size() == added.ofEpochs.size() + added.ofLayers.size() &&
        known->trials->columns().size() ==
            trialColumns.size() + added.measures.size() + added.ofLayers.size()) {
        return *known;
    }
    const auto firstOfTask = added.measures.end() - static_cast<ptrdiff_t>(added.taskMeasures);
    Names ofTrials(trialColumns.begin(), trialColumns.end());
    std::ranges::copy(added.measures, std::back_inserter(ofTrials));
    const auto logWith = [&](Names columns) {
        std::ranges::copy(added.ofLayers, std::back_inserter(columns));
        return std::make_shared<Log>(std::move(columns));
    };
    contents_.current = ++contents_.begun;
    contents_.runs.push_back({.number = contents_.current,
                              .run = note.progress.run,
                              .seed = note.seed,
                              .hasError = added.hasError,
                              .layerMeasures = Names(added.measures.begin(), firstOfTask),
                              .taskMeasures = Names(firstOfTask, added.measures.end()),
                              .trials = logWith(ofTrials),
                              .epochs = logWith(added.ofEpochs)});
    contents_.runs.back().name = nameOf(contents_.runs.back(), contents_.changes);
    return contents_.runs.back();
}

void RunBook::take(const Note& note) {
    RunRecord& record = recordFor(note);
    if (note.params) {
        const Names settings = settingsOf(*note.params);
        contents_.firstSettings = contents_.firstSettings.value_or(settings);
        contents_.changes = differences(*contents_.firstSettings, settings);
        record.name = record.isRenamed ? record.name : nameOf(record, contents_.changes);
    }
    const Progress& at = note.progress;
    std::vector<double> values{1.0 * at.run, 1.0 * at.epoch, 1.0 * at.trial,
                               static_cast<double>(contents_.trialsInRun)};
    std::ranges::copy(note.scores, std::back_inserter(values));
    std::ranges::copy(note.ofLayers, std::back_inserter(values));
    record.trials->append(values, at.trialName);
    contents_.trialsInRun = at.ended == Grain::Run ? 0 : contents_.trialsInRun + 1;
    ++contents_.trialsInEpoch;
    contents_.layerSums.resize(note.ofLayers.size());
    std::ranges::transform(contents_.layerSums, note.ofLayers, contents_.layerSums.begin(), std::plus());
    if (cellsOf(*record.trials) > limits_.cellsOfLog) {
        const size_t first = record.trials->rowCount() / 4;
        record.trials = rowsWhere(*record.trials, [first](size_t row) { return row >= first; });
    }
    if (!note.epoch.empty()) {
        takeEpoch(record, note);
    }
}

void RunBook::takeEpoch(RunRecord& record, const Note& note) {
    std::vector<double> values = note.epoch;
    for (const double sum : std::exchange(contents_.layerSums, {})) {
        values.push_back(sum / contents_.trialsInEpoch);
    }
    contents_.trialsInEpoch = 0;
    values.resize(record.epochs->columns().size(), RunRecord::none);
    record.epochs->append(values);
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
    for (const RunRecord& record : contents_.runs) {
        cells += cellsOf(*record.trials) + cellsOf(*record.epochs);
    }
    for (RunRecord& record : contents_.runs) {
        if (cells > limits_.cellsInAll && record.number != contents_.current && record.trials->rowCount() > 0) {
            cells -= cellsOf(*record.trials);
            record.trials = std::make_shared<Log>(record.trials->columns());
        }
    }
    while (contents_.runs.size() > 1 && (cells > limits_.cellsInAll || contents_.runs.size() > limits_.runs)) {
        // The oldest of those that the user has not named, if there is one.
        const auto oldest = std::ranges::min_element(contents_.runs.begin(), contents_.runs.end() - 1, {},
                                                     &RunRecord::isRenamed);
        cells -= cellsOf(*oldest->trials) + cellsOf(*oldest->epochs);
        contents_.runs.erase(oldest);
    }
}

Log RunBook::summary() const {
    Names columns{"Number", "Run", "Seed", "Epochs", "FirstZero", "MinPctErr"};
    const size_t own = columns.size();
    if (!contents_.runs.empty()) {
        const Names& measures = contents_.runs.back().epochs->columns();
        columns.insert(columns.end(), std::ranges::find(measures, "PctErr"), measures.end());
    }
    Log log(columns);
    for (const RunRecord& record : contents_.runs) {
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
    const auto found =
        std::ranges::find(contents_.runs.rbegin(), contents_.runs.rend(), number, &RunRecord::number);
    return found == contents_.runs.rend() ? nullptr : &*found;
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
    std::erase_if(contents_.runs, [number](const RunRecord& record) { return record.number == number; });
}

void RunBook::clear() {
    inbox_->takeAll();
    contents_.runs.clear();
    contents_.firstSettings.reset();
    contents_.current = contents_.begun = 0;
}

std::shared_ptr<RunBook> RunBook::fork() const {
    auto copy = std::make_shared<RunBook>(limits_);
    copy->contents_ = contents_;
    // The logs of the other runs never change again.
    if (RunRecord* record = copy->find(contents_.current)) {
        record->trials = std::make_shared<Log>(*record->trials);
        record->epochs = std::make_shared<Log>(*record->epochs);
    }
    const std::scoped_lock lock(inbox_->mutex);
    copy->inbox_->notes = inbox_->notes;
    inbox_->forks.push_back(copy->inbox_);
    return copy;
}

void RunBook::restore(Contents contents) {
    inbox_->takeAll();
    contents_ = std::move(contents);
}

RunBook::Contents RunBook::contentsOf(const Simulation& simulation) {
    RunBook book;
    Note note{.columns = std::make_shared<const Columns>(columnsOf(simulation))};
    const Log& log = simulation.epochLog();
    for (size_t row = 0; row < log.rowCount(); ++row) {
        note.progress.run = static_cast<int>(log.at(row, "Run"));
        note.progress.epoch = static_cast<int>(log.at(row, "Epoch"));
        note.seed = simulation.setup().seed + note.progress.run;
        note.epoch = rowOf(log, row);
        book.takeEpoch(book.recordFor(note), note);
    }
    book.keepWithinLimits();
    const Progress& at = simulation.progress();
    const Outline& outline = *simulation.outline();
    book.contents_.trialsInRun =
        at.ended == Grain::Run ? 0 : at.elapsedCycles / std::max(outline.trialCycles(), 1);
    return book.contents_;
}

} // namespace axon
