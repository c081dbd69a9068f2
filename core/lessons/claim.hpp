#pragma once

#include "core/lessons/action.hpp"

namespace axon {

// Something that a lesson says will happen, and how to find out. Its texts are plain, not Markdown.
struct Claim {
    std::string question;             // for the student's prediction; may be empty
    std::vector<std::string> options; // to predict from; if there are none, the answer is in their own words
    size_t rightOption = 0;
    std::string statement;
    Script script; // on a fresh simulation of the lesson's model, with its controls at their defaults
    struct Expectation : Comparison {
        Place place;
    };
    std::vector<Expectation> expectations; // all must hold
    int seeds = 1;
    int seedsNeeded = 1;
    bool onMeans = false; // the sides are averaged over the seeds, and then compared once
    Place place;
    int earlierAlike = 0; // how many of the lesson's claims before it have the same heading

    [[nodiscard]] const std::string& heading() const { return question.empty() ? statement : question; }
    // "Spikes == 0; Vm < 0.5, in 4 of 5 seeds"
    [[nodiscard]] std::string expected() const;
};

// The lines within a `claim` block, whose opening fence is at `place`.
Claim parseClaim(std::string_view text, const Place& place);

} // namespace axon
