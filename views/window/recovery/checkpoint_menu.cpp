#include "views/window/recovery/checkpoint_menu.hpp"

#include "views/base/action_button.hpp"
#include "views/base/dialogs.hpp"
#include "views/base/text.hpp"
#include "views/session/document/document.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/session/files/output_guard.hpp"
#include "views/session/files/outside_files.hpp"
#include "views/window/recovery/restored_run.hpp"

#include <QTimer>

namespace axon::views {

CheckpointMenu::CheckpointMenu(Session& session, ModelOpener& opener, QWidget* window)
    : QObject(window), session_(session), opener_(opener), window_(window) {
    actions_ = {makeAction(this, "openCheckpoint", tr("Open &Checkpoint…"), Qt::CTRL | Qt::SHIFT | Qt::Key_K,
                           [this] { chooseFile(false); }),
                makeAction(this, "saveCheckpoint", tr("Save Chec&kpoint…"), Qt::CTRL | Qt::Key_K,
                           [this] { chooseFile(true); })};
}

void CheckpointMenu::chooseFile(bool toSave) {
    if (!session_.isOpen()) {
        return;
    }
    const FileChoice choice{toSave ? tr("Save Checkpoint") : tr("Open Checkpoint"),
                            {tr("Checkpoints (*.axc)"), tr("All files (*)")},
                            folder_,
                            toSave ? "axc" : "",
                            proposedFileName(session_.document().model().name + ".axc")};
    askForFile(window_, choice, [this, toSave](const QString& file) {
        folder_ = QFileInfo(file).path();
        toSave ? saveSafely(toPath(file)) : open(toPath(file));
    });
}

void CheckpointMenu::saveSafely(const std::filesystem::path& file) {
    if (!session_.attempt([&] { checkOutputOf(session_.document(), file, OutputKind::Checkpoint); })) {
        return;
    }
    const auto time = timeOnDisk(file);
    if (!isThere(file) || time < started_ || knownTimes_.contains(time)) {
        save(file);
        return;
    }
    auto* box = new QuestionBox(
        window_, "checkpointChanged", tr("Changed Outside"),
        tr("Another window or command has saved its training in %1.").arg(toQt(file.filename().string())),
        tr("Saving here replaces that training."));
    box->addAnswer("replaceCheckpoint", tr("&Replace It"), QMessageBox::DestructiveRole,
                   [this, file] { save(file); });
    box->setDefaultButton(
        box->addAnswer({}, tr("Save &As…"), QMessageBox::AcceptRole, [this] { chooseFile(true); }));
    box->open();
}

void CheckpointMenu::save(const std::filesystem::path& file) {
    if (session_.document().isBusy()) {
        // The network must first catch up with the edits that are saved beside it.
        constexpr int retryMilliseconds = 20;
        QTimer::singleShot(retryMilliseconds, this, [this, file] { save(file); });
        return;
    }
    const WorkingCopy workingCopy = workingCopyOf(session_, opener_.documentFiles());
    allowFiles(workingCopy.file, loadedFilesOf(workingCopy)); // so that one's own checkpoint raises no question
    const auto saved = startSaving(session_, opener_, file).share();
    const QString name = toQt(file.string());
    opener_.jobs().add(tr("Saving %1…").arg(name), [this, saved, file, name]() -> JobQueue::Finish {
        saved.get();
        return [this, name, time = timeOnDisk(file)] {
            knownTimes_.insert(time);
            session_.report(Severity::Note, tr("Saved %1").arg(name));
        };
    });
}

void CheckpointMenu::open(const std::filesystem::path& file) {
    opener_.jobs().add(tr("Reading…"), [this, file]() -> JobQueue::Finish {
        return [this, time = timeOnDisk(file), saved = readCheckpointContents(file)] {
            knownTimes_.insert(time);
            consider(saved);
        };
    });
}

void CheckpointMenu::consider(CheckpointContents saved) {
    DocumentFiles& files = opener_.documentFiles();
    std::error_code absent;
    const bool isOfNamesake = saved.workingCopy && !saved.modelFile.empty() &&
                              !std::filesystem::equivalent(saved.modelFile, files.file(), absent);
    if (saved.model != session_.document().model().name || isOfNamesake) {
        offerItsModel(saved);
        return;
    }
    if (!saved.workingCopy) {
        load(saved, true);
        return;
    }
    if (!saved.workingCopy->isNew && saved.modelFile.empty()) {
        saved.modelFile = files.file(); // it has moved, or came from another machine
    }
    if (areAlike(saved.workingCopy->contents, session_.document().contents())) {
        load(saved, false);
    } else {
        files.whenSafe([this, saved] { load(saved, false); });
    }
}

void CheckpointMenu::offerItsModel(const CheckpointContents& saved) {
    const QString model = toQt(saved.model);
    const QString open = toQt(session_.document().model().name);
    const QString file = toQt(saved.file.filename().string());
    const QString refusal =
        model == open ? tr("%1 is a checkpoint of another model named \"%2\".").arg(file, model)
                      : tr("%1 is a checkpoint of the model \"%2\", not of \"%3\".").arg(file, model, open);
    if (!saved.workingCopy && saved.modelFile.empty()) {
        session_.report(Severity::Error, refusal + tr(" That model cannot be found: open it first."));
        return;
    }
    const QString where = saved.modelFile.empty()
                              ? tr("The checkpoint holds a copy of that model.")
                              : tr("That model is in %1").arg(toQt(saved.modelFile.string()));
    auto* box = new QuestionBox(window_, "otherModel", tr("Another Model"), refusal + "\n\n" + where);
    box->setIcon(QMessageBox::Question);
    const auto loadSafely = [this, saved] {
        opener_.documentFiles().whenSafe([this, saved] { load(saved, false); });
    };
    box->setDefaultButton(
        box->addAnswer("openItsModel", tr("&Open That Model with It"), QMessageBox::AcceptRole, loadSafely));
    box->open();
}

void CheckpointMenu::askAboutChanges(CheckpointContents saved, bool keepsModel, const QString& cause) {
    saved.changes = Changes::Allow;
    auto* box = new QuestionBox(window_, "otherSettings", tr("Other Settings"),
                                toQt(saved.file.filename().string()) + ": " + cause + '.');
    box->addAnswer("allowChanges", tr("&Go On with These Changes"), QMessageBox::AcceptRole,
                   [this, saved, keepsModel] { load(saved, keepsModel); });
    box->setDefaultButton(QMessageBox::Cancel);
    box->open();
}

void CheckpointMenu::load(const CheckpointContents& saved, bool keepsModel) {
    const QString name = toQt(saved.file.string());
    const WorkingCopy open = workingCopyOf(session_, opener_.documentFiles());
    opener_.jobs().add(
        tr("Opening %1…").arg(name), [this, saved, keepsModel, name, open]() -> JobQueue::Finish {
            if (const Paths outside = keepsModel ? Paths() : unallowedFiles(saved); !outside.empty()) {
                return [this, saved, outside] {
                    askToRead(modelFileOf(saved), outside, window_, [this, saved] { load(saved, false); });
                };
            }
            std::shared_ptr<RestoredRun> restored;
            try {
                restored = keepsModel ? restoreRunIn(open, saved)
                                      : restoreRun(saved, {.threads = open.extras.request.threads});
            } catch (const ChangedSettings& error) {
                return [this, saved, keepsModel, cause = toQt(error.cause())] {
                    askAboutChanges(saved, keepsModel, cause);
                };
            }
            return [this, saved, restored, name, open] {
                const Document& document = session_.document();
                if (document.contents() != open.contents || document.model().file != open.file) {
                    consider(saved); // the model was edited or replaced meanwhile
                    return;
                }
                present(*restored, session_, opener_);
                session_.report(Severity::Note, tr("Opened the checkpoint %1").arg(name));
            };
        });
}

} // namespace axon::views
