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
    constexpr int collectMilliseconds = 10;
    timer_.setInterval(collectMilliseconds);
    connect(&timer_, &QTimer::timeout, this, &EngineLink::collect);
    connect(&session, &Session::initialised, this, [this] { hasCopiedWeights_ = false; });
}

EngineLink::~EngineLink() {
    callOff();
}

void EngineLink::callOff() {
    if (current_) {
        current_->outdated.request_stop();
    }
}

void EngineLink::reset(Setup running) {
    callOff();
    job_ = {};
    current_.reset();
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
    if (job_.valid()) {
        const bool anew = current_->isAnew() || (next_ && next_->isAnew());
        next_ = Order{std::move(setup), anew ? Cause::FreshStart : cause, depth};
        callOff();
        return;
    }
    const bool waits = isSmall(setup.model);
    start({std::move(setup), ready_ && ready_->isAnew() ? Cause::FreshStart : cause, depth});
    const auto deadline = std::chrono::steady_clock::now() + patience;
    while (job_.valid() && (waits || job_.wait_until(deadline) == std::future_status::ready)) {
        finish();
    }
    if ((job_.valid() || ready_) && !timer_.isActive()) {
        timer_.start();
        emit busyChanged(true);
    }
}

void EngineLink::start(Order order) {
    order.setup.seed = session_.frame()->seed;
    const auto job = current_ = std::make_shared<Order>(std::move(order));
    if (!job->isAnew() && buildsSameNetwork(job->setup, running_)) {
        job_ = adjust(session_.runner(), running_, job->setup, hasCopiedWeights_);
    }
    if (!job_.valid() && job->cause == Cause::UndoOrRedo) {
        if (const auto cached = cache_.find(job->setup, job->depth)) {
            job_ = adjust(*cached->runner, cached->setup, job->setup, cached->hasCopiedWeights);
            job->cached = job_.valid() ? cached : nullptr;
        }
    }
    if (!job_.valid()) {
        job->cause = job->cause == Cause::Control ? Cause::FreshStart : job->cause;
        job_ = build(job);
    }
}

// Not on the old simulation's thread, which the window sometimes waits for.
std::future<void> EngineLink::build(const std::shared_ptr<Order>& order) {
    order->isToCopyWeights = !order->isAnew() && order->setup.weights == running_.weights;
    return std::async(std::launch::async, [order] {
        const Interruptible interruptible(order->outdated.get_token());
        order->built = std::make_unique<Runner>(order->setup);
    });
}

// On the old simulation's thread, so that its weights stand still.
std::future<void> EngineLink::copyWeights(const std::shared_ptr<Order>& order) {
    return session_.runner().post([order, hasCopiedWeights = hasCopiedWeights_](Simulation& old) {
        old.endTest();
        const auto take = [&](Simulation& rebuilt) {
            const Interruptible interruptible(order->outdated.get_token());
            order->copiedPaths = copyLearnedState(old, rebuilt);
        };
        if (hasCopiedWeights || old.progress().elapsedCycles > 0 || !old.setup().weights.empty()) {
            order->built->post(take).get();
        }
    });
}

void EngineLink::finish() {
    const auto order = std::exchange(current_, {});
    std::exchange(job_, {}).get();
    if (order->built && order->outdated.stop_requested()) {
        return;
    }
    if (std::exchange(order->isToCopyWeights, false)) {
        job_ = copyWeights(current_ = order);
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
    if (setup.patterns == running_.patterns && setup.warnings == running_.warnings) {
        return;
    }
    const Warnings known = feedingWarnings(running_);
    for (const Warning& warning : feedingWarnings(setup)) {
        if (std::ranges::count(known, warning) == 0) {
            session_.report(Severity::Warning, toQt(warning.message()));
        }
    }
}

void EngineLink::collect() {
    if (job_.valid() && job_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
        return;
    }
    QString refusal;
    const auto attempt = [&](const auto& action) {
        refusal.clear();
        try {
            action();
        } catch (const std::bad_alloc&) {
            refusal = tr("there is not enough memory");
        } catch (const std::exception& error) {
            refusal = toQt(error.what());
        }
    };
    if (job_.valid()) {
        attempt([this] { finish(); });
    }
    if (next_) {
        attempt([this] { start(*std::exchange(next_, std::nullopt)); });
    }
    if (!refusal.isEmpty()) {
        emit refused(refusal);
    }
    if (ready_ && !job_.valid()) {
        handOver(*std::exchange(ready_, {}));
    }
    if (!ready_ && !job_.valid()) {
        timer_.stop();
        emit busyChanged(false);
    }
}

} // namespace axon::views
