#include "views/window/recovery/recovery.hpp"

#include "views/base/action_button.hpp"
#include "views/base/banner.hpp"
#include "views/base/text.hpp"
#include "views/session/document/document.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/window/recovery/autosave_folder.hpp"
#include "views/window/recovery/autosaver.hpp"
#include "views/window/recovery/offer_dialog.hpp"
#include "views/window/recovery/restored_run.hpp"

#include <QApplication>
#include <QFileInfo>
#include <QLocale>
#include <QMessageBox>
#include <QStandardPaths>
#include <QTimer>

#include <atomic>
#include <csignal>
#include <utility>

namespace axon::views {
namespace {

std::atomic<bool>& isSignalled() {
    static constinit std::atomic<bool> flag = false;
    return flag;
}

void noteSignal(int number) {
    isSignalled() = true;
    std::signal(number, noteSignal);
}

// The work in an autosave folder, ready to be shown.
struct RecoveredWork {
    std::shared_ptr<RestoredRun> restored;
    // Made after the training was last saved.
    std::optional<WorkingCopy> laterEdits;
    bool isWhole = true;
};

RecoveredWork recoverWork(const AutosaveFolder& autosave, int threads) {
    const CheckpointContents edits = checkpointContentsOf(autosave.readEdits());
    if (std::error_code ignored; !exists(autosave.trainingFile(), ignored)) {
        return {restoreRun(edits, {.threads = threads})};
    }
    try {
        CheckpointContents training = readCheckpointContents(autosave.trainingFile());
        training.workingCopy =
            training.workingCopy ? training.workingCopy : edits.workingCopy; // `axon run` drops it
        RecoveredWork found{restoreRun(training, {.threads = threads}), edits.workingCopy};
        WorkingCopy& later = *found.laterEdits;
        later.isNew = edits.modelFile.empty();
        later.file = later.isNew ? later.file : edits.modelFile;
        later.extras.request.threads = threads;
        const WorkingCopy& earlier = *found.restored->workingCopy;
        if (later.extras.request.weights != earlier.extras.request.weights &&
            earlier.extras.request.weights.empty() &&
            !QFileInfo::exists(toQt(later.extras.request.weights.string()))) {
            later.extras.request.weights.clear(); // they are gone, and the restored run says so
        }
        if (!later.isNew) {
            // Only the later state is compared with the model's files.
            std::erase_if(found.restored->warnings,
                          [&](const Warning& warning) { return warning.place.file == earlier.file.string(); });
        }
        found.restored->stored = matchWithDisk(later, found.restored->warnings);
        return found;
    } catch (const InputError& error) {
        RecoveredWork found{.restored = restoreRun(edits, {.threads = threads}), .isWhole = false};
        found.restored->warnings.push_back({error.place(), error.cause() + "; so only the edits are restored"});
        return found;
    }
}

// Opens the restored run, and then applies the edits that came after it, as ordinary edits.
void applyEdits(WorkingCopy edits, RestoredRun& restored, Session& session, ModelOpener& opener) {
    WorkingCopy& earlier = *restored.workingCopy;
    for (const auto table : {&Contents::patterns, &Contents::loadedPatterns}) {
        if (areAlike(edits.contents.*table, earlier.contents.*table)) {
            earlier.contents.*table = edits.contents.*table;
        }
    }
    for (auto& [name, table] : earlier.contents.otherTables) {
        if (const auto later = edits.contents.otherTables.find(name);
            later != edits.contents.otherTables.end() && areAlike(later->second, table)) {
            table = later->second;
        }
    }
    if (edits.extras.chosenFile == earlier.extras.chosenFile) {
        edits.extras.chosenPatterns = earlier.extras.chosenPatterns;
    }
    const SetupRequest& was = earlier.extras.request;
    const SetupRequest& is = edits.extras.request;
    const bool startsAnew = was.weights != is.weights;
    const bool differs = startsAnew || edits.contents != earlier.contents || was.controls != is.controls ||
                         was.paramSets != is.paramSets || was.settings != is.settings ||
                         edits.extras.sheetRules != earlier.extras.sheetRules;
    present(restored, session, opener);
    Document& document = session.document();
    if (edits.file != earlier.file) {
        document.moveTo(edits.file, edits.contents, edits.extras);
    }
    if (differs) {
        document.take(QObject::tr("Recovered Edits"), edits.contents, edits.extras, startsAnew);
    }
}

} // namespace

Recovery::Recovery(Session& session, ModelOpener& opener, QWidget* window)
    : QObject(window), session_(session), opener_(opener), window_(window),
      action_(makeAction(this, "recoverWork", tr("Recover Work…"), {}, [this] { look(true); })) {
    action_->setEnabled(false);
}

std::filesystem::path Recovery::usualFolder() {
    return toPath(QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation)) / "axon-workbench" /
           "recovery";
}

