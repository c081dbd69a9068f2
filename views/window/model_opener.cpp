#include "views/window/model_opener.hpp"

#include "core/model/library.hpp"
#include "views/common/text.hpp"

#include <QFileDialog>
#include <QMenu>

#include <utility>

namespace axon::views {

ModelOpener::ModelOpener(Session& session, QWidget* window)
    : QObject(window), session_(session), window_(window),
      bundled_(new QMenu(tr("Open &Bundled Model"), window)) {
    auto* openFile = new QAction(tr("&Open Model File…"), this);
    openFile->setObjectName("openFile");
    openFile->setShortcut(QKeySequence::Open);
    connect(openFile, &QAction::triggered, this, &ModelOpener::chooseFile);

    auto* reload = new QAction(tr("&Reload Model"), this);
    reload->setObjectName("reload");
    reload->setShortcut(Qt::Key_F5);
    connect(reload, &QAction::triggered, this, [this] {
        if (session_.isOpen()) {
            opened_.seed = session_.frame()->seed;
            open(opened_);
        }
    });

    bundled_->setObjectName("bundledModels");
    bundled_->setToolTipsVisible(true);
    connect(bundled_, &QMenu::aboutToShow, this, &ModelOpener::listBundled);
    actions_ = {bundled_->menuAction(), openFile, reload};

    constexpr int collectMilliseconds = 20;
    collectTimer_.setInterval(collectMilliseconds);
    connect(&collectTimer_, &QTimer::timeout, this, &ModelOpener::collect);
}

std::vector<MenuSection> ModelOpener::menuSections() const {
    return {{Menu::File, actions_}};
}

void ModelOpener::open(SetupRequest request) {
    emit busyChanged(tr("Opening %1…").arg(toQt(request.model)));
    if (isBusy()) {
        waiting_ = std::move(request);
        return;
    }
    underWay_ = request;
    building_ = std::async(std::launch::async, [request = std::move(request)] {
        return std::make_unique<Runner>(loadSetup(request));
    });
    collectTimer_.start();
}

void ModelOpener::collect() {
    if (building_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
        return;
    }
    collectTimer_.stop();
    if (waiting_) {
        building_ = {};
        open(*std::exchange(waiting_, std::nullopt));
        return;
    }
    try {
        adopt(underWay_, building_.get());
    } catch (const std::exception& error) {
        session_.report(Severity::Error, toQt(error.what()));
    }
    emit busyChanged({});
}

void ModelOpener::adopt(SetupRequest request, std::unique_ptr<Runner> runner) {
    opened_ = std::move(request);
    session_.report(Severity::Note, tr("Opened %1").arg(toQt(opened_.model)));
    session_.open(std::move(runner));
}

void ModelOpener::openModel(const std::string& nameOrPath) {
    // The command line's other options were meant for the first model alone.
    open({.model = nameOrPath,
          .seed = session_.isOpen() ? session_.frame()->seed : opened_.seed,
          .threads = opened_.threads});
}

void ModelOpener::chooseFile() {
    auto* dialog = new QFileDialog(window_, tr("Open a Model"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setFileMode(QFileDialog::ExistingFile);
    dialog->setNameFilters({tr("Models (*.toml)"), tr("All files (*)")});
    connect(dialog, &QFileDialog::fileSelected, this,
            [this](const QString& file) { openModel(QFile::encodeName(file).toStdString()); });
    dialog->open();
}

void ModelOpener::listBundled() {
    bundled_->clear();
    try {
        for (const BundledModel& model : bundledModels()) {
            // By its file, as a folder of the same name in the working directory could stand in for the name.
            QAction* action = bundled_->addAction(plainMenuText(toQt(model.name)), this,
                                                  [this, file = model.file] { openModel(file.string()); });
            action->setToolTip(plainTooltip(toQt(model.description)));
        }
    } catch (const std::exception& error) {
        session_.report(Severity::Error, toQt(error.what()));
    }
}

} // namespace axon::views
