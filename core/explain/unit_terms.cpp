#include "core/explain/explainer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace axon::explaining {
namespace {

using Tone = Term::Tone;

double sumOf(const std::vector<Term>& terms) {
    double sum = 0;
    for (const Term& term : terms) {
        sum += term.value;
    }
    return sum;
}

void addChannels(Term& sections, const UnitValues& unit, const UnitPortrait& portrait) {
    const Channels& gbar = portrait.gbar;
    const Channels& erev = portrait.erev;
    std::vector<Term> open{{"Excitatory", unit("Ge") * gbar.e, "Ge × Gbar.E", Tone::Excitatory},
                           {"Inhibitory", unit("Gi") * gbar.i, "Gi × Gbar.I", Tone::Inhibitory},
                           {"Leak", gbar.l, "Gbar.L, which is always open"},
                           {"Potassium", unit("Gk") * gbar.k, "Gk × Gbar.K", Tone::Plain, portrait.potassium}};
    for (Term& part : open.back().parts) {
        part.value *= gbar.k;
    }
    const std::array reversals{erev.e, erev.i, erev.l, erev.k};
    const double vm = unit("Vm");
    std::vector<Term> currents;
    for (size_t i = 0; i < open.size(); ++i) {
        currents.push_back({open[i].label, open[i].value * (reversals.at(i) - vm),
                            fmt::format("Conductance × (reversal potential − Vm) = {} × ({} − {})",
                                        brief(open[i].value), brief(reversals.at(i)), brief(vm)),
                            Tone::Signed});
    }
    sections.parts.push_back({"Conductances", sumOf(open), "How far each channel is open", Tone::Plain, open});
    sections.parts.push_back({fmt::format("Currents at Vm {}", brief(vm)), sumOf(currents),
                              "A positive current raises Vm, and a negative one lowers it", Tone::Signed,
                              currents});
}

// " (71% from Input)"
std::string mainSource(const Term& whole) {
    const auto largest = std::ranges::max_element(whole.parts, {}, &Term::value);
    constexpr double rounding = 1.001;
    if (largest == whole.parts.end() || largest->value <= 0 || whole.value <= 0) {
        return {};
    }
    std::string name = largest->label;
    if (!largest->path && name.size() > 1 && std::islower(static_cast<unsigned char>(name[1])) != 0) {
        name[0] = static_cast<char>(std::tolower(name[0]));
    }
    const char* from = largest->path ? "from " : "";
    return largest->value > whole.value * rounding
               ? fmt::format(" (chiefly {}{})", from, name)
               : fmt::format(" ({:.0f}% {}{})", 100 * largest->value / whole.value, from, name);
}

std::string sentenceOf(const Term& ge, const Term& gi, double gk, const UnitPortrait& portrait) {
    const Channels& gbar = portrait.gbar;
    const Channels& erev = portrait.erev;
    const double thr = portrait.threshold;
    const double pull = gbar.e * (erev.e - thr);
    if (portrait.ignoresInput) {
        return portrait.state + ".";
    }
    if (pull <= 0) {
        return portrait.state + "; with this Gbar.E and Erev.E, no Ge can lift it to its threshold.";
    }
    const double needed =
        (gi.value * gbar.i * (thr - erev.i) + gbar.l * (thr - erev.l) + gk * gbar.k * (thr - erev.k)) / pull;
    return fmt::format("{}; its Ge of {}{} is {} the {} that it needs against a Gi of {}{}.", portrait.state,
                       brief(ge.value), mainSource(ge), ge.value > needed ? "above" : "below", brief(needed),
                       brief(gi.value), mainSource(gi));
}

} // namespace

double UnitFollower::gainOf(const Path& path) const {
    double gain = 1;
    for (const auto& circuit : circuits) {
        gain *= circuit->gainOf(path);
    }
    return gain;
}

double UnitFollower::shapeInput(Ledger& excitation, double delivered, double gain) const {
    for (const auto& circuit : circuits) {
        delivered = circuit->shapeInput(excitation, delivered, gain);
    }
    return delivered;
}

void UnitFollower::finishCycle(Ledger& excitation, Ledger& inhibition) const {
    for (const auto& circuit : circuits) {
        circuit->finishCycle(excitation, inhibition);
    }
}

UnitValues valuesOf(const Layer& layer, int unit) {
    return [&layer, unit](std::string_view name) {
        const std::span<const float> values = layer.store().find(name);
        return values.empty() ? 0.0 : values[unit];
    };
}

std::string brief(double value) {
    return fmt::format("{:.3g}", value + 0.0);
}

std::string sourceName(const Path& path) {
    const bool hasTwin = std::ranges::any_of(path.receiver().incoming(), [&](const Path* other) {
        return other != &path && &other->sender() == &path.sender();
    });
    return hasTwin ? path.spec().name : path.sender().name();
}

Tone toneOf(Input input) {
    return std::array{Tone::Excitatory, Tone::Inhibitory, Tone::Modulatory, Tone::Excitatory}.at(
        static_cast<size_t>(input));
}

Tone toneOf(const Path& path) {
    return toneOf(path.input());
}

void multiply(Term& term, double factor) {
    term.value *= factor;
    for (Term& part : term.parts) {
        multiply(part, factor);
    }
}

void addIfAny(std::vector<Term>& terms, Term term) {
    constexpr double negligible = 1e-8;
    if (std::abs(term.value) > negligible) {
        terms.push_back(std::move(term));
    }
}

bool hasOutsideInput(const UnitValues& unit, const Progress& progress) {
    return unit("hasExt") != 0 && (progress.plusPhase || unit("hasTarg") == 0);
}

void describeUnit(Explanation& explanation, const UnitValues& unit, const UnitPortrait& portrait,
                  const UnitFollower* follower) {
    UnitParts parts{portrait.excitation, portrait.inhibition, portrait.factors};
    if (follower != nullptr) {
        parts = {follower->excitation(), follower->inhibition(), follower->factors()};
        for (const auto& circuit : follower->circuits) {
            circuit->amend(parts);
        }
    }
    Term ge{"Excitation, Ge", unit("Ge"), "The unit's Ge, and where it comes from", Tone::Excitatory,
            std::move(parts.excitation)};
    Term gi{"Inhibition, Gi", unit("Gi"), "The unit's Gi, and where it comes from", Tone::Inhibitory,
            std::move(parts.inhibition)};
    if (follower == nullptr && !portrait.hasPooledParts) {
        gi.parts.insert(gi.parts.begin(),
                        {"Layer or pool", gi.value - sumOf(gi.parts),
                         "Gi less its other parts, for the past of pools is not kept", Tone::Inhibitory});
    }
    if (unit("Lesioned") != 0) {
        ge.parts.clear();
        explanation.sentence = "It is lesioned: it takes no excitation and sends nothing.";
    } else {
        explanation.sentence = sentenceOf(ge, gi, unit("Gk"), portrait) + portrait.remark;
    }
    explanation.sections.parts = {std::move(ge)};
    std::ranges::move(parts.factors, std::back_inserter(explanation.sections.parts));
    if (portrait.hasMembrane) {
        std::vector<Term>& sections = explanation.sections.parts;
        sections.insert(std::ranges::find(sections, Tone::Inhibitory, &Term::tone), std::move(gi));
        addChannels(explanation.sections, unit, portrait);
    }
}

} // namespace axon::explaining

namespace axon {

const Term* Term::find(std::string_view labelStart) const {
    const auto found =
        std::ranges::find_if(parts, [&](const Term& part) { return part.label.starts_with(labelStart); });
    return found == parts.end() ? nullptr : &*found;
}

} // namespace axon
