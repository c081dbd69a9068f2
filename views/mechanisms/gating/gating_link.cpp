#include "views/mechanisms/gating/gating_link.hpp"

#include "views/base/text.hpp"
#include "views/session/time_cursor.hpp"
#include "views/session/unit_marks.hpp"

#include <QAction>

#include <algorithm>
#include <utility>

namespace axon::views {
namespace {

using gating::Awaited;

const std::string gatingProbeName = "gating";
const QString owner = "gating";

} // namespace

GatingLink& GatingLink::of(Session& session) {
    return session.shared<GatingLink>();
}

GatingLink::GatingLink(Session& session)
    : QObject(&session), session_(session),
      nextDecision_(
          makeStep("nextGating", tr("Next &Gating Event"), tr("Gating"), Qt::Key_G, Awaited::Kind::Decision)),
      nextDopamine_(makeStep("nextDopamine", tr("Next &Dopamine Event"), tr("Dopamine"), Qt::Key_D,
                             Awaited::Kind::Dopamine)) {
    nextDecision_->setToolTip(tr("Run to the next gating decision, Go or NoGo (G)"));
    nextDopamine_->setToolTip(tr("Run to the next burst or dip of dopamine (D)"));
    connect(&session, &Session::opened, this, &GatingLink::attach);
    connect(&session, &Session::replaced, this, &GatingLink::attach);
    connect(&session, &Session::frameArrived, this, &GatingLink::noticeFrame);
    connect(&session, &Session::watchChanged, this, &GatingLink::followPick);
}

QAction* GatingLink::makeStep(const QString& name, const QString& text, const QString& word, Qt::Key key,
                              Awaited::Kind kind) {
    auto* action = new QAction(text, this);
    action->setObjectName(name);
    action->setIconText(word);
    action->setShortcut(key);
    action->setAutoRepeat(false);
    action->setVisible(false);
    connect(action, &QAction::triggered, this, [this, kind] { step(kind); });
    return action;
}

void GatingLink::attach() {
    moment_.reset();
    story_ = {};
    picked_.reset();
    chosen_.reset();
    focus_ = 0;
    // The record stays the same object while the model is edited, for "Run Until Next" still holds it.
    if (!gating::hasCircuit(session_.outline().model)) {
        recorder_.reset();
    } else if (!session_.watch().probes.contains(gatingProbeName)) {
        recorder_ = std::make_shared<gating::Recorder>();
    }
    session_.setProbe(gatingProbeName, recorder_);
    offerStops();
    emit attached();
}

void GatingLink::noticeFrame() {
    auto moment = session_.frame()->reading<gating::Moment>(gatingProbeName);
    if (!moment || !recorder_) {
        return;
    }
    const auto before = std::exchange(moment_, std::move(moment));
    if (!before || before->trial->circuit != moment_->trial->circuit) {
        offerStops();
    }
    retell();
    followPick();
}

void GatingLink::followPick() {
    if (!moment_ || std::exchange(picked_, session_.watch().picked) == session_.watch().picked) {
        return;
    }
    const auto& stripes = moment_->circuit().stripes;
    const auto found = std::ranges::find_if(stripes, [this](const gating::Stripe& stripe) {
        return picked_ && std::ranges::count(stripe.units, *picked_) > 0;
    });
    chosen_ = found == stripes.end() ? std::nullopt : std::optional<size_t>(found - stripes.begin());
    retell();
    emit choiceChanged();
}

void GatingLink::choose(std::optional<size_t> stripe) {
    if (stripe) {
        session_.pick(moment_->circuit().stripes.at(*stripe).thalamus);
    }
    chosen_ = stripe;
    retell();
    emit choiceChanged();
}

void GatingLink::retell() {
    story_ = gating::tell(*moment_, chosen_);
    // In a run the story changes too fast for the focus to follow it.
    focus_ = chosen_.value_or(session_.frame()->running ? focus_ : story_.stripe.value_or(focus_));
    const auto& stripes = moment_->circuit().stripes;
    if (stripes.size() > 1 && focus_ < stripes.size()) {
        MarkBoard::of(session_).set(owner, {{.legend = toQt(stripes[focus_].name),
                                             .shape = UnitMarks::Shape::Outline,
                                             .units = stripes[focus_].units,
                                             .isSelection = true}});
    }
}

bool GatingLink::goTo(int64_t elapsedCycles) {
    pauseRun(session_);
    const bool isKept = session_.frame()->history.contains(elapsedCycles);
    if (isKept) {
        rewindTo(session_, elapsedCycles);
    }
    return isKept;
}

QString GatingLink::wordsFor(Awaited awaited) const {
    switch (awaited.kind) {
    case Awaited::Kind::Decision:
        return tr("the next gating decision");
    case Awaited::Kind::Dopamine:
        return tr("dopamine bursts or dips");
    case Awaited::Kind::Burst:
        return tr("dopamine bursts");
    case Awaited::Kind::Dip:
        return tr("dopamine dips");
    case Awaited::Kind::Go:
        break;
    }
    const QString name = toQt(moment_->circuit().stripes.at(awaited.stripe).name);
    return tr("%1 gates").arg(name.first(1).toLower() + name.sliced(1));
}

StopCondition GatingLink::conditionFor(Awaited awaited) const {
    return {wordsFor(awaited), [recorder = recorder_, awaited] { return gating::makeStop(recorder, awaited); },
            owner};
}

std::vector<Awaited> GatingLink::usualStops() const {
    std::vector<Awaited> stops;
    if (moment_ && !moment_->circuit().stripes.empty()) {
        stops.push_back({Awaited::Kind::Go, focus_});
    }
    if (moment_ && moment_->circuit().hasDopamine) {
        stops.insert(stops.end(), {{Awaited::Kind::Dip}, {Awaited::Kind::Burst}});
    }
    return stops;
}

void GatingLink::offerStops() {
    RunUntil& until = RunUntil::of(session_);
    until.removeConditions(owner);
    const size_t stripes = moment_ ? moment_->circuit().stripes.size() : 0;
    const bool hasDopamine = moment_ && moment_->circuit().hasDopamine;
    if (hasDopamine) {
        until.addCondition(conditionFor({Awaited::Kind::Dip}));
        until.addCondition(conditionFor({Awaited::Kind::Burst}));
    }
    for (size_t stripe = 0; stripe < stripes; ++stripe) {
        until.addCondition(conditionFor({Awaited::Kind::Go, stripe}));
    }
    // Until the first moment comes, those of a model that was only built anew stay where they are.
    if (moment_ || !recorder_) {
        nextDecision_->setVisible(stripes > 0);
        nextDopamine_->setVisible(hasDopamine);
    }
}

void GatingLink::runUntil(Awaited awaited, bool isQuiet) {
    const Progress& at = session_.frame()->progress;
    StopCondition condition = conditionFor(awaited);
    condition.isQuiet = isQuiet;
    RunUntil::of(session_).start(std::move(condition),
                                 at.mode == Mode::Test && at.ended != Grain::Run ? Mode::Test : Mode::Train);
}

// From the past it walks through what has already happened, so that a decision can be followed again.
void GatingLink::step(Awaited::Kind kind) {
    const Awaited awaited{.kind = kind, .count = stepCount_};
    if (session_.watch().cursor) {
        session_.catchUp();
    }
    if (session_.watch().cursor && !session_.frame()->running) {
        if (const auto ahead = moment_ ? gating::findAhead(*moment_, awaited) : std::nullopt;
            ahead && goTo(*ahead)) {
            return;
        }
    }
    runUntil(awaited, storyIsInSight_ && storyIsInSight_());
}

} // namespace axon::views
