#include "core/explain/explainer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace axon::explaining {
namespace {

std::string causeOnCurve(LearningCurve::Point point, bool rises) {
    const char* comparison = point.change > 0   ? "were more active together than expected"
                             : point.change < 0 ? "were less active together than expected"
                                                : "gave no error signal";
    const bool agrees = point.change != 0 && rises == (point.change > 0);
    return fmt::format("The two units {}, {}", comparison, agrees ? "so" : "but through the further steps");
}

// "4", or "4 × 0.25 now" where Prjn.ByQuarter has a say.
std::string relText(const Path& path) {
    const double rel = path.strength().rel;
    const double now = path.strengthNow().rel;
    return now == rel ? brief(rel) : fmt::format("{} × {} now", brief(rel), brief(now / rel));
}

} // namespace

Term step(std::string label, double value, std::string how) {
    return {std::move(label), value, std::move(how), Term::Tone::Signed};
}

Term softBoundStep(double change, double linear) {
    const double room = change > 0 ? 1 - linear : linear;
    return step("× soft bound " + brief(room), change * room,
                "The room that the linear weight has left: 1 − LWt upwards, LWt downwards");
}

void describeChange(Explanation& explanation, const Path& path, const Synapse& synapse,
                    const WeightChange& change, bool isFinal) {
    const double wt = path.weights()[synapse.slot];
    const double lwt = path.value("LWt", synapse);
    const bool learns = !path.isOff() && change.obstacle.empty() && change.linear != lwt;
    const double linear = learns ? change.linear : lwt;
    const double effective = learns ? change.effective : wt;
    explanation.sections.parts = {
        {"Change of LWt", linear - lwt, "Each step shows the change so far", Term::Tone::Signed, change.steps},
        {"Change of Wt",
         effective - wt,
         "Wt follows LWt through a sigmoid, which sharpens the contrast",
         Term::Tone::Signed,
         {{"LWt now", lwt, "The linear weight, which learning changes"},
          {"LWt afterwards", linear, "After the update that comes before the next learning trial"},
          {"Wt now", wt, "The effective weight, which scales what the synapse sends"},
          {"Wt afterwards", effective, "After that update, apart from any slow step or synaptic failure"}}}};

    if (!learns) {
        const std::string reason = path.isOff()              ? "the path is lesioned"
                                   : change.obstacle.empty() ? "the steps come to nothing"
                                                             : change.obstacle;
        explanation.sentence =
            fmt::format("Wt {} at {}: {}.", isFinal ? "stays" : "would stay", brief(wt), reason);
        return;
    }
    const std::string cause =
        change.cause.empty() ? causeOnCurve(explanation.curves.front().reached, linear > lwt) : change.cause;
    explanation.sentence =
        fmt::format("{} Wt {} {} by {} from {}.", cause, isFinal ? "will" : "would",
                    effective > wt ? "rise" : "fall", brief(std::abs(effective - wt)), brief(wt));
}

Term sharesOf(const Layer& layer, Input input) {
    constexpr std::array names{"excitation", "inhibition", "modulation", "maintenance"};
    Term shares{.label = fmt::format("Shares of {}", names.at(static_cast<size_t>(input))),
                .how = "Each path's Rel, over the sum for the layer's paths of its kind"};
    for (const Path* path : layer.incoming()) {
        if (path->input() == input) {
            shares.parts.push_back({.label = fmt::format("{}, {}", sourceName(*path),
                                                         path->isOff() ? "lesioned" : "Rel " + relText(*path)),
                                    .value = path->share(),
                                    .how = path->spec().name,
                                    .tone = toneOf(*path),
                                    .path = path->index()});
        }
    }
    return shares;
}

void describeScale(Explanation& explanation, const Path& path, const ScaleOrigin& origin) {
    const PathStrength strength = path.strengthNow();
    const double weighted = static_cast<double>(strength.abs) * path.share();
    const Term::Tone tone = toneOf(path);
    Term scale{
        .label = "Effective scale, GScale", .how = "It multiplies all that the path delivers", .tone = tone};
    const double abs = path.strength().abs;
    scale.parts = {{"Absolute scale, Abs", abs, "It holds whatever the other paths do", tone}};
    if (strength.abs != abs) {
        scale.parts.push_back({fmt::format("× this quarter's {}", brief(strength.abs / abs)), strength.abs,
                               "From ByQuarter.Abs, or in a trial without learning from ByQuarter.TestAbs",
                               tone});
    }
    scale.parts.push_back(
        {fmt::format("× relative share {}", brief(path.share())), weighted,
         fmt::format("Its Rel of {}, over the sum of Rel for the layer's paths of its kind", relText(path)),
         tone});
    const bool followsQuarter = strength.abs != abs || strength.rel != path.strength().rel;
    constexpr std::array kinds{"excitatory", "inhibitory", "modulatory", "maintenance"};
    const std::string opening = fmt::format(
        "{} Abs {} and {:.0f}% of the {} paths' Rel", followsQuarter ? "In this quarter, with" : "With",
        brief(strength.abs), 100 * path.share(), kinds.at(static_cast<size_t>(path.input())));
    if (!origin.computed) {
        explanation.sentence = opening + ", it gets its effective scale when the first trial begins.";
    } else if (*origin.computed == 0 || weighted == 0) {
        scale.value = path.scale();
        explanation.sentence = path.isOff() ? "It is lesioned, and the other paths take over its share."
                                            : fmt::format("{}, its scale is {}.", opening, brief(path.scale()));
    } else {
        scale.value = path.scale();
        const double active = std::round(weighted / *origin.computed);
        scale.parts.push_back(
            {fmt::format("÷ {} expected active", active), weighted / active,
             "How many of a unit's senders are expected to be active, from " + origin.expectation, tone});
        const double adaptation = path.scale() / *origin.computed;
        if (adaptation != 1) {
            scale.parts.push_back({"× adaptation " + brief(adaptation), weighted / active * adaptation,
                                   "From the slow tuning of the scale, or from a weights file", tone});
        }
        explanation.sentence = fmt::format(
            "{}, spread over {} expected active sender{}{}, its effective scale is {}.", opening, active,
            active == 1 ? "" : "s", adaptation != 1 ? " and then adapted" : "", brief(path.scale()));
    }
    if (!path.deliversEachCycle()) {
        explanation.sentence += " It delivers nothing during cycles, but is read when the context is renewed.";
    }
    explanation.sections.parts = {std::move(scale), sharesOf(path.receiver(), path.input())};
}

} // namespace axon::explaining
