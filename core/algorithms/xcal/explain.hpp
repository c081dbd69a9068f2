#pragma once

#include "core/algorithms/xcal/xcal.hpp"
#include "core/algorithms/xcal/xcal_layer.hpp"
#include "core/explain/explainer.hpp"
#include "core/net/own_rule.hpp"

namespace axon::explaining {

// What XCAL compares at one synapse.
struct Coactivity {
    float recent = 0;
    float expected = 0;
    bool senderLearns = true;
};

// XCAL on any activities, for a kind of path that does not use the usual ones.
struct XcalRule {
    std::function<Coactivity(const Synapse&)> compare;
    std::string how;
    bool hasReceiverRate = false; // in an algorithm that has such a rate
};

// The terms of the inhibition that a unit gets from its layer or its pool, whichever is stronger.
std::vector<Term> pooledInhibition(const XcalLayer& layer, int unit, const FffbParams& ofLayer,
                                   const FffbParams& ofPool, double multiplier);
Term selfTerm(double value);
std::vector<Term> adaptationTerms(const UnitValues& unit);
LearningCurve sampleCurve(std::string name, const XcalCurve& curve, double coactivity, double threshold,
                          double widest);

} // namespace axon::explaining
