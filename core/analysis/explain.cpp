#include "core/analysis/explain.hpp"

#include "core/circuits/registry.hpp"
#include "core/net/network.hpp"
#include "core/sim/history.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace axon {
namespace {

using namespace explaining;

// Null if the algorithm's own rule explains the synapse.
std::unique_ptr<SynapseFollower> ownRuleOf(const Path& path, const Synapse& synapse, const Clock& clock) {
    for (const CircuitDefinition& circuit : allCircuits()) {
        if (auto follower = circuit.followSynapse(path, synapse, clock)) {
            return follower;
        }
    }
    return nullptr;
}

// Before a trial's end, the last trial's score stands in for its own.
Rates ratesOf(const Simulation& simulation) {
    const TrainSpec& train = simulation.setup().model.train;
    const Progress& progress = simulation.progress();
    const std::optional<float> modulation = train.modulationAt(simulation.trialScore().cosDiff);
    const bool isUpdatedNextEpoch =
        progress.ended >= Grain::Epoch &&
        simulation.network().algorithm().timing.update == Timing::Update::BeforeNextTrial;
    return {{train.scheduleAt(progress.epoch), modulation},
            {train.scheduleAt(progress.epoch + (isUpdatedNextEpoch ? 1 : 0)), modulation}};
}

// Every unit's variables at one cycle: a past one, or else the one that the network stands at.
struct Moment {
    const Progress& progress;
    const PastCycle* past = nullptr;

    [[nodiscard]] std::span<const float> values(const Layer& layer, std::string_view name) const {
        if (past != nullptr) {
            return past->values(layer.index(), name);
        }
        // Unlike the store's own search, this finds the engine's flags too.
        for (const UnitStore::Variable& variable : layer.store().variables()) {
            if (variable.info->name == name) {
                return {variable.values, static_cast<size_t>(layer.size())};
            }
        }
        return {};
    }
    [[nodiscard]] UnitValues of(const Layer& layer, int unit) const {
        return [this, &layer, unit](std::string_view name) {
            const std::span<const float> all = values(layer, name);
            return all.empty() ? 0.0 : all[unit];
        };
    }
    [[nodiscard]] std::string title(const std::string& subject) const {
        return progress.cycle < 0 ? subject : fmt::format("{}, at cycle {}", subject, progress.cycle);
    }
};

class Inquiry {
public:
    Inquiry(const Simulation& simulation, History& history, int64_t cursor, const Explainer& explainer)
        : simulation_(simulation), history_(history), cursor_(cursor), explainer_(explainer) {}

    [[nodiscard]] Explanation ofUnit(const Layer& layer, int unit) const {
        Explanation answer;
        std::unique_ptr<UnitFollower> follower;
        const auto describe = [&](const Moment& moment) {
            const UnitValues values = moment.of(layer, unit);
            answer.title = moment.title(fmt::format("{}, unit {}", layer.name(), unit));
            describeUnit(answer, values, portraitOf(layer, unit, moment), follower.get());
        };
        history_.replay(cursor_, [&](const Network& network, const Progress& progress, bool isStart) {
            if (isStart) {
                follower = explainer_.follower(layer, unit, network.clock());
                for (const CircuitDefinition& circuit : allCircuits()) {
                    if (auto own = circuit.followUnit(layer, unit, network.clock())) {
                        follower->circuits.push_back(std::move(own));
                    }
                }
                return;
            }
            follower->follow(progress);
            if (progress.elapsedCycles == cursor_) {
                describe({progress});
            }
        });
        if (!follower) {
            atCursor(describe);
            answer.note = whyNoReplay("Paths and senders") +
                          (isInThePast() ? " Conductances and currents use the present parameters." : "");
        }
        return answer;
    }

