#include "views/session/settings/provenance.hpp"

#include "core/analysis/health.hpp"
#include "core/document/contents.hpp"
#include "views/base/text.hpp"
#include "views/session/document/document.hpp"
#include "views/session/run_archive.hpp"
#include "views/session/settings/control_link.hpp"

#include <algorithm>
#include <utility>

namespace axon::views {
namespace {

const std::string provenanceProbeName = "provenance";
constexpr qsizetype mostListed = 12;

// Settings, and the cycle, epoch or trial from which they held.
struct Period {
    QStringList settings;
    int64_t from = 0;
};
using Periods = std::vector<Period>;

struct Record : Reading {
    struct Test {
        Provenance::Test at;
        Periods byTrial;
        Periods training;
    };

    Periods byCycle;
    Periods training; // by epoch
    std::optional<Test> test;
};

void begin(Periods& periods, const QStringList& settings, int64_t from) {
    std::erase_if(periods, [from](const Period& period) { return period.from > from; });
    if (periods.empty() || periods.back().settings != settings) {
        periods.push_back({settings, from});
    }
    // A slider that is dragged during a run makes many.
    if (constexpr size_t most = 256; periods.size() > most) {
        periods.erase(periods.begin() + 1);
    }
}

QString nameIn(const QString& setting) {
    return setting.section(" = ", 0, 0);
}

QString differences(const QStringList& before, const QStringList& after) {
    QStringList found = after;
    found.removeIf([&](const QString& setting) { return before.contains(setting); });
    for (const QString& setting : before) {
        if (std::ranges::count(after, nameIn(setting), nameIn) == 0) {
            found << Provenance::tr("no longer %1").arg(setting);
        }
    }
    return found.empty() ? Provenance::tr("as at first") : found.join("; ");
}

QString textOf(Periods periods, const QString& unit) {
    if (periods.empty()) {
        return {};
    }
    QString text = periods.front().settings.join("; ");
    if (constexpr size_t mostTold = 4; periods.size() > mostTold) {
        periods.erase(periods.begin() + 1, periods.end() - 1);
        text += Provenance::tr(". Then several changes");
    }
    for (size_t index = 1; index < periods.size(); ++index) {
        text += Provenance::tr(". From %1 %2: %3")
                    .arg(unit, QString::number(periods[index].from),
                         differences(periods[index - 1].settings, periods[index].settings));
    }
    return text;
}

QString trainingText(const Periods& training) {
    return textOf(training, Provenance::tr("epoch"));
}

// The weights are a result of the training's settings.
QString withTraining(const QString& text, const Periods& training, const ParamReport& params) {
    const QString trained = learns(params) ? trainingText(training) : QString();
    return trained.isEmpty() || trained == text ? text
                                                : Provenance::tr("%1. Trained with %2").arg(text, trained);
}

QStringList rulesOf(const Document& document) {
    QStringList found;
    for (const Rule& rule : document.model().rules) {
        const QString set = rule.paramSet.empty() ? QString() : toQt(rule.paramSet) + ' ';
        for (size_t index = 0; rule.enabled && index < rule.settings.size(); ++index) {
            const Setting& setting = rule.settings[index];
            found << set + toQt(rule.selector + ':' + setting.path + " = " + setting.value);
        }
    }
    found.sort();
    return found;
}

QStringList editsOf(const QStringList& before, const QStringList& after) {
    QStringList added;
    QStringList removed;
    std::ranges::set_difference(after, before, std::back_inserter(added));
    std::ranges::set_difference(before, after, std::back_inserter(removed));
    if (added.size() + removed.size() > mostListed) {
        return {Provenance::tr("rules edited, with %1 settings added and %2 removed")
                    .arg(added.size())
                    .arg(removed.size())};
    }
    for (const QString& setting : removed) {
        if (std::ranges::count(added, nameIn(setting), nameIn) == 0) {
            added << Provenance::tr("%1 = (removed)").arg(nameIn(setting));
        }
    }
    return added;
}

// What the command line or the File menu has laid over the model.
QStringList extrasOf(const Document& document) {
    const SetupRequest& request = document.extras().request;
    QStringList found;
    for (const std::string& set : request.paramSets) {
        found << Provenance::tr("set %1").arg(toQt(set));
    }
    found << toQtList(request.settings) << toQtList(request.taskOptions);
    std::vector<std::filesystem::path> files = request.sheets;
    files.insert(files.end(), {document.contents().loadedFile, request.weights});
    for (const std::filesystem::path& file : files) {
        if (!file.empty()) {
            found << toQt(file.filename().string());
        }
    }
    return found;
}

} // namespace

// Changes reach it through the simulation's queue of commands, so it knows the exact cycle of each.
class Provenance::Recorder : public Probe {
public:
    explicit Recorder(QStringList settings) : settings_(std::move(settings)) {}

