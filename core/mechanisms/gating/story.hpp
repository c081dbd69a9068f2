#pragma once

#include "core/mechanisms/gating/record.hpp"

// What a moment of the record means, in words.
namespace axon::gating {

// The decision that a burst or a dip teaches about.
struct Credit {
    size_t stripe = 0;
    size_t sender = 0; // among those of the stripe's ganglia
    Origin decision;
    int trialsAgo = 0;
    float change = 0; // above 0 if the stripe will gate more readily
};

struct Story {
    std::optional<Happening> happening; // the trial's last, up to the moment
    std::string heading;
    std::string sentence;
    std::string aside;            // on another stripe, or on the decision that is credited
    std::optional<size_t> stripe; // the one that the sentence is about
    std::optional<Credit> credit;
};

// A chosen stripe is always told of: in the sentence if it gated, and otherwise in the aside.
Story tell(const Moment& moment, std::optional<size_t> chosen = std::nullopt);
// "Maintenance stripe 1 gated: GPiThal 0.43 passed 0.2; it will hold B."
std::string tellStripe(const Trial& trial, const Happening& decision, size_t stripe);

// Dopamine acts on every trace. The one credited is that of the store whose item was let out in this trial; or
// else of the latest store; or else the strongest.
std::optional<Credit> creditFor(const Trial& trial, const Happening& dopamine);
// Whether its cortex acts on the decision.
bool heeds(const Stripe& stripe, const Happening& decision);
// The last decision up to that cycle that the stripe heeds; null if the trial has had none.
const Happening* lastDecision(const Trial& trial, size_t stripe, int cycle);
int trialsSince(const Origin& origin, const Trial& trial);
// "in this trial", "1 trial ago" and so on.
std::string agoText(int trials);
// With its sign, and with a third decimal if it is small.
std::string signedText(float value);
// With no more than two decimals.
std::string rewardText(float reward);

} // namespace axon::gating