void Recovery::start(const std::filesystem::path& folder) {
    folder_ = folder;
    autosaver_ = new Autosaver(session_, opener_, AutosaveFolder::makeIn(folder), this);
    action_->setEnabled(true);
    look(false);
    offerKeptTraining();
    connect(&session_, &Session::opened, this, &Recovery::offerKeptTraining);
}

void Recovery::keepTraining() {
    if (autosaver_ != nullptr) {
        autosaver_->keepClosedModel();
    }
}

QWidget* Recovery::makeBanner(QWidget* parent) {
    banner_ = new Banner("keptTraining", tr("Dismiss; it stays under File ▸ Recover Work"), parent);
    banner_->dismissButton()->setObjectName("dismissTraining");
    QToolButton* button =
        makeToolButton(banner_, "restoreTraining", tr("Restore"), tr("Go on where that training stopped"));
    banner_->append(button);
    connect(button, &QToolButton::clicked, this, [this] {
        if (const auto kept = keptTraining(); !kept.empty()) {
            restoreSafely(kept.front());
        }
    });
    connect(banner_->dismissButton(), &QToolButton::clicked, this, [this] {
        for (const auto& autosave : keptTraining()) {
            autosave->close({});
        }
    });
    connect(&session_, &Session::frameArrived, banner_, [this] {
        if (session_.frame()->progress.elapsedCycles > 0) {
            banner_->hide();
        }
    });
    return banner_;
}

std::vector<std::shared_ptr<AutosaveFolder>> Recovery::keptTraining() const {
    auto kept = AutosaveFolder::closedIn(folder_);
    std::erase_if(kept, [this](const auto& autosave) {
        return !isSameFile(autosave->closedModel(), opener_.documentFiles().file());
    });
    return kept;
}

void Recovery::offerKeptTraining() {
    if (const auto kept = keptTraining(); kept.empty()) {
        banner_->hide();
    } else {
        const QDateTime time = QFileInfo(kept.front()->trainingFile()).lastModified();
        banner_->setText(
            tr("Your training of %1 was kept.").arg(QLocale().toString(time, QLocale::ShortFormat)));
    }
}

void Recovery::exitOnSignals() {
    std::signal(SIGINT, noteSignal);
    std::signal(SIGTERM, noteSignal);
    auto* timer = new QTimer(this);
    connect(timer, &QTimer::timeout, this, [this, timer] {
        if (isSignalled() && !session_.document().isBusy()) {
            timer->stop();
            autosaver_->keepForNextStart();
            QApplication::exit(0); // unlike quit, no window can veto it
        }
    });
    constexpr int lookMilliseconds = 100;
    timer->start(lookMilliseconds);
}

void Recovery::look(bool wasAsked) {
    if (offer_ != nullptr && offer_->isVisible()) {
        offer_->activateWindow();
        return;
    }
    auto autosaves = AutosaveFolder::abandonedIn(folder_);
    std::erase_if(autosaves, [wasAsked](const auto& autosave) { return !wasAsked && autosave->isClosed(); });
    if (autosaves.empty()) {
        if (wasAsked) {
            auto* box = new QMessageBox(QMessageBox::Information, tr("Recover Work"),
                                        tr("No earlier window has left any work to recover."), QMessageBox::Ok,
                                        window_);
            box->setAttribute(Qt::WA_DeleteOnClose);
            box->open();
        }
        return;
    }
    opener_.jobs().add(tr("Reading…"), [this, autosaves]() -> JobQueue::Finish {
        std::vector<Offer> offers;
        offers.reserve(autosaves.size());
        for (const auto& autosave : autosaves) {
            offers.push_back(describe(autosave));
        }
        return [this, offers] {
            offer_ = new OfferDialog(offers, std::bind_front(&Recovery::restoreSafely, this), window_);
            offer_->show();
        };
    });
}

void Recovery::restoreSafely(const std::shared_ptr<AutosaveFolder>& autosave) {
    opener_.documentFiles().whenSafe([this, autosave] { restore(autosave); });
}

void Recovery::restore(const std::shared_ptr<AutosaveFolder>& autosave) {
    const Contents givenUp = session_.document().contents();
    const int threads = opener_.files().threads;
    opener_.jobs().add(tr("Restoring…"), [this, autosave, givenUp, threads]() -> JobQueue::Finish {
        return [this, autosave, givenUp, found = recoverWork(*autosave, threads)] {
            if (opener_.documentFiles().hasChangesToLose() && session_.document().contents() != givenUp) {
                restoreSafely(autosave); // edited meanwhile
                return;
            }
            if (found.laterEdits) {
                applyEdits(*found.laterEdits, *found.restored, session_, opener_);
            } else {
                present(*found.restored, session_, opener_);
            }
            // What could not be read stays until it is discarded: a newer version may read it.
            if (found.isWhole) {
                autosaver_->moveInto(autosave);
            }
            session_.report(Severity::Note,
                            tr("Restored the work on %1").arg(toQt(session_.document().model().name)));
        };
    });
}

} // namespace axon::views
