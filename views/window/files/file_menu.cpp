#include "views/window/files/file_menu.hpp"

#include "core/document/table_sets.hpp"
#include "core/sim/simulation.hpp"
#include "views/base/action_button.hpp"
#include "views/base/dialogs.hpp"
#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/edit/patterns/import_dialog.hpp"
#include "views/session/document/document.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/session/files/output_guard.hpp"
#include "views/window/files/file_kinds.hpp"
#include "views/window/recovery/checkpoint_menu.hpp"
#include "views/window/recovery/restored_run.hpp"

#include <QDialogButtonBox>
#include <QLabel>
#include <QListWidget>
#include <QMenu>

#include <algorithm>
#include <utility>

namespace axon::views {
namespace {

using Path = std::filesystem::path;

std::vector<SheetSet> namedSets(const Paths& sheets) {
    std::vector<SheetSet> named;
    for (const Path& sheet : sheets) {
        for (SheetSet& set : readSheetSets(sheet)) {
            const auto isSame = [&](const SheetSet& other) { return other.name == set.name; };
            if (set.name != baseSetName && std::ranges::none_of(named, isSame)) {
                named.push_back(std::move(set));
            }
        }
    }
    return named;
}

QListWidget* listSets(const std::vector<SheetSet>& sets, const std::vector<std::string>& chosen) {
    auto* list = new QListWidget;
    list->setWordWrap(true);
    list->setAccessibleName(QObject::tr("Parameter sets"));
    for (const SheetSet& set : sets) {
        auto* item =
            new QListWidgetItem(toQt(set.name + (set.description.empty() ? "" : ": " + set.description)), list);
        item->setData(Qt::UserRole, toQt(set.name));
        item->setCheckState(std::ranges::count(chosen, set.name) > 0 ? Qt::Checked : Qt::Unchecked);
    }
    return list;
}

void showFiles(QLabel& bar, const SetupRequest& request) {
    QStringList parts;
    QStringList paths;
    const auto add = [&](const QString& form, const Path& file) {
        if (!file.empty()) {
            parts << form.arg(toQt(file.filename().string()));
            paths << toQt(file.string());
        }
    };
    add(QObject::tr("Weights: %1"), request.weights);
    add(QObject::tr("Patterns: %1"), request.patterns);
    for (const auto& sheet : request.sheets) {
        add(QObject::tr("Sheet: %1"), sheet);
    }
    for (const auto& set : request.paramSets) {
        parts << QObject::tr("Set: %1").arg(toQt(set));
    }
    paths << QObject::tr("To stop using one: File ▸ Back to the Model's Own");
    bar.setText(parts.join("   ·   "));
    bar.setToolTip(plainTooltip(paths.join('\n')));
    bar.setVisible(!parts.empty());
}

} // namespace

QWidget* makeFilesBar(const ModelOpener& opener, QWidget* parent) {
    QLabel* bar = wrappingLabel(parent, "filesInUse");
    bar->setContentsMargins(8, 4, 8, 4);
    bar->setBackgroundRole(QPalette::AlternateBase);
    bar->setAutoFillBackground(true);
    bar->hide();
    QObject::connect(&opener, &ModelOpener::filesChanged, bar,
                     [bar, &opener] { showFiles(*bar, opener.files()); });
    return bar;
}

FileMenu::FileMenu(Session& session, ModelOpener& opener, QWidget* window)
    : QObject(window), session_(session), opener_(opener), window_(window),
      checkpoints_(new CheckpointMenu(session, opener, window)) {
    addCommands();
    addWaysBack();
    // A large network gives its verdict late, so it is taken from the session.
    connect(&opener, &ModelOpener::weightsTried, this, [this](const FileChange& change) { tried_ = change; });
    connect(&session, &Session::replaced, this, [this] { tried_.reset(); });
    connect(&session, &Session::reported, this, [this](Severity severity, const QString& text) {
        if (severity == Severity::Error && tried_) {
            offerPartialWeights(*std::exchange(tried_, std::nullopt), text);
        }
        if (severity == Severity::Error && !triedTable_.empty()) {
            offerImport(std::exchange(triedTable_, {}), text);
        }
    });
    connect(&opener, &ModelOpener::filesChanged, this, [this] { triedTable_.clear(); });
}

std::vector<MenuSection> FileMenu::menuSections() const {
    return {{Menu::File, actions_}, checkpoints_->menuSection()};
}

void FileMenu::addCommands() {
    const auto add = [this](const QString& name, const QString& text, const QString& filter, bool toSave,
                            const std::function<void(const Path&)>& use) {
        const QString title = QString(text).remove('&').remove(u'…');
        actions_ << makeAction(this, name, text, {}, [=, this] { chooseFile(title, filter, toSave, use); });
        return actions_.back();
    };
    const QString weights = tr("Weights (*.wts *.wts.gz)");
    add("openWeights", tr("Open &Weights…"), weights, false,
        [this](const Path& file) { opener_.change({.weights = file}); });
    add("saveWeights", tr("Sa&ve Weights…"), weights, true, [this](const Path& file) {
        saveWeights(file);
    })->setShortcut(Qt::CTRL | Qt::ALT | Qt::Key_S);
    add("loadPatterns", tr("Load &Patterns…"), tr("Pattern tables (*.tsv *.csv *.dat *.txt *.gz)"), false,
        [this](const Path& file) { load({.patterns = file}); });
    actions_ << makeAction(this, "importTable", tr("&Import Table…"), {},
                           [this] { ImportDialog::askForTable(session_, window_); });
    add("loadSheet", tr("Load Parameter S&heet…"), tr("Parameter sheets (*.params *.json *.toml)"), false,
        [this](const Path& file) { begin([file] { return FileChange{.sheets = {file}}; }); });
}

void FileMenu::addWaysBack() {
    auto* menu = new QMenu(tr("Back to the &Model's Own"), window_);
    const auto add = [&](const QString& name, const QString& text, const FileChange& change,
                         bool (*isOwn)(const SetupRequest&)) {
        QAction* action = menu->addAction(text, this, [this, change] { opener_.change(change); });
        action->setObjectName(name);
        connect(&opener_, &ModelOpener::filesChanged, action,
                [this, action, isOwn] { action->setDisabled(isOwn(opener_.files())); });
    };
    add("ownWeights", tr("&Weights"), {.weights = Path()},
        [](const SetupRequest& request) { return request.weights.empty(); });
    add("ownPatterns", tr("&Patterns"), {.patterns = Path()},
        [](const SetupRequest& request) { return request.patterns.empty(); });
    add("ownParameters", tr("Pa&rameters"), {.dropsSheets = true},
        [](const SetupRequest& request) { return request.sheets.empty(); });
    actions_ << menu->menuAction();
}

void FileMenu::chooseFile(const QString& title, const QString& filter, bool toSave,
                          const std::function<void(const Path&)>& use) {
    if (!session_.isOpen()) {
        return;
    }
    askForFile(window_, {title, {filter, tr("All files (*)")}, folder_, toSave ? "wts" : ""},
               [this, use](const QString& file) {
                   folder_ = QFileInfo(file).path();
                   use(toPath(file));
               });
}

void FileMenu::offerPartialWeights(FileChange change, const QString& refusal) {
    if (!refusal.startsWith(toQt(change.weights->string()))) {
        return;
    }
    change.partialWeights = true;
    opener_.jobs().addWhenDue(tr("Reading…"), [this, change, refusal]() -> JobQueue::Work {
        Setup setup = session_.document().runnableSetup();
        setup.weights = *change.weights;
        setup.partialWeights = true;
        return [this, change, refusal, setup]() -> JobQueue::Finish {
            try {
                const Simulation trial(setup);
            } catch (const InputError&) {
                return {}; // nothing of it fits
            }
            return [this, change, refusal] {
                auto* box =
                    new QuestionBox(window_, {}, tr("Weights Do Not Fit"), refusal,
                                    tr("You can load what fits. The rest keeps its starting weights, and "
                                       "is listed under Messages."));
                box->addAnswer("loadWhatFits", tr("&Load What Fits"), QMessageBox::AcceptRole,
                               [this, change] { opener_.change(change); });
                box->open();
            };
        };
    });
}

void FileMenu::load(const FileChange& change) {
    const bool isAlone = change.model.empty() && !change.weights && change.sheets.empty();
    triedTable_ = isAlone ? change.patterns.value_or("") : "";
    opener_.change(change);
}

void FileMenu::offerImport(const Path& file, const QString& refusal) {
    if (!refusal.startsWith(toQt(file.string())) || !couldBeImported(file) ||
        !failureOf([this] { checkTakesImport(session_.document().model()); }).isEmpty()) {
        return;
    }
    auto* box = new QuestionBox(window_, "offerImport", tr("Not a Pattern Table"),
                                tr("%1 does not fit the model as it is.").arg(toQt(file.filename().string())),
                                tr("You can import it: choose which columns go to which layers, and the layers "
                                   "are resized to fit."));
    box->setIcon(QMessageBox::Question);
    box->setDefaultButton(box->addAnswer("importInstead", tr("&Import…"), QMessageBox::AcceptRole,
                                         [this, file] { ImportDialog::openFor(session_, {file}, window_); }));
    box->open();
}

void FileMenu::saveWeights(const Path& file) {
    if (!session_.attempt([&] { checkOutputOf(session_.document(), file, OutputKind::Weights); })) {
        return;
    }
    // Posted now, so that it is these weights whatever jobs come first, and even if the window closes.
    const std::shared_future<void> saved =
        session_.runner().post([file](Simulation& simulation) { simulation.saveWeights(file); });
    const QString name = toQt(file.string());
    opener_.jobs().add(tr("Saving %1…").arg(name), [this, saved, name]() -> JobQueue::Finish {
        saved.get();
        return [this, name] { session_.report(Severity::Note, tr("Saved %1").arg(name)); };
    });
}

void FileMenu::bring(const Paths& files) {
    if (files.size() == 1 && isCheckpoint(files.front())) {
        checkpoints_->open(files.front());
    } else {
        begin([files] { return sortByKind(files); });
    }
}

void FileMenu::begin(const std::function<FileChange()>& gather) {
    opener_.jobs().add(tr("Reading…"), [this, gather]() -> JobQueue::Finish {
        const FileChange change = gather();
        return [this, change, sets = namedSets(change.sheets)] { askForSets(change, sets); };
    });
}

void FileMenu::askForSets(const FileChange& change, const std::vector<SheetSet>& sets) {
    if (sets.empty()) {
        load(change);
        return;
    }
    auto* dialog = new QDialog(window_);
    dialog->setObjectName("chooseSets");
    dialog->setWindowTitle(tr("Parameter Sets"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    QListWidget* list = listSets(sets, opener_.files().paramSets);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    makeColumn(dialog, {new QLabel(tr("The set Base always applies. Tick any others to apply after it:")), list,
                        buttons});
    connect(buttons, &QDialogButtonBox::accepted, dialog, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    connect(dialog, &QDialog::accepted, this, [this, list, chosen = change]() mutable {
        for (int row = 0; row < list->count(); ++row) {
            if (list->item(row)->checkState() == Qt::Checked) {
                chosen.chosenSets.push_back(list->item(row)->data(Qt::UserRole).toString().toStdString());
            }
        }
        opener_.change(chosen);
    });
    dialog->open();
}

} // namespace axon::views
