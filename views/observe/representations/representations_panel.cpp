#include "views/observe/representations/representations_panel.hpp"

#include "views/base/caption.hpp"
#include "views/base/layouts.hpp"
#include "views/charts/figure_view.hpp"
#include "views/observe/representations/analysis_choices.hpp"
#include "views/observe/representations/analysis_job.hpp"
#include "views/session/settings/provenance.hpp"

#include <QAbstractItemModel>
#include <QAction>
#include <QHideEvent>
#include <QProgressBar>
#include <QPushButton>

namespace axon::views {

RepresentationsPanel::RepresentationsPanel(Session& session)
    : Panel(session, "representations", tr("Representations")), job_(new AnalysisJob(this)),
      choices_(new AnalysisChoices(session, this)), view_(new FigureView(this)), readout_(new Caption(this)),
      behind_(new QLabel(tr("The network has changed since."), this)), progress_(new QProgressBar(this)),
      cancel_(new QPushButton(tr("Cancel"), this)), refresh_(new QPushButton(tr("Refresh"), this)),
      export_(new QPushButton(tr("Export…"), this)), open_(new QAction(tr("Re&presentations…"), this)) {
    layOut();
    open_->setObjectName("showRepresentations");
    connect(open_, &QAction::triggered, this, &Panel::attentionWanted);
    followSession();
    connect(choices_, &AnalysisChoices::changed, this, &RepresentationsPanel::analyseIfChanged);
    connect(view_, &FigureView::pointedAt, readout_, &QLabel::setText);
    connect(view_, &FigureView::unitClicked, &session, &Session::pick);
    job_->showProgressIn(*progress_);
    connect(job_, &AnalysisJob::finished, view_, &FigureView::setFigure);
    connect(job_, &AnalysisJob::ended, this,
            [this](const QString& failure) { failure.isEmpty() ? showState() : showMessage(failure); });
    connect(refresh_, &QPushButton::clicked, this, &RepresentationsPanel::startAfresh);
    connect(cancel_, &QPushButton::clicked, this, [this] {
        job_->cancel();
        showMessage(tr("Cancelled. Refresh starts again."));
    });
    // A panel's context menu is its export menu.
    connect(export_, &QPushButton::clicked, this,
            [this] { emit customContextMenuRequested(export_->geometry().bottomLeft()); });
    showState();
}

QAbstractItemModel* RepresentationsPanel::numbers() const {
    return view_->numbers();
}

std::vector<MenuSection> RepresentationsPanel::menuSections() const {
    return {{Menu::Model, {open_}}};
}

void RepresentationsPanel::analyse(size_t layer, Analysis analysis) {
    const QSignalBlocker quiet(choices_);
    session().select(layer);
    choices_->choose(analysis);
    startAfresh();
}

void RepresentationsPanel::layOut() {
    readout_->setObjectName("figureReadout");
    behind_->setObjectName("figureIsBehind");
    cancel_->setObjectName("cancelAnalysis");
    refresh_->setObjectName("refreshAnalysis");
    refresh_->setToolTip(tr("Analyse the network as it is now"));
    export_->setObjectName("exportFigure");
    progress_->setMaximumWidth(200);
    view_->setMinimumWidth(340); // so that it fits beside a lesson and the network

    QBoxLayout* top = makeRow(nullptr, {choices_, {view_, 1}});
    auto* bottom = new QHBoxLayout;
    bottom->addWidget(readout_, 1);
    for (QWidget* part : std::initializer_list<QWidget*>{behind_, progress_, cancel_, refresh_, export_}) {
        bottom->addWidget(part);
    }
    makeColumn(this, {{top, 1}, bottom});
}

void RepresentationsPanel::followSession() {
    for (const auto signal : {&Session::opened, &Session::replaced}) {
        connect(&session(), signal, this, [this] {
            choices_->listLayers();
            startAfresh();
        });
    }
    connect(&session(), &Session::filesLoaded, this, [this] {
        filesChanged_ = true;
        showState();
    });
    connect(&session(), &Session::watchChanged, this, [this] { view_->setPicked(session().watch().picked); });
}

void RepresentationsPanel::forget() {
    job_->forget();
    asked_.reset();
    filesChanged_ = false;
    showMessage({});
}

void RepresentationsPanel::startAfresh() {
    forget();
    analyseIfChanged();
}

void RepresentationsPanel::analyseIfChanged() {
    if (!isVisible() || !session().isOpen() || (asked_ != nullptr && *asked_ == choices_->request())) {
        return;
    }
    asked_ = std::make_shared<AnalysisRequest>(choices_->request());
    madeWith_ = Provenance::of(session()).ofTrial();
    job_->start(session().runner(), *asked_);
    progress_->setValue(0);
    showMessage(tr("Analysing a copy of the network…"));
}

void RepresentationsPanel::showMessage(const QString& message) {
    view_->setMessage(message);
    showState();
}

void RepresentationsPanel::showState() {
    const bool hasFigure = view_->figure() != nullptr;
    progress_->setVisible(job_->isRunning());
    cancel_->setVisible(job_->isRunning());
    export_->setEnabled(hasFigure);
    behind_->setVisible(hasFigure && (filesChanged_ || job_->isBehind(*session().frame())));
}

void RepresentationsPanel::showFrame(const Frame& /*frame*/) {
    analyseIfChanged();
    showState();
}

void RepresentationsPanel::hideEvent(QHideEvent* event) {
    Panel::hideEvent(event);
    // Neither minimising the window nor moving the panel is closing it.
    const auto forgetIfClosed = [this] {
        if (!isVisible()) {
            forget();
        }
    };
    QMetaObject::invokeMethod(this, forgetIfClosed, Qt::QueuedConnection);
}

} // namespace axon::views
