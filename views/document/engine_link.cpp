#include "views/document/engine_link.hpp"

#include "core/model/algorithms.hpp"
#include "core/model/model_writer.hpp"
#include "core/sim/simulation.hpp"
#include "views/common/text.hpp"

#include <algorithm>
#include <utility>

namespace axon::views {
namespace {

constexpr std::chrono::milliseconds patience(40);

// Such a network is built within the blink of an eye, even if all its paths are full.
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

bool differOnlyInRules(const Setup& one, const Setup& other) {
    const auto textWithoutRules = [](Model model) {
        model.rules.clear();
        return modelText(model);
    };
    return one.patterns == other.patterns && one.model.file == other.model.file &&
           textWithoutRules(one.model) == textWithoutRules(other.model);
}

Warnings feedingWarnings(const Setup& setup) {
    Warnings warnings = setup.warnings;
    makeTask(setup, warnings);
    return warnings;
}

} // namespace

EngineLink::EngineLink(Session& session) : session_(session) {
    constexpr int collectMilliseconds = 10;
    timer_.setInterval(collectMilliseconds);
    connect(&timer_, &QTimer::timeout, this, &EngineLink::collect);
}

void EngineLink::reset(Setup running) {
    job_ = {};
    current_.reset();
    next_.reset();
    ready_.reset();
    running_ = std::move(running);
}

void EngineLink::send(Setup setup, bool anew) {
    if (job_.valid()) {
        next_ = Order{std::move(setup), anew || current_->anew || (next_ && next_->anew)};
        return;
    }
    const bool waits = isSmall(setup.model);
    start({std::move(setup), anew || (ready_ && ready_->anew)});
    if (waits || job_.wait_for(patience) == std::future_status::ready) {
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
    if (job->anew || !buildsSameNetwork(job->setup, running_)) {
        job_ = std::async(std::launch::async, [job] { job->built = std::make_unique<Runner>(job->setup); });
    } else if (differOnlyInRules(job->setup, running_)) {
        job_ = session_.runner().setRules(job->setup.rules, job->setup.paramSets);
    } else {
        job_ = session_.runner().post([job](Simulation& simulation) { simulation.adopt(job->setup); });
    }
}

void EngineLink::finish() {
    const auto order = std::exchange(current_, {});
    std::exchange(job_, {}).get();
    if (order->built) {
        ready_ = order;
    } else {
        ready_.reset();
        reportNewWarnings(order->setup);
        running_ = order->setup;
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
        const auto order = std::exchange(ready_, {});
        running_ = order->setup;
        session_.replace(std::move(order->built));
    }
    if (!ready_ && !job_.valid()) {
        timer_.stop();
        emit busyChanged(false);
    }
}

} // namespace axon::views
