#include "views/session/run_until.hpp"

#include "views/base/action_button.hpp"
#include "views/base/text.hpp"

namespace axon::views {
namespace {

const std::string untilProbeName = "until";

// Lets a probe stop one run. It stops observing on the simulation's own thread, so that no later command can
// reach it before the window has taken it away.
class OneRun : public Probe {
public:
    explicit OneRun(std::shared_ptr<Probe> probe) : probe_(std::move(probe)) {}

    void noteStart() { hasStarted_ = true; }

    void restart(const Simulation& simulation) override { probe_->restart(simulation); }
    [[nodiscard]] std::optional<Grain> observedGrain() const override { return probe_->observedGrain(); }
    std::string observe(const Simulation& simulation) override {
        return over_ ? std::string() : probe_->observe(simulation);
    }
    // There is a reading once the run is over.
    std::shared_ptr<const Reading> read(const Vantage& vantage) override {
        if (hasStarted_ && !vantage.running && !over_) {
            over_ = std::make_shared<Reading>();
        }
        return over_;
    }

private:
    std::shared_ptr<Probe> probe_;
    bool hasStarted_ = false;
    std::shared_ptr<const Reading> over_;
};

QString outcomeOf(const Frame& frame, const QString& awaited) {
    const Progress& at = frame.progress;
    const bool isTest = at.mode == Mode::Test;
    if (!frame.stopReason.empty()) {
        const QString pass = isTest ? RunUntil::tr("the test") : RunUntil::tr("epoch %1").arg(at.epoch);
        return RunUntil::tr("Stopped in cycle %1 of trial %2 of %3. %4.")
            .arg(QString::number(at.cycle), QString::number(at.trial), pass, toQt(frame.stopReason));
    }
    if (at.ended != Grain::Run) {
        return RunUntil::tr("Paused while waiting until %1.").arg(awaited);
    }
    return (isTest ? RunUntil::tr("The test ended while waiting until %1.")
                   : RunUntil::tr("The run ended while waiting until %1."))
        .arg(awaited);
}

} // namespace

RunUntil& RunUntil::of(Session& session) {
    return session.shared<RunUntil>();
}

RunUntil::RunUntil(Session& session)
    : QObject(&session), session_(session),
      next_(makeAction(this, "untilNext", tr("Run Until &Next"), Qt::Key_N, [this] { go(); })) {
    next_->setIconText(tr("Next"));
    next_->setToolTip(tr("Run until it happens again (N)"));
    next_->setEnabled(false);
    connect(&session, &Session::frameArrived, this, &RunUntil::noticeFrame);
    connect(&session, &Session::replaced, this, &RunUntil::cancel);
    connect(&session, &Session::opened, this, [this] {
        cancel();
        next_->setEnabled(false);
    });
}

void RunUntil::removeConditions(const QString& owner) {
    std::erase_if(added_, [&](const StopCondition& condition) { return condition.owner == owner; });
}

void RunUntil::start(StopCondition condition, Mode mode) {
    condition_ = std::move(condition);
    mode_ = mode;
    next_->setEnabled(true);
    go();
}

void RunUntil::go() {
    const auto probe = std::make_shared<OneRun>(condition_.makeProbe());
    waiting_ = probe;
    stoppedAt_.reset();
    session_.setProbe(untilProbeName, probe);
    Runner& runner = session_.runner();
    mode_ == Mode::Test ? runner.test() : runner.train();
    runner.post([probe](Simulation&) { probe->noteStart(); });
    const QString news = mode_ == Mode::Test ? tr("Testing until %1…") : tr("Training until %1…");
    emit newsChanged(condition_.isQuiet ? QString() : news.arg(condition_.words));
}

void RunUntil::cancel() {
    waiting_.reset();
    stoppedAt_.reset();
    session_.setProbe(untilProbeName, nullptr);
    emit newsChanged({});
}

void RunUntil::noticeFrame() {
    const Frame& frame = *session_.frame();
    if (waiting_ && frame.reading<Reading>(untilProbeName) &&
        frame.watch.probes.at(untilProbeName) == waiting_) {
        waiting_.reset();
        stoppedAt_ = frame.progress.elapsedCycles;
        emit newsChanged(condition_.isQuiet && !frame.stopReason.empty() ? QString()
                                                                         : outcomeOf(frame, condition_.words));
        session_.setProbe(untilProbeName, nullptr);
    } else if (stoppedAt_ && stoppedAt_ != frame.progress.elapsedCycles) {
        cancel();
    }
}

} // namespace axon::views
