#include "core/mechanisms/gating/story.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <tuple>

namespace axon::gating {
namespace {

std::string uncapitalised(std::string name) {
    name.front() = static_cast<char>(std::tolower(name.front()));
    return name;
}

std::string itemText(const Stripe& stripe, int item) {
    return stripe.items[item].empty() ? "its activity" : stripe.items[item];
}

// Two decimals, or as many more as tell it from the threshold.
std::string besideThreshold(float value, float threshold) {
    int decimals = 2;
    while (decimals < 6 && value != threshold && std::abs(value - threshold) < std::pow(10.0, -decimals)) {
        ++decimals;
    }
    return fmt::format("{:.{}f}", value, decimals);
}

std::string afterStore(const Stripe& stripe, const StripeState& state) {
    const bool holds = state.held != noItem;
    if (state.offered == noItem) {
        return holds ? fmt::format("nothing is on offer, so it will lose {}", itemText(stripe, state.held))
                     : "nothing is on offer, so it will stay empty";
    }
    const std::string item = itemText(stripe, state.offered);
    if (!holds) {
        return "it will hold " + item;
    }
    return state.held == state.offered
               ? fmt::format("it will take {} afresh", item)
               : fmt::format("it will hold {} in place of {}", item, itemText(stripe, state.held));
}

std::string afterNoStore(const Stripe& stripe, const StripeState& state) {
    const bool refuses = state.offered != noItem && state.offered != state.held;
    const std::string refusal = refuses ? " and shuts out " + itemText(stripe, state.offered) : "";
    if (state.held == noItem) {
        return "it stays empty" + refusal;
    }
    return state.age >= stripe.longestHold
               ? fmt::format("it will drop {}, which has reached MaxMaint", itemText(stripe, state.held))
               : "it keeps " + itemText(stripe, state.held) + refusal;
}

std::string afterOutput(const Circuit& circuit, const Stripe& stripe, const StripeState& state) {
    if (state.offered == noItem) {
        return "it will open, but has nothing to let out";
    }
    const std::string item = itemText(stripe, state.offered);
    const std::string clearing = stripe.clearsSource && stripe.source
                                     ? ", and empty " + uncapitalised(circuit.stripes[*stripe.source].name)
                                     : "";
    return (stripe.readers.empty() ? fmt::format("it will let {} out", item)
                                   : fmt::format("it will pass {} on to {}", item, stripe.readers)) +
           clearing;
}

std::string consequence(const Trial& trial, const Happening& decision, size_t index) {
    const Stripe& stripe = trial.circuit->stripes[index];
    const StripeState& state = trial.state(index, decision.cycle);
    const bool gated = state.gateAct > 0;
    if (stripe.items.empty()) {
        return "no cortex listens to it";
    }
    if (!heeds(stripe, decision)) {
        return "output stripes heed only the first decision";
    }
    if (!stripe.isOutput) {
        return gated ? afterStore(stripe, state) : afterNoStore(stripe, state);
    }
    if (gated) {
        return afterOutput(*trial.circuit, stripe, state);
    }
    if (state.held != noItem) {
        return fmt::format("it will stop letting {} out", itemText(stripe, state.held));
    }
    return state.offered == noItem ? "it lets nothing out"
                                   : fmt::format("it will not let {} out", itemText(stripe, state.offered));
}

// A stripe in a decision, and how much there is to tell of it.
struct Candidate {
    const Happening* decision = nullptr;
    size_t stripe = 0;
    bool acts = false;
    std::tuple<bool, bool, bool, bool, float> interest;
};

std::vector<Candidate> candidatesAt(const Trial& trial, int cycle, std::optional<size_t> chosen) {
    std::vector<Candidate> all;
    for (const Happening& decision : trial.happenings) {
        if (decision.cycle != cycle || !decision.isDecision()) {
            continue;
        }
        const Ganglia& ganglia = trial.circuit->ganglia[decision.ganglia];
        for (size_t index = ganglia.firstStripe; index < ganglia.firstStripe + ganglia.stripeCount(); ++index) {
            const Stripe& stripe = trial.circuit->stripes[index];
            const StripeState& state = trial.state(index, cycle);
            const bool acts = state.gateAct > 0 && heeds(stripe, decision);
            const bool hasContent = state.offered != noItem || (!stripe.isOutput && state.held != noItem);
            all.push_back({&decision,
                           index,
                           acts,
                           {acts && index == chosen, acts && hasContent,
                            acts || (hasContent && !stripe.isOutput), heeds(stripe, decision), state.decided}});
        }
    }
    std::ranges::stable_sort(all, std::greater(), &Candidate::interest);
    return all;
}

std::string othersText(const Circuit& circuit, const std::vector<Candidate>& all, const Candidate* told) {
    constexpr size_t mostNamed = 5;
    std::vector<size_t> others;
    for (const Candidate& candidate : std::span(all).subspan(1)) {
        if (candidate.acts && &candidate != told) {
            others.push_back(candidate.stripe);
        }
    }
    if (others.empty()) {
        return {};
    }
    if (others.size() > mostNamed || circuit.ganglia.size() > 1) {
        return fmt::format("{} more gated. ", others.size());
    }
    std::ranges::sort(others, {},
                      [&](size_t stripe) { return std::pair(circuit.stripes[stripe].isOutput, stripe); });
    std::string tags;
    for (const size_t stripe : others) {
        tags += (tags.empty() ? "" : stripe == others.back() ? " and " : ", ") + circuit.stripes[stripe].tag;
    }
    return tags + " gated too. ";
}

void tellDecision(const Trial& trial, const Happening& decision, std::optional<size_t> chosen, Story& story) {
    const std::vector<Stripe>& stripes = trial.circuit->stripes;
    const std::vector<Candidate> all = candidatesAt(trial, decision.cycle, chosen);
    const Candidate& lead = all.front();
    story.stripe = lead.stripe;
    story.sentence = tellStripe(trial, *lead.decision, lead.stripe);

    auto second = std::ranges::find_if(all, [&](const Candidate& other) { return other.stripe == chosen; });
    if (second == all.begin() || second == all.end()) {
        second = std::ranges::find_if(all, [&](const Candidate& other) {
            return stripes[other.stripe].isOutput != stripes[lead.stripe].isOutput;
        });
    }
    story.aside = othersText(*trial.circuit, all, second == all.end() ? nullptr : &*second) +
                  (second == all.end() ? "" : tellStripe(trial, *second->decision, second->stripe));
}

std::string causeOf(const Dopamine& dopamine) {
    const std::string level = signedText(dopamine.level);
    if (!dopamine.reward) {
        return "dopamine is " + level;
    }
    const std::string reward = rewardText(*dopamine.reward);
    if (!dopamine.prediction) {
        return fmt::format("the outcome {} sets dopamine to {}", reward, level);
    }
    if (dopamine.looksAhead && *dopamine.prediction < 0) {
        return fmt::format("with reward {}, the reward expected later rose by {:.2f}, so dopamine is {}",
                           reward, -*dopamine.prediction, level);
    }
    return fmt::format("reward {} {} the prediction {:.2f}, so dopamine is {}", reward,
                       dopamine.level > 0 ? "beat" : "fell short of", *dopamine.prediction, level);
}

std::string lessonOf(const Trial& trial, const Happening& dopamine, const std::optional<Credit>& credit) {
    const Circuit& circuit = *trial.circuit;
    if (trial.isTest) {
        return "nothing is learned in a test";
    }
    if (credit && credit->change != 0) {
        const Stripe& stripe = circuit.stripes[credit->stripe];
        return fmt::format("it will make {} {} likely to gate on {}", uncapitalised(stripe.name),
                           credit->change > 0 ? "more" : "less",
                           circuit.ganglia[stripe.ganglia].senders[credit->sender]);
    }
    if (!circuit.ganglia.empty()) {
        return credit ? "the striatum will learn nothing from it" : "it will change no gating weight";
    }
    const std::vector<float>& changes = trial.tables.at(dopamine.cycle).back().changes;
    const auto most = std::ranges::max_element(changes, {}, [](float change) { return std::abs(change); });
    if (most == changes.end() || *most == 0) {
        return "no input was active that could learn to predict it";
    }
    return fmt::format("it will {} the reward that {} predicts", *most > 0 ? "raise" : "lower",
                       circuit.predictors[most - changes.begin()]);
}

void tellDopamine(const Trial& trial, const Happening& dopamine, Story& story) {
    story.credit = creditFor(trial, dopamine);
    story.sentence = fmt::format("{}: {}; {}.", dopamine.kind == Happening::Kind::Burst ? "Burst" : "Dip",
                                 causeOf(dopamine.dopamine), lessonOf(trial, dopamine, story.credit));
    if (const auto& credit = story.credit) {
        const Stripe& stripe = trial.circuit->stripes[credit->stripe];
        const Ganglia& ganglia = trial.circuit->ganglia[stripe.ganglia];
        story.stripe = credit->stripe;
        story.aside = fmt::format(
            "{} {} on {} {}, at cycle {}{}.", stripe.name, credit->decision.gated ? "gated" : "did not gate",
            ganglia.senders[credit->sender], agoText(credit->trialsAgo), credit->decision.cycle,
            ganglia.hasTraces ? ", and its trace is still there" : "");
    }
}

std::string headingOf(const Moment& moment, const std::optional<Happening>& happening) {
    const Trial& trial = *moment.trial;
    const std::string place =
        fmt::format("{} {}: {}", trial.isTest ? "Test trial" : "Trial", trial.number, trial.name);
    if (!happening) {
        return place;
    }
    std::string what = "dopamine";
    if (happening->isDecision()) {
        const std::vector<int>& cycles = moment.circuit().ganglia[happening->ganglia].decisionCycles;
        const auto rank = static_cast<size_t>(std::ranges::find(cycles, happening->cycle) - cycles.begin());
        constexpr std::array ranks{"first ", "second ", "third ", "fourth "};
        what = fmt::format("{}decision", cycles.size() > 1 && rank < cycles.size() ? ranks.at(rank) : "");
    }
    return fmt::format("{} · {} at cycle {}", place, what, happening->cycle);
}

std::string waitingText(const Moment& moment) {
    const Circuit& circuit = moment.circuit();
    if (circuit.ganglia.empty()) {
        return moment.hasBegun ? "There has been no burst or dip in this trial."
                               : "Dopamine will burst or dip when things go better or worse than predicted.";
    }
    for (const int cycle : circuit.ganglia.front().decisionCycles) {
        if (cycle > moment.cycle || !moment.hasBegun) {
            return fmt::format("Go and NoGo compete for each stripe, and the decision falls at cycle {}.",
                               cycle);
        }
    }
    return "No decision has been seen in this trial.";
}

// How strongly each stripe's content was let out in this trial.
std::vector<float> outflow(const Trial& trial, int cycle) {
    const std::vector<Stripe>& stripes = trial.circuit->stripes;
    std::vector<float> flow(stripes.size());
    for (const Happening& decision : trial.happenings) {
        for (size_t index = 0; decision.isDecision() && decision.cycle <= cycle && index < stripes.size();
             ++index) {
            const Stripe& stripe = stripes[index];
            const StripeState& state = trial.state(index, decision.cycle);
            if (stripe.ganglia == decision.ganglia && stripe.isOutput && stripe.source &&
                heeds(stripe, decision) && state.offered != noItem) {
                flow[*stripe.source] = std::max(flow[*stripe.source], state.gateAct);
            }
        }
    }
    return flow;
}

// With no traces, dopamine acts on what is active now, and so on this trial's own decision.
Origin presentDecision(const Trial& trial, size_t stripe, int cycle) {
    const Happening* decision = lastDecision(trial, stripe, cycle);
    return decision == nullptr ? Origin()
                               : Origin{trial.momentOf(decision->cycle), decision->cycle,
                                        trial.state(stripe, decision->cycle).gateAct > 0};
}

} // namespace

bool heeds(const Stripe& stripe, const Happening& decision) {
    return !(stripe.ignoresLateDecisions && decision.isLate);
}

const Happening* lastDecision(const Trial& trial, size_t stripe, int cycle) {
    const Happening* last = nullptr;
    const Stripe& own = trial.circuit->stripes[stripe];
    for (const Happening& happening : trial.happenings) {
        if (happening.isDecision() && happening.cycle <= cycle && happening.ganglia == own.ganglia &&
            heeds(own, happening)) {
            last = &happening;
        }
    }
    return last;
}

int trialsSince(const Origin& origin, const Trial& trial) {
    return static_cast<int>((trial.momentOf(origin.cycle) - origin.moment) / trial.circuit->cycles);
}

std::string agoText(int trials) {
    return trials == 0 ? "in this trial" : fmt::format("{} trial{} ago", trials, trials == 1 ? "" : "s");
}

std::string signedText(float value) {
    const float size = std::abs(value);
    return size < 0.0005F ? "0" : fmt::format("{}{:.{}f}", value > 0 ? "+" : "−", size, size < 0.0095F ? 3 : 2);
}

std::string rewardText(float reward) {
    const float rounded = std::round(reward * 100) / 100;
    return fmt::format("{}{}", rounded < 0 ? "−" : "", std::abs(rounded));
}

std::string tellStripe(const Trial& trial, const Happening& decision, size_t stripe) {
    const StripeState& state = trial.state(stripe, decision.cycle);
    const bool gated = state.gateAct > 0;
    const std::string balance =
        gated ? "" : fmt::format(", with Go {:.2f} and NoGo {:.2f}", state.go, state.noGo);
    return fmt::format("{} {}: {} {} {} {}{}; {}.", trial.circuit->stripes[stripe].name,
                       gated ? "gated" : "did not gate", trial.circuit->ganglia[decision.ganglia].signal,
                       besideThreshold(state.decided, decision.threshold),
                       state.decided >= decision.threshold ? "passed" : "fell short of", decision.threshold,
                       balance, consequence(trial, decision, stripe));
}

std::optional<Credit> creditFor(const Trial& trial, const Happening& dopamine) {
    const Circuit& circuit = *trial.circuit;
    const std::vector<float> flow = outflow(trial, dopamine.cycle);
    std::optional<Credit> best;
    std::tuple<bool, float, bool, int64_t, float> bestClaim;
    for (size_t index = 0; index < circuit.ganglia.size() && !trial.isTest; ++index) {
        const Ganglia& ganglia = circuit.ganglia[index];
        const std::vector<float>& changes = trial.tables.at(dopamine.cycle)[index].changes;
        // Dopamine acts on the traces as they were before the step that ends the trial.
        const SynapseTable& before = trial.tables.at(dopamine.cycle - 1)[index];
        for (size_t place = 0; place < 2 * changes.size(); ++place) {
            const size_t stripe = ganglia.firstStripe + place / 2 % ganglia.stripeCount();
            const float change = changes[place / 2];
            const Origin origin =
                ganglia.hasTraces ? before.origins[place] : presentDecision(trial, stripe, dopamine.cycle);
            const float strength = std::abs(ganglia.hasTraces ? before.traces[place] : change);
            const bool isEarlier = origin.moment <= trial.start && !circuit.stripes[stripe].isOutput;
            const bool stored = isEarlier && origin.gated;
            const std::tuple claim{change != 0, stored ? flow[stripe] : 0, isEarlier,
                                   stored ? origin.moment : 0, strength};
            if (origin.moment != 0 && strength > 0 && (!best || claim > bestClaim)) {
                best = {stripe, place / 2 / ganglia.stripeCount(), origin, trialsSince(origin, trial), change};
                bestClaim = claim;
            }
        }
    }
    return best;
}

Story tell(const Moment& moment, std::optional<size_t> chosen) {
    const Trial& trial = *moment.trial;
    Story story;
    for (const Happening& happening : trial.happenings) {
        if (happening.cycle <= moment.cycle) {
            story.happening = happening;
        }
    }
    story.heading = moment.hasBegun ? headingOf(moment, story.happening) : "Before the first step";
    if (!story.happening) {
        story.sentence = waitingText(moment);
    } else if (const Happening last = *story.happening; last.isDecision()) {
        tellDecision(trial, last, chosen, story);
    } else {
        tellDopamine(trial, last, story);
    }
    return story;
}

} // namespace axon::gating