    [[nodiscard]] Explanation ofSynapse(const Path& path, const Synapse& synapse) const {
        Explanation answer;
        const std::unique_ptr<SynapseFollower> own = ownRuleOf(path, synapse, simulation_.network().clock());
        const auto plot = [&](const Moment& moment) {
            answer.title = moment.title(fmt::format("{} {} {} {} {}", path.sender().name(), synapse.sender,
                                                    arrowOf(path), path.receiver().name(), synapse.receiver));
            if (!own) {
                answer.curves = explainer_.curves(path, moment.of(path.sender(), synapse.sender),
                                                  moment.of(path.receiver(), synapse.receiver));
            }
        };
        history_.replay(cursor_, [&](const Network& network, const Progress& progress, bool isStart) {
            if (!isStart && progress.elapsedCycles == cursor_) {
                plot({progress});
                addChange(answer, path, synapse, own.get(), network);
            } else if (own) {
                own->follow();
            }
        });
        if (answer.title.empty()) {
            atCursor(plot);
            answer.sentence = own ? own->rule() : describePoint(answer.curves);
            answer.note = whyNoReplay("The steps to a weight change");
        }
        return answer;
    }

    [[nodiscard]] Explanation ofPath(const Path& path) const {
        Explanation answer;
        answer.title = fmt::format("{} {} {}: {}", path.sender().name(), arrowOf(path), path.receiver().name(),
                                   path.spec().name);
        describeScale(answer, path, explainer_.scaleOrigin(path, simulation_.network().clock()));
        answer.note = isInThePast() ? "This is the scale at present, for that of the past is not kept." : "";
        return answer;
    }

    [[nodiscard]] Explanation ofLayer(const Layer& layer) const {
        Explanation answer;
        atCursor([&](const Moment& moment) {
            Term means{.label = "Means over the units"};
            for (const char* name : {"Act", "Ge", "Gi"}) {
                const std::span<const float> values = moment.values(layer, name);
                means.parts.push_back(
                    {name, std::accumulate(values.begin(), values.end(), 0.0) / layer.size()});
            }
            const auto active =
                std::ranges::count_if(moment.values(layer, "Act"), [](float act) { return act > 0.1F; });
            answer.title = moment.title(layer.name());
            const UnitPortrait first = portraitOf(layer, 0, moment);
            answer.sentence = first.hasMembrane
                                  ? fmt::format("Act is above 0.1 in {} of its {} units.", active, layer.size())
                                  : first.state + ".";
            answer.sections.parts.push_back(std::move(means));
        });
        for (const Input input :
             {Input::Excitatory, Input::Inhibitory, Input::Modulatory, Input::Maintenance}) {
            if (Term shares = sharesOf(layer, input); !shares.parts.empty()) {
                answer.sections.parts.push_back(std::move(shares));
            }
        }
        answer.note = "Click one of its units to see where that unit's input comes from.";
        return answer;
    }

private:
    static const char* arrowOf(const Path& path) { return path.isInhibitory() ? "⊣" : "→"; }

    static std::string describePoint(const std::vector<LearningCurve>& curves) {
        if (curves.empty()) {
            return {};
        }
        const LearningCurve::Point point = curves.front().reached;
        return fmt::format("At the two units' co-activity of {}, the curve gives {}.", brief(point.coactivity),
                           brief(point.change));
    }

    [[nodiscard]] UnitPortrait portraitOf(const Layer& layer, int unit, const Moment& moment) const {
        const UnitValues values = moment.of(layer, unit);
        UnitPortrait portrait = explainer_.portrait(layer, values, moment.progress);
        for (const CircuitDefinition& circuit : allCircuits()) {
            circuit.amendPortrait(portrait, {layer, unit, values, moment.progress});
        }
        return portrait;
    }

    void addChange(Explanation& answer, const Path& path, const Synapse& synapse, const SynapseFollower* own,
                   const Network& network) const {
        const bool learns = network.clock().learning;
        const bool isFinal = learns && network.trialIsOver();
        const Rates rates = ratesOf(simulation_);
        if (own != nullptr) {
            own->describe(answer, rates, isFinal);
        } else {
            describeChange(answer, path, synapse, explainer_.change(path, synapse, rates), isFinal);
        }
        answer.note = !learns   ? "This trial does not learn, so no weight will change."
                      : isFinal ? ""
                                : "As if the trial ended here; only its last cycle counts.";
    }

