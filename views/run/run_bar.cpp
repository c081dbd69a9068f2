#include "views/run/run_bar.hpp"

#include "views/base/fields.hpp"
#include "views/base/theme.hpp"
#include "views/run/speed_control.hpp"
#include "views/run/until/until_form.hpp"
#include "views/session/run_until.hpp"

#include <QAction>
#include <QLabel>
#include <QLineEdit>
#include <QSpinBox>
#include <QToolButton>

#include <algorithm>
#include <limits>

namespace axon::views {

RunBar::RunBar(Session& session, QWidget* parent)
    : QToolBar(tr("Run controls"), parent), session_(session), speed_(new SpeedControl(session, this)),
      seed_(new QLineEdit(this)), stepCount_(new QSpinBox(this)) {
    setObjectName("runBar");
    setMovable(false);
    toggleViewAction()->setVisible(false);
    setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    setIconSize({16, 16});
    addCommands();
    addUntil();
    addSeparator();
    addCaption(tr("Step:"));
    addStepCount();
    addGrainSteps();
    addSpeed();
    addSeed();
    connect(&session, &Session::opened, this, &RunBar::fitToModel);
    connect(&session, &Session::frameArrived, this, &RunBar::showState);
}

std::vector<MenuSection> RunBar::menuSections() const {
    return {{Menu::Run, commands_}, {Menu::Run, untilActions_}, {Menu::Run, steps_}, {Menu::Run, speedShifts_}};
}

QAction* RunBar::makeAction(const QString& name, const QString& text, const QKeySequence& key,
                            const QString& help, const std::function<void()>& act) {
    auto* action = new QAction(themedIcon(name), text, this);
    action->setObjectName(name);
    action->setShortcut(key);
    action->setAutoRepeat(false);
    action->setToolTip(QString("%1 (%2)").arg(help, key.toString(QKeySequence::NativeText)));
    connect(action, &QAction::triggered, this, [this, act] {
        if (session_.isOpen()) {
            act();
            showState();
        }
    });
    return action;
}

void RunBar::addCommands() {
    train_ = makeAction("train", tr("&Train"), Qt::Key_Space, tr("Train to the end of the run, or pause"),
                        [this] { trainOrPause(); });
    test_ = makeAction("test", tr("T&est"), Qt::CTRL | Qt::Key_T,
                       tr("Present every pattern once, without learning"), [this] { plainRunner().test(); });
    train_->setCheckable(true);
    test_->setCheckable(true);
    commands_ = {
        makeAction("init", tr("&Init"), Qt::Key_I, tr("Start again with the seed's first weights"),
                   [this] { init(); }),
        train_,
        makeAction("stop", tr("&Stop"), Qt::Key_Escape, tr("Stop after this cycle"),
                   [this] { session_.runner().stop(); }),
        test_,
    };
    addActions(commands_);
}

void RunBar::addUntil() {
    auto* form = new UntilForm(session_, this);
    QAction* until =
        makeAction("until", tr("Run &Until…"), Qt::Key_U,
                   tr("Run until a spike, a value, a wrong trial or a pattern"), [form] { form->offer(); });
    until->setIconText(tr("Until…"));
    addAction(until);
    untilActions_ = {until, RunUntil::of(session_).nextAction()};
}

Runner& RunBar::plainRunner() {
    RunUntil::of(session_).cancel();
    return session_.runner();
}

void RunBar::addGrainSteps() {
    const auto addStep = [this](Grain grain, const char* name, Qt::Key key) {
        const QString word = tr(name);
        QAction* action = makeAction(QString("step") + name, tr("Step %1").arg(word), key,
                                     tr("Run to the end of the %1").arg(word.toLower()),
                                     [this, grain] { plainRunner().step(grain, stepCount_->value()); });
        action->setIconText(word);
        action->setData(static_cast<int>(grain));
        action->setAutoRepeat(grain == Grain::Cycle);
        addSteps({action});
    };
    addStep(Grain::Cycle, QT_TR_NOOP("Cycle"), Qt::Key_C);
    addStep(Grain::Quarter, QT_TR_NOOP("Quarter"), Qt::Key_Q);
    addStep(Grain::Phase, QT_TR_NOOP("Phase"), Qt::Key_P);
    addStep(Grain::Trial, QT_TR_NOOP("Trial"), Qt::Key_T);
    addStep(Grain::Epoch, QT_TR_NOOP("Epoch"), Qt::Key_E);
    addStep(Grain::Run, QT_TR_NOOP("Run"), Qt::Key_R);
}

void RunBar::addSteps(const QList<QAction*>& steps) {
    steps_ << steps;
    insertActions(afterSteps_, steps);
    for (QAction* step : steps) {
        auto* button = static_cast<QToolButton*>(widgetForAction(step));
        button->setAutoRaise(false);
        button->setToolButtonStyle(Qt::ToolButtonTextOnly);
    }
}

void RunBar::addStepCount() {
    nameWidget(stepCount_, "stepCount", tr("Steps at a time"),
               tr("How many cycles, trials and so on each step takes"));
    stepCount_->setRange(1, 9999);
    stepCount_->setPrefix(QStringLiteral("× "));
    afterSteps_ = addWidget(stepCount_);
    connect(stepCount_, &QSpinBox::valueChanged, this, &RunBar::stepCountChanged);
    // So that the keys step again.
    connect(stepCount_, &QSpinBox::editingFinished, stepCount_, &QWidget::clearFocus);
}

void RunBar::addSpeed() {
    addSeparator();
    addWidget(speed_);
    speedShifts_ = {
        makeAction("slower", tr("S&lower"), Qt::Key_BracketLeft, tr("Slower"), [this] { speed_->shift(-1); }),
        makeAction("faster", tr("&Faster"), Qt::Key_BracketRight, tr("Faster"), [this] { speed_->shift(1); }),
    };
}

void RunBar::addSeed() {
    addSeparator();
    addCaption(tr("Seed"));
    nameWidget(seed_, "seed", tr("Seed"),
               tr("The same seed gives the same run. Enter or Init starts again with it."));
    seed_->setFixedWidth(fontMetrics().horizontalAdvance("0000000000"));
    addWidget(seed_);
    connect(seed_, &QLineEdit::returnPressed, commands_.front(), &QAction::trigger);
}

void RunBar::addCaption(const QString& text) {
    auto* caption = new QLabel(text, this);
    caption->setContentsMargins(6, 0, 6, 0);
    addWidget(caption);
}

void RunBar::fitToModel() {
    const auto& grains = session_.outline().grains;
    for (QAction* step : steps_) {
        if (step->data().isValid()) {
            step->setVisible(std::find(grains.begin(), grains.end(), Grain(step->data().toInt())) !=
                             grains.end());
        }
    }
    seed_->setText(QString::number(session_.frame()->seed));
}

void RunBar::showState() {
    const Frame& frame = *session_.frame();
    train_->setChecked(frame.running && frame.progress.mode == Mode::Train);
    test_->setChecked(frame.running && frame.progress.mode == Mode::Test);
}

void RunBar::init() {
    bool isNumber = false;
    const uint64_t seed = seed_->text().toULongLong(&isNumber);
    if (!isNumber) {
        session_.report(Severity::Error,
                        tr("The seed must be a whole number from 0 to %1, not \"%2\".")
                            .arg(QString::number(std::numeric_limits<uint64_t>::max()), seed_->text()));
        seed_->setText(QString::number(session_.frame()->seed));
        return;
    }
    seed_->clearFocus(); // so that Space trains
    RunUntil::of(session_).cancel();
    session_.init(seed);
}

void RunBar::trainOrPause() {
    Runner& runner = session_.runner();
    if (runner.latestFrame()->running) {
        runner.stop();
    } else {
        plainRunner().train();
    }
}

} // namespace axon::views
