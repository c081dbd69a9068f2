#include "views/window/recovery/autosaver.hpp"

#include "views/base/text.hpp"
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
    return !job.valid() && Clock::now() >= ended + std::max(rest, leastRest);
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
    connect(&timer_, &QTimer::timeout, this, &Autosaver::tick);
    timer_.start(tickInterval);
}

Autosaver::~Autosaver() {
    if (!isKeptForNextStart_) {
        autosave_->discard();
    }
    if (training_.job.valid()) {
        training_.job.wait();
    }
}

void Autosaver::moveInto(std::shared_ptr<AutosaveFolder> autosave) {
    collectBoth(true); // the simulation that wrote here has ended, so this is brief
    std::exchange(autosave_, std::move(autosave))->discard();
    autosave_->reopen();
    isOutdated_ = false;
    hasFiles_ = true;
    savedRevision_.reset();
    savedMark_.reset();
    awaitFirstTraining();
}

// Otherwise a large network would stand still for seconds just as it has been started.
void Autosaver::awaitFirstTraining() {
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
        savedRevision_.reset();
        savedMark_.reset();
        AutosaveFolder::prune(autosave_->root());
    }
}

void Autosaver::writeAll() {
    collectBoth(true);
    // First the edits, then the training.
    for (int step = 0; step < 2; ++step) {
        write(true);
        collectBoth(true);
    }
}

void Autosaver::tick() {
    collectBoth(false);
    if (session_.isOpen()) {
        write(false);
    }
}

void Autosaver::write(bool isUrgent) {
    const bool isWorthIt = hasWork();
    const bool mustClear = hasFiles_ && (isOutdated_ || !isWorthIt);
    if (mustClear && (edits_.job.valid() || training_.job.valid())) {
        return;
    }
    if (mustClear) {
        autosave_->removeFiles();
        hasFiles_ = false;
        savedRevision_.reset();
        savedMark_.reset();
    }
    isOutdated_ = false;
    if (!isWorthIt) {
        return;
    }
    if (savedRevision_ != revision_) {
        if (isUrgent || edits_.isDue(restOfEdits)) {
            savedRevision_ = revision_;
            if (!std::exchange(hasFiles_, true)) {
                awaitFirstTraining();
            }
            edits_.job = std::async(
                std::launch::async,
                [autosave = autosave_, workspace = workspaceOf(session_, opener_.documentFiles())]() mutable {
                    const auto start = Clock::now();
                    // The future keeps what was captured, and with the autosave folder its lock.
                    std::exchange(autosave, {})->writeEdits(workspace);
                    return Clock::now() - start;
                });
        }
        return;
    }
    const bool isDue =
        isUrgent || training_.isDue(session_.frame()->running ? restWhileRunning : restWhileStill);
    // Until it has been trained, the edits and the seed say all about a network.
    const bool isNeeded = savedMark_ || hasTraining();
    if (isDue && isNeeded && !edits_.job.valid() && !session_.document().isBusy() && savedMark_ != mark()) {
        savedMark_ = mark();
        training_.job = startSaving(session_, opener_, autosave_->trainingFile());
    }
}

void Autosaver::collectBoth(bool waits) {
    if (!collect(edits_, waits)) {
        savedRevision_.reset();
    }
    if (!collect(training_, waits)) {
        savedMark_.reset();
    }
}

bool Autosaver::collect(Writing& writing, bool waits) {
    if (!writing.job.valid() || (!waits && writing.job.wait_for(0s) != std::future_status::ready)) {
        return true;
    }
    bool isWritten = true;
    try {
        writing.rest = std::exchange(writing.job, {}).get() * restPerCost;
    } catch (const std::exception& error) {
        isWritten = false;
        writing.rest = std::max<Clock::duration>(writing.rest, restAfterFailure);
        if (!std::exchange(hasComplained_, true)) {
            const QString notice =
                tr("Autosave is not working, so save your work yourself. %1").arg(toQt(error.what()));
            std::cerr << "axon-workbench: warning: " << notice.toStdString() << '\n';
            session_.report(Severity::Warning, notice);
        }
    }
    writing.ended = Clock::now();
    return isWritten;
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
