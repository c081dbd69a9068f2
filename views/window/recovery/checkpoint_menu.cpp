#include "views/window/recovery/checkpoint_menu.hpp"

#include "views/base/text.hpp"
#include "views/session/document/document.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/session/files/output_guard.hpp"
#include "views/session/files/outside_files.hpp"
#include "views/window/recovery/restored_run.hpp"

#include <QAction>
#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QTimer>

namespace axon::views {

CheckpointMenu::CheckpointMenu(Session& session, ModelOpener& opener, QWidget* window)
    : QObject(window), session_(session), opener_(opener), window_(window) {
    const auto add = [this](const QString& name, const QString& text, QKeyCombination keys, bool toSave) {
        auto* action = new QAction(text, this);
        action->setObjectName(name);
        action->setShortcut(keys);
        connect(action, &QAction::triggered, this, [this, toSave] { chooseFile(toSave); });
        actions_ << action;
    };
    add("openCheckpoint", tr("Open &Checkpoint…"), Qt::CTRL | Qt::SHIFT | Qt::Key_K, false);
    add("saveCheckpoint", tr("Save Chec&kpoint…"), Qt::CTRL | Qt::Key_K, true);
}

void CheckpointMenu::chooseFile(bool toSave) {
    if (!session_.isOpen()) {
        return;
    }
    auto* dialog = new QFileDialog(window_, toSave ? tr("Save Checkpoint") : tr("Open Checkpoint"), folder_);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setNameFilters({tr("Checkpoints (*.axc)"), tr("All files (*)")});
    if (toSave) {
        dialog->setAcceptMode(QFileDialog::AcceptSave);
        dialog->setDefaultSuffix("axc");
        dialog->selectFile(toQt(session_.document().model().name).replace('/', '-') + ".axc");
    } else {
        dialog->setFileMode(QFileDialog::ExistingFile);
    }
    connect(dialog, &QFileDialog::fileSelected, this, [this, toSave](const QString& file) {
        folder_ = QFileInfo(file).path();
        toSave ? saveSafely(toPath(file)) : open(toPath(file));
    });
    dialog->open();
}

void CheckpointMenu::saveSafely(const std::filesystem::path& file) {
    if (!mayWriteOutput(session_, file, OutputKind::Checkpoint)) {
        return;
    }
    const auto time = timeOnDisk(file);
    if (!isThere(file) || time < started_ || knownTimes_.contains(time)) {
        save(file);
        return;
    }
    auto* box = new QMessageBox(QMessageBox::Warning, tr("Changed Outside"), {}, QMessageBox::Cancel, window_);
    box->setObjectName("checkpointChanged");
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    box->setText(
        tr("Another window or command has saved its training in %1.").arg(toQt(file.filename().string())));
    box->setInformativeText(tr("Saving here replaces that training."));
    QPushButton* replace = box->addButton(tr("&Replace It"), QMessageBox::DestructiveRole);
    replace->setObjectName("replaceCheckpoint");
    connect(replace, &QPushButton::clicked, this, [this, file] { save(file); });
    QPushButton* elsewhere = box->addButton(tr("Save &As…"), QMessageBox::AcceptRole);
    connect(
        elsewhere, &QPushButton::clicked, this, [this] { chooseFile(true); }, Qt::QueuedConnection);
    box->setDefaultButton(elsewhere);
    box->open();
}

void CheckpointMenu::save(const std::filesystem::path& file) {
    if (session_.document().isBusy()) {
        // The network must first catch up with the edits that are saved beside it.
        constexpr int retryMilliseconds = 20;
        QTimer::singleShot(retryMilliseconds, this, [this, file] { save(file); });
        return;
    }
    const Workspace workspace = workspaceOf(session_, opener_.documentFiles());
    allowFiles(workspace.file, loadedFilesOf(workspace)); // so that one's own checkpoint raises no question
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
    const bool isOfNamesake = saved.workspace && !saved.modelFile.empty() &&
                              !std::filesystem::equivalent(saved.modelFile, files.file(), absent);
    if (saved.model != session_.document().model().name || isOfNamesake) {
        offerItsModel(saved);
        return;
    }
    if (!saved.workspace) {
        load(saved, true);
        return;
    }
    if (!saved.workspace->isNew && saved.modelFile.empty()) {
        saved.modelFile = files.file(); // it has moved, or came from another machine
    }
    if (areAlike(saved.workspace->contents, session_.document().contents())) {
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
    if (!saved.workspace && saved.modelFile.empty()) {
        session_.report(Severity::Error, refusal + tr(" That model cannot be found: open it first."));
        return;
    }
    auto* box = new QMessageBox(QMessageBox::Question, tr("Another Model"), {}, QMessageBox::Cancel, window_);
    box->setObjectName("otherModel");
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    box->setText(refusal + "\n\n" +
                 (saved.modelFile.empty() ? tr("The checkpoint holds a copy of that model.")
                                          : tr("That model is in %1").arg(toQt(saved.modelFile.string()))));
    QPushButton* accept = box->addButton(tr("&Open That Model with It"), QMessageBox::AcceptRole);
    accept->setObjectName("openItsModel");
    box->setDefaultButton(accept);
    // Queued, so that the box has closed before the next one opens.
    connect(
        accept, &QPushButton::clicked, this,
        [this, saved] { opener_.documentFiles().whenSafe([this, saved] { load(saved, false); }); },
        Qt::QueuedConnection);
    box->open();
}

void CheckpointMenu::askAboutChanges(CheckpointContents saved, bool keepsModel, const QString& cause) {
    auto* box = new QMessageBox(QMessageBox::Warning, tr("Other Settings"), {}, QMessageBox::Cancel, window_);
    box->setObjectName("otherSettings");
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    box->setText(toQt(saved.file.filename().string()) + ": " + cause + '.');
    QPushButton* accept = box->addButton(tr("&Go On with These Changes"), QMessageBox::AcceptRole);
    accept->setObjectName("allowChanges");
    box->setDefaultButton(QMessageBox::Cancel);
    saved.changes = Changes::Allow;
    connect(
        accept, &QPushButton::clicked, this, [this, saved, keepsModel] { load(saved, keepsModel); },
        Qt::QueuedConnection);
    box->open();
}

void CheckpointMenu::load(const CheckpointContents& saved, bool keepsModel) {
    const QString name = toQt(saved.file.string());
    const Workspace open = workspaceOf(session_, opener_.documentFiles());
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
