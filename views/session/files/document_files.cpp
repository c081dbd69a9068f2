#include "views/session/files/document_files.hpp"

#include "core/document/adoption.hpp"
#include "core/model/model_file.hpp"
#include "views/base/dialogs.hpp"
#include "views/base/text.hpp"
#include "views/session/document/document.hpp"
#include "views/session/files/model_saver.hpp"
#include "views/session/files/output_guard.hpp"
#include "views/session/files/outside_files.hpp"
#include "views/session/job_queue.hpp"

#include <QPushButton>
#include <QStandardPaths>
#include <QUndoStack>

namespace axon::views {

DocumentFiles::DocumentFiles(Session& session, JobQueue& jobs, QWidget* window)
    : QObject(window), session_(session), jobs_(jobs), window_(window) {
    const auto named = [](QAction* action, const QString& name, const QList<QKeySequence>& keys) {
        action->setObjectName(name);
        action->setShortcuts(keys);
        return action;
    };
    const QUndoStack& stack = session.document().undoStack();
    undoing_ = {named(stack.createUndoAction(this, tr("&Undo")), "undo", {QKeySequence::Undo}),
                named(stack.createRedoAction(this, tr("&Redo")), "redo",
                      {Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y})};
    saving_ = {named(new QAction(tr("&Save Model"), this), "save", {QKeySequence::Save}),
               named(new QAction(tr("Save Model &As…"), this), "saveAs", {Qt::CTRL | Qt::SHIFT | Qt::Key_S})};
    connect(saving_[0], &QAction::triggered, this, [this] { save([] {}); });
    connect(saving_[1], &QAction::triggered, this, [this] { saveAs([] {}); });
    connect(&session.document(), &Document::changed, this, &DocumentFiles::showTitle);

    connect(&watcher_, &FileWatcher::changed, this, &DocumentFiles::lookAtDisk);
}

std::vector<MenuSection> DocumentFiles::menuSections() const {
    return {{Menu::File, saving_}, {Menu::Edit, undoing_}};
}

void DocumentFiles::track(StoredFiles stored) {
    seen_ = stored_ = std::move(stored);
    ++generation_;
    isGone_ = false;
    watch();
    showTitle();
}

bool DocumentFiles::hasEdits() const {
    const Contents& now = session_.document().contents();
    const Contents& stored = stored_.contents;
    return now.bytes != stored.bytes || now.patterns != stored.patterns ||
           now.otherTables != stored.otherTables ||
           (now.loadedPatterns && now.loadedPatterns != stored.loadedPatterns);
}

bool DocumentFiles::hasChangesToLose() const {
    return isModified() && stored_.keptElsewhere != session_.document().contents();
}

bool DocumentFiles::differsOnDisk(const StoredFiles& from) const {
    const std::string bytes = bytesOnDisk(from.file);
    return !bytes.empty() &&
           (bytes != from.contents.bytes || std::ranges::any_of(from.times, [](const auto& one) {
                return timeOnDisk(one.first) != one.second;
            }));
}

void DocumentFiles::showTitle() {
    window_->setWindowTitle(toQt(session_.document().model().name) + (isModified() ? " •" : ""));
}

void DocumentFiles::whenSafe(const Then& then) {
    if (!hasChangesToLose()) {
        then();
        return;
    }
    auto* box = new QuestionBox(window_, "unsavedChanges", tr("Unsaved Changes"),
                                tr("Save the changes to %1?").arg(toQt(session_.document().model().name)),
                                tr("If you discard them, they cannot be brought back."), QMessageBox::NoButton);
    box->setDefaultButton(
        box->addAnswer("saveChanges", tr("&Save"), QMessageBox::AcceptRole, [this, then] { save(then); }));
    box->addAnswer("discardChanges", tr("&Discard"), QMessageBox::DestructiveRole, then);
    box->addAnswer("cancel", tr("Cancel"), QMessageBox::RejectRole);
    box->open();
}

void DocumentFiles::save(const Then& then) {
    if (file().empty() || isBundled(file())) {
        saveAs(then);
    } else {
        saveInPlace(then);
    }
}

void DocumentFiles::saveInPlace(const Then& then) {
    if (!stored_.isLater && !differsOnDisk(stored_)) {
        write(file(), then);
        return;
    }
    const QString name = toQt(file().filename().string());
    auto* box = new QuestionBox(
        window_, "overwriteOutside", tr("Changed Outside"),
        stored_.isLater ? tr("%1 or its patterns have changed since the version that is open.").arg(name)
                        : tr("Another program has changed %1 or its patterns.").arg(name),
        tr("Saving here replaces those changes."), QMessageBox::NoButton);
    box->addAnswer("overwrite", tr("&Replace Them"), QMessageBox::DestructiveRole,
                   [this, then] { write(file(), then); });
    box->setDefaultButton(box->addAnswer("saveElsewhere", tr("Save &As…"), QMessageBox::AcceptRole,
                                         [this, then] { saveAs(then); }));
    box->addAnswer("cancel", tr("Cancel"), QMessageBox::RejectRole);
    box->open();
}

void DocumentFiles::saveAs(const Then& then) {
    if (!session_.isOpen()) {
        return;
    }
    const bool isOwn = !file().empty() && !isBundled(file());
    FileChoice choice{.title = isOwn || file().empty() ? tr("Save Model As")
                                                       : tr("Save a Copy of the Bundled Model"),
                      .filters = {tr("Models (*.toml)"), tr("All files (*)")},
                      .suffix = "toml"};
    if (isOwn) {
        const bool wouldReplace = stored_.isLater || differsOnDisk(stored_);
        const auto proposal =
            wouldReplace ? freeFile(file(), std::filesystem::path(file()).replace_filename("copy.toml"))
                         : file();
        choice.folder = toQt(std::filesystem::absolute(file()).parent_path().string());
        choice.proposal = toQt(proposal.filename().string());
    } else {
        const QString documents = QStandardPaths::writableLocation(QStandardPaths::DocumentsLocation);
        choice.folder = QDir(documents).exists() ? documents : QDir::homePath();
        choice.proposal = proposedFileName(session_.document().model().name + ".toml");
    }
    const auto saveIn = [this, isOwn, then](const QString& name) {
        const bool isInPlace = isOwn && isSameFile(toPath(name), file());
        isInPlace ? saveInPlace(then) : write(toPath(name), then);
    };
    askForFile(window_, choice, saveIn, Qt::QueuedConnection); // it may ask another question
}

void DocumentFiles::write(const std::filesystem::path& file, const Then& then) {
    Document& document = session_.document();
    std::vector<std::string> news;
    try {
        if (isBundled(file)) {
            throw InputError({file.string()}, "this is a bundled model; save your copy elsewhere");
        }
        if (!isSameFile(file, stored_.file)) {
            checkOutputOf(document, file, OutputKind::Model);
        }
        session_.catchUp();
        Contents contents = document.contents();
        Extras extras = document.extras();
        news = adoptExtras(document.model(), *session_.frame()->params, contents, extras);
        const Setup shown = setupOf(modelIn(contents, document.model().file), contents, extras);
        StoredFiles stored = store(shown, contents, stored_, file, news);
        allowOutsideFiles(modelIn(stored.contents, file));
        extras.request.partialWeights = false;
        document.moveTo(stored.file, stored.contents, std::move(extras));
        track(std::move(stored));
    } catch (const std::exception& error) {
        session_.report(Severity::Error, toQt(error.what()));
        return;
    }
    QStringList lines{tr("Saved %1").arg(toQt(stored_.file.string()))};
    std::ranges::transform(news, std::back_inserter(lines), [](const std::string& line) { return toQt(line); });
    session_.report(Severity::Note, lines.join("; "));
    if (const SetupRequest& left = document.extras().request;
        !left.controls.empty() || !left.paramSets.empty()) {
        session_.report(Severity::Warning, tr("A model opens with its controls and parameter sets at their "
                                              "defaults. To keep your choices, save a checkpoint."));
    }
    then();
}

void DocumentFiles::watch() {
    Paths files{stored_.file};
    for (const auto& table : stored_.times) {
        files.push_back(table.first);
    }
    watcher_.watch(files);
}

void DocumentFiles::lookAtDisk() {
    if (isOffering_) {
        watcher_.signalSoon();
        return;
    }
    watch();
    isGone_ = !file().empty() && !QFileInfo::exists(toQt(file().string()));
    showTitle();
    if (!differsOnDisk(seen_)) {
        return;
    }
    seen_.contents.bytes = bytesOnDisk(file());
    for (auto& [table, time] : seen_.times) {
        time = timeOnDisk(table);
    }
    reload();
}

void DocumentFiles::reload() {
    jobs_.addWhenDue(tr("Reloading…"), [this]() -> JobQueue::Work {
        if (!differsOnDisk(stored_)) {
            return {};
        }
        return [this, known = stored_, generation = generation_]() -> JobQueue::Finish {
            if (const Paths outside = unallowedFiles(readModel(known.file)); !outside.empty()) {
                return
                    [this, known, outside] { askToRead(known.file, outside, window_, [this] { reload(); }); };
            }
            Warnings warnings;
            const StoredFiles fresh = readAgain(known, warnings);
            return [this, fresh, warnings, generation] {
                if (generation == generation_) {
                    offer(fresh, warnings);
                }
            };
        };
    });
}

void DocumentFiles::offer(const StoredFiles& fresh, const Warnings& warnings) {
    if (!hasEdits()) {
        takeIn(fresh, warnings);
        return;
    }
    auto* box = new QuestionBox(
        window_, "changedOutside", tr("Changed Outside"),
        tr("Another program has changed %1 or its patterns.").arg(toQt(file().filename().string())),
        tr("You have unsaved changes here. If you reload, Undo brings them back."), QMessageBox::NoButton);
    box->setDefaultButton(box->addAnswer("keepMine", tr("&Keep Mine"), QMessageBox::RejectRole));
    box->addAnswer("takeOutside", tr("&Reload"), QMessageBox::AcceptRole,
                   [this, fresh, warnings] { takeIn(fresh, warnings); });
    isOffering_ = true;
    connect(box, &QDialog::finished, this, [this] { isOffering_ = false; });
    box->open();
}

void DocumentFiles::takeIn(const StoredFiles& fresh, const Warnings& warnings) {
    Document& document = session_.document();
    Contents contents = fresh.contents;
    contents.loadedPatterns = document.contents().loadedPatterns;
    contents.loadedFile = document.contents().loadedFile;
    emit session_.filesLoaded();
    if (!session_.attempt([&] { document.take(tr("Reload"), std::move(contents), document.extras()); })) {
        return;
    }
    track(fresh);
    session_.report(Severity::Note, tr("Reloaded %1").arg(toQt(file().string())));
    session_.reportWarnings(warnings);
}

} // namespace axon::views
