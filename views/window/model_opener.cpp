#include "views/window/model_opener.hpp"

#include "core/model/library.hpp"
#include "core/sim/simulation.hpp"
#include "views/common/text.hpp"
#include "views/document/document.hpp"
#include "views/document/model_store.hpp"

#include <QFileDialog>
#include <QMenu>
#include <QUndoStack>

#include <utility>

namespace axon::views {

ModelOpener::ModelOpener(Session& session, QWidget* window)
    : QObject(window), session_(session), window_(window),
      bundled_(new QMenu(tr("Open &Bundled Model"), window)), errands_(session) {
    auto* openFile = new QAction(tr("&Open Model File…"), this);
    openFile->setObjectName("openFile");
    openFile->setShortcut(QKeySequence::Open);
    connect(openFile, &QAction::triggered, this, &ModelOpener::chooseFile);

    auto* reload = new QAction(tr("&Reload Model"), this);
    reload->setObjectName("reload");
    reload->setShortcut(Qt::Key_F5);
    connect(reload, &QAction::triggered, this, &ModelOpener::reload);

    bundled_->setObjectName("bundledModels");
    bundled_->setToolTipsVisible(true);
    connect(bundled_, &QMenu::aboutToShow, this, &ModelOpener::listBundled);
    actions_ = {bundled_->menuAction(), openFile, reload};
}

std::vector<MenuSection> ModelOpener::menuSections() const {
    const QUndoStack& stack = session_.document().undoStack();
    QAction* undo = stack.createUndoAction(window_, tr("&Undo"));
    QAction* redo = stack.createRedoAction(window_, tr("&Redo"));
    undo->setObjectName("undo");
    redo->setObjectName("redo");
    undo->setShortcut(QKeySequence::Undo);
    redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    return {{Menu::File, actions_}, {Menu::Edit, {undo, redo}}};
}

void ModelOpener::open(SetupRequest request) {
    build({std::move(request), nullptr});
}

void ModelOpener::build(const FilesInUse& files) {
    const int opening = ++latestOpening_;
    const Errands::Work work = [this, opening, files]() -> Errands::Finish {
        auto built = std::make_shared<std::promise<std::unique_ptr<Runner>>>();
        try {
            built->set_value(std::make_unique<Runner>(loadSetup(files.request)));
        } catch (...) {
            built->set_exception(std::current_exception()); // of no interest if a later request has come
        }
        return [this, opening, files, built] {
            if (opening == latestOpening_) {
                adopt(files.request, built->get_future().get(), files.keptWeights);
            }
        };
    };
    errands_.add(tr("Opening %1…").arg(toQt(files.request.model)),
                 [this, opening, work] { return opening == latestOpening_ ? work : Errands::Work(); });
}

void ModelOpener::adopt(SetupRequest request, std::unique_ptr<Runner> runner,
                        std::shared_ptr<const QTemporaryDir> keptWeights) {
    session_.report(Severity::Note, tr("Opened %1").arg(toQt(request.model)));
    Setup setup;
    runner->post([&](const Simulation& simulation) { setup = simulation.setup(); }).get();
    Extras extras{request};
    std::ranges::copy_if(setup.rules, std::back_inserter(extras.sheetRules), &Rule::skipUnknownPaths);
    const auto file = setup.model.file;
    session_.document().reset(file, {bytesOnDisk(file), setup.patterns}, std::move(extras), setup);
    session_.open(std::move(runner));
    emit session_.document().changed();
    files_ = {std::move(request), std::move(keptWeights)};
    emit filesChanged();
}

void ModelOpener::reload() {
    if (session_.isOpen()) {
        files_.request.seed = session_.frame()->seed;
        build(files_);
    }
}

void ModelOpener::change(const FileChange& change) {
    if (!change.model.empty()) {
        // The command line's other options were meant for the first model alone.
        open(SetupRequest{.model = change.model.string(),
                          .sheets = change.sheets,
                          .paramSets = change.chosenSets,
                          .patterns = change.patterns.value_or(""),
                          .weights = change.weights.value_or(""),
                          .seed = session_.isOpen() ? session_.frame()->seed : files_.request.seed,
                          .threads = files_.request.threads});
        return;
    }
    if (!session_.isOpen()) {
        return;
    }
    errands_.add(tr("Loading…"), [this, change]() -> Errands::Work {
        return [this, change, files = files_, runner = &session_.runner()]() -> Errands::Finish {
            auto result = std::make_shared<ChangeResult>(applyChange(change, files, *runner));
            return [this, change, result] { take(change, std::move(*result)); };
        };
    });
}

void ModelOpener::take(const FileChange& change, ChangeResult result) {
    if (result.runner) {
        std::shared_ptr<const ParamReport> params;
        session_.runner().post([&](const Simulation& open) { params = open.params(); }).get();
        if (params != result.paramsBefore) {
            this->change(change); // a rule was edited meanwhile, and the new network lacks the edit
            return;
        }
    }
    emit session_.filesLoaded();
    session_.report(Severity::Note, describe(change));
    if (result.runner) {
        session_.replace(std::move(result.runner));
    }
    for (const Warning& warning : result.warnings) {
        session_.report(Severity::Warning, toQt(warning.message()));
    }
    files_ = std::move(result.files);
    emit filesChanged();
}

void ModelOpener::chooseFile() {
    auto* dialog = new QFileDialog(window_, tr("Open a Model"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setFileMode(QFileDialog::ExistingFile);
    dialog->setNameFilters({tr("Models (*.toml)"), tr("All files (*)")});
    connect(dialog, &QFileDialog::fileSelected, this,
            [this](const QString& file) { change({.model = toPath(file)}); });
    dialog->open();
}

void ModelOpener::listBundled() {
    bundled_->clear();
    try {
        for (const BundledModel& model : bundledModels()) {
            // By its file, as a folder of the same name in the working directory could stand in for the name.
            QAction* action = bundled_->addAction(plainMenuText(toQt(model.name)), this,
                                                  [this, file = model.file] { change({.model = file}); });
            action->setToolTip(plainTooltip(toQt(model.description)));
        }
    } catch (const std::exception& error) {
        session_.report(Severity::Error, toQt(error.what()));
    }
}

} // namespace axon::views