    [[nodiscard]] bool isInThePast() const {
        return cursor_ != simulation_.progress().elapsedCycles && history_.span().contains(cursor_);
    }

    void atCursor(const std::function<void(const Moment&)>& use) const {
        if (isInThePast()) {
            history_.forEachCycle({cursor_, cursor_}, [&](const PastCycle& past) {
                use({past.progress(), &past});
            });
        } else {
            use({simulation_.progress()});
        }
    }

    [[nodiscard]] std::string whyNoReplay(std::string_view missing) const {
        return isInThePast()
                   ? fmt::format("{} need the weights, which are kept only for the current trial.", missing)
                   : fmt::format("{} appear after the next cycle.", missing);
    }

    const Simulation& simulation_;
    History& history_;
    int64_t cursor_;
    const Explainer& explainer_;
};

Explanation refusal(std::string sentence) {
    Explanation answer;
    answer.sentence = std::move(sentence);
    return answer;
}

} // namespace

Explanation explain(const Question& question, const Simulation& simulation, History& history, int64_t cursor) {
    using About = Question::About;
    const Network& network = simulation.network();
    const bool needsPath = question.about == About::Synapse || question.about == About::Path;
    if (question.index >= (needsPath ? network.paths().size() : network.layers().size())) {
        return refusal("The network has no such layer or path.");
    }
    const Path* path = needsPath ? network.paths()[question.index].get() : nullptr;
    const Layer& layer = needsPath ? path->receiver() : *network.layers()[question.index];
    const Explainer* explainer = network.algorithm().explainer;
    if (explainer == nullptr) {
        return refusal("There is no explanation for this algorithm.");
    }
    const Inquiry inquiry(simulation, history, cursor, *explainer);
    if (question.about == About::Synapse) {
        const auto slot = path->wiring().find(question.sender, question.unit);
        return slot ? inquiry.ofSynapse(*path, {*slot, question.sender, question.unit})
                    : refusal("The path does not connect these two units.");
    }
    if (question.about == About::Unit) {
        return question.unit >= 0 && question.unit < layer.size() ? inquiry.ofUnit(layer, question.unit)
                                                                  : refusal("The layer has no such unit.");
    }
    return needsPath ? inquiry.ofPath(*path) : inquiry.ofLayer(layer);
}

std::shared_ptr<const Reading> ExplainProbe::read(const Vantage& vantage) {
    constexpr size_t mostSynapsesInRun = 1'000'000;
    constexpr size_t mostNeuronsInRun = 10'000;
    constexpr std::chrono::milliseconds interval(250);
    constexpr int restPerWork = 10;

    const Simulation& simulation = vantage.simulation;
    const auto start = std::chrono::steady_clock::now();
    if (vantage.running) {
        const Outline& outline = *simulation.outline();
        if (!followsRuns_ || outline.synapseCount() > mostSynapsesInRun ||
            outline.neuronCount() > mostNeuronsInRun) {
            return nullptr;
        }
        if (answer_ && start < nextInRun_) {
            return answer_;
        }
    }
    Occasion occasion{vantage.cursor, vantage.history.replayable(), simulation.progress().mode,
                      simulation.params()};
    for (const auto& layer : simulation.network().layers()) {
        const Pool& pool = layer->pools().layer();
        occasion.activity.insert(occasion.activity.end(), {pool.geMean, pool.actMean});
    }
    if (!answer_ || occasion != occasion_) {
        answer_ = std::make_shared<const Explanation>(
            explain(question_, simulation, vantage.history, vantage.cursor));
        occasion_ = std::move(occasion);
        const auto end = std::chrono::steady_clock::now();
        nextInRun_ = end + std::max<std::chrono::steady_clock::duration>(interval, restPerWork * (end - start));
    }
    return answer_;
}

} // namespace axon
