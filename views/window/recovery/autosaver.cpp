#include "views/window/recovery/autosaver.hpp"

#include "views/session/document/document.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/session/run_archive.hpp"
#include "views/window/recovery/autosave_folder.hpp"
#include "views/window/recovery/restored_run.hpp"

#include <QWidget>

#include <algorithm>
#include <iostream>
#include <utility>

namespace axon::views {
namespace {

using namespace std::chrono_literals;

constexpr auto tickInterval = 250ms;
constexpr auto restOfEdits = 500ms;
constexpr auto restWhileStill = 1s;
constexpr auto restWhileRunning = 10s;
constexpr auto restAfterFailure = 30s;
constexpr int restPerCost = 60;              // so that writing takes under 2% of the time
constexpr auto guessedCostOfSynapse = 160ns; // 16 bytes at 100 MB a second

} // namespace

bool Autosaver::Writing::isDue(Clock::duration leastRest) const {
    return !job.isRunning() && Clock::now() >= ended + std::max(rest, leastRest);
}

Autosaver::Autosaver(Session& session, ModelOpener& opener, std::shared_ptr<AutosaveFolder> autosave,
                     QObject* parent)
    : QObject(parent), session_(session), opener_(opener), autosave_(std::move(autosave)) {
    connect(&session.document(), &Document::changed, this, [this] { ++revision_; });
    connect(&session.document(), &Document::aboutToReset, this, &Autosaver::keepClosedModel);
    connect(&session, &Session::opened, this, [this] { isOutdated_ = true; });
    // Saving a model where it was leaves the document as it is, and shows only in the title.
    if (auto* window = qobject_cast<QWidget*>(opener.parent())) {
        connect(window, &QWidget::windowTitleChanged, this, [this] { ++revision_; });
    }
    for (Writing* writing : {&edits_, &training_}) {
        connect(&writing->job, &BackgroundJob::ended, this,
                [this, writing](const QString& failure) { noteEnd(*writing, failure); });
    }
    connect(&timer_, &QTimer::timeout, this, [this] { write(false); });
    timer_.start(tickInterval);
}

Autosaver::~Autosaver() {
    if (!isKeptForNextStart_) {
        autosave_->discard();
    }
    training_.job.waitFor();
}

void Autosaver::moveInto(std::shared_ptr<AutosaveFolder> autosave) {
    awaitWriting(); // the simulation that wrote here has ended, so this is brief
    std::exchange(autosave_, std::move(autosave))->discard();
    autosave_->reopen();
    isOutdated_ = false;
    hasFiles_ = true;
    forgetSaved();
    delayFirstTraining();
}

// Saving a large network stops it for seconds, which should not happen just as it has been started.
void Autosaver::delayFirstTraining() {
    const auto synapses = static_cast<int64_t>(session_.outline().synapseCount());
    training_.ended = Clock::now() - restWhileRunning;
    training_.rest = restWhileRunning + guessedCostOfSynapse * synapses * restPerCost;
}

void Autosaver::keepForNextStart() {
    timer_.stop();
    session_.runner().stop();
    session_.settle();
    writeAll();
    isKeptForNextStart_ = hasFiles_;
}

void Autosaver::keepClosedModel() {
    session_.runner().stop();
    session_.settle();
    if (!hasTraining()) {
        return;
    }
    writeAll();
    if (isThere(autosave_->trainingFile())) {
        autosave_->close(opener_.documentFiles().file());
        autosave_ = AutosaveFolder::makeIn(autosave_->root());
        hasFiles_ = false;
        forgetSaved();
        AutosaveFolder::prune(autosave_->root());
    }
}

void Autosaver::writeAll() {
    awaitWriting();
    // First the edits, then the training.
    for (int step = 0; step < 2; ++step) {
        write(true);
        awaitWriting();
    }
}

void Autosaver::write(bool isUrgent) {
    if (!session_.isOpen()) {
        return;
    }
    const bool isWorthIt = hasWork();
    const bool mustClear = hasFiles_ && (isOutdated_ || !isWorthIt);
    if (mustClear && (edits_.job.isRunning() || training_.job.isRunning())) {
        return;
    }
    if (mustClear) {
        autosave_->removeFiles();
        hasFiles_ = false;
        forgetSaved();
    }
    isOutdated_ = false;
    if (!isWorthIt) {
        return;
    }
    if (savedRevision_ != revision_) {
        if (isUrgent || edits_.isDue(restOfEdits)) {
            savedRevision_ = revision_;
            if (!std::exchange(hasFiles_, true)) {
                delayFirstTraining();
            }
            launch(edits_,
                   [autosave = autosave_, workingCopy = workingCopyOf(session_, opener_.documentFiles())] {
                       const auto start = Clock::now();
                       autosave->writeEdits(workingCopy);
                       return Clock::now() - start;
                   });
        }
        return;
    }
    const bool isDue =
        isUrgent || training_.isDue(session_.frame()->running ? restWhileRunning : restWhileStill);
    // Until it has been trained, the edits and the seed say all about a network.
    const bool isNeeded = savedMark_ || hasTraining();
    if (isDue && isNeeded && !edits_.job.isRunning() && !session_.document().isBusy() && savedMark_ != mark()) {
        savedMark_ = mark();
        const auto saved = startSaving(session_, opener_, autosave_->trainingFile()).share();
        launch(training_, [saved] { return saved.get(); });
    }
}

void Autosaver::launch(Writing& writing, std::function<Clock::duration()> write) {
    writing.job.launch([&writing, write = std::move(write)](const auto&) -> BackgroundJob::Finish {
        return [&writing, cost = write()] { writing.rest = cost * restPerCost; };
    });
}

void Autosaver::noteEnd(Writing& writing, const QString& failure) {
    writing.ended = Clock::now();
    if (failure.isEmpty()) {
        return;
    }
    &writing == &edits_ ? savedRevision_.reset() : savedMark_.reset();
    writing.rest = std::max<Clock::duration>(writing.rest, restAfterFailure);
    if (!std::exchange(hasComplained_, true)) {
        const QString notice = tr("Autosave is not working, so save your work yourself. %1").arg(failure);
        std::cerr << "axon-workbench: warning: " << notice.toStdString() << '\n';
        session_.report(Severity::Warning, notice);
    }
}

void Autosaver::awaitWriting() {
    for (Writing* writing : {&edits_, &training_}) {
        if (writing->job.waitFor()) {
            noteEnd(*writing, failureOf([&] { writing->job.finish(); }));
        }
    }
}

void Autosaver::forgetSaved() {
    savedRevision_.reset();
    savedMark_.reset();
}

bool Autosaver::hasTraining() const {
    const Progress& at = session_.frame()->progress;
    return (at.mode == Mode::Train && at.elapsedCycles > 0) || RunArchive::of(session_).rowCount() > 0 ||
           session_.document().hasCopiedWeights();
}

bool Autosaver::hasWork() const {
    return opener_.documentFiles().isModified() || hasTraining() ||
           !session_.document().extras().request.controls.empty();
}

Autosaver::Mark Autosaver::mark() const {
    const Frame& frame = *session_.frame();
    return {revision_, RunArchive::of(session_).revision(), frame.seed, frame.progress.run,
            frame.progress.elapsedCycles};
}

} // namespace axon::views
