#include "views/document/document_files.hpp"

#include "views/common/text.hpp"
#include "views/document/document.hpp"
#include "views/files/errands.hpp"

#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QStandardPaths>
#include <QUndoStack>

namespace axon::views {
namespace {

QPushButton* addAnswer(QMessageBox& box, const QString& name, const QString& text, QMessageBox::ButtonRole role,
                       const DocumentFiles::Then& then = {}) {
    QPushButton* button = box.addButton(text, role);
    button->setObjectName(name);
    if (then) {
        // Queued, so that the box has closed before the next one opens.
        QObject::connect(button, &QPushButton::clicked, box.parent(), then, Qt::QueuedConnection);
    }
    return button;
}

} // namespace

DocumentFiles::DocumentFiles(Session& session, Errands& errands, QWidget* window)
    : QObject(window), session_(session), errands_(errands), window_(window) {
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

    // An editor saves in several steps.
    constexpr int calmMilliseconds = 200;
    calmTimer_.setInterval(calmMilliseconds);
    calmTimer_.setSingleShot(true);
    connect(&watcher_, &QFileSystemWatcher::fileChanged, &calmTimer_, qOverload<>(&QTimer::start));
    connect(&watcher_, &QFileSystemWatcher::directoryChanged, &calmTimer_, qOverload<>(&QTimer::start));
    connect(&calmTimer_, &QTimer::timeout, this, &DocumentFiles::lookAtDisk);
}

std::vector<MenuSection> DocumentFiles::menuSections() const {
    return {{Menu::File, saving_}, {Menu::Edit, undoing_}};
}

void DocumentFiles::track(Stored stored) {
    seen_ = stored_ = std::move(stored);
    ++generation_;
    isGone_ = false;
    watch();
    showTitle();
}

bool DocumentFiles::hasEdits() const {
    const Contents& contents = session_.document().contents();
    return contents.bytes != stored_.bytes || contents.patterns != stored_.patterns;
}

bool DocumentFiles::differsOnDisk(const Stored& from) const {
    const std::string bytes = bytesOnDisk(from.file);
    return !bytes.empty() && (bytes != from.bytes || timeOnDisk(from.patternsFile) != from.patternsTime);
}

void DocumentFiles::showTitle() {
    window_->setWindowTitle(toQt(session_.document().model().name) + (isModified() ? " •" : ""));
}

QMessageBox* DocumentFiles::ask(const QString& name, const QString& title, const QString& text,
                                const QString& detail) {
    auto* box = new QMessageBox(QMessageBox::Warning, title, {}, QMessageBox::NoButton, window_);
    box->setObjectName(name);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    box->setText(text);
    box->setInformativeText(detail);
    return box;
}

void DocumentFiles::whenSafe(const Then& then) {
    if (!isModified()) {
        then();
        return;
    }
    QMessageBox* box = ask("unsavedChanges", tr("Unsaved Changes"),
                           tr("Save the changes to %1?").arg(toQt(session_.document().model().name)),
                           tr("If you discard them, they cannot be brought back."));
    box->setDefaultButton(
        addAnswer(*box, "saveChanges", tr("&Save"), QMessageBox::AcceptRole, [this, then] { save(then); }));
    addAnswer(*box, "discardChanges", tr("&Discard"), QMessageBox::DestructiveRole, then);
    addAnswer(*box, "cancel", tr("Cancel"), QMessageBox::RejectRole);
    box->open();
}

void DocumentFiles::save(const Then& then) {
    if (file().empty() || isBundled(file())) {
        saveAs(then);
    } else if (!differsOnDisk(stored_)) {
        write(file(), then);
    } else {
        QMessageBox* box =
            ask("overwriteOutside", tr("Changed Outside"),
                tr("Another program has changed %1 or its patterns.").arg(toQt(file().filename().string())),
                tr("Saving here replaces those changes."));
        addAnswer(*box, "overwrite", tr("&Replace Them"), QMessageBox::DestructiveRole,
                  [this, then] { write(file(), then); });
        box->setDefaultButton(addAnswer(*box, "saveElsewhere", tr("Save &As…"), QMessageBox::AcceptRole,
                                        [this, then] { saveAs(then); }));
        addAnswer(*box, "cancel", tr("Cancel"), QMessageBox::RejectRole);
        box->open();
    }
}

void DocumentFiles::saveAs(const Then& then) {
    if (!session_.isOpen()) {
        return;
    }
    const bool isOwn = !file().empty() && !isBundled(file());
    auto* dialog = new QFileDialog(window_, isOwn || file().empty() ? tr("Save Model As")
                                                                    : tr("Save a Copy of the Bundled Model"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setNameFilters({tr("Models (*.toml)"), tr("All files (*)")});
    dialog->setDefaultSuffix("toml");
    const QString documents = QStandardPaths::writableLocation(QStandardPaths::DocumentsLocation);
    dialog->setDirectory(isOwn ? toQt(std::filesystem::absolute(file()).parent_path().string())
                         : QDir(documents).exists() ? documents
                                                    : QDir::homePath());
    dialog->selectFile(isOwn ? toQt(file().filename().string())
                             : toQt(session_.document().model().name).replace('/', '-') + ".toml");
    connect(
        dialog, &QFileDialog::fileSelected, this,
        [this, then](const QString& name) { write(toPath(name), then); }, Qt::QueuedConnection);
    dialog->open();
}

void DocumentFiles::write(const std::filesystem::path& file, const Then& then) {
    Document& document = session_.document();
    try {
        if (isBundled(file)) {
            throw InputError({file.string()}, "this is a bundled model; save your copy elsewhere");
        }
        Contents contents = document.contents();
        Stored stored = store(contents, stored_, file);
        contents.bytes = stored.bytes;
        document.moveTo(stored.file, std::move(contents));
        track(std::move(stored));
    } catch (const std::exception& error) {
        session_.report(Severity::Error, toQt(error.what()));
        return;
    }
    session_.report(Severity::Note, tr("Saved %1").arg(toQt(stored_.file.string())));
    then();
}

// The folders too, since a file that is replaced by another drops out of the watch.
void DocumentFiles::watch() {
    if (const QStringList watched = watcher_.files() + watcher_.directories(); !watched.isEmpty()) {
        watcher_.removePaths(watched);
    }
    for (const auto& file : {stored_.file, stored_.patternsFile}) {
        if (const QFileInfo info(toQt(file.string())); !file.empty()) {
            for (const QString& path : {info.absoluteFilePath(), info.absolutePath()}) {
                if (QFileInfo::exists(path)) {
                    watcher_.addPath(path);
                }
            }
        }
    }
}

void DocumentFiles::lookAtDisk() {
    if (isOffering_) {
        calmTimer_.start();
        return;
    }
    watch();
    isGone_ = !file().empty() && !QFileInfo::exists(toQt(file().string()));
    showTitle();
    if (!differsOnDisk(seen_)) {
        return;
    }
    seen_.bytes = bytesOnDisk(file());
    seen_.patternsTime = timeOnDisk(seen_.patternsFile);
    errands_.add(tr("Reloading…"), [this]() -> Errands::Work {
        if (!differsOnDisk(stored_)) {
            return {};
        }
        return [this, known = stored_, generation = generation_]() -> Errands::Finish {
            Warnings warnings;
            const Stored fresh = readAgain(known, warnings);
            return [this, fresh, warnings, generation] {
                if (generation == generation_) {
                    offer(fresh, warnings);
                }
            };
        };
    });
}

void DocumentFiles::offer(const Stored& fresh, const Warnings& warnings) {
    if (!hasEdits()) {
        takeIn(fresh, warnings);
        return;
    }
    QMessageBox* box =
        ask("changedOutside", tr("Changed Outside"),
            tr("Another program has changed %1 or its patterns.").arg(toQt(file().filename().string())),
            tr("You have unsaved changes here. If you reload, Undo brings them back."));
    box->setDefaultButton(addAnswer(*box, "keepMine", tr("&Keep Mine"), QMessageBox::RejectRole));
    addAnswer(*box, "takeOutside", tr("&Reload"), QMessageBox::AcceptRole,
              [this, fresh, warnings] { takeIn(fresh, warnings); });
    isOffering_ = true;
    connect(box, &QDialog::finished, this, [this] { isOffering_ = false; });
    box->open();
}

void DocumentFiles::takeIn(const Stored& fresh, const Warnings& warnings) {
    Document& document = session_.document();
    Contents contents = document.contents();
    contents.bytes = fresh.bytes;
    contents.patterns = fresh.patterns;
    try {
        emit session_.filesLoaded();
        document.take(tr("Reload"), std::move(contents), document.extras());
    } catch (const std::exception& error) {
        session_.report(Severity::Error, toQt(error.what()));
        return;
    }
    track(fresh);
    session_.report(Severity::Note, tr("Reloaded %1").arg(toQt(file().string())));
    for (const Warning& warning : warnings) {
        session_.report(Severity::Warning, toQt(warning.message()));
    }
}

} // namespace axon::views
