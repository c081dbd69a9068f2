#include "views/mechanisms/gating/gating_panel.hpp"

#include "core/model/controls.hpp"
#include "views/base/magnification.hpp"
#include "views/base/text.hpp"
#include "views/mechanisms/gating/gating_canvas.hpp"
#include "views/mechanisms/gating/gating_link.hpp"
#include "views/mechanisms/gating/gating_numbers.hpp"
#include "views/mechanisms/gating/story_card.hpp"
#include "views/session/document/document.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/session/settings/control_link.hpp"
#include "views/session/time_cursor.hpp"

#include <QAbstractItemView>
#include <QAction>
#include <QBoxLayout>
#include <QComboBox>
#include <QEvent>
#include <QMenu>
#include <QPushButton>
#include <QScrollArea>

namespace axon::views {
namespace {

// It has fewer words in presentation mode, or the window would outgrow a projector.
class TerseButton : public QPushButton {
public:
    TerseButton(const QString& usual, QString terse, QWidget* parent)
        : QPushButton(usual, parent), usual_(usual), terse_(std::move(terse)) {}

protected:
    void changeEvent(QEvent* event) override {
        if (event->type() == QEvent::FontChange) {
            setText(magnification() > 1 ? terse_ : usual_);
        }
        QPushButton::changeEvent(event);
    }

private:
    QString usual_;
    QString terse_;
};

// A button that says more than the action's own in the tool bar, and leaves the keys to the window.
QPushButton* buttonFor(QAction& action, const QString& text, const QString& terse, QWidget* parent) {
    auto* button = new TerseButton(text, terse, parent);
    button->setObjectName(action.objectName() + "Button");
    button->setToolTip(action.toolTip());
    button->setFocusPolicy(Qt::TabFocus);
    button->hide();
    QObject::connect(button, &QPushButton::clicked, &action, &QAction::trigger);
    QObject::connect(&action, &QAction::visibleChanged, button,
                     [button, &action] { button->setVisible(action.isVisible()); });
    return button;
}

QString backText() {
    return magnification() > 1 ? GatingPanel::tr("◀ Back") : GatingPanel::tr("◀ Back to that decision");
}

QString whyGone(const Frame& frame) {
    const int64_t cycles = frame.history.empty() ? 0 : frame.history.last - frame.history.first + 1;
    return GatingPanel::tr("is no longer kept: the cursor reaches back %1 cycles. Steps, and runs at a set "
                           "speed, keep more than a flat-out run.")
        .arg(countText(cycles));
}

} // namespace

GatingPanel::GatingPanel(Session& session, ModelOpener& opener)
    : Panel(session, "gating", tr("Gating")), link_(GatingLink::of(session)), opener_(opener),
      back_(new QAction(tr("&Back to the Rewarded Decision"), this)), stops_(new QMenu(this)),
      ganglia_(new QComboBox(this)), weights_(new QPushButton(this)), story_(new StoryCard(*back_, this)),
      canvas_(new GatingCanvas), numbers_(new GatingNumbers(this)) {
    back_->setObjectName("gatingBack");
    back_->setIconText(backText());
    back_->setToolTip(tr("Move the time cursor to the decision that this dopamine teaches about (B)"));
    back_->setShortcut(Qt::Key_B);
    back_->setEnabled(false);
    back_->setVisible(false);

    auto* scroll = new QScrollArea(this);
    scroll->setFrameShape(QFrame::NoFrame);
    scroll->setFocusPolicy(Qt::NoFocus);
    scroll->setWidgetResizable(true);
    scroll->setWidget(canvas_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(2, 0, 5, 2);
    layout->setSpacing(4);
    layout->addLayout(makeBar());
    layout->addWidget(story_);
    layout->addWidget(scroll, 1);
    setMinimumWidth(300); // beside a lesson on a small screen, its buttons take two rows

    connect(back_, &QAction::triggered, this, &GatingPanel::goBack);
    connect(canvas_, &GatingCanvas::clicked, this, &GatingPanel::follow);
    connect(canvas_, &GatingCanvas::steered, this, [this](size_t stripe) { link_.choose(stripe); });
    connect(&link_, &GatingLink::choiceChanged, this, &GatingPanel::refresh);
    connect(&link_, &GatingLink::attached, this, [this] {
        back_->setVisible(link_.hasCircuit());
        offerWeights();
    });
    // Its key works while the panel is behind another.
    connect(&session, &Session::frameArrived, this,
            [this, &session] { back_->setEnabled(link_.story().credit && !session.frame()->running); });
    connect(&opener, &ModelOpener::filesChanged, this, &GatingPanel::offerWeights);
    link_.setStoryInSight([this] { return !story_->visibleRegion().isEmpty(); });
}

QAbstractItemModel* GatingPanel::numbers() const {
    return numbers_;
}

std::vector<MenuSection> GatingPanel::menuSections() const {
    return {{Menu::Run, {back_}}};
}

QLayout* GatingPanel::makeBar() {
    auto* until = new QPushButton(tr("Run until"), this);
    until->setObjectName("gatingUntil");
    until->setMenu(stops_);
    connect(stops_, &QMenu::aboutToShow, this, &GatingPanel::listStops);
    ganglia_->setObjectName("gatingGanglia");
    ganglia_->setAccessibleName(tr("Basal ganglia"));
    ganglia_->setToolTip(tr("The basal ganglia to show"));
    ganglia_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    ganglia_->hide();
    connect(ganglia_, &QComboBox::activated, this,
            [this](int index) { link_.choose(link_.moment()->circuit().ganglia.at(index).firstStripe); });
    weights_->setObjectName("gatingWeights");
    connect(weights_, &QPushButton::clicked, this, &GatingPanel::switchWeights);

    auto* steps = new QHBoxLayout;
    steps->addWidget(buttonFor(*link_.steps()[0], tr("Next gating event"), tr("Next gating"), this));
    steps->addWidget(buttonFor(*link_.steps()[1], tr("Next dopamine event"), tr("Next dopamine"), this));
    auto* others = new QHBoxLayout;
    for (QWidget* control : std::initializer_list<QWidget*>{until, ganglia_, weights_}) {
        control->setFocusPolicy(Qt::TabFocus);
        others->addWidget(control);
    }
    others->insertStretch(others->count() - 1);
    bar_ = new QHBoxLayout;
    bar_->addLayout(steps);
    bar_->addLayout(others);
    return bar_;
}

bool GatingPanel::event(QEvent* event) {
    if (bar_ != nullptr && event->type() == QEvent::FontChange) {
        back_->setIconText(backText());
        if (link_.hasCircuit()) {
            offerWeights();
        }
    }
    if (bar_ != nullptr && (event->type() == QEvent::Resize || event->type() == QEvent::LayoutRequest)) {
        const int needed =
            bar_->itemAt(0)->sizeHint().width() + bar_->spacing() + bar_->itemAt(1)->sizeHint().width();
        const bool fits = needed <= rect().marginsRemoved(layout()->contentsMargins()).width();
        bar_->setDirection(fits ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
    }
    return Panel::event(event);
}

void GatingPanel::listStops() {
    stops_->clear();
    for (const gating::Awaited awaited : link_.usualStops()) {
        stops_->addAction(plainMenuText(link_.wordsFor(awaited)), this,
                          [this, awaited] { link_.runUntil(awaited); });
    }
}

std::filesystem::path GatingPanel::trainedWeights() const {
    const std::filesystem::path& model = opener_.documentFiles().file();
    const std::filesystem::path file = model.parent_path() / "trained.wts.gz";
    std::error_code absent;
    return !model.empty() && std::filesystem::is_regular_file(file, absent) ? file : std::filesystem::path();
}

void GatingPanel::offerWeights() {
    const std::filesystem::path file = link_.hasCircuit() ? trainedWeights() : std::filesystem::path();
    std::error_code absent;
    const bool isInUse =
        !file.empty() && std::filesystem::equivalent(
                             file, withControls(session().document().model(), opener_.files()).weights, absent);
    usesTrainedWeights_ = isInUse;
    const QString load = magnification() > 1 ? tr("Load trained") : tr("Load trained weights");
    weights_->setText(isInUse ? tr("Back to untrained") : load);
    weights_->setToolTip(
        isInUse ? tr("Start again from random weights")
                : tr("Start again with the weights that come with this model, which solve its task"));
    weights_->setVisible(!file.empty());
}

void GatingPanel::switchWeights() {
    const bool isInUse = usesTrainedWeights_;
    try {
        if (!chooseWeightsByControl(session(), trainedWeights(), !isInUse)) {
            opener_.change({.weights = isInUse ? std::filesystem::path() : trainedWeights()});
        }
    } catch (const InputError& error) {
        session().report(Severity::Error, toQt(error.what()));
    }
}

void GatingPanel::offerGanglia() {
    const gating::Circuit& circuit = link_.moment()->circuit();
    ganglia_->setVisible(circuit.ganglia.size() > 1);
    if (circuit.ganglia.size() <= 1 || ganglia_->view()->isVisible()) {
        return;
    }
    ganglia_->clear();
    for (const gating::Ganglia& ganglia : circuit.ganglia) {
        ganglia_->addItem(toQt(ganglia.name));
    }
    ganglia_->setCurrentIndex(static_cast<int>(circuit.stripes[link_.focus()].ganglia));
}

void GatingPanel::goBack() {
    if (const auto credit = link_.story().credit) {
        emit attentionWanted();
        goTo(credit->decision.moment, credit->stripe);
    }
}

void GatingPanel::follow(const Spot& spot) {
    if (spot.moment) {
        goTo(*spot.moment, spot.stripe);
    } else if (spot.stripe) {
        link_.choose(spot.stripe == link_.chosen() ? std::nullopt : spot.stripe);
    }
}

void GatingPanel::goTo(int64_t elapsedCycles, std::optional<size_t> stripe) {
    refusedAt_ =
        link_.goTo(elapsedCycles) ? std::nullopt : std::optional(session().frame()->shown.elapsedCycles);
    if (stripe) {
        link_.choose(stripe);
    }
    refresh();
}

void GatingPanel::showFrame(const Frame& frame) {
    const auto& moment = link_.moment();
    const gating::Story& story = link_.story();
    canvas_->show(moment, story, link_.focus(), frame.running);
    numbers_->show(moment);
    if (!moment) {
        return;
    }
    offerGanglia();
    if (refusedAt_ != frame.shown.elapsedCycles) {
        refusedAt_.reset();
    }
    QString warning;
    if (story.credit && !frame.running && !frame.history.contains(story.credit->decision.moment)) {
        warning =
            tr("The decision, %1, %2").arg(toQt(gating::agoText(story.credit->trialsAgo)), whyGone(frame));
    } else if (refusedAt_) {
        warning = tr("That moment %1").arg(whyGone(frame));
    }
    const bool gated = story.happening && story.stripe &&
                       moment->trial->state(*story.stripe, story.happening->cycle).gateAct > 0;
    story_->show(story, gated, showsThePast(frame), warning);
}

} // namespace axon::views