    void change(QStringList settings, const Simulation& simulation) {
        follow(simulation, false);
        settings_ = std::move(settings);
        beginCycles(simulation, simulation.progress().elapsedCycles);
    }

    void restart(const Simulation& simulation) override {
        record_ = {};
        run_ = simulation.progress().run;
        seen_ = simulation.progress().elapsedCycles;
        beginCycles(simulation, 0);
    }

    [[nodiscard]] std::optional<Grain> observedGrain() const override { return Grain::Trial; }

    std::string observe(const Simulation& simulation) override {
        follow(simulation, true);
        const Progress& at = simulation.progress();
        const QStringList& settings = record_.byCycle.back().settings;
        if (at.mode == Mode::Train) {
            if (record_.training.empty() || record_.training.back().settings != settings) {
                begin(record_.training, settings, at.epoch);
                reading_.reset();
            }
            return {};
        }
        if (simulation.testLog().rowCount() == 1 || !record_.test) {
            record_.test = {
                {at.run, at.epoch, simulation.untrainedWarning().has_value()}, {}, record_.training};
        }
        begin(record_.test->byTrial, settings, at.trial);
        reading_.reset();
        return {};
    }

    std::shared_ptr<const Reading> read(const Vantage& vantage) override {
        follow(vantage.simulation, false);
        if (!reading_) {
            reading_ = std::make_shared<const Record>(record_);
        }
        return reading_;
    }

private:
    void beginCycles(const Simulation& simulation, int64_t from) {
        QString seed = Provenance::tr("seed %1").arg(simulation.setup().seed);
        seed += run_ > 0 ? Provenance::tr(", run %1").arg(run_) : QString();
        std::erase_if(record_.byCycle, [from](const Period& period) { return period.from == from; });
        begin(record_.byCycle, settings_ + QStringList{seed}, from);
        reading_.reset();
    }

    // The count of cycles goes back with the next run, and when a test ends.
    void follow(const Simulation& simulation, bool endsTrial) {
        const Progress& at = simulation.progress();
        const int64_t before = std::exchange(seen_, at.elapsedCycles);
        if (std::exchange(run_, at.run) != at.run) {
            record_.training.clear();
            beginCycles(simulation, 0);
        } else if (seen_ < before || (endsTrial && seen_ == before)) {
            beginCycles(simulation, endsTrial || at.ended < Grain::Trial ? seen_ - (at.cycle + 1) : seen_);
        }
    }

