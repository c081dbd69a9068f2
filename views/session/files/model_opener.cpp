#include "views/session/files/model_opener.hpp"

#include "core/compute/interruption.hpp"
#include "core/document/starter.hpp"
#include "core/model/algorithms.hpp"
#include "core/model/library.hpp"
#include "core/model/model_file.hpp"
#include "core/sim/simulation.hpp"
#include "views/base/action_button.hpp"
#include "views/base/dialogs.hpp"
#include "views/base/text.hpp"
#include "views/session/document/document.hpp"
#include "views/session/files/outside_files.hpp"

#include <QMenu>

#include <algorithm>
#include <utility>

namespace axon::views {

ModelOpener::ModelOpener(Session& session, QWidget* window)
    : QObject(window), session_(session), window_(window),
      bundled_(new QMenu(tr("Open &Bundled Model"), window)), jobs_(session),
      documentFiles_(new DocumentFiles(session, jobs_, window)) {
    QAction* openFile =
        makeAction(this, "openFile", tr("&Open Model File…"), QKeySequence::Open, [this] { chooseFile(); });
    QAction* reload = makeAction(this, "reload", tr("&Reload Model"), Qt::Key_F5, [this] {
        if (!documentFiles_->file().empty()) {
            openSafely([this] { return files(); });
        }
    });
    connect(&session.document(), &Document::changed, this, &ModelOpener::filesChanged);

    bundled_->setObjectName("bundledModels");
    bundled_->setToolTipsVisible(true);
    connect(bundled_, &QMenu::aboutToShow, this, &ModelOpener::listBundled);
    actions_ = {makeNewMenu()->menuAction(), bundled_->menuAction(), openFile, reload};
}

ModelOpener::~ModelOpener() {
    opening_.request_stop();
}

QMenu* ModelOpener::makeNewMenu() {
    auto* menu = new QMenu(tr("&New Model"), window_);
    for (const Algorithm* algorithm : allAlgorithms()) {
        QAction* action = menu->addAction("&" + toQt(algorithm->title), this, [this, algorithm] {
            documentFiles_->whenSafe([this, algorithm] { startNew(*algorithm); });
        });
        const QString name = toQt(algorithm->name);
        action->setObjectName("new" + name.left(1).toUpper() + name.mid(1));
    }
    menu->actions().front()->setShortcut(QKeySequence::New);
    return menu;
}

std::vector<MenuSection> ModelOpener::menuSections() const {
    auto sections = documentFiles_->menuSections();
    sections.insert(sections.begin(), {Menu::File, actions_});
    return sections;
}

bool ModelOpener::isBusy() const {
    return jobs_.isBusy() || session_.document().isBusy();
}

SetupRequest ModelOpener::files() const {
    SetupRequest request = session_.document().request();
    request.model = documentFiles_->file().string();
    return request;
}

void ModelOpener::openSafely(const std::function<SetupRequest()>& request) {
    documentFiles_->whenSafe([this, request] { build(request(), true); });
}

std::stop_token ModelOpener::outdateOpenings() {
    std::exchange(opening_, {}).request_stop();
    return opening_.get_token();
}

void ModelOpener::build(const SetupRequest& request, bool asks) {
    const std::stop_token opening = outdateOpenings();
    const Contents givenUp = session_.document().contents();
    const JobQueue::Work work = [this, opening, request, asks, givenUp]() -> JobQueue::Finish {
        auto built = std::make_shared<std::promise<std::unique_ptr<Runner>>>();
        try {
            const Model model = readModel(findModel(request.model));
            if (const Paths outside = unallowedFiles(model, request); !outside.empty()) {
                return [this, opening, request, asks, file = model.file, outside] {
                    if (!opening.stop_requested()) {
                        askToRead(file, outside, window_, [this, request, asks] { build(request, asks); });
                    }
                };
            }
            const Interruptible interruptible(opening);
            built->set_value(std::make_unique<Runner>(loadForEditing(request)));
        } catch (...) {
            built->set_exception(std::current_exception()); // of no interest if a later request has come
        }
        return [this, opening, request, asks, givenUp, built] {
            if (opening.stop_requested()) {
                return;
            }
            auto runner = built->get_future().get();
            if (asks && documentFiles_->hasChangesToLose() && session_.document().contents() != givenUp) {
                openSafely([request] { return request; }); // it was edited while the other was built
            } else {
                adopt(request, std::move(runner));
            }
        };
    };
    jobs_.addWhenDue(tr("Opening %1…").arg(toQt(request.model)),
                     [opening, work] { return opening.stop_requested() ? JobQueue::Work() : work; });
}

void ModelOpener::adopt(SetupRequest request, std::unique_ptr<Runner> runner) {
    Setup setup;
    runner->post([&](const Simulation& simulation) { setup = simulation.setup(); }).get();
    readTables(setup);
    const Model& model = setup.model;
    NamedTables tables;
    for (const std::string& name : namedFiles(model, FileRole::Patterns)) {
        const auto found = setup.tables.find(besideModel(model.file, name).lexically_normal());
        tables[name] = found == setup.tables.end() ? nullptr : found->second;
    }
    StoredFiles stored = storedOf(model, bytesOnDisk(model.file), tables);
    if (!request.patterns.empty()) {
        stored.contents.loadedPatterns = setup.patterns;
        stored.contents.loadedFile = request.patterns;
    }
    session_.report(Severity::Note, tr("Opened %1").arg(toQt(request.model)));
    Extras extras{std::move(request)};
    followControls(model, stored.contents, extras); // it can fail, so before the open model is given up
    std::ranges::copy_if(setup.rules, std::back_inserter(extras.sheetRules), &Rule::skipUnknownPaths);
    show(stored.file, stored.contents, stored, std::move(extras), std::move(setup), std::move(runner));
}

void ModelOpener::startNew(const Algorithm& algorithm) {
    outdateOpenings(); // this one is so small that it needs no job
    const std::filesystem::path file = "untitled.toml";
    const Contents contents = starterModel(algorithm);
    const Extras extras{{.threads = files().threads}};
    Setup setup = setupOf(parseModel(contents.bytes, file), contents, extras);
    setup.seed = files().seed;
    show(file, contents, {.contents = contents}, extras, setup, std::make_unique<Runner>(setup));
}

void ModelOpener::show(const std::filesystem::path& file, Contents contents, StoredFiles stored, Extras extras,
                       Setup setup, std::unique_ptr<Runner> runner) {
    Document& document = session_.document();
    document.reset(file, std::move(contents), std::move(extras), std::move(setup));
    documentFiles_->track(std::move(stored));
    session_.open(std::move(runner));
    emit document.changed();
}

void ModelOpener::change(const FileChange& change) {
    if (!change.model.empty()) {
        // The command line's other options were meant for the first model alone.
        openSafely([this, change] {
            return SetupRequest{.model = change.model.string(),
                                .sheets = change.sheets,
                                .paramSets = change.chosenSets,
                                .patterns = change.patterns.value_or(""),
                                .weights = change.weights.value_or(""),
                                .seed = files().seed,
                                .threads = files().threads};
        });
    } else if (session_.isOpen()) {
        jobs_.addWhenDue(tr("Loading…"), [this, change]() -> JobQueue::Work {
            const Document& document = session_.document();
            const auto unread = document.contents().patterns ? "" : document.model().train.patterns;
            return [this, change, unread, encoding = document.model().encoding]() -> JobQueue::Finish {
                return [this, change, read = readChange(change, unread, encoding)] { take(change, read); };
            };
        });
    }
}

void ModelOpener::take(const FileChange& change, const Setup& read) {
    emit session_.filesLoaded();
    if (change.weights && !change.weights->empty() && !change.partialWeights) {
        emit weightsTried(change);
    }
    applyChange(change, read, session_.document());
    session_.report(Severity::Note, describe(change));
    session_.reportWarnings(read.warnings);
}

void ModelOpener::chooseFile() {
    askForFile(window_, {tr("Open a Model"), {tr("Models (*.toml)"), tr("All files (*)")}},
               [this](const QString& file) { change({.model = toPath(file)}); });
}

void ModelOpener::listBundled() {
    bundled_->clear();
    session_.attempt([this] {
        for (const BundledModel& model : bundledModels()) {
            // By its file, as a folder of the same name in the working directory could stand in for the name.
            QAction* action = bundled_->addAction(plainMenuText(toQt(model.name)), this,
                                                  [this, file = model.file] { change({.model = file}); });
            action->setToolTip(plainTooltip(toQt(model.description)));
        }
    });
}

} // namespace axon::views
