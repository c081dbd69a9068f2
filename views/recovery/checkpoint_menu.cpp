#include "views/recovery/checkpoint_menu.hpp"

#include "views/common/text.hpp"
#include "views/document/document.hpp"
#include "views/files/output_guard.hpp"
#include "views/files/outside_files.hpp"
#include "views/recovery/revival.hpp"
#include "views/window/model_opener.hpp"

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
    opener_.errands().add(tr("Saving %1…").arg(name), [this, saved, file, name]() -> Errands::Work {
        return [this, saved, file, name]() -> Errands::Finish {
            saved.get();
            return [this, name, time = timeOnDisk(file)] {
                knownTimes_.insert(time);
                session_.report(Severity::Note, tr("Saved %1").arg(name));
            };
        };
    });
}

void CheckpointMenu::open(const std::filesystem::path& file) {
    opener_.errands().add(tr("Reading…"), [this, file]() -> Errands::Work {
        return [this, file]() -> Errands::Finish {
            return [this, time = timeOnDisk(file), keepsake = readKeepsake(file)] {
                knownTimes_.insert(time);
                consider(keepsake);
            };
        };
    });
}

void CheckpointMenu::consider(Keepsake keepsake) {
    DocumentFiles& files = opener_.documentFiles();
    std::error_code absent;
    const bool isOfNamesake = keepsake.workspace && !keepsake.modelFile.empty() &&
                              !std::filesystem::equivalent(keepsake.modelFile, files.file(), absent);
    if (keepsake.model != session_.document().model().name || isOfNamesake) {
        offerItsModel(keepsake);
        return;
    }
    if (!keepsake.workspace) {
        load(keepsake, true);
        return;
    }
    if (!keepsake.workspace->isNew && keepsake.modelFile.empty()) {
        keepsake.modelFile = files.file(); // it has moved, or came from another machine
    }
    if (areAlike(keepsake.workspace->contents, session_.document().contents())) {
        load(keepsake, false);
    } else {
        files.whenSafe([this, keepsake] { load(keepsake, false); });
    }
}

void CheckpointMenu::offerItsModel(const Keepsake& keepsake) {
    const QString model = toQt(keepsake.model);
    const QString open = toQt(session_.document().model().name);
    const QString file = toQt(keepsake.file.filename().string());
    const QString refusal =
        model == open ? tr("%1 is a checkpoint of another model named \"%2\".").arg(file, model)
                      : tr("%1 is a checkpoint of the model \"%2\", not of \"%3\".").arg(file, model, open);
    if (!keepsake.workspace && keepsake.modelFile.empty()) {
        session_.report(Severity::Error, refusal + tr(" That model cannot be found: open it first."));
        return;
    }
    auto* box = new QMessageBox(QMessageBox::Question, tr("Another Model"), {}, QMessageBox::Cancel, window_);
    box->setObjectName("otherModel");
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    box->setText(refusal + "\n\n" +
                 (keepsake.modelFile.empty()
                      ? tr("The checkpoint holds a copy of that model.")
                      : tr("That model is in %1").arg(toQt(keepsake.modelFile.string()))));
    QPushButton* accept = box->addButton(tr("&Open That Model with It"), QMessageBox::AcceptRole);
    accept->setObjectName("openItsModel");
    box->setDefaultButton(accept);
    // Queued, so that the box has closed before the next one opens.
    connect(
        accept, &QPushButton::clicked, this,
        [this, keepsake] { opener_.documentFiles().whenSafe([this, keepsake] { load(keepsake, false); }); },
        Qt::QueuedConnection);
    box->open();
}

void CheckpointMenu::askAboutChanges(Keepsake keepsake, bool keepsModel, const QString& cause) {
    auto* box = new QMessageBox(QMessageBox::Warning, tr("Other Settings"), {}, QMessageBox::Cancel, window_);
    box->setObjectName("otherSettings");
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    box->setText(toQt(keepsake.file.filename().string()) + ": " + cause + '.');
    QPushButton* accept = box->addButton(tr("&Go On with These Changes"), QMessageBox::AcceptRole);
    accept->setObjectName("allowChanges");
    box->setDefaultButton(QMessageBox::Cancel);
    keepsake.changes = Changes::Allow;
    connect(
        accept, &QPushButton::clicked, this, [this, keepsake, keepsModel] { load(keepsake, keepsModel); },
        Qt::QueuedConnection);
    box->open();
}

void CheckpointMenu::load(const Keepsake& keepsake, bool keepsModel) {
    const QString name = toQt(keepsake.file.string());
    const Workspace open = workspaceOf(session_, opener_.documentFiles());
    const Errands::Work work = [this, keepsake, keepsModel, name, open]() -> Errands::Finish {
        if (const Paths outside = keepsModel ? Paths() : unallowedFiles(keepsake); !outside.empty()) {
            return [this, keepsake, outside] {
                askToRead(modelFileOf(keepsake), outside, window_, [this, keepsake] { load(keepsake, false); });
            };
        }
        std::shared_ptr<Revival> revival;
        try {
            revival = keepsModel ? reviveIn(open, keepsake)
                                 : revive(keepsake, {.threads = open.extras.request.threads});
        } catch (const ChangedSettings& error) {
            return [this, keepsake, keepsModel, cause = toQt(error.cause())] {
                askAboutChanges(keepsake, keepsModel, cause);
            };
        }
        return [this, keepsake, revival, name, open] {
            const Document& document = session_.document();
            if (document.contents() != open.contents || document.model().file != open.file) {
                consider(keepsake); // the model was edited or replaced meanwhile
                return;
            }
            present(*revival, session_, opener_);
            session_.report(Severity::Note, tr("Opened the checkpoint %1").arg(name));
        };
    };
    opener_.errands().add(tr("Opening %1…").arg(name), [work] { return work; });
}

} // namespace axon::views