    QStringList settings_;
    Record record_;
    std::shared_ptr<const Record> reading_;
    int run_ = 0;
    int64_t seen_ = 0; // elapsed cycles
};

bool learns(const ParamReport& params) {
    for (size_t element = 0; element < params.elements.size(); ++element) {
        if (paramValue(params, element, "Prjn.Learn.Learn") > 0) {
            return true;
        }
    }
    return false;
}

Provenance& Provenance::of(Session& session) {
    return session.shared<Provenance>();
}

Provenance::Provenance(Session& session) : QObject(&session), session_(session) {
    connect(&session, &Session::opened, this, &Provenance::attach);
    connect(&session, &Session::frameArrived, this, &Provenance::noticeFrame);
    connect(&session.document(), &Document::aboutToReset, this, [this] { recorder_.reset(); });
    connect(&session.document(), &Document::changed, this, &Provenance::noticeSettings);
}

void Provenance::attach() {
    ownRules_ = rulesOf(session_.document());
    recorded_ = settings();
    recorder_ = std::make_shared<Recorder>(recorded_);
    session_.setProbe(provenanceProbeName, recorder_);
}

void Provenance::noticeSettings() {
    if (!recorder_) {
        return;
    }
    if (QStringList now = settings(); now != recorded_) {
        recorded_ = std::move(now);
        session_.runner().post([recorder = recorder_, now = recorded_](const Simulation& simulation) {
            recorder->change(now, simulation);
        });
    }
}

void Provenance::noticeFrame() {
    const Frame& frame = *session_.frame();
    if (std::exchange(params_, frame.params) != frame.params) {
        noticeSettings();
    }
    const RunBook& book = RunArchive::of(session_).book();
    const auto record = frame.reading<Record>(provenanceProbeName);
    // The run book can be a run ahead of the frame.
    if (record && !record->training.empty() && !book.runs().empty() &&
        book.runs().back().number == book.current() && book.runs().back().run == frame.progress.run) {
        runs_[book.current()] = trainingText(record->training);
    }
    std::erase_if(runs_, [&](const auto& run) {
        return std::ranges::count(book.runs(), run.first, &RunRecord::number) == 0;
    });
}

QStringList Provenance::settings(const std::string& variedControl) const {
    const Document& document = session_.document();
    const Model& model = document.model();
    QStringList parts{QString("%1 (%2)").arg(toQt(model.name), toQt(model.algorithm))};
    for (const auto& [name, value] : controlValues(session_)) {
        if (name != variedControl) {
            parts << toQt(name) + " = " + toQt(value);
        }
    }
    return parts + extrasOf(document) + editsOf(ownRules_, rulesOf(document));
}

std::vector<Plot::Label> Provenance::changesBy(Grain grain) const {
    std::vector<Plot::Label> changes;
    if (const auto record = session_.frame()->reading<Record>(provenanceProbeName)) {
        const Periods& periods = grain == Grain::Epoch ? record->training : record->byCycle;
        for (size_t index = 1; index < periods.size(); ++index) {
            changes.push_back({static_cast<double>(periods[index].from),
                               differences(periods[index - 1].settings, periods[index].settings)});
        }
    }
    return changes;
}

QString Provenance::present(const std::string& variedControl) const {
    return (settings(variedControl) << tr("seed %1").arg(session_.frame()->seed)).join("; ");
}

QString Provenance::ofCycles(CycleSpan cycles) const {
    const Frame& frame = *session_.frame();
    const auto record = frame.reading<Record>(provenanceProbeName);
    if (!record) {
        return present();
    }
    // A period's first cycle is the one after its `from`.
    Periods periods;
    for (const Period& period : record->byCycle) {
        if (periods.empty() || period.from < std::min(cycles.last, frame.progress.elapsedCycles)) {
            periods.resize(period.from < cycles.first ? 0 : periods.size());
            periods.push_back(period);
        }
    }
    return withTraining(textOf(periods, tr("cycle")), record->training, *frame.params);
}

QString Provenance::ofTrial() const {
    const Progress& at = session_.frame()->shown;
    return ofCycles({at.elapsedCycles - at.cycle, at.elapsedCycles});
}

QString Provenance::ofRun(int number) const {
    const auto found = runs_.find(number);
    return found == runs_.end() ? QString() : found->second;
}

std::optional<Provenance::Test> Provenance::latestTest() const {
    const Frame& frame = *session_.frame();
    const auto record = frame.reading<Record>(provenanceProbeName);
    if (!record || !record->test || frame.testLog->rowCount() == 0) {
        return std::nullopt;
    }
    Test test = record->test->at;
    test.settings =
        withTraining(textOf(record->test->byTrial, tr("trial")), record->test->training, *frame.params);
    return test;
}

} // namespace axon::views
