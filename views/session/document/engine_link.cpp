#include "views/session/document/engine_link.hpp"

#include "core/compute/interruption.hpp"
#include "core/document/weight_copy.hpp"
#include "core/model/algorithms.hpp"
#include "core/model/model_writer.hpp"
#include "core/sim/simulation.hpp"
#include "views/base/text.hpp"

#include <algorithm>
#include <utility>

namespace axon::views {
namespace {

constexpr std::chrono::milliseconds patience(40);

// Such a network builds too quickly to notice, even if all its paths are full.
bool isSmall(const Model& model) {
    constexpr int64_t mostSynapses = 500'000;
    constexpr int64_t synapsesPerNeuron = 20; // as costly
    int64_t cost = 0;
    for (const LayerSpec& layer : model.layers) {
        cost += synapsesPerNeuron * layer.shape.size();
    }
    for (const PathSpec& path : model.paths) {
        cost += int64_t{model.layers[path.from].shape.size()} * model.layers[path.to].shape.size();
    }
    return cost <= mostSynapses;
}

bool listsAlike(const Model& one, const Model& other) {
    return std::ranges::all_of(namedLists, [&](const auto& list) {
        return std::ranges::equal(one.*list.second, other.*list.second, &Recipe::asksTheSameAs);
    });
}

bool differOnlyInRules(const Setup& one, const Setup& other) {
    const auto textWithoutRules = [](Model model) {
        model.rules.clear();
        return modelText(model);
    };
    return one.patterns == other.patterns && one.tables == other.tables &&
           one.partialWeights == other.partialWeights && one.model.file == other.model.file &&
           textWithoutRules(one.model) == textWithoutRules(other.model);
}

// A simulation cannot go on with a task, measures, stages or tests that log other columns.
bool mayLogOtherwise(const Setup& from, const Setup& to) {
    return (from.model.task || to.model.task || !listsAlike(from.model, to.model)) && !feedsAlike(from, to);
}

Warnings feedingWarnings(const Setup& setup) {
    Warnings warnings = setup.warnings;
    makeTask(setup, warnings);
    return warnings;
}

// The future is not valid if the simulation cannot go on with `to`; nothing has changed then.
std::future<void> adjust(Runner& runner, const Setup& from, const Setup& to, bool hasCopiedWeights) {
    const auto isDeclined = std::make_shared<bool>(false);
    const bool onlyRules = differOnlyInRules(from, to);
    std::future<void> done = runner.post([to, hasCopiedWeights, isDeclined, onlyRules](Simulation& simulation) {
        const auto change = [&] {
            if (onlyRules) {
                simulation.setRules(to.rules, to.paramSets);
            } else {
                *isDeclined = !simulation.adopt(to);
            }
        };
        hasCopiedWeights ? keepingWeights(simulation, change) : change();
    });
    if (mayLogOtherwise(from, to)) {
        done.wait();
        if (*isDeclined) {
            return {};
        }
    }
    return done;
}

} // namespace

EngineLink::EngineLink(Session& session) : session_(session) {
    connect(&job_, &BackgroundJob::ended, this, &EngineLink::proceed);
    connect(&session, &Session::initialised, this, [this] { hasCopiedWeights_ = false; });
}

void EngineLink::reset(Setup running) {
    outdated_.request_stop();
    job_.cancel();
    QMetaObject::invokeMethod(
        this, [this] { proceed({}); }, Qt::QueuedConnection);
    next_.reset();
    ready_.reset();
    running_ = std::move(running);
    depth_ = 0;
    hasCopiedWeights_ = false;
    cache_ = {};
}

void EngineLink::moveWeights(const std::filesystem::path& file) {
    if (file != running_.weights) {
        running_.weights = file;
        session_.runner().post([file](Simulation& simulation) { simulation.moveWeights(file); });
    }
}

void EngineLink::send(Setup setup, Cause cause, int depth) {
    if (job_.isRunning()) {
        const bool anew = isJobAnew_ || (next_ && next_->isAnew());
        next_ = Order{std::move(setup), anew ? Cause::FreshStart : cause, depth};
        outdated_.request_stop();
        return;
    }
    const bool waits = isSmall(setup.model);
    start({std::move(setup), ready_ && ready_->isAnew() ? Cause::FreshStart : cause, depth});
    const QDeadlineTimer deadline = waits ? QDeadlineTimer(QDeadlineTimer::Forever) : QDeadlineTimer(patience);
    while (job_.waitFor(deadline)) {
        job_.finish();
    }
    QMetaObject::invokeMethod(
        this, [this] { proceed({}); }, Qt::QueuedConnection);
    if ((job_.isRunning() || ready_) && !std::exchange(isBusy_, true)) {
        emit busyChanged(true);
    }
}

void EngineLink::start(Order given) {
    outdated_ = {};
    given.outdated = outdated_.get_token();
    given.setup.seed = session_.frame()->seed;
    const auto order = std::make_shared<Order>(std::move(given));
    std::future<void> adjusted;
    if (!order->isAnew() && buildsSameNetwork(order->setup, running_)) {
        adjusted = adjust(session_.runner(), running_, order->setup, hasCopiedWeights_);
    }
    if (!adjusted.valid() && order->cause == Cause::UndoOrRedo) {
        if (const auto cached = cache_.find(order->setup, order->depth)) {
            adjusted = adjust(*cached->runner, cached->setup, order->setup, cached->hasCopiedWeights);
            order->cached = adjusted.valid() ? cached : nullptr;
        }
    }
    if (!adjusted.valid() && order->cause == Cause::Control) {
        order->cause = Cause::FreshStart;
    }
    isJobAnew_ = order->isAnew();
    adjusted.valid() ? await(std::move(adjusted), order) : build(order);
}

// Not on the old simulation's thread, which the window sometimes waits for.
void EngineLink::build(const SharedOrder& order) {
    const bool keepsWeights = !order->isAnew() && order->setup.weights == running_.weights;
    job_.launch([this, order, keepsWeights](const auto&) -> BackgroundJob::Finish {
        const Interruptible interruptible(order->outdated);
        order->built = std::make_unique<Runner>(order->setup);
        return [this, order, keepsWeights] {
            keepsWeights && !order->outdated.stop_requested() ? copyWeights(order) : complete(order);
        };
    });
}

// On the old simulation's thread, so that its weights stand still.
void EngineLink::copyWeights(const SharedOrder& order) {
    const auto copy = [order, hasCopiedWeights = hasCopiedWeights_](Simulation& old) {
        old.endTest();
        const auto take = [&](Simulation& rebuilt) {
            const Interruptible interruptible(order->outdated);
            order->copiedPaths = copyLearnedState(old, rebuilt);
        };
        if (hasCopiedWeights || old.progress().elapsedCycles > 0 || !old.setup().weights.empty()) {
            order->built->post(take).get();
        }
    };
    await(session_.runner().post(copy), order);
}

void EngineLink::await(const std::shared_future<void>& work, const SharedOrder& order) {
    job_.launch([this, work, order](const auto&) -> BackgroundJob::Finish {
        work.get();
        return [this, order] { complete(order); };
    });
}

void EngineLink::complete(const SharedOrder& order) {
    if (order->built && order->outdated.stop_requested()) {
        return;
    }
    if (order->cached) {
        order->cached->setup = order->setup;
    }
    if (order->built || order->cached) {
        ready_ = order;
    } else {
        ready_.reset();
        reportNewWarnings(order->setup);
        running_ = order->setup;
        depth_ = order->depth;
    }
}

void EngineLink::handOver(Order& order) {
    RunnerCache::Item old{.setup = std::exchange(running_, order.setup),
                          .depth = std::exchange(depth_, order.depth),
                          .hasCopiedWeights =
                              std::exchange(hasCopiedWeights_, order.cached ? order.cached->hasCopiedWeights
                                                                            : order.copiedPaths > 0)};
    old.runner = session_.replace(order.cached ? cache_.take(order.cached) : std::move(order.built));
    if (order.isAnew()) {
        cache_ = {};
    } else if (old.hasCopiedWeights || old.runner->peekFrame()->progress.elapsedCycles > 0) {
        cache_.put(std::move(old));
    }
    if (order.copiedPaths > 0) {
        session_.report(Severity::Note, tr("%1 of %2 paths keep their trained weights. Init starts afresh.")
                                            .arg(order.copiedPaths)
                                            .arg(order.setup.model.paths.size()));
    }
}

void EngineLink::reportNewWarnings(const Setup& setup) {
    if (setup.patterns != running_.patterns || setup.warnings != running_.warnings) {
        session_.reportWarnings(feedingWarnings(setup), feedingWarnings(running_));
    }
}

// From the event loop. The refusal of a set-up no longer matters once a later one has come.
void EngineLink::proceed(QString refusal) {
    if (next_ && !job_.isRunning()) {
        refusal = failureOf([this] { start(*std::exchange(next_, std::nullopt)); });
    }
    if (!refusal.isEmpty()) {
        emit refused(refusal);
    }
    if (ready_ && !job_.isRunning()) {
        handOver(*std::exchange(ready_, {}));
    }
    if (!ready_ && !job_.isRunning() && std::exchange(isBusy_, false)) {
        emit busyChanged(false);
    }
}

} // namespace axon::views
